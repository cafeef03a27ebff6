#include "flicker/periodic.h"

#include "flicker/shape.h"
#include "flicker/svm.h"

/* How many of the strongest lines are tried before nothing is called periodic. */
#define MAX_CANDIDATES 4
/* A line under this share of something aperiodic, such as a swept refresh rate, would give figures
 * that say little of the light. So would one that barely rises from the broad spectrum of
 * such light, where that is far above the noise. */
#define MIN_CANDIDATE_SHARE 0.5
#define BROAD_SPECTRUM_RATIO 10.0
/* A lower line with this share of the strongest one's amplitude is its fundamental. With the
 * greater share it is the rate of the pulses, too. */
#define FUNDAMENTAL_SHARE 0.1
#define PULSE_RATE_SHARE 0.5

/* Pulsed light is deep, and either two-levelled (a sine spends a third of its cycle in the middle
 * half of its swing) or too fast to be mains ripple, as PWM is behind a slow sensor. */
#define PWM_MIN_PERCENT 5.0
#define PWM_MAX_MIDDLE_SHARE 0.25
#define PWM_ANY_SHAPE_HZ 200.0

/* A sharp anti-alias filter rings 9 % below a pulse's foot. More than this is a wrong zero. */
#define MIN_TROUGH_SHARE (-0.15)

/* Lines this far below the dominant one are not its side lobes or sidebands. */
#define SLOWER_LINE_SHARE 0.9

static bool is_lost_in_broad_spectrum(const struct line *line)
{
    const struct survey_range *range = line->range;
    const double around = range->noise[spectrum_index(&range->spectrum, line->peak.hz)];
    return !survey_is_brief(range) && around > BROAD_SPECTRUM_RATIO * range->least_noise &&
           line->peak.amplitude < BROAD_SPECTRUM_RATIO * around;
}

/* Finds the strongest line that is truly periodic. `fold->hz` is NAN if there is none. */
static bool fold_strongest(const struct waveform *light, const struct survey *survey,
                           const struct progress *progress, struct line *line, struct fold *fold,
                           struct error *error)
{
    fold->hz = NAN;
    const double least = MIN_CANDIDATE_SHARE * survey_greatest_amplitude(survey);
    double ceiling = INFINITY;
    for (int i = 0; i < MAX_CANDIDATES && isnan(fold->hz); i++) {
        if (!survey_strongest(survey, ceiling, line) || line->peak.amplitude < least) {
            break;
        }
        const unsigned order = survey_harmonic_order(line, FUNDAMENTAL_SHARE);
        if (!is_lost_in_broad_spectrum(line) &&
            !fold_line(light, line, order, progress, fold, error)) {
            return false;
        }
        ceiling = line->peak.amplitude;
    }
    return true;
}

static double pwm_hz(const struct line *line, const struct shape *shape, double fundamental_hz)
{
    const double hz = fundamental_hz * survey_harmonic_order(line, FUNDAMENTAL_SHARE) /
                      survey_harmonic_order(line, PULSE_RATE_SHARE);
    const bool is_pulsed = shape->percent_flicker.value >= PWM_MIN_PERCENT &&
                           (shape->middle_share < PWM_MAX_MIDDLE_SHARE || hz >= PWM_ANY_SHAPE_HZ);
    return is_pulsed && hz > FLICKER_BAND_HIGH_HZ ? hz : NAN;
}

/* The limits tighten as the frequency falls, so a weak, slow line can be the worse one. */
static enum ieee_1789_class worst_class(const struct survey *survey,
                                        const struct flicker_result *result)
{
    const struct flicker_periodic *periodic = &result->periodic;
    enum ieee_1789_class worst =
        ieee_1789_classify(periodic->dominant_hz, periodic->percent_flicker.value);
    struct line line;
    for (size_t index = 0; survey_next_peak(&survey->ranges[0], &index, &line) &&
                           line.peak.hz < SLOWER_LINE_SHARE * periodic->dominant_hz;) {
        const enum ieee_1789_class class =
            ieee_1789_classify(line.peak.hz, 100 * line.peak.amplitude / result->mean_level);
        worst = line.stands_out && class > worst ? class : worst;
    }
    return worst;
}

static void add_pwm(const struct flicker_periodic *periodic, struct findings *findings)
{
    findings_add(findings, FINDING_PWM,
                 "The light is pulsed at %.6g Hz, with %.3g %% flicker. That is above the JEITA "
                 "band and is filtered out of the level. If the display was not meant to dim by "
                 "PWM or to strobe, check its brightness and blur-reduction settings.",
                 periodic->pwm_hz, periodic->percent_flicker.value);
}

static void add_negative_light(const struct shape *shape, struct findings *findings)
{
    findings_add(
        findings, FINDING_NO_PATTERN,
        "In each cycle the signal falls below the dark level by %.0f %% of its peak, which "
        "light cannot do. Use a DC-coupled input, and give the covered sensor's reading "
        "as the dark level.",
        -100 * shape->trough_share);
}

bool periodic_measure(const struct waveform *light, const struct survey *survey,
                      const struct flicker_options *options, struct flicker_result *result,
                      struct findings *findings, struct error *error)
{
    struct flicker_periodic *periodic = &result->periodic;
    struct line line = {0};
    struct fold fold;
    if (!fold_strongest(light, survey, options->progress, &line, &fold, error)) {
        return false;
    }
    periodic->dominant_hz = fold.hz;
    if (!isnan(fold.hz)) {
        const struct shape shape =
            shape_of_fold(&fold, line.peak.amplitude, options->dark, &periodic->cycle);
        if (shape.trough_share < MIN_TROUGH_SHARE) {
            add_negative_light(&shape, findings);
            return true;
        }
        periodic->percent_flicker = shape.percent_flicker;
        periodic->flicker_index = shape.flicker_index;
        periodic->pwm_hz = pwm_hz(&line, &shape, fold.hz);
        periodic->ieee_1789 = worst_class(survey, result);
    }
    periodic->svm = svm_measure(&survey->ranges[0], &fold, options->dark);
    if (!isnan(periodic->pwm_hz)) {
        add_pwm(periodic, findings);
    }
    return true;
}
