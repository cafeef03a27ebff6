#include "g2g/jobs.h"

#include "base/tasks.h"

/* A job holds one pair's recordings and sweeps, so this bounds the memory on any machine. */
#define LANES 4

static bool work_unless_first(const void *context, size_t index, struct error *error)
{
    const struct jobs *jobs = context;
    return index == jobs->first || jobs->work(jobs->context, index, error);
}

bool jobs_run(const struct jobs *jobs, struct error *error)
{
    const struct tasks rest = {jobs->count,    work_unless_first,       jobs,
                               jobs->progress, "measuring transitions", LANES};
    return jobs->work(jobs->context, jobs->first, error) && tasks_run(&rest, error);
}
