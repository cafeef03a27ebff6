#include "base/tasks.h"

#include <pthread.h>

#include "base/parallel.h"

struct run {
    const struct tasks *tasks;
    atomic_size_t next;
    pthread_mutex_t lock; /* Over the two below. */
    size_t failed_index;  /* The count of tasks while none has failed. */
    struct error *error;
};

static void note_failure(struct run *run, size_t index, const struct error *error)
{
    atomic_store(&run->next, run->tasks->count);
    pthread_mutex_lock(&run->lock);
    if (index < run->failed_index) {
        run->failed_index = index;
        *run->error = *error;
    }
    pthread_mutex_unlock(&run->lock);
}

/* Indices are taken in order and always run, so none below a failed one is left out. */
static void run_lane(void *context, size_t lane)
{
    (void)lane;
    struct run *run = context;
    const struct tasks *tasks = run->tasks;
    for (size_t index = atomic_fetch_add(&run->next, 1); index < tasks->count;
         index = atomic_fetch_add(&run->next, 1)) {
        struct error error;
        const double fraction = (double)index / (double)tasks->count;
        if (!progress_step(tasks->progress, tasks->stage, fraction, &error) ||
            !tasks->work(tasks->context, index, &error)) {
            note_failure(run, index, &error);
        }
    }
}

bool tasks_run(const struct tasks *tasks, struct error *error)
{
    struct run run = {tasks, 0, PTHREAD_MUTEX_INITIALIZER, tasks->count, error};
    parallel_for(tasks->most_at_once > 0 ? tasks->most_at_once : tasks->count, run_lane, &run);
    pthread_mutex_destroy(&run.lock);
    return run.failed_index == tasks->count;
}
