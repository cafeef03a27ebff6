#include "jitter/vrr_reading.h"

#include <math.h>

#include "dsp/stats.h"

/* Less than this is chance, not a pattern. */
#define MIN_VISIBLE_CLARITY 0.25
#define MIN_VISIBLE_FRAMES 3
/* Frames this clear beneath a steady pattern show that the pattern is PWM. */
#define MIN_BENEATH_CLARITY 0.5
#define CLARITY_MARGIN 0.01
#define MIN_GAIN 0.75

#define SAME_RATE_SHARE 0.01
/* Wider than the grid's drift: a panel's own marks can pull the median of a lamp's aside. */
#define LAMP_RATE_SHARE 0.03
#define REGULAR_WITHIN_SHARE 0.03
#define REGULAR_TIME_SHARE 0.8
/* A lamp's ripple is rounded, and a mark wider than this could be that. */
#define MAX_SHARP_WIDTH_S 0.0012
/* With fewer, steady dips may as well be the alias of a faster PWM. Allows 500 Hz at 20 kS/s. */
#define MIN_SAMPLES_PER_DIP_PERIOD 38
/* A longer dip at a steady, high rate is more likely the off time of shallow PWM. */
#define MAX_OLED_DIP_S 0.00065
#define MAX_OLED_DIP_SHARE 0.22
/* The harmonics of the grid up to here hold the whole of a mark. */
#define WHOLE_MARK_HZ 1000.0
/* Aliases leave blips of about this share of the PWM's swing. */
#define MAX_ALIAS_SHARE 0.02
#define SWITCHED_OFF_SHARE 0.1
#define LEVEL_SAMPLES 4096

struct vrr_scene vrr_scene_of(const struct vrr_segment *segment, double dark)
{
    const struct waveform *light = &segment->light;
    double levels[LEVEL_SAMPLES];
    const size_t count = light->count < LEVEL_SAMPLES ? light->count : LEVEL_SAMPLES;
    const float *samples = light->samples + (light->count - count) / 2;
    /* Some amplifiers invert. */
    const double sign = copysign(1, stats_mean_of_samples(samples, count) - dark);
    for (size_t i = 0; i < count; i++) {
        levels[i] = sign * (samples[i] - dark);
    }
    const double low = stats_quantile(levels, count, 0.02);
    const double high = stats_quantile(levels, count, 0.98);
    const bool goes_out = fabs(low) < SWITCHED_OFF_SHARE * high;
    return (struct vrr_scene){segment->capture_rate_hz, high - low, goes_out,
                              2 * stats_median(levels, count) < low + high};
}

static bool is_near(double hz, double nominal_hz)
{
    return fabs(hz - nominal_hz) <= SAME_RATE_SHARE * nominal_hz;
}

static bool is_regular(const struct vrr_scene *scene, const struct vrr_train *train)
{
    double alike_s = 0;
    double clear_s = 0;
    for (size_t i = 0; i < train->frames.count; i++) {
        const struct vrr_frame *frame = &train->frames.items[i];
        if (frame->is_clear) {
            const double off_s = fabs(frame->duration_s - train->median.duration_s);
            const double tolerance_s =
                REGULAR_WITHIN_SHARE * frame->duration_s + 3 * frame->sigma_s + 1 / scene->rate_hz;
            alike_s += off_s <= tolerance_s ? frame->duration_s : 0;
            clear_s += frame->duration_s;
        }
    }
    return alike_s >= REGULAR_TIME_SHARE * clear_s;
}

/* Taking the grid's harmonics leaves the cusps of a lamp's ripple, which look like dips. And where
 * a panel runs at a multiple of the grid for part of the time, it leaves ghosts in the rest. */
static bool passes_for_ghost(const struct vrr_ripple *removed, const struct vrr_train *train)
{
    const double hz = 1 / train->median.duration_s;
    return removed->grid_hz > 0 && is_near(hz, round(hz / removed->grid_hz) * removed->grid_hz) &&
           (train->mark == VRR_MARK_DIP || removed->grid_harmonics_hz > WHOLE_MARK_HZ);
}

static bool passes_for_pwm(const struct vrr_scene *scene, const struct vrr_train *train)
{
    const double period_s = train->median.duration_s;
    return scene->goes_out || scene->is_mostly_low ||
           train->dip_s > fmin(MAX_OLED_DIP_S, MAX_OLED_DIP_SHARE * period_s) ||
           scene->rate_hz * period_s < MIN_SAMPLES_PER_DIP_PERIOD;
}

static bool passes_for_alias(const struct vrr_scene *scene, const struct vrr_ripple *removed,
                             const struct vrr_train *train)
{
    return train->height < MAX_ALIAS_SHARE * scene->swing &&
           (train->mark == VRR_MARK_DIP || (scene->goes_out && removed->pwm_hz == 0));
}

struct vrr_reading vrr_reading_of(const struct vrr_scene *scene, const struct vrr_ripple *removed,
                                  const struct vrr_train *train)
{
    if (train->mark == VRR_MARK_NONE || train->clarity.frames < MIN_VISIBLE_FRAMES ||
        train->clarity.share < MIN_VISIBLE_CLARITY || passes_for_alias(scene, removed, train)) {
        return (struct vrr_reading){0};
    }
    const double hz = 1 / train->median.duration_s;
    const bool is_steady = is_regular(scene, train);
    const bool is_lamp_rate =
        is_steady && fmin(fabs(hz / 100 - 1), fabs(hz / 120 - 1)) <= LAMP_RATE_SHARE;
    const bool is_like_pwm = is_steady && hz >= VRR_MIN_PWM_HZ && train->mark == VRR_MARK_DIP;
    if ((is_lamp_rate && train->width_s > MAX_SHARP_WIDTH_S) ||
        (is_steady && passes_for_ghost(removed, train)) ||
        (is_like_pwm && passes_for_pwm(scene, train))) {
        return (struct vrr_reading){0};
    }
    return (struct vrr_reading){
        .removed = *removed,
        .clarity = train->clarity.share,
        .may_be_ripple = is_lamp_rate || is_like_pwm,
        .is_steady = is_steady,
        .hz = hz,
        .roughness = vrr_frames_roughness(&train->frames),
        .sigma_s = train->median.sigma_s,
    };
}

static bool removes(const struct vrr_ripple *removed, double hz)
{
    return is_near(hz, removed->pwm_hz) || is_near(hz, 2 * removed->grid_hz);
}

/* Whether `upper` is only ripple over the frames of `lower`, or a trace of its own filter. */
static bool lies_beneath(const struct vrr_reading *lower, const struct vrr_reading *upper)
{
    if (!upper->may_be_ripple || lower->may_be_ripple) {
        return false;
    }
    if (lower->clarity >= VRR_MIN_CLARITY) {
        return removes(&lower->removed, upper->hz) || removes(&upper->removed, upper->hz);
    }
    return lower->clarity >= MIN_BENEATH_CLARITY && is_near(upper->hz, lower->removed.pwm_hz);
}

bool vrr_reading_is_better(const struct vrr_reading *reading, const struct vrr_reading *best)
{
    if (lies_beneath(reading, best) || lies_beneath(best, reading)) {
        return lies_beneath(reading, best);
    }
    if (reading->clarity == 0 || fabs(reading->clarity - best->clarity) > CLARITY_MARGIN) {
        return reading->clarity > best->clarity;
    }
    if (reading->is_steady && best->is_steady &&
        2 * reading->hz < best->hz * (1 + SAME_RATE_SHARE)) {
        return false; /* Its filters have hidden frames. */
    }
    return reading->roughness < MIN_GAIN * best->roughness ||
           (MIN_GAIN * reading->roughness < best->roughness &&
            reading->sigma_s < MIN_GAIN * best->sigma_s);
}
