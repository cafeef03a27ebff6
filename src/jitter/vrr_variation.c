#include "jitter/vrr_variation.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

#include "dsp/spectrum.h"
#include "dsp/stats.h"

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

#define BEAT_STRETCH_S 8.0
#define BEAT_GRID_HZ 8000.0
/* A square wave between a rate and its double, the worst case, marks 75 % of the faster beat. */
#define FULL_BEAT_SHARE 0.85
#define ON_BEAT_SHARE 0.8
#define MAX_MARKS_PER_BEAT 4.0

struct run {
    const struct vrr_frame *frames;
    double mean_s;
    double tolerance_s;
};

/* How well one fixed rate explains the marks. */
struct beat {
    double filled_share; /* Of its beats, those with a mark: near 1 if others are only extra. */
    double on_share;     /* Of the marks, those on a beat: near 1 if some are only missing. */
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

/* From the spectrum of a train of impulses, one at each mark. */
static struct beat beat_of(const struct spectrum *spectrum)
{
    const double marks_hz = spectrum->mean * BEAT_GRID_HZ;
    struct beat beat = {0};
    for (size_t i = spectrum_index(spectrum, fmax(VRR_MIN_HZ, marks_hz / MAX_MARKS_PER_BEAT));
         i <= spectrum_index(spectrum, VRR_MAX_HZ); i++) {
        const double on_beat_hz = spectrum->amplitude[i] / 2 * BEAT_GRID_HZ;
        beat.filled_share = fmax(beat.filled_share, on_beat_hz / (i * spectrum->step_hz));
        beat.on_share = fmax(beat.on_share, on_beat_hz / marks_hz);
    }
    return beat;
}

static bool find_beat(const struct vrr_frames *frames, struct beat *beat, struct error *error)
{
    const double first_s = frames->items[0].start_s;
    const double last_s = frames->items[frames->count - 1].start_s;
    const double length_s = fmin(last_s - first_s, BEAT_STRETCH_S);
    const double from_s = (first_s + last_s - length_s) / 2;
    const size_t count = (size_t)(length_s * BEAT_GRID_HZ) + 2;
    float *impulses = calloc(count, sizeof *impulses);
    if (!impulses) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < frames->count; i++) {
        const double place = round((frames->items[i].start_s - from_s) * BEAT_GRID_HZ);
        if (place >= 0 && place < (double)count) {
            impulses[(size_t)place] = 1;
        }
    }
    struct spectrum spectrum;
    const bool done = spectrum_create(&spectrum, count, 2, BEAT_GRID_HZ, error);
    if (done) {
        spectrum_take(&spectrum, impulses);
        *beat = beat_of(&spectrum);
        spectrum_free(&spectrum);
    }
    free(impulses);
    return done;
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
    struct beat beat = {0};
    if (*variation == VRR_VARIES && !find_beat(frames, &beat, error)) {
        return false;
    }
    if (beat.filled_share >= FULL_BEAT_SHARE ||
        (timing.may_hide_marks && beat.on_share >= ON_BEAT_SHARE)) {
        *variation = VRR_IRREGULAR;
    }
    return true;
}

static struct figure rate_of(const struct vrr_frame *frame, double sigmas, double delay_s)
{
    const double hz = 1 / frame->duration_s;
    return (struct figure){hz, (sigmas * frame->sigma_s + delay_s) * hz * hz};
}

/* At a steady rate the marks' errors cancel in the mean, which shows how far the median is off. */
static double steady_u95_hz(const struct vrr_frames *frames, const struct vrr_frame *median,
                            double delay_s)
{
    double sum_s = 0;
    size_t count = 0;
    for (size_t i = 0; i < frames->count; i++) {
        if (!is_stray(&frames->items[i], median->duration_s, delay_s)) {
            sum_s += frames->items[i].duration_s;
            count++;
        }
    }
    const struct figure hz = rate_of(median, stats_coverage_factor(count), delay_s);
    return fabs(hz.value - count / sum_s) + hz.u95 / sqrt(count);
}

bool vrr_find_rates(const struct vrr_frames *frames, struct vrr_timing timing, bool is_steady,
                    struct vrr_result *result, struct error *error)
{
    struct vrr_frame median;
    if (!vrr_frames_median(frames, &median, error)) {
        return false;
    }
    const struct vrr_frame *shortest = frames->items;
    const struct vrr_frame *longest = frames->items;
    for (const struct vrr_frame *frame = frames->items; frame < frames->items + frames->count;
         frame++) {
        shortest = frame->duration_s < shortest->duration_s ? frame : shortest;
        longest = frame->duration_s > longest->duration_s ? frame : longest;
    }
    /* An extreme is picked for its error too: allow for the worst among all the frames. */
    const double extreme_sigmas = gsl_cdf_ugaussian_Qinv(0.025 / frames->count);
    result->frames = frames->count;
    result->min_hz = rate_of(longest, extreme_sigmas, timing.delay_s);
    result->max_hz = rate_of(shortest, extreme_sigmas, timing.delay_s);
    result->median_hz = rate_of(&median, gsl_cdf_ugaussian_Qinv(0.025), timing.delay_s);
    if (is_steady) {
        result->median_hz.u95 = steady_u95_hz(frames, &median, timing.delay_s);
    }
    return true;
}
