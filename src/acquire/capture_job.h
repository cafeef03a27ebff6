/* What the parts of the capture engine share. One thread uses a job. */
#pragma once

#include "acquire/capture.h"
#include "acquire/capture_name.h"

#define CAPTURE_TIME_FORMAT "%Y-%m-%dT%H:%M:%SZ"

struct capture_job {
    const struct capture_request *request;
    struct capture_name name;
    struct uri uri;
    const struct driver *driver;
    const struct progress *progress;
    /* For the driver, whose waits must hear a cancel but not move the bar. */
    struct progress quiet;
    struct capture_outcome *outcome;
};

/* Notes who the open instrument is, and checks its profile against that. */
void capture_job_identify(const struct capture_job *job, const char *kind,
                          const struct identity *identity);

/* Copies the profile, if there is one, into the folder, and names it in the record. */
bool capture_job_keep_profile(const struct capture_job *job, struct error *error);

/* Each opens the instrument, does the whole job and closes it. */
bool capture_with_sensor(const struct capture_job *job, struct error *error);
bool capture_with_camera(const struct capture_job *job, struct error *error);
bool capture_with_colorimeter(const struct capture_job *job, struct error *error);
