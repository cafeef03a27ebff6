/* The bytes of an EDID, from a binary file or from a hex dump among other text. */
#pragma once

#include <stdint.h>

#include "base/findings.h"

#define EDID_FILE_MAX_BYTES ((size_t)256 * 128) /* All the blocks that one byte can count. */

struct edid_file {
    uint8_t bytes[EDID_FILE_MAX_BYTES];
    size_t size;
};

/* Of several displays in one text, gives the first, with a finding. An error names `path`.
 * Thread-safe. */
bool edid_file_read(const char *path, struct edid_file *file, struct findings *findings,
                    struct error *error);
