#include "bench/bench.h"

#include <stdlib.h>

#include "base/progress.h"
#include "bench/shared.h"
#include "bench/watcher.h"
#include "bench/worker.h"
#include "sim/demo.h"
#include "store/jobs.h"

/* An analysis uses every core by itself. The second worker keeps a long one from holding up the
 * rest; more would only add to the memory that is needed at once. */
#define WORKERS 2

#define DEMO_FOLDER "demo"

static void *write_demo(void *context)
{
    struct bench *bench = context;
    const struct progress progress = {.cancelled = &bench->crew.dismissed};
    struct error error;
    if (!demo_write(bench->demo_folder.string, &progress, &error) &&
        !crew_is_dismissed(&bench->crew)) {
        log_line(&bench->options.logger, "cannot write the demo: %s", error.message);
    }
    return NULL;
}

static bool start_demo(struct bench *bench, struct error *error)
{
    return path_join(&bench->demo_folder, bench->options.data_folder.string, DEMO_FOLDER, error) &&
           path_make_folders(bench->demo_folder.string, error) &&
           crew_add(&bench->crew, write_demo, bench, error);
}

static bool start_threads(struct bench *bench, struct error *error)
{
    bool started = (!bench->options.demo || start_demo(bench, error)) &&
                   crew_add(&bench->crew, watcher_run, bench, error);
    for (int i = 0; started && i < WORKERS; i++) {
        started = crew_add(&bench->crew, worker_run, bench, error);
    }
    return started;
}

struct bench *bench_start(struct store *store, const struct bench_options *options,
                          struct error *error)
{
    struct bench *bench = malloc(sizeof *bench);
    if (!bench) {
        error_set(error, "out of memory");
        return NULL;
    }
    *bench = (struct bench){.store = store,
                            .options = *options,
                            .limits = LAB_LIMITS_INITIALIZER(options->limits_file),
                            .crew = CREW_INITIALIZER};
    if (!lab_limits_refresh(&bench->limits, error) || !store_recover_jobs(store, error) ||
        !start_threads(bench, error)) {
        bench_stop(bench);
        return NULL;
    }
    return bench;
}

void bench_stop(struct bench *bench)
{
    if (!bench) {
        return;
    }
    crew_dismiss(&bench->crew);
    /* Before the wait, which the process may not outlive if a thread hangs on a lost share. */
    struct error error;
    if (!store_release_jobs(bench->store, &error)) {
        log_line(&bench->options.logger, "%s", error.message);
    }
    crew_join(&bench->crew);
    lab_limits_free(&bench->limits);
    free(bench);
}
