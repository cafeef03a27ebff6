#include "base/array.h"

#include <stdlib.h>

#define LEAST_CAPACITY 8

void *array_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity) {
        return items;
    }
    size_t grown = *capacity < LEAST_CAPACITY ? LEAST_CAPACITY : 2 * *capacity;
    if (grown < needed) {
        grown = needed;
    }
    void *moved = reallocarray(items, grown, item_size);
    if (moved) {
        *capacity = grown;
    }
    return moved;
}
