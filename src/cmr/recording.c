#include "cmr/recording.h"

#include <stdlib.h>

#include "cmr/blur_image.h"
#include "cmr/frame_order.h"
#include "cmr/grid_ripple.h"
#include "cmr/pursuit.h"
#include "cmr/recording_checks.h"
#include "standards/clearmr.h"

/* Frames past one refresh give a choice of where it starts. Six cover the switch of instant pixels
 * at 240 Hz; a slower display scans the rows in view for longer. */
#define SPARE_FRAMES 6
#define SPARE_SHARE 0.05
/* Up to this share, the grid's pitch is taken for a finer reading of the stated magnification. */
#define MAX_SCALE_TRIM 0.1

struct job {
    const struct cmr_conditions *conditions;
    struct cmr_pace pace;
    struct cmr_motion motion;
    struct cmr_columns refresh; /* A view of the frames used. */
    double scale_doubt;
    struct cmr_recording *recording;
    struct findings *findings;
};

static bool is_positive(double value)
{
    return value > 0 && isfinite(value);
}

static size_t frames_to_read(const struct frames *frames, size_t used)
{
    const size_t wanted = used + (size_t)fmax(SPARE_FRAMES, SPARE_SHARE * used);
    const size_t in_a_row = frames->first_gap < frames->count ? frames->first_gap : frames->count;
    return wanted < in_a_row ? wanted : in_a_row;
}

static struct cmr_columns view_of_frames(const struct cmr_columns *columns, size_t first,
                                         size_t count)
{
    struct cmr_columns view = *columns;
    view.frame_count = count;
    view.whole += first * view.width;
    view.bands += first * view.band_count * view.width;
    return view;
}

/* The grid cancels only if the eye travels whole display pixels, and 1 % of error in the stated
 * magnification leaves a ripple that moves the knees. Widths still go by the stated one. */
static void trim_travel(struct job *job)
{
    const struct figure measured = job->recording->setup.scale;
    const double difference = fabs(measured.value - job->pace.scale);
    if (difference > measured.u95 && difference <= MAX_SCALE_TRIM * job->pace.scale) {
        job->pace.travel = job->conditions->ppf * measured.value;
        job->scale_doubt = difference / job->pace.scale;
    }
}

static bool find_levels(const struct job *job, float *light, struct cmr_seen_edge *edge)
{
    struct cmr_profile *profile = &job->recording->profile;
    const double guess = cmr_pursuit_index(job->refresh.width, &job->pace, job->motion.is_rightward,
                                           job->motion.column);
    const double pitch = job->pace.travel / job->conditions->ppf;
    if (!cmr_find_plateaus(light, guess, &job->pace, &edge->plateaus, &edge->shading, profile)) {
        return false;
    }
    return !cmr_remove_grid_ripple(profile, &edge->plateaus, &edge->shading, pitch, light) ||
           cmr_find_plateaus(light, guess, &job->pace, &edge->plateaus, &edge->shading, profile);
}

static bool read_light(struct job *job, float *light, struct error *error)
{
    struct cmr_recording *recording = job->recording;
    struct cmr_profile *profile = &recording->profile;
    struct cmr_seen_edge edge = {.profile = profile,
                                 .vres = job->conditions->vres,
                                 .speed_px_per_s = job->conditions->ppf * job->conditions->hz,
                                 .frame_px = job->conditions->ppf / job->pace.refresh_frames,
                                 .scale_doubt = job->scale_doubt};
    if (!find_levels(job, light, &edge)) {
        cmr_check_sight(CMR_SIGHT_AT_SIDE, job->findings);
        cmr_profile_free(profile);
        return true;
    }
    profile->first_px = -edge.plateaus.middle * profile->step_px;
    edge.tail_share = job->motion.tail_counts / fabs(edge.shading.behind - edge.shading.ahead);
    if (cmr_check_speed(&job->motion, &job->pace, &edge.shading, job->findings) &&
        cmr_check_plateaus(&edge, job->findings)) {
        if (!cmr_read_edge(&edge, &recording->figures, error)) {
            return false;
        }
        recording->is_usable = cmr_check_tail(&edge, job->findings) &&
                               cmr_check_noise(&recording->figures, job->findings);
    }
    return cmr_draw_blur_image(&job->refresh, &job->pace, job->motion.is_rightward, profile,
                               &recording->image, error);
}

static bool pursue_edge(struct job *job, struct error *error)
{
    const unsigned width = job->refresh.width;
    const size_t length = cmr_pursuit_length(width, &job->pace);
    job->recording->edge = job->motion.is_brightening ? CMR_EDGE_LEADING : CMR_EDGE_TRAILING;
    float *light = malloc(width * sizeof *light);
    bool ok = (light || FAIL_MEMORY(error)) &&
              cmr_profile_create(&job->recording->profile, length, 0, 1 / job->pace.scale, error);
    if (ok) {
        cmr_pursue(job->refresh.whole, width, width, &job->pace, job->motion.is_rightward, light);
        ok = read_light(job, light, error);
    }
    free(light);
    return ok;
}

static bool measure_columns(struct job *job, const struct cmr_columns *columns, struct error *error)
{
    struct cmr_recording *recording = job->recording;
    if (!cmr_find_motion(columns, &job->pace, &job->motion, error)) {
        return false;
    }
    job->refresh = view_of_frames(columns, job->motion.first_frame, job->pace.frames);
    recording->frames_used = job->pace.frames;
    if (!cmr_read_setup(&job->refresh, job->pace.scale, &recording->setup, error)) {
        return false;
    }
    trim_travel(job);
    const bool is_unclipped = cmr_check_clipping(columns, job->findings);
    if (cmr_check_sight(job->motion.sight, job->findings) && !pursue_edge(job, error)) {
        return false;
    }
    if (!is_unclipped) {
        recording->figures = cmr_figures_unknown();
        recording->is_usable = false;
    }
    return true;
}

static bool measure_in_order(const struct frames *frames, const struct cmr_conditions *conditions,
                             struct cmr_recording *recording, struct findings *findings,
                             struct error *error)
{
    *recording =
        (struct cmr_recording){.figures = cmr_figures_unknown(), .setup = CMR_SETUP_UNKNOWN};
    if (!is_positive(conditions->ppf) || !is_positive(conditions->hz) ||
        !is_positive(conditions->scale) || !is_positive(conditions->camera_fps) ||
        conditions->vres == 0) {
        return FAIL(error, "ppf, hz, scale, camera_fps and vres must all be positive");
    }
    struct job job = {
        .conditions = conditions,
        .pace = {.scale = conditions->scale,
                 .travel = conditions->ppf * conditions->scale,
                 .refresh_frames = conditions->camera_fps / conditions->hz,
                 .frames = clearmr_frames_per_refresh(conditions->camera_fps, conditions->hz)},
        .recording = recording,
        .findings = findings};
    if (!cmr_check_length(frames, job.pace.frames, findings)) {
        return true;
    }
    struct cmr_columns columns;
    const bool ok = cmr_columns_read(frames, frames_to_read(frames, job.pace.frames),
                                     conditions->dark, conditions->progress, &columns, error) &&
                    measure_columns(&job, &columns, error);
    cmr_columns_free(&columns);
    return ok;
}

/* Time run backwards swaps leading and trailing, and puts a corona where none is looked for. */
static bool measure_in_either_order(const struct frames *frames,
                                    const struct cmr_conditions *conditions,
                                    struct cmr_recording *recording, struct findings *findings,
                                    struct error *error)
{
    struct findings found[2] = {0};
    struct cmr_recording other = {0};
    bool ok = measure_in_order(frames, conditions, recording, &found[0], error);
    const bool is_in_doubt = ok && !cmr_has_tail_behind(recording);
    if (is_in_doubt && frames->first_gap >= frames->count) {
        struct frames source = *frames;
        const struct frames reversed = cmr_frames_reversed(&source);
        ok = measure_in_order(&reversed, conditions, &other, &found[1], error);
    }
    const bool is_reversed = ok && cmr_has_tail_behind(&other);
    cmr_recording_free(is_reversed ? recording : &other);
    if (is_reversed) {
        *recording = other;
    }
    findings_merge(findings, &found[is_reversed], NULL);
    if (is_in_doubt) {
        cmr_report_order(is_reversed, findings);
    }
    findings_free(&found[0]);
    findings_free(&found[1]);
    return ok;
}

bool cmr_measure_recording(const struct frames *frames, const struct cmr_conditions *conditions,
                           struct cmr_recording *recording, struct findings *findings,
                           struct error *error)
{
    return frames->may_be_reversed
               ? measure_in_either_order(frames, conditions, recording, findings, error)
               : measure_in_order(frames, conditions, recording, findings, error);
}

void cmr_recording_free(struct cmr_recording *recording)
{
    cmr_profile_free(&recording->profile);
    free(recording->image.pixels);
    recording->image = (struct cmr_blur_image){0};
}

const char *cmr_edge_name(enum cmr_edge edge)
{
    return edge == CMR_EDGE_LEADING ? "leading" : edge == CMR_EDGE_TRAILING ? "trailing" : NULL;
}
