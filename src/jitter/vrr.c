#include "jitter/vrr.h"

#include <math.h>
#include <string.h>

#include "dsp/capture_checks.h"
#include "jitter/vrr_evidence.h"
#include "jitter/vrr_recipe.h"
#include "jitter/vrr_variation.h"

/* Long enough to tell a lamp's line from a panel's, short enough for the grid to hold still. */
#define SEGMENT_S 6.5
/* Segments overlap by two of the longest frames, so that each frame lies whole in one. */
#define OVERLAP_S (2 / VRR_MIN_HZ)
#define MIN_CAPTURE_S 0.05
/* The sine sweep lingers at each end of its range for a second or so. */
#define MIN_STEADY_S 2.0
#define FULL_CLARITY 0.98
#define MIN_RATE_HZ 1000.0
/* Below this a dip of 0.1 ms can fall between samples. */
#define DIP_SAFE_RATE_HZ 15000.0
#define ADVISED_RATE_HZ 20000.0

#define RECORD_ADVICE "Record 5 s or more of the test tool's square or sine sweep."
#define SIGNAL_ADVICE                                                                              \
    "Set the brightness to 100 %% so that the backlight is steady, shield the sensor from room "   \
    "light and raise its gain, or use the jitter photographs at 24 and 25 Hz (CTS 3.11.2)."

struct analysis {
    const struct waveform *light;
    const struct vrr_options *options;
    size_t segment_count;
    struct vrr_recipe recipe;
    struct vrr_frames frames;
    struct vrr_result *result;
};

static size_t boundary(const struct analysis *analysis, size_t index)
{
    return analysis->light->count * index / analysis->segment_count;
}

static bool cut_segment(const struct analysis *analysis, size_t index, struct vrr_segment *segment,
                        struct error *error)
{
    const struct waveform *light = analysis->light;
    const double overlap = OVERLAP_S * light->rate_hz;
    const size_t first = (size_t)fmax(boundary(analysis, index) - overlap, 0);
    const size_t end = (size_t)fmin(boundary(analysis, index + 1) + overlap, light->count);
    return vrr_segment_cut(light, first, end - first, segment, error);
}

/* One recipe serves the whole capture: a change of recipe could pass for a change of rate. */
static bool choose_recipe(struct analysis *analysis, struct error *error)
{
    struct vrr_segment segment;
    struct vrr_train train = {0};
    const struct vrr_frames no_frames = {0};
    struct vrr_recipe *recipe = &analysis->recipe;
    const bool done =
        cut_segment(analysis, analysis->segment_count / 2, &segment, error) &&
        vrr_recipe_choose(&segment, analysis->options->dark, recipe, error) &&
        vrr_recipe_apply(recipe, &segment, &train, error) &&
        vrr_evidence_excerpt(&segment, recipe->mark == VRR_MARK_NONE ? &no_frames : &train.frames,
                             &analysis->result->evidence, error);
    vrr_frames_free(&train.frames);
    vrr_segment_free(&segment);
    return done;
}

/* Adds the frames that start before `end_s` and that the segment before did not have. */
static bool append_frames(struct vrr_frames *all, const struct vrr_frames *found, double end_s,
                          struct error *error)
{
    const double from_s =
        all->count > 0 ? vrr_frame_end_s(&all->items[all->count - 1]) - 0.5 / VRR_MAX_HZ : 0;
    for (size_t i = 0; i < found->count; i++) {
        const struct vrr_frame frame = found->items[i];
        if (frame.start_s >= from_s && frame.start_s < end_s &&
            !vrr_frames_add(all, frame, error)) {
            return false;
        }
    }
    return true;
}

static bool find_frames(struct analysis *analysis, struct error *error)
{
    bool done = true;
    for (size_t i = 0; i < analysis->segment_count && done; i++) {
        struct vrr_segment segment = {0};
        struct vrr_train train = {0};
        done = progress_step(analysis->options->progress, "finding frames",
                             (double)i / analysis->segment_count, error) &&
               cut_segment(analysis, i, &segment, error) &&
               vrr_recipe_apply(&analysis->recipe, &segment, &train, error) &&
               append_frames(&analysis->frames, &train.frames,
                             boundary(analysis, i + 1) / analysis->light->rate_hz, error);
        vrr_frames_free(&train.frames);
        vrr_segment_free(&segment);
    }
    return done;
}

/* The jump at a gap can itself look like a mark, so frames that only touch one go too. */
static void doubt_frames_at_gaps(const struct waveform *light, struct vrr_frames *frames)
{
    const double reach_s = 1 / VRR_MAX_HZ;
    size_t gap = 0;
    for (size_t i = 0; i < frames->count; i++) {
        struct vrr_frame *frame = &frames->items[i];
        while (gap < light->gap_count &&
               light->gaps[gap].before_sample / light->rate_hz < frame->start_s - reach_s) {
            gap++;
        }
        if (gap < light->gap_count &&
            light->gaps[gap].before_sample / light->rate_hz <= vrr_frame_end_s(frame) + reach_s) {
            frame->is_clear = false;
        }
    }
}

static struct vrr_timing timing_of(const struct analysis *analysis)
{
    const double pwm_hz = analysis->recipe.ripple.pwm_hz;
    return (struct vrr_timing){
        .delay_s = pwm_hz > 0 ? 1 / pwm_hz : 0,
        .may_hide_marks = analysis->recipe.mark == VRR_MARK_DIP &&
                          (pwm_hz > 0 || analysis->light->rate_hz < DIP_SAFE_RATE_HZ),
    };
}

static void explain(const struct analysis *analysis, double clarity, enum vrr_variation variation,
                    struct findings *findings)
{
    const double duration_s = waveform_duration_s(analysis->light);
    if (clarity < VRR_MIN_CLARITY) {
        findings_add(
            findings, FINDING_NOISY,
            "Refreshes stand clear of the noise in only %.0f %% of the capture, and %.0f "
            "%% is needed: a missed or extra one would look like a change of rate. " SIGNAL_ADVICE,
            floor(100 * clarity), 100 * VRR_MIN_CLARITY);
    } else if (variation == VRR_TOO_FEW_FRAMES ||
               (variation != VRR_VARIES && duration_s < MIN_STEADY_S)) {
        findings_add(findings, FINDING_TOO_SHORT,
                     "%zu frames in %.3g s are too few to tell a fixed rate from a moment of a "
                     "sweep. " RECORD_ADVICE,
                     analysis->frames.count, duration_s);
    } else if (variation == VRR_IRREGULAR) {
        findings_add(findings, FINDING_NOT_STEADY,
                     "Frame durations differ, but too briefly, or in a way that spikes or hidden "
                     "marks at a fixed rate would also give. Keep the test tool's sine sweep "
                     "running for the whole capture, hold the sensor still and shield it.");
    } else if (clarity < FULL_CLARITY) {
        findings_add(findings, FINDING_SENSOR_LIMITED,
                     "%.0f %% of the capture is left out because its refreshes are unclear. The "
                     "verdict holds, but the slowest and fastest frames may be misread. Raise the "
                     "sensor's gain and shield it.",
                     100 * (1 - clarity));
    }
}

static bool judge(struct analysis *analysis, struct findings *findings, struct error *error)
{
    struct vrr_result *result = analysis->result;
    struct vrr_frames *frames = &analysis->frames;
    doubt_frames_at_gaps(analysis->light, frames);
    const double clarity =
        vrr_frames_clarity(frames, 0, waveform_duration_s(analysis->light)).share;
    vrr_frames_keep_clear(frames);
    const struct vrr_timing timing = timing_of(analysis);
    enum vrr_variation variation;
    if (!vrr_judge_variation(frames, timing, &variation, error) ||
        !vrr_evidence_durations(frames, &result->evidence, error)) {
        return false;
    }
    explain(analysis, clarity, variation, findings);
    result->verdict = variation == VRR_VARIES ? VERDICT_PASS : VERDICT_FAIL;
    return frames->count == 0 ||
           vrr_find_rates(frames, timing, variation == VRR_STEADY, result, error);
}

static void note_recipe(const struct vrr_recipe *recipe, struct vrr_result *result,
                        struct findings *findings)
{
    result->mark = recipe->mark;
    if (recipe->ripple.grid_hz > 0) {
        result->mains_hz = 2 * recipe->ripple.grid_hz;
    }
    if (recipe->ripple.pwm_hz > 0) {
        result->pwm_hz = recipe->ripple.pwm_hz;
        findings_add(findings, FINDING_PWM,
                     "Backlight ripple at %.0f Hz was removed. That leaves each frame's duration "
                     "uncertain by up to %.2g ms, and hides frames faster than %.0f Hz. Set the "
                     "brightness to 100 %% for closer figures.",
                     result->pwm_hz, 1000 / result->pwm_hz, result->pwm_hz / VRR_MIN_PWM_PERIODS);
    }
}

static void warn_of_pwm(const struct vrr_result *result, struct findings *findings)
{
    if (result->verdict == VERDICT_FAIL && result->mark == VRR_MARK_DIP &&
        result->median_hz.value >= VRR_MIN_PWM_HZ && !findings_block_verdict(findings)) {
        findings_add(findings, FINDING_PWM,
                     "Steady dips at %.0f Hz were taken as refreshes, but shallow PWM looks the "
                     "same. If that is not the display's refresh rate, set the brightness to 100 "
                     "%% and record again.",
                     result->median_hz.value);
    }
}

static bool analyse(struct analysis *analysis, struct findings *findings, struct error *error)
{
    if (!progress_step(analysis->options->progress, "finding frames", 0, error) ||
        !choose_recipe(analysis, error)) {
        return false;
    }
    if (analysis->recipe.mark == VRR_MARK_NONE) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The light shows no mark of a refresh that can be told from noise, room light "
                     "or backlight PWM. " SIGNAL_ADVICE);
        return true;
    }
    note_recipe(&analysis->recipe, analysis->result, findings);
    if (!find_frames(analysis, error) || !judge(analysis, findings, error)) {
        return false;
    }
    warn_of_pwm(analysis->result, findings);
    return true;
}

/* Returns whether frames can be looked for at all. */
static bool check_capture(const struct waveform *light, double dark, struct findings *findings)
{
    const struct rails rails = clipping_find_rails(light);
    capture_check_gaps(light, findings);
    capture_check_clipping(light, &rails, dark, findings);
    if (waveform_duration_s(light) < MIN_CAPTURE_S) {
        findings_add(findings, FINDING_TOO_SHORT, "The capture lasts only %.3g s. " RECORD_ADVICE,
                     waveform_duration_s(light));
        return false;
    }
    if (light->rate_hz < MIN_RATE_HZ) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "%.4g samples a second cannot show the mark of a refresh. Record at %.0f or "
                     "more.",
                     light->rate_hz, ADVISED_RATE_HZ);
        return false;
    }
    return true;
}

bool vrr_measure(const struct waveform *light, const struct vrr_options *options,
                 struct vrr_result *result, struct findings *findings, struct error *error)
{
    *result = (struct vrr_result){.min_hz = FIGURE_UNKNOWN,
                                  .max_hz = FIGURE_UNKNOWN,
                                  .median_hz = FIGURE_UNKNOWN,
                                  .pwm_hz = NAN,
                                  .mains_hz = NAN};
    if (!(isfinite(light->rate_hz) && light->rate_hz > 0)) {
        return FAIL(error, "the waveform has no sample rate");
    }
    memcpy(result->evidence.unit, light->unit, sizeof light->unit);
    struct analysis analysis = {.light = light, .options = options, .result = result};
    struct findings own = {0};
    bool done = true;
    if (check_capture(light, options->dark, &own)) {
        analysis.segment_count = (size_t)ceil(waveform_duration_s(light) / SEGMENT_S);
        done = analyse(&analysis, &own, error);
    }
    if (findings_block_verdict(&own)) {
        result->verdict = VERDICT_INCONCLUSIVE;
    }
    findings_merge(findings, &own, NULL);
    findings_free(&own);
    vrr_frames_free(&analysis.frames);
    if (!done) {
        vrr_result_free(result);
    }
    return done;
}

void vrr_result_free(struct vrr_result *result)
{
    vrr_evidence_free(&result->evidence);
}
