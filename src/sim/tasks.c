#include "sim/tasks.h"

#include "base/parallel.h"

struct tasks {
    size_t count;
    bool (*work)(const void *context, size_t index, struct error *error);
    const void *context;
    const struct progress *progress;
    struct error *error;
    atomic_bool failed;
};

static void run_task(void *context, size_t index)
{
    struct tasks *tasks = context;
    if (atomic_load(&tasks->failed)) {
        return;
    }
    struct error error;
    const double fraction = (double)index / (double)tasks->count;
    const bool done = progress_step(tasks->progress, "simulating", fraction, &error) &&
                      tasks->work(tasks->context, index, &error);
    if (!done && !atomic_exchange(&tasks->failed, true)) {
        *tasks->error = error;
    }
}

bool tasks_run(size_t count, bool (*work)(const void *context, size_t index, struct error *error),
               const void *context, const struct progress *progress, struct error *error)
{
    struct tasks tasks = {count, work, context, progress, error, false};
    parallel_for(count, run_task, &tasks);
    return !atomic_load(&tasks.failed);
}
