#include "base/samples.h"

#include <stdlib.h>
#include <sys/mman.h>

#define HUGE_PAGE_BYTES ((size_t)2 << 20)

/* Filling a long capture in 4 kB pages costs more in page faults than reading it does. */
float *samples_allocate(size_t count)
{
    const size_t size = (count > 0 ? count : 1) * sizeof(float);
    if (size < 2 * HUGE_PAGE_BYTES) {
        return malloc(size);
    }
    void *memory = NULL;
    if (posix_memalign(&memory, HUGE_PAGE_BYTES, size) != 0) {
        return NULL;
    }
    (void)madvise(memory, size, MADV_HUGEPAGE); /* Only advice: without it, all is just slower. */
    return memory;
}
