/* A small text file, such as a settings file, read whole. */
#pragma once

#include "base/text.h"

/* Appends the file to `out` as UTF-8 with LF line ends and no byte-order mark, whatever it was
 * saved as. The caller frees `out`, after a failure too. An error names `path`. Thread-safe. */
bool text_file_read(const char *path, size_t max_bytes, struct text *out, struct error *error);
