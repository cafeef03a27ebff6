#include "dsp/pwm.h"

#include <math.h>

#include "dsp/spectrum.h"

/* Full PWM is deeper than this at any duty up to 95 %; an OLED's dips and refresh ripple are not.
 */
#define PWM_DEPTH 0.095
#define PWM_MIN_HZ 50.0
#define PWM_MAX_SAMPLES 65536
#define SPECTRUM_PADDING 2

/* From the recording itself, since averaging it down may have left only an alias. */
static bool find_strongest(const struct waveform *light, struct stretch span,
                           struct spectrum_peak *strongest, struct error *error)
{
    const size_t count =
        stretch_length(span) < PWM_MAX_SAMPLES ? stretch_length(span) : PWM_MAX_SAMPLES;
    struct spectrum spectrum;
    if (!spectrum_create(&spectrum, count, SPECTRUM_PADDING, light->rate_hz, error)) {
        return false;
    }
    spectrum_take(&spectrum, light->samples + span.begin);
    const struct spectrum_peak peak = spectrum_strongest(&spectrum, PWM_MIN_HZ, light->rate_hz / 2);
    *strongest = peak.amplitude > strongest->amplitude ? peak : *strongest;
    spectrum_free(&spectrum);
    return true;
}

bool pwm_find_hz(const struct ripples *found, const struct sweep_cut *cut, double *hz,
                 struct error *error)
{
    struct spectrum_peak strongest = {NAN, 0};
    const bool is_done =
        found->depth < PWM_DEPTH || (find_strongest(cut->light, cut->before, &strongest, error) &&
                                     find_strongest(cut->light, cut->after, &strongest, error));
    *hz = strongest.hz;
    return is_done;
}
