#include "server/daemon.h"

#include <stdlib.h>
#include <string.h>

#include "server/http.h"
#include "server/slow_lane.h"

/* In the data folder. It is watched, and takes the captures, when no other folder is given. */
#define CAPTURES_FOLDER "captures"

struct daemon {
    union address address;
    struct bench_options bench_options;
    struct service service;
    struct MHD_Daemon *http;
    struct bench *bench;
};

/* A session is known by its path, which must not depend on where the daemon was started. */
static bool resolve_folder(const char *folder, struct path *resolved, struct error *error)
{
    return path_make_folders(folder, error) &&
           (realpath(folder, resolved->string) || FAIL_ERRNO(error, folder));
}

static bool resolve_folders(struct daemon *daemon, const struct daemon_options *options,
                            struct error *error)
{
    struct path *data = &daemon->bench_options.data_folder;
    struct path *watched = &daemon->bench_options.watched_folder;
    struct path own;
    if (!resolve_folder(options->data_folder, data, error) ||
        !path_join(&own, data->string, CAPTURES_FOLDER, error) ||
        !resolve_folder(options->watched_folder ? options->watched_folder : own.string, watched,
                        error)) {
        return false;
    }
    daemon->service.watched_folder = options->watched_folder ? watched->string : NULL;
    return strcmp(data->string, watched->string) != 0 ||
           FAIL(error, "%s: the watched folder is for captures alone, so --data must be another",
                data->string);
}

static void publish(void *events, const char *event, const char *json)
{
    events_publish(events, event, json);
}

/* No job starts until the port is had, so that a start that fails has done nothing. */
static bool start_parts(struct daemon *daemon, struct error *error)
{
    struct service *service = &daemon->service;
    service->store = store_open(daemon->bench_options.data_folder.string, error);
    service->events = service->store ? events_create(error) : NULL;
    service->listener = (struct listener){publish, service->events};
    const struct bench_options *options = &daemon->bench_options;
    const struct confines confines = {options->watched_folder.string, options->data_folder.string};
    service->instruments = service->events ? instrument_jobs_create(confines, service->listener,
                                                                    options->logger, error)
                                           : NULL;
    service->slow_lane = service->instruments ? slow_lane_start(service, error) : NULL;
    daemon->http = service->slow_lane ? http_start(&daemon->address, service, error) : NULL;
    if (!daemon->http) {
        return false;
    }
    daemon->bench_options.listener = service->listener;
    daemon->bench = bench_start(service->store, &daemon->bench_options, error);
    return daemon->bench != NULL;
}

struct daemon *daemon_start(const struct daemon_options *options, struct error *error)
{
    struct daemon *daemon = malloc(sizeof *daemon);
    if (!daemon) {
        error_set(error, "out of memory");
        return NULL;
    }
    *daemon = (struct daemon){
        .address = options->address,
        .bench_options = {.limits_file = options->limits_file,
                          .demo = options->demo,
                          .pace = options->pace,
                          .logger = options->logger},
    };
    if (!resolve_folders(daemon, options, error) || !start_parts(daemon, error)) {
        daemon_stop(daemon);
        return NULL;
    }
    return daemon;
}

union address daemon_address(const struct daemon *daemon)
{
    return daemon->address;
}

void daemon_stop(struct daemon *daemon)
{
    /* First, so that captures are closed even if the bench hangs on a lost share. */
    instrument_jobs_dismiss(daemon->service.instruments);
    bench_stop(daemon->bench);
    instrument_jobs_join(daemon->service.instruments);
    events_close(daemon->service.events);
    slow_lane_close(daemon->service.slow_lane);
    if (daemon->http) {
        MHD_stop_daemon(daemon->http);
    }
    slow_lane_free(daemon->service.slow_lane);
    instrument_jobs_free(daemon->service.instruments);
    events_free(daemon->service.events);
    store_close(daemon->service.store);
    free(daemon);
}
