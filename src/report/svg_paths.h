/* Cairo writes six decimals for coordinates that it knows to 1/256 of a point. Thread-safe. */
#pragma once

#include <stddef.h>

/* Cuts those of the paths in `svg` to two, in place, and updates `*size`. */
void svg_paths_shorten(char *svg, size_t *size);
