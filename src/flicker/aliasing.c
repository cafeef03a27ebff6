#include "flicker/aliasing.h"

/* With these, a real tone at 10 kS/s is taken for an alias about once in a hundred times, and then
 * only beside PWM whose edges the recorder does not resolve. */
#define MAX_HARMONIC 1000
#define TOLERANCE_HZ 0.03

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

/* Harmonics fall with frequency, so those that still fit must be stronger than any that folds. */
static bool harmonics_reach_the_top(const struct survey_range *range, double amplitude)
{
    return spectrum_strongest(&range->spectrum, range->high_hz / 2, range->high_hz).amplitude >
           amplitude;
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
    if (order == 0 || !harmonics_reach_the_top(top, amplitude)) {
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
