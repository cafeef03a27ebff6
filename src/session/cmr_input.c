#include "session/cmr_input.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "cmr/columns.h"
#include "cmr/score.h"
#include "cmr/setup_checks.h"
#include "session/cmr_plan.h"
#include "session/recorded.h"

/* Headers round their rates. */
#define SAME_FRAME_RATE_SHARE 0.005

/* What measuring one recording leaves besides its capture. */
struct outcome {
    bool is_read;
    double header_fps, sensor_px_per_cm; /* Positive where the header gives them. */
    struct findings findings;
    struct error error;
};

struct job {
    const char *folder;
    const struct cmr_overrides *overrides;
    const struct progress *progress;
    struct cmr_plan plan;
    struct image dark;
    struct cmr_capture *captures;
    struct outcome *outcomes;
    atomic_size_t finished;
};

static bool read_dark_frame(struct job *job, struct error *error)
{
    const char *path = job->overrides->dark_frame;
    struct frames frames = {0};
    const bool done = !path || (stack_open(path, &job->overrides->stack, &frames, error) &&
                                cmr_dark_frame(&frames, job->progress, &job->dark, error));
    frames_close(&frames);
    return done;
}

static bool start_captures(struct job *job, struct cmr_result *result, struct error *error)
{
    const struct blur_params *params = &job->plan.params;
    job->captures = result->captures = calloc(params->count, sizeof *job->captures);
    job->outcomes = calloc(params->count, sizeof *job->outcomes);
    if (!job->captures || !job->outcomes) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < params->count; i++) {
        const double *values = params->rows[i].values;
        const struct blur_name said = blur_name_read(params->rows[i].name);
        job->captures[result->capture_count++] = (struct cmr_capture){
            .name = strdup(params->rows[i].name),
            .mode = {values[BLUR_HZ], (unsigned)values[BLUR_HRES], (unsigned)values[BLUR_VRES]},
            .ppf = (unsigned)values[BLUR_PPF],
            .has_levels = said.has_levels,
            .low = said.low,
            .high = said.high,
            .scale = values[BLUR_SCALE],
            .camera_fps = values[BLUR_CAMERA_FPS] > 0 ? values[BLUR_CAMERA_FPS] : NAN,
        };
        if (!job->captures[i].name) {
            return FAIL_MEMORY(error);
        }
    }
    return true;
}

static bool is_same_frame_rate(double stated_fps, double header_fps)
{
    return fabs(stated_fps - header_fps) <= SAME_FRAME_RATE_SHARE * header_fps;
}

static bool open_recording(const struct job *job, size_t index, struct frames *frames,
                           struct error *error)
{
    const char *found = job->plan.paths.items[index];
    struct path path;
    /* Looking again for one that was not found gives the reason. */
    return (found[0] || stack_resolve(job->folder, job->captures[index].name, &path, error)) &&
           stack_open(found[0] ? found : path.string, &job->overrides->stack, frames, error);
}

static bool measure_frames(const struct job *job, const struct frames *frames,
                           struct cmr_capture *capture, struct outcome *outcome)
{
    outcome->header_fps = frames->rate_hz;
    outcome->sensor_px_per_cm = frames->sensor_px_per_cm;
    /* The header outranks the table, which is typed and knows nothing of decimation. */
    if (frames->rate_hz > 0 && job->overrides->values[BLUR_CAMERA_FPS] == 0 &&
        !is_same_frame_rate(capture->camera_fps, frames->rate_hz)) {
        capture->camera_fps = frames->rate_hz;
    }
    const struct progress quiet = {.cancelled = job->progress ? job->progress->cancelled : NULL};
    const struct cmr_conditions conditions = {
        .ppf = capture->ppf,
        .hz = capture->mode.hz,
        .scale = capture->scale,
        .camera_fps = capture->camera_fps,
        .vres = capture->mode.vres,
        .dark = job->dark.pixels ? &job->dark : NULL,
        .progress = &quiet,
    };
    return cmr_measure_recording(frames, &conditions, &capture->recording, &outcome->findings,
                                 &outcome->error);
}

static bool is_only_noisy(const struct cmr_recording *recording, const struct findings *findings)
{
    const struct findings others = {.codes = findings->codes & ~(1U << FINDING_NOISY)};
    return findings_have(findings, FINDING_NOISY) && !findings_block_verdict(&others) &&
           figure_is_known(recording->figures.cmr);
}

static void measure_one(void *context, size_t index)
{
    struct job *job = context;
    struct cmr_capture *capture = &job->captures[index];
    struct outcome *outcome = &job->outcomes[index];
    struct frames frames = {0};
    const double fraction = (double)job->finished / (double)job->plan.params.count;
    outcome->is_read = progress_step(job->progress, "Measuring", fraction, &outcome->error) &&
                       open_recording(job, index, &frames, &outcome->error) &&
                       measure_frames(job, &frames, capture, outcome);
    frames_close(&frames);
    if (!outcome->is_read) {
        cmr_recording_free(&capture->recording);
        capture->recording.figures = cmr_figures_unknown();
        capture->recording.setup = CMR_SETUP_UNKNOWN;
    }
    capture->is_only_noisy = is_only_noisy(&capture->recording, &outcome->findings);
    job->finished++;
}

static void check_frame_rate(const struct job *job, size_t index, struct findings *findings)
{
    const double stated_fps = job->plan.params.rows[index].values[BLUR_CAMERA_FPS];
    const double header_fps = job->outcomes[index].header_fps;
    if (stated_fps > 0 && header_fps > 0 && !is_same_frame_rate(stated_fps, header_fps)) {
        const bool is_flag = job->overrides->values[BLUR_CAMERA_FPS] > 0;
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "%s: the camera's header gives %g saved frames a second, and %s %g. %s",
                     job->captures[index].name, header_fps,
                     is_flag ? "--camera_fps" : "blur_params.csv", stated_fps,
                     is_flag ? "The flag is used; leave it out if the header is right."
                             : "The header is used; correct the table, or add --camera_fps.");
    }
}

static bool is_ascii(const char *string)
{
    while (*string && (unsigned char)*string < 0x80) {
        string++;
    }
    return !*string;
}

static void report_unreadable(const struct job *job, size_t index, struct findings *findings)
{
    const char *name = job->captures[index].name;
    struct error error = job->outcomes[index].error;
    if (job->plan.paths.items[index][0]) {
        path_make_error_relative(&error, job->folder, name);
        findings_add(findings, FINDING_UNREADABLE, "%s. Copy the recording again, or leave it out.",
                     error.message);
    } else {
        /* A table in an Eastern code page is read as a Western one, which garbles its names. */
        findings_add(findings, FINDING_UNREADABLE, "%s.%s", error.message,
                     is_ascii(name) ? "" : " If the name looks garbled, save the table as UTF-8.");
    }
}

static bool gather_findings(struct job *job, struct findings *findings, struct error *error)
{
    bool is_any_read = false;
    for (size_t i = 0; i < job->plan.params.count; i++) {
        is_any_read |= job->outcomes[i].is_read;
    }
    if (!is_any_read) {
        return FAIL(error, "%s: no recording can be read; the first is %s",
                    job->plan.table.string[0] ? job->plan.table.string : job->folder,
                    job->outcomes[0].error.message);
    }
    for (size_t i = 0; i < job->plan.params.count; i++) {
        struct outcome *outcome = &job->outcomes[i];
        check_frame_rate(job, i, findings);
        findings_merge(findings, &outcome->findings, job->captures[i].name);
        if (!outcome->is_read) {
            report_unreadable(job, i, findings);
        }
    }
    return true;
}

static double ideal_scale(const struct job *job, size_t index)
{
    const double *values = job->plan.params.rows[index].values;
    const struct cmr_mode mode = job->captures[index].mode;
    const double density = values[BLUR_SENSOR_DENSITY] > 0 ? values[BLUR_SENSOR_DENSITY]
                                                           : job->outcomes[index].sensor_px_per_cm;
    return density > 0 && values[BLUR_DIAGONAL] > 0
               ? clearmr_ideal_magnification(mode.hres, mode.vres, values[BLUR_DIAGONAL], density)
               : NAN;
}

static bool check_setup(const struct job *job, struct findings *findings, struct error *error)
{
    const size_t count = job->plan.params.count;
    struct cmr_setup_entry *entries = calloc(count, sizeof *entries);
    if (!entries) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        const struct cmr_capture *capture = &job->captures[i];
        entries[i] = (struct cmr_setup_entry){
            .name = capture->name,
            .readings = capture->recording.setup,
            .stated_scale = capture->scale,
            .ideal_scale = ideal_scale(job, i),
            .bew_10_90_px = capture->recording.figures.bew_10_90_px.value,
        };
    }
    cmr_check_setup(entries, count, job->overrides->ignore_mag, findings);
    free(entries);
    return true;
}

static bool list_used_files(const struct job *job, struct strings *used, struct error *error)
{
    struct path prefix;
    if (!path_join(&prefix, job->folder, "", error)) {
        return false;
    }
    struct strings files = {0};
    if (job->plan.table.string[0]) {
        strings_add(&files, "%s", job->plan.table.string);
    }
    for (size_t i = 0; i < job->plan.paths.count; i++) {
        const char *path = job->plan.paths.items[i];
        struct error ignored; /* The recording has a finding already. */
        if (path[0] && !stack_list_files(path, &files, &ignored)) {
            strings_add(&files, "%s", path);
        }
    }
    const size_t length = strlen(prefix.string);
    for (size_t i = 0; i < files.count; i++) {
        if (strncmp(files.items[i], prefix.string, length) == 0) {
            strings_add(used, "%s", files.items[i] + length);
        }
    }
    const bool done = !(files.failed || used->failed) || FAIL_MEMORY(error);
    strings_free(&files);
    return done;
}

static void job_free(struct job *job)
{
    for (size_t i = 0; job->outcomes && i < job->plan.params.count; i++) {
        findings_free(&job->outcomes[i].findings);
    }
    free(job->outcomes);
    image_free(&job->dark);
    cmr_plan_free(&job->plan);
}

bool cmr_measure_folder(const char *folder, const struct cmr_overrides *overrides,
                        const struct progress *progress, struct cmr_result *result,
                        struct strings *used_files, struct findings *findings, struct error *error)
{
    *result = (struct cmr_result){0};
    struct job job = {.folder = folder, .overrides = overrides, .progress = progress};
    struct findings own = {0}; /* What the caller found before has no say in this verdict. */
    bool done = cmr_plan_make(folder, overrides, &job.plan, &own, error) &&
                recorded_remark(folder, &own, error) &&
                (!used_files || list_used_files(&job, used_files, error)) &&
                read_dark_frame(&job, error) && start_captures(&job, result, error);
    if (done) {
        parallel_for(result->capture_count, measure_one, &job);
        done = progress_step(progress, "Measuring", 1, error) &&
               gather_findings(&job, &own, error) && check_setup(&job, &own, error) &&
               cmr_score(result, overrides->limits, &own, error);
    }
    findings_merge(findings, &own, NULL);
    findings_free(&own);
    job_free(&job);
    return done;
}
