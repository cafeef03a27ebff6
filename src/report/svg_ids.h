/* Cairo names the surfaces in an SVG by a counter that runs through the life of the program. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Numbers them from 0 instead, in place, so that a drawing does not depend on those before it.
 * `svg` ends in a NUL, which `*size` does not count. Fails if memory is short. Thread-safe. */
bool svg_ids_renumber(char *svg, size_t *size);
