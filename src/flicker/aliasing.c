#include "flicker/aliasing.h"

/* With these, a real tone at 10 kS/s lies on a folded harmonic about once in a hundred times. */
#define MAX_HARMONIC 1000
#define TOLERANCE_HZ 0.03
/* The harmonics that fit may all lie below the envelope, by the duty cycle's chance. */
#define ENVELOPE_MARGIN 2.0

/* The lowest harmonic of `fundamental_hz` that sampling folds onto `hz`, or 0. */
static unsigned folded_harmonic(double fundamental_hz, double rate_hz, double hz)
{
    for (unsigned order = 1; order <= MAX_HARMONIC; order++) {
        if (fabs(fabs(remainder(order * fundamental_hz, rate_hz)) - hz) <= TOLERANCE_HZ) {
            return order;
        }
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

void aliasing_check(const struct survey *survey, const struct flicker_result *result,
                    struct findings *findings)
{
    const struct survey_range *top = &survey->ranges[survey->range_count - 1];
    const double hz = result->frequency_hz;
    const double level_db = result->jeita_db.value;
    const double amplitude =
        M_SQRT2 * pow(10, level_db / 20) / flicker_weight(hz) * result->mean_level;
    const unsigned order = folded_harmonic(result->periodic.pwm_hz, top->light->rate_hz, hz);
    if (order == 0 || !(amplitude <= greatest_harmonic(top, order * result->periodic.pwm_hz))) {
        return;
    }
    /* An alias that reads under the limit can hide nothing above it. */
    findings_add(
        findings, level_db > FLICKER_LIMIT_DB ? FINDING_NOISY : FINDING_SENSOR_LIMITED,
        "The peak at %.2f Hz is where sampling folds harmonic %u of the PWM, so it may not "
        "be in the light. Put a low-pass filter before the recorder, or change the sample "
        "rate, and record again.",
        hz, order);
}
