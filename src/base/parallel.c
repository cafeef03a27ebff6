#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

#define MAX_HELPERS 63

static atomic_uint thread_limit;
static atomic_uint busy_helpers; /* Of all loops together. */

struct loop {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_uint threads; /* Still at work on it, the caller's included. */
};

void parallel_set_limit(unsigned threads)
{
    atomic_store(&thread_limit, threads);
}

unsigned parallel_limit(void)
{
    const unsigned limit = atomic_load(&thread_limit);
    if (limit > 0) {
        return limit;
    }
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

static bool run_next(struct loop *loop)
{
    const size_t index = atomic_fetch_add(&loop->next, 1);
    if (index < loop->count) {
        loop->work(loop->context, index);
    }
    return index < loop->count;
}

/* A caller that only waits gives up its core too. The last to leave keeps its own, for the caller
 * to go on with. */
static void leave(struct loop *loop)
{
    if (atomic_fetch_sub(&loop->threads, 1) > 1) {
        atomic_fetch_sub(&busy_helpers, 1);
    }
}

static void *run_helper(void *loop)
{
    while (run_next(loop)) {
    }
    leave(loop);
    return NULL;
}

static bool start_helper(pthread_t *thread, struct loop *loop, unsigned limit)
{
    atomic_fetch_add(&loop->threads, 1);
    if (atomic_fetch_add(&busy_helpers, 1) + 1 < limit &&
        pthread_create(thread, NULL, run_helper, loop) == 0) {
        return true;
    }
    leave(loop);
    return false;
}

/* Cores that fall free are taken up between items, so the last folder of a batch gets them all. */
void parallel_for(size_t count, void (*work)(void *context, size_t index), void *context)
{
    struct loop loop = {.work = work, .context = context, .count = count, .threads = 1};
    const unsigned limit = parallel_limit();
    pthread_t helpers[MAX_HELPERS];
    size_t started = 0;
    do {
        while (started < MAX_HELPERS && started + 1 < count &&
               atomic_load(&loop.next) + 1 < count &&
               start_helper(&helpers[started], &loop, limit)) {
            started++;
        }
    } while (run_next(&loop));
    leave(&loop);
    for (size_t i = 0; i < started; i++) {
        pthread_join(helpers[i], NULL);
    }
}
