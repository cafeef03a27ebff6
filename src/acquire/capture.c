#include "acquire/capture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "acquire/capture_job.h"
#include "acquire/drivers.h"
#include "acquire/lock.h"
#include "base/array.h"
#include "formats/calibration_file.h"

#define MAX_CODE 1023
#define MAX_CODE_DIGITS 4

static bool uses_sensor(const struct capture_job *job)
{
    return job->name.medium == MEDIUM_WAVEFORM ||
           (job->name.medium == MEDIUM_DARK && job->driver->sensor);
}

static bool uses_camera(const struct capture_job *job)
{
    return job->name.medium == MEDIUM_STILL || job->name.medium == MEDIUM_VIDEO;
}

static bool check_kind(const struct capture_job *job, struct error *error)
{
    const struct driver *driver = job->driver;
    const struct camera_operations *camera = driver->camera;
    const struct {
        bool is_met;
        const char *instrument;
    } needs[] = {
        [MEDIUM_DARK] = {driver->sensor || driver->colorimeter, "a sensor or a colorimeter"},
        [MEDIUM_WAVEFORM] = {driver->sensor != NULL, "a sensor"},
        [MEDIUM_VIDEO] = {camera && camera->start, "a video camera"},
        [MEDIUM_STILL] = {camera && camera->fetch, "a still camera"},
        [MEDIUM_READINGS] = {driver->colorimeter != NULL, "a colorimeter"},
    };
    return needs[job->name.medium].is_met ||
           FAIL(error, "%s needs %s, which %s: is not; `nitbench devices` lists the drivers",
                job->request->name ? job->request->name : "a reading",
                needs[job->name.medium].instrument, driver->scheme);
}

static bool are_codes(const char *text)
{
    for (int i = 0; i < 3; i++) {
        const size_t digits = strspn(text, "0123456789");
        if (digits == 0 || digits > MAX_CODE_DIGITS || strtol(text, NULL, 10) > MAX_CODE ||
            text[digits] != (i < 2 ? ',' : '\0')) {
            return false;
        }
        text += digits + 1;
    }
    return true;
}

/* A setting that would be passed over in silence could be taken to have been applied. */
static bool check_settings(const struct capture_job *job, struct error *error)
{
    const struct capture_request *request = job->request;
    const bool is_waveform = job->name.medium == MEDIUM_WAVEFORM;
    const bool is_video = job->name.medium == MEDIUM_VIDEO;
    const bool is_readings = job->name.medium == MEDIUM_READINGS;
    const struct {
        const char *name;
        double value;
        bool applies;
    } settings[] = {
        {"duration", request->duration_s, is_waveform},
        {"rate", request->rate_hz, uses_sensor(job) || is_video},
        {"range", request->range, is_waveform},
        {"channel", request->channel, uses_sensor(job)},
        {"number of frames", request->frames, is_video},
        {"exposure", request->exposure_s, is_video},
        {"interval", request->interval_s, is_readings},
        {"profile", request->profile != NULL, !uses_camera(job)},
    };
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (!isfinite(settings[i].value) || settings[i].value < 0) {
            return FAIL(error, "the %s must be a positive number", settings[i].name);
        }
        if (settings[i].value > 0 && !settings[i].applies) {
            return FAIL(error, "this kind of capture takes no %s; leave it out", settings[i].name);
        }
    }
    if (request->codes && !are_codes(request->codes)) {
        return FAIL(error, "give the codes as R,G,B, each from 0 to %d", MAX_CODE);
    }
    return request->count <= CAPTURE_MAX_READINGS ||
           FAIL(error, "take at most %d readings at a time", CAPTURE_MAX_READINGS);
}

static bool prepare(struct capture_job *job, struct calibration *profile, struct error *error)
{
    const struct capture_request *request = job->request;
    if (!request->uri) {
        return FAIL(error, "name the instrument by its URI; `nitbench devices` has examples");
    }
    if (!request->folder != !request->name || (request->folder && !request->folder[0])) {
        return FAIL(error, "give both a folder and the capture's name");
    }
    return (job->driver ? uri_parse(request->uri, &job->uri, error)
                        : drivers_find(request->uri, &job->uri, &job->driver, error)) &&
           capture_name_parse(request->name, &job->name, error) && check_kind(job, error) &&
           check_settings(job, error) &&
           (!request->profile || calibration_file_read(request->profile,
                                                       uses_sensor(job) ? CALIBRATION_PHOTOSENSOR
                                                                        : CALIBRATION_COLORIMETER,
                                                       profile, error));
}

bool acquire_check(const struct capture_request *request, struct error *error)
{
    struct calibration profile;
    return prepare(&(struct capture_job){.request = request}, &profile, error);
}

static bool claim_name(const struct capture_job *job, struct lock *lock, struct error *error)
{
    const struct capture_request *request = job->request;
    const char *name = job->name.medium == MEDIUM_READINGS ? "hdr/readings" : request->name;
    return !request->folder ||
           (path_make_folders(request->folder, error) &&
            (job->name.medium == MEDIUM_DARK || lock_capture(request->folder, name, lock, error)));
}

bool acquire_capture_with(const struct driver *driver, const struct capture_request *request,
                          const struct progress *progress, struct capture_outcome *outcome,
                          struct error *error)
{
    *outcome = (struct capture_outcome){.record = sidecar_blank(), .least = NAN, .greatest = NAN};
    struct capture_job job = {.request = request,
                              .driver = driver,
                              .progress = progress,
                              .quiet = {.cancelled = progress ? progress->cancelled : NULL},
                              .outcome = outcome};
    if (!prepare(&job, &outcome->profile, error)) {
        return false;
    }
    struct lock device = {0};
    struct lock name = {0};
    const bool done = lock_device(&job.uri, &device, error) && claim_name(&job, &name, error) &&
                      progress_step(progress, "opening the instrument", 0, error) &&
                      (uses_sensor(&job)   ? capture_with_sensor(&job, error)
                       : uses_camera(&job) ? capture_with_camera(&job, error)
                                           : capture_with_colorimeter(&job, error));
    lock_release(&name);
    lock_release(&device);
    outcome->record.is_complete &= done;
    return done || FAIL_IN(error, request->uri);
}

bool acquire_capture(const struct capture_request *request, const struct progress *progress,
                     struct capture_outcome *outcome, struct error *error)
{
    return acquire_capture_with(NULL, request, progress, outcome, error);
}

void capture_outcome_free(struct capture_outcome *outcome)
{
    free(outcome->readings);
    outcome->readings = NULL;
    outcome->reading_count = 0;
    findings_free(&outcome->findings);
}

static bool ask(const struct uri *uri, const struct progress *progress,
                struct device_description *about, struct error *error)
{
    const struct driver *driver = about->driver;
    void *handle = NULL;
    void (*close_it)(void *) = NULL;
    bool is_open = false;
    /* As a colorimeter first: to be a sensor, a meter may have to change its mode. */
    if (driver->colorimeter) {
        about->kind = "colorimeter";
        close_it = driver->colorimeter->close;
        is_open = driver->colorimeter->open(uri, progress, &handle, &about->identity, error);
    } else if (driver->sensor) {
        about->kind = "sensor";
        close_it = driver->sensor->close;
        is_open = driver->sensor->open(uri, progress, &handle, &about->identity, &about->abilities,
                                       error);
    } else {
        about->kind = "camera";
        close_it = driver->camera->close;
        is_open = driver->camera->open(uri, progress, &handle, &about->identity, error);
    }
    if (is_open) {
        close_it(handle);
    }
    return is_open;
}

bool acquire_describe(const char *uri, const struct progress *progress,
                      struct device_description *description, struct error *error)
{
    *description = (struct device_description){0};
    struct uri parsed;
    struct lock lock = {0};
    if (!drivers_find(uri, &parsed, &description->driver, error)) {
        return false;
    }
    const bool done =
        lock_device(&parsed, &lock, error) && ask(&parsed, progress, description, error);
    lock_release(&lock);
    return done || FAIL_IN(error, uri);
}
