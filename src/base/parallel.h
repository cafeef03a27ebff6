/* Sharing a loop among the processor's cores. All functions are thread-safe. */
#pragma once

#include <stddef.h>

/* Caps the threads that loops use between them, one caller included. 0 means every core. */
void parallel_set_limit(unsigned threads);
unsigned parallel_limit(void);

/* Calls `work` once for each index below `count`, and returns when all are done. The caller's
 * thread takes part, so it cannot fail, and loops may nest. For results that do not depend on the
 * thread count, cut work into pieces of a fixed size and give each index its own output. */
void parallel_for(size_t count, void (*work)(void *context, size_t index), void *context);
