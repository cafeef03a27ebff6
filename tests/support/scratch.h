/* Files for a test, in a folder of its own that is removed when the program ends. */
#pragma once

#include "base/path.h"

/* The path of `name` in the scratch folder. The folders above it are created. */
struct path scratch_path(const char *name);

struct path scratch_write(const char *name, const void *bytes, size_t size);
struct path scratch_write_text(const char *name, const char *text);
