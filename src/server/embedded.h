/* The dashboard and the API's description, which the build puts into the program. */
#pragma once

#include <stddef.h>

struct embedded_file {
    const char *name; /* NULL ends the list. */
    const unsigned char *bytes;
    size_t size;
};

extern const struct embedded_file EMBEDDED_FILES[];
