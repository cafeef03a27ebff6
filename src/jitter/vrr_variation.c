#include "jitter/vrr_variation.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

#include "dsp/stats.h"
#include "jitter/vrr_beat.h"

/* Frames are judged in runs: the error of a run's length is that of one frame, and a pattern of
 * two, three, four or six marks in each refresh gives every run the same length. */
#define RUN_FRAMES 12
#define MIN_RUNS 3
/* Far above the wander of a crystal, far below the narrowest range, MediaSync's 48 to 60 Hz. */
#define MIN_CHANGE_SHARE 0.01
#define CHANGE_SIGMAS 4.0
/* Shares of the time. The CTS's sequences all spend 40 % or more away from their median rate. */
#define VARIES_SHARE 0.25
#define STEADY_SHARE 0.05
#define STRAY_FRAME_SHARE 0.05
#define MAX_STRAY_TIME_SHARE 0.1

/* Spikes at random times reach 0.7 and more; the CTS's random sequence from 48 to 240 Hz, 0.5. */
#define MAX_ROUGHNESS 0.6
/* The slowest and fastest frames are compared with those this far down the ranking. */
#define RUNNER_UP_SHARE 0.01

struct run {
    const struct vrr_frame *frames;
    double mean_s;
    double tolerance_s;
};

static struct run run_at(const struct vrr_frames *frames, size_t index, double delay_s)
{
    struct run run = {.frames = &frames->items[index * RUN_FRAMES]};
    double variance = 0;
    size_t pieces = 0;
    for (size_t i = 0; i < RUN_FRAMES; i++) {
        const struct vrr_frame *frame = &run.frames[i];
        run.mean_s += frame->duration_s / RUN_FRAMES;
        variance += frame->sigma_s * frame->sigma_s / RUN_FRAMES;
        pieces += i == 0 || frame->start_s - vrr_frame_end_s(frame - 1) > 0.5 / VRR_MAX_HZ;
    }
    run.tolerance_s = (CHANGE_SIGMAS * sqrt(pieces * variance) + pieces * delay_s) / RUN_FRAMES;
    return run;
}

/* Most of the run must share in the change, so that a few odd frames make none. */
static bool has_changed(const struct run *run, double usual_s)
{
    const double change_s = run->mean_s - usual_s;
    double sharing_s = 0;
    for (size_t i = 0; i < RUN_FRAMES; i++) {
        const double duration_s = run->frames[i].duration_s;
        if (copysign(1, change_s) * (duration_s - usual_s) > MIN_CHANGE_SHARE * usual_s) {
            sharing_s += duration_s;
        }
    }
    return fabs(change_s) > fmax(MIN_CHANGE_SHARE * usual_s, run->tolerance_s) &&
           2 * sharing_s > RUN_FRAMES * run->mean_s;
}

static bool usual_duration(const struct vrr_frames *frames, double *usual_s, struct error *error)
{
    const size_t runs = frames->count / RUN_FRAMES;
    double *means_s = calloc(runs, sizeof *means_s);
    if (!means_s) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < runs; i++) {
        means_s[i] = run_at(frames, i, 0).mean_s;
    }
    *usual_s = stats_median(means_s, runs);
    free(means_s);
    return true;
}

static bool is_stray(const struct vrr_frame *frame, double usual_s, double delay_s)
{
    return fabs(frame->duration_s - usual_s) >
           STRAY_FRAME_SHARE * usual_s + CHANGE_SIGMAS * frame->sigma_s + delay_s;
}

static enum vrr_variation judge_runs(const struct vrr_frames *frames, double usual_s,
                                     double delay_s)
{
    size_t changed = 0;
    double changed_s = 0;
    double stray_s = 0;
    double total_s = 0;
    for (size_t i = 0; i < frames->count / RUN_FRAMES; i++) {
        const struct run run = run_at(frames, i, delay_s);
        if (has_changed(&run, usual_s)) {
            changed++;
            changed_s += RUN_FRAMES * run.mean_s;
        }
        for (const struct vrr_frame *frame = run.frames; frame < run.frames + RUN_FRAMES; frame++) {
            stray_s += is_stray(frame, usual_s, delay_s) ? frame->duration_s : 0;
            total_s += frame->duration_s;
        }
    }
    if (changed >= MIN_RUNS && changed_s >= VARIES_SHARE * total_s) {
        return VRR_VARIES;
    }
    return changed_s <= STEADY_SHARE * total_s && stray_s <= MAX_STRAY_TIME_SHARE * total_s
               ? VRR_STEADY
               : VRR_IRREGULAR;
}

bool vrr_judge_variation(const struct vrr_frames *frames, struct vrr_timing timing,
                         enum vrr_variation *variation, struct error *error)
{
    *variation = VRR_TOO_FEW_FRAMES;
    if (frames->count < MIN_RUNS * RUN_FRAMES) {
        return true;
    }
    double usual_s;
    if (!usual_duration(frames, &usual_s, error)) {
        return false;
    }
    *variation = judge_runs(frames, usual_s, timing.delay_s);
    if (*variation != VRR_VARIES) {
        return true;
    }
    bool has_extra_marks = false;
    bool has_hidden_marks = false;
    const bool done = vrr_beat_is_full(frames, timing.delay_s, &has_extra_marks, error) &&
                      (!timing.may_hide_marks ||
                       vrr_beat_divides(frames, timing.delay_s, &has_hidden_marks, error));
    if (has_extra_marks || has_hidden_marks || vrr_frames_roughness(frames) > MAX_ROUGHNESS) {
        *variation = VRR_IRREGULAR;
    }
    return done;
}

static struct figure rate_of(const struct vrr_frame *frame, double sigmas, double delay_s)
{
    const double hz = 1 / frame->duration_s;
    return (struct figure){hz, (sigmas * frame->sigma_s + delay_s) * hz * hz};
}

/* At a steady rate the errors show themselves: they are the scatter of the durations. They cancel
 * in the mean, which tells how far the median is off. */
static void use_scatter(const struct vrr_frames *frames, double delay_s, double extreme_sigmas,
                        struct vrr_result *result)
{
    const double hz = result->median_hz.value;
    double sum_s = 0;
    double squares = 0;
    size_t count = 0;
    for (size_t i = 0; i < frames->count; i++) {
        if (!is_stray(&frames->items[i], 1 / hz, delay_s)) {
            sum_s += frames->items[i].duration_s;
            squares += pow(frames->items[i].duration_s - 1 / hz, 2);
            count++;
        }
    }
    if (count == 0) {
        return;
    }
    const double scatter_hz = sqrt(squares / count) * hz * hz;
    result->median_hz.u95 = fabs(hz - count / sum_s) + result->median_hz.u95 / sqrt(count);
    result->min_hz.u95 = fmax(result->min_hz.u95, extreme_sigmas * scatter_hz);
    result->max_hz.u95 = fmax(result->max_hz.u95, extreme_sigmas * scatter_hz);
}

/* An extreme that stands alone may come of one false mark. */
static struct figure extreme_rate(const struct vrr_frame *frame, const struct vrr_frame *runner_up,
                                  double sigmas, double delay_s)
{
    struct figure hz = rate_of(frame, sigmas, delay_s);
    hz.u95 += fabs(hz.value - 1 / runner_up->duration_s);
    return hz;
}

bool vrr_find_rates(const struct vrr_frames *frames, struct vrr_timing timing, bool is_steady,
                    struct vrr_result *result, struct error *error)
{
    struct vrr_frames sorted;
    if (!vrr_frames_sort(frames, &sorted, error)) {
        return false;
    }
    const size_t last = sorted.count - 1;
    const size_t rank = (size_t)ceil(RUNNER_UP_SHARE * last);
    const struct vrr_frame *items = sorted.items;
    /* An extreme is picked for its error too: allow for the worst among all the frames. */
    const double extreme_sigmas = gsl_cdf_ugaussian_Qinv(0.025 / sorted.count);
    result->frames = sorted.count;
    result->min_hz =
        extreme_rate(&items[last], &items[last - rank], extreme_sigmas, timing.delay_s);
    result->max_hz = extreme_rate(&items[0], &items[rank], extreme_sigmas, timing.delay_s);
    result->median_hz = rate_of(&items[last / 2], gsl_cdf_ugaussian_Qinv(0.025), timing.delay_s);
    result->median_hz.value =
        (result->median_hz.value + 1 / items[sorted.count / 2].duration_s) / 2;
    if (last >= 2 && !is_steady) {
        /* A frame at either end of the capture may be left out, which moves the median a place. */
        result->median_hz.u95 +=
            (1 / items[last / 2 - 1].duration_s - 1 / items[sorted.count / 2 + 1].duration_s) / 2;
    }
    if (is_steady) {
        use_scatter(frames, timing.delay_s, extreme_sigmas, result);
    }
    vrr_frames_free(&sorted);
    return true;
}
