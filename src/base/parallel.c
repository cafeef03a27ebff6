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

static void run_loop(struct loop *loop)
{
    for (size_t index = atomic_fetch_add(&loop->next, 1); index < loop->count;
         index = atomic_fetch_add(&loop->next, 1)) {
        loop->work(loop->context, index);
    }
}

static void *run_helper(void *loop)
{
    run_loop(loop);
    atomic_fetch_sub(&busy_helpers, 1);
    return NULL;
}

static bool start_helper(pthread_t *thread, struct loop *loop)
{
    if (atomic_fetch_add(&busy_helpers, 1) + 1 < parallel_limit() &&
        pthread_create(thread, NULL, run_helper, loop) == 0) {
        return true;
    }
    atomic_fetch_sub(&busy_helpers, 1);
    return false;
}

void parallel_for(size_t count, void (*work)(void *context, size_t index), void *context)
{
    struct loop loop = {.work = work, .context = context, .count = count};
    pthread_t helpers[MAX_HELPERS];
    size_t started = 0;
    while (started < MAX_HELPERS && started + 1 < count && start_helper(&helpers[started], &loop)) {
        started++;
    }
    run_loop(&loop);
    for (size_t i = 0; i < started; i++) {
        pthread_join(helpers[i], NULL);
    }
}
