#include "flicker/aliasing.h"

/* With these, a real tone at 10 kS/s lies on a folded harmonic under once in ten times. */
#define MAX_HARMONIC 1000
#define TOLERANCE_HZ 0.03
/* The error of the PWM's measured frequency, which a harmonic multiplies by its order. */
#define PWM_TOLERANCE_HZ 0.0002
/* Two aliases this near a peak merge in a 2 s window, and the peak then lies on neither. */
#define MERGED_HZ 0.75
/* The harmonics that fit may all lie below the envelope, by the duty cycle's chance. */
#define ENVELOPE_MARGIN 2.0

/* The lowest harmonic of `fundamental_hz` that sampling folds onto `hz`, or 0. */
static unsigned folded_harmonic(double fundamental_hz, double rate_hz, double hz)
{
    unsigned lowest_near = 0;
    for (unsigned order = 1; order <= MAX_HARMONIC; order++) {
        const double miss_hz = fabs(fabs(remainder(order * fundamental_hz, rate_hz)) - hz);
        if (!(miss_hz <= MERGED_HZ)) {
            continue;
        }
        if (lowest_near > 0) {
            return lowest_near;
        }
        if (miss_hz <= TOLERANCE_HZ + order * PWM_TOLERANCE_HZ) {
            return order;
        }
        lowest_near = order;
    }
    return 0;
}

/* A pulse's harmonics fall at least as 1 / frequency, so the last octave that fits bounds those
 * that fold. */
static double greatest_harmonic(const struct survey_range *range, double hz)
{
    const struct spectrum_peak last =
        spectrum_strongest(&range->spectrum, range->high_hz / 2, range->high_hz);
    return ENVELOPE_MARGIN * last.amplitude * last.hz / hz;
}

/* The harmonic that may have made this window's peak, or 0. */
static unsigned window_alias(const struct survey_range *top, const struct flicker_result *result,
                             size_t window)
{
    const double hz = result->windows.hz[window];
    const double amplitude = M_SQRT2 * pow(10, result->windows.db[window] / 20) /
                             flicker_weight(hz) * result->mean_level;
    const unsigned order = folded_harmonic(result->periodic.pwm_hz, top->light->rate_hz, hz);
    return order > 0 && amplitude <= greatest_harmonic(top, order * result->periodic.pwm_hz) ? order
                                                                                             : 0;
}

/* Window by window: where two aliases take turns, the median frequency is that of neither. */
void aliasing_check(const struct survey *survey, const struct flicker_result *result,
                    struct findings *findings)
{
    const struct survey_range *top = &survey->ranges[survey->range_count - 1];
    size_t aliased = 0;
    size_t last = 0;
    for (size_t i = 0; i < result->windows.count; i++) {
        if (window_alias(top, result, i) > 0) {
            aliased++;
            last = i;
        }
    }
    if (aliased == 0 || 2 * aliased < result->windows.count) {
        return;
    }
    /* An alias that reads under the limit can hide nothing above it. */
    findings_add(
        findings,
        result->jeita_db.value > result->jeita_limit_db ? FINDING_NOISY : FINDING_SENSOR_LIMITED,
        "The peak at %.2f Hz is where sampling folds harmonic %u of the PWM, so it may not "
        "be in the light. Put a low-pass filter before the recorder, or change the sample "
        "rate, and record again.",
        result->windows.hz[last], window_alias(top, result, last));
}
