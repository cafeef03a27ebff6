#include "acquire/capture_job.h"

#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/sha256.h"
#include "formats/calibration_file.h"

#define DIGEST_DIGITS 12

static void check_profile(const struct calibration *profile, const struct sidecar *record,
                          struct findings *findings)
{
    const size_t day = strlen(profile->due.iso);
    if (strncmp(record->started, profile->due.iso, day) > 0) {
        findings_add(findings, FINDING_OVERDUE,
                     "The calibration of %s was due on %s. Have it calibrated again, and renew its "
                     "profile.",
                     profile->name, profile->due.iso);
    }
    /* A photosensor's serial number is not its recorder's. */
    if (profile->kind == CALIBRATION_COLORIMETER && profile->serial[0] && record->serial[0] &&
        strcasecmp(profile->serial, record->serial) != 0) {
        findings_add(findings, FINDING_SOURCES_DISAGREE,
                     "The profile is of serial number %s, and the meter says %s. Use this meter's "
                     "own profile.",
                     profile->serial, record->serial);
    }
}

void capture_job_identify(const struct capture_job *job, const char *kind,
                          const struct identity *identity)
{
    struct sidecar *record = &job->outcome->record;
    text_format(record->kind, sizeof record->kind, "%s", kind);
    text_format(record->uri, sizeof record->uri, "%s", job->request->uri);
    text_format(record->model, sizeof record->model, "%s", identity->model);
    text_format(record->serial, sizeof record->serial, "%s", identity->serial);
    text_format(record->firmware, sizeof record->firmware, "%s", identity->firmware);
    record->is_simulated = identity->is_simulated;
    const time_t now = time(NULL);
    struct tm utc;
    strftime(record->started, sizeof record->started, CAPTURE_TIME_FORMAT, gmtime_r(&now, &utc));
    check_profile(&job->outcome->profile, record, &job->outcome->findings);
}

/* The copy is named for its content, so that a renewed profile leaves earlier captures theirs. */
bool capture_job_keep_profile(const struct capture_job *job, struct error *error)
{
    const struct capture_request *request = job->request;
    const struct calibration *profile = &job->outcome->profile;
    struct sidecar *record = &job->outcome->record;
    struct file_digest digest;
    if (!request->profile) {
        return true;
    }
    if (!sha256_of_file(request->profile, NULL, &digest, error)) {
        return FAIL_IN(error, request->profile);
    }
    text_format(record->profile, sizeof record->profile, "calibration/%s-%.*s.ini",
                calibration_kind_name(profile->kind), DIGEST_DIGITS, digest.sha256);
    struct path folder;
    struct path copy;
    return path_join(&folder, request->folder, "calibration", error) &&
           path_join(&copy, request->folder, record->profile, error) &&
           path_make_folders(folder.string, error) &&
           calibration_file_write(copy.string, profile, error);
}
