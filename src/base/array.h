/* Plain C arrays: their length, and growing one on the heap. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns `items`, moved if need be, with room for `needed` items, and updates `*capacity`.
 * Returns NULL if memory is short; `items` is then still valid. */
void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);
