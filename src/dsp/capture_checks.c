#include "dsp/capture_checks.h"

#include <math.h>

#include "dsp/stats.h"

/* A low rail counts as the dark level within this share of the mean light. */
#define DARK_RAIL_SHARE 0.01

void capture_check_gaps(const struct waveform *waveform, struct findings *findings)
{
    if (waveform->gap_count == 0) {
        return;
    }
    double lost_s = 0;
    for (size_t i = 0; i < waveform->gap_count; i++) {
        lost_s += waveform->gaps[i].lost_s;
    }
    findings_add(findings, FINDING_GAP,
                 "The recorder lost %.4g ms of samples in %zu %s %.3f s into the capture. Record "
                 "again at a lower sample rate, or with less else on the USB bus and the disk.",
                 1000 * lost_s, waveform->gap_count,
                 waveform->gap_count == 1 ? "place," : "places, the first",
                 waveform->gaps[0].before_sample / waveform->rate_hz);
}

static void add_clipped(const struct waveform *waveform, size_t count, const char *side, float rail,
                        const char *advice, struct findings *findings)
{
    findings_add(findings, FINDING_CLIPPED,
                 "The signal is cut off at its %s, %.6g%s%s, in %zu of %zu samples (%.3g %%). %s, "
                 "and record again.",
                 side, rail, waveform->unit[0] ? " " : "", waveform->unit, count, waveform->count,
                 100.0 * count / waveform->count, advice);
}

static bool is_dark_level(const struct waveform *waveform, float level, double dark)
{
    const double light = stats_mean_of_samples(waveform->samples, waveform->count) - dark;
    return fabs(level - dark) <= DARK_RAIL_SHARE * light;
}

void capture_check_clipping(const struct waveform *waveform, const struct rails *rails, double dark,
                            struct findings *findings)
{
    if (rails->high_count > 0) {
        add_clipped(waveform, rails->high_count, "top", rails->high,
                    "Lower the sensor's gain or widen the recorder's range", findings);
    }
    if (rails->low_count > 0 && !is_dark_level(waveform, rails->low, dark)) {
        add_clipped(waveform, rails->low_count, "bottom", rails->low,
                    "Move the recorder's offset or widen its range", findings);
    }
}
