#include "server/instrument_routes.h"

#include <inttypes.h>

#include "report/acquire_report.h"

static const unsigned ADMISSION_STATUSES[] = {
    [ADMISSION_STARTED] = MHD_HTTP_ACCEPTED,
    [ADMISSION_INVALID] = MHD_HTTP_BAD_REQUEST,
    [ADMISSION_IN_USE] = MHD_HTTP_CONFLICT,
    [ADMISSION_UNAVAILABLE] = MHD_HTTP_SERVICE_UNAVAILABLE,
};

struct reply get_devices(const struct request *request)
{
    (void)request;
    return reply_json(MHD_HTTP_OK, devices_to_json());
}

struct reply get_instrument_jobs(const struct request *request)
{
    return reply_json(MHD_HTTP_OK, json_pack("{s:o}", "jobs",
                                             instrument_jobs_list(request->service->instruments)));
}

static struct reply reply_job(const struct request *request, unsigned status, int64_t id)
{
    json_t *job = NULL;
    return instrument_jobs_describe(request->service->instruments, id, &job)
               ? reply_json(status, job)
               : reply_error(MHD_HTTP_NOT_FOUND,
                             "there is no instrument job %" PRId64
                             "; the last %d since the daemon started are kept",
                             id, MAX_KEPT_INSTRUMENT_JOBS);
}

struct reply post_instrument_job(const struct request *request)
{
    int64_t id = 0;
    struct error error;
    const enum admission admission =
        instrument_jobs_start(request->service->instruments, request->json, &id, &error);
    if (admission != ADMISSION_STARTED) {
        return reply_error(ADMISSION_STATUSES[admission], "%s", error.message);
    }
    const struct reply reply = reply_job(request, ADMISSION_STATUSES[admission], id);
    if (reply.response) {
        char location[64];
        text_format(location, sizeof location, INSTRUMENT_JOBS_PATH "/%" PRId64, id);
        MHD_add_response_header(reply.response, MHD_HTTP_HEADER_LOCATION, location);
    }
    return reply;
}

struct reply get_instrument_job(const struct request *request)
{
    return reply_job(request, MHD_HTTP_OK, request->id);
}

struct reply delete_instrument_job(const struct request *request)
{
    const bool was_running = instrument_jobs_cancel(request->service->instruments, request->id);
    return reply_job(request, was_running ? MHD_HTTP_ACCEPTED : MHD_HTTP_OK, request->id);
}
