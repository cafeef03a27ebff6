#include "base/waveform.h"

#include <math.h>
#include <stdlib.h>

bool waveform_create(struct waveform *waveform, size_t count, double rate_hz, struct error *error)
{
    *waveform = (struct waveform){
        .rate_hz = rate_hz, .floor = -INFINITY, .ceiling = INFINITY, .channels = 1};
    if (count > WAVEFORM_MAX_SAMPLES) {
        return FAIL(error, "%zu samples are over the limit of %zu; record for less time or slower",
                    count, WAVEFORM_MAX_SAMPLES);
    }
    waveform->samples = malloc((count > 0 ? count : 1) * sizeof *waveform->samples);
    if (!waveform->samples) {
        return FAIL_MEMORY(error);
    }
    waveform->count = count;
    return true;
}

void waveform_free(struct waveform *waveform)
{
    free(waveform->samples);
    free(waveform->gaps);
    *waveform = (struct waveform){0};
}
