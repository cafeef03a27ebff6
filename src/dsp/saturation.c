#include "dsp/saturation.h"

#include <math.h>

/* Below this share of the samples, only the tips of the noise are cut. */
#define SPOILING_SHARE 0.003
/* Light cannot go below the dark level, so a rail there cuts only noise and the gaps between
 * pulses, unless a level lies wholly on it and may be any way beyond. */
#define DARK_RAIL_SHARE 0.98
#define DARK_RAIL_TOLERANCE 1e-6
/* As brief as the spikes that are no overshoot either. */
#define MIN_PEAK_S 1e-4

static size_t count_beyond(const float *samples, struct stretch span, float low, float high)
{
    size_t count = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        count += (samples[i] <= low) | (samples[i] >= high);
    }
    return count;
}

static size_t count_cut_light(const struct waveform *light, const struct rails *rails,
                              struct stretch span, double dark)
{
    const bool is_low_dark = fabs(rails->low - dark) <= DARK_RAIL_TOLERANCE;
    return count_beyond(light->samples, span, is_low_dark ? -INFINITY : rails->low, rails->high);
}

bool saturation_spoils(const struct waveform *light, const struct rails *rails, struct stretch span,
                       double dark)
{
    const double length = (double)stretch_length(span);
    return (double)count_cut_light(light, rails, span, dark) > SPOILING_SHARE * length ||
           (double)count_beyond(light->samples, span, rails->low, rails->high) >
               DARK_RAIL_SHARE * length;
}

enum saturation saturation_of(const struct sweep_cut *cut, const struct rails *rails, double dark)
{
    if (rails->low_count + rails->high_count == 0) {
        return SATURATION_NONE;
    }
    if (saturation_spoils(cut->light, rails, cut->before, dark) ||
        saturation_spoils(cut->light, rails, cut->after, dark)) {
        return SATURATION_OF_LEVEL;
    }
    /* Noise that grazes a rail on the plateaus does so between them too, and is no peak. */
    const struct stretch between = {cut->before.end, cut->after.begin};
    const double grazing = (double)(count_cut_light(cut->light, rails, cut->before, dark) +
                                    count_cut_light(cut->light, rails, cut->after, dark));
    const double expected =
        grazing * (double)stretch_length(between) / (double)stretch_length(cut->after);
    const double count = (double)count_cut_light(cut->light, rails, between, dark);
    return count > 2 * expected + MIN_PEAK_S * cut->light->rate_hz ? SATURATION_OF_PEAK
                                                                   : SATURATION_NONE;
}
