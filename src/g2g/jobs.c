#include "g2g/jobs.h"

#include <stdint.h>

#include "base/parallel.h"

/* A job holds one pair's recordings and sweeps, so this bounds the memory on any machine. */
#define LANES 4

struct run {
    const struct jobs *jobs;
    atomic_size_t next;
    atomic_bool has_failed;
    size_t failed_index[LANES];
    struct error errors[LANES];
};

static void run_lane(void *context, size_t lane)
{
    struct run *run = context;
    const struct jobs *jobs = run->jobs;
    run->failed_index[lane] = SIZE_MAX;
    while (!atomic_load(&run->has_failed)) {
        const size_t index = atomic_fetch_add(&run->next, 1);
        if (index >= jobs->count) {
            break;
        }
        if (!progress_step(jobs->progress, "measuring transitions",
                           (double)index / (double)jobs->count, &run->errors[lane]) ||
            (index != jobs->first && !jobs->work(jobs->context, index, &run->errors[lane]))) {
            run->failed_index[lane] = index;
            atomic_store(&run->has_failed, true);
        }
    }
}

bool jobs_run(const struct jobs *jobs, struct error *error)
{
    if (!jobs->work(jobs->context, jobs->first, error)) {
        return false;
    }
    struct run run = {.jobs = jobs};
    parallel_for(LANES, run_lane, &run);
    if (!atomic_load(&run.has_failed)) {
        return true;
    }
    size_t first = 0;
    for (size_t lane = 1; lane < LANES; lane++) {
        first = run.failed_index[lane] < run.failed_index[first] ? lane : first;
    }
    *error = run.errors[first];
    return false;
}
