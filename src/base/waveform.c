#include "base/waveform.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/samples.h"

bool waveform_create(struct waveform *waveform, size_t count, double rate_hz, struct error *error)
{
    *waveform = (struct waveform){
        .rate_hz = rate_hz, .floor = -INFINITY, .ceiling = INFINITY, .channels = 1};
    if (count > WAVEFORM_MAX_SAMPLES) {
        return FAIL(error, "%zu samples are over the limit of %zu; record for less time or slower",
                    count, WAVEFORM_MAX_SAMPLES);
    }
    waveform->samples = samples_allocate(count);
    if (!waveform->samples) {
        return FAIL_MEMORY(error);
    }
    waveform->count = count;
    return true;
}

bool waveform_choose_channel(unsigned channel, size_t channels, size_t *index, struct error *error)
{
    *index = channel > 0 ? channel - 1 : 0;
    if (*index >= channels) {
        return FAIL(error, "has no channel %u: it holds %zu", channel, channels);
    }
    return true;
}

/* Written without an early exit, so that the compiler can vectorise it. */
static bool are_all_finite(const struct waveform *waveform)
{
    int any_other = 0;
    for (size_t i = 0; i < waveform->count; i++) {
        any_other |= !(fabsf(waveform->samples[i]) <= FLT_MAX);
    }
    return !any_other;
}

bool waveform_settle_over_range(struct waveform *waveform, struct error *error)
{
    if (are_all_finite(waveform)) {
        return true;
    }
    float least = INFINITY;
    float greatest = -INFINITY;
    for (size_t i = 0; i < waveform->count; i++) {
        const float sample = waveform->samples[i];
        if (isnan(sample)) {
            return FAIL(error, "sample %zu is not a number", i + 1);
        }
        least = isfinite(sample) && sample < least ? sample : least;
        greatest = isfinite(sample) && sample > greatest ? sample : greatest;
    }
    if (least > greatest) {
        return FAIL(error, "every sample is over range; choose a wider range or less gain");
    }
    for (size_t i = 0; i < waveform->count; i++) {
        if (waveform->samples[i] > greatest) {
            waveform->samples[i] = waveform->ceiling = greatest;
        } else if (waveform->samples[i] < least) {
            waveform->samples[i] = waveform->floor = least;
        }
    }
    return true;
}

void waveform_free(struct waveform *waveform)
{
    free(waveform->samples);
    free(waveform->gaps);
    *waveform = (struct waveform){0};
}
