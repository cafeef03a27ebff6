#include "server/routes.h"

#include <inttypes.h>
#include <string.h>

#include "base/version.h"
#include "report/json.h"
#include "server/corner_routes.h"
#include "server/embedded.h"
#include "server/instrument_routes.h"
#include "server/result_routes.h"
#include "store/sessions.h"

static struct reply get_file(const struct request *request)
{
    const struct route *route = request->route;
    for (const struct embedded_file *file = EMBEDDED_FILES; file->name; file++) {
        if (strcmp(file->name, route->file) == 0) {
            return (struct reply){MHD_HTTP_OK, route->media_type,
                                  MHD_create_response_from_buffer(file->size, (void *)file->bytes,
                                                                  MHD_RESPMEM_PERSISTENT)};
        }
    }
    return reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "this build lacks %s", route->file);
}

static struct reply get_health(const struct request *request)
{
    return reply_json(MHD_HTTP_OK,
                      json_pack("{s:s, s:s, s:o}", "status", "ok", "version", NITBENCH_VERSION,
                                "watch", json_text(request->service->watched_folder)));
}

static struct reply get_events(const struct request *request)
{
    struct MHD_Response *stream = events_subscribe(request->service->events, request->connection);
    if (!stream) {
        return reply_error(MHD_HTTP_SERVICE_UNAVAILABLE,
                           "%d event streams are open, which is the limit; close a dashboard",
                           MAX_EVENT_STREAMS);
    }
    return (struct reply){MHD_HTTP_OK, "text/event-stream", stream};
}

/* What one of the store's readers left. */
struct reading {
    struct text json;
    struct error error;
    bool succeeded;
};

/* Frees `reading`. */
static struct reply reply_with(struct reading *reading, const struct request *request)
{
    struct reply reply;
    if (!reading->succeeded) {
        reply = reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "%s", reading->error.message);
    } else if (reading->json.length > 0) {
        reply = reply_json_text(&reading->json);
    } else if (request->key) {
        reply = reply_error(MHD_HTTP_NOT_FOUND, "there is no evidence '%s' of session %" PRId64,
                            request->key, request->id);
    } else {
        reply = reply_error(MHD_HTTP_NOT_FOUND, "there is no session %" PRId64, request->id);
    }
    text_free(&reading->json);
    return reply;
}

static struct reply get_sessions(const struct request *request)
{
    struct reading reading = {0};
    reading.succeeded = store_list_sessions(request->service->store, &reading.json, &reading.error);
    return reply_with(&reading, request);
}

static struct reply get_session(const struct request *request)
{
    struct reading reading = {0};
    reading.succeeded =
        store_session(request->service->store, request->id, &reading.json, &reading.error);
    return reply_with(&reading, request);
}

static struct reply get_evidence(const struct request *request)
{
    struct reading reading = {0};
    reading.succeeded = store_evidence(request->service->store, request->id, request->key,
                                       &reading.json, &reading.error);
    return reply_with(&reading, request);
}

const struct route ROUTES[] = {
    {"GET", "/", get_file, .file = "index.html", .media_type = "text/html; charset=utf-8"},
    {"GET", "/app.js", get_file, .file = "app.js", .media_type = "text/javascript; charset=utf-8"},
    {"GET", "/app.css", get_file, .file = "app.css", .media_type = "text/css; charset=utf-8"},
    {"GET", "/favicon.svg", get_file, .file = "favicon.svg", .media_type = "image/svg+xml"},
    {"GET", "/api/v1/openapi.json", get_file, .file = "openapi.json",
     .media_type = JSON_MEDIA_TYPE},
    {"GET", "/api/v1/health", .handle = get_health},
    {"GET", "/api/v1/events", .handle = get_events},
    {"GET", "/api/v1/sessions", .handle = get_sessions},
    {"GET", "/api/v1/sessions/{id}", .handle = get_session},
    {"GET", "/api/v1/sessions/{id}/evidence/{key}", .handle = get_evidence},
    {"GET", "/api/v1/sessions/{id}/compare/{other}", .handle = get_comparison},
    {"GET", "/api/v1/sessions/{id}/report.html", .handle = get_html_report, .is_slow = true},
    {"GET", "/api/v1/sessions/{id}/report.pdf", .handle = get_pdf_report, .is_slow = true},
    {"PUT", "/api/v1/sessions/{id}/corners/{file}", .handle = put_corners, .takes_json = true},
    {"DELETE", "/api/v1/sessions/{id}/corners/{file}", .handle = delete_corners},
    {"GET", "/api/v1/devices", .handle = get_devices, .is_slow = true},
    {"GET", INSTRUMENT_JOBS_PATH, .handle = get_instrument_jobs},
    {"POST", INSTRUMENT_JOBS_PATH, .handle = post_instrument_job, .takes_json = true},
    {"GET", INSTRUMENT_JOBS_PATH "/{id}", .handle = get_instrument_job},
    {"DELETE", INSTRUMENT_JOBS_PATH "/{id}", .handle = delete_instrument_job},
    {0},
};
