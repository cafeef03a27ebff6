/* The whole spectrum of a capture, averaged over windows, and which of its peaks are lines: tones
 * that stand above the noise around them. One thread at a time may use a survey. */
#pragma once

#include "base/progress.h"
#include "base/waveform.h"
#include "dsp/spectrum.h"

#define SURVEY_MIN_SAMPLES 16
/* A period must be seen twice to be one; the peak of so few cycles may lie a little low. */
#define SURVEY_MIN_CYCLES 1.9

/* One spectrum, and the frequencies for which it speaks. */
struct survey_range {
    const struct waveform *light;
    struct spectrum spectrum;
    size_t windows;
    double low_hz;
    double high_hz;
    double *noise;      /* The RMS amplitude of the background around each point. */
    double least_noise; /* The same over all the points, of which harmonics cover few. */
    double line_ratio;  /* A peak this many times the background is not chance. */
    double drift;       /* The greatest amplitude of what is too slow to repeat in a window. */
};

/* A window of 2 s at a high sample rate would be too large to transform. Such a capture gets two
 * ranges: long windows on a decimated copy, then short ones on the samples themselves. */
struct survey {
    struct survey_range ranges[2];
    size_t range_count;
    struct waveform decimated;
};

struct line {
    struct spectrum_peak peak;
    const struct survey_range *range;
    bool stands_out; /* From the background around it. */
};

/* `light` needs SURVEY_MIN_SAMPLES, and must outlive the survey, which must not be moved.
 * The caller frees it with survey_free, after a failure too. */
bool survey_take(const struct waveform *light, const struct progress *progress,
                 struct survey *survey, struct error *error);
void survey_free(struct survey *survey);

/* Whether the capture is so short that a line's harmonics may fill the background around it. */
bool survey_is_brief(const struct survey_range *range);

/* The RMS amplitude of the background from `low_hz` to `high_hz`: lines do not count. */
bool survey_background(const struct survey_range *range, double low_hz, double high_hz,
                       double *amplitude, struct error *error);

/* Steps `*index` on to the range's next peak, from 0 at first. Side lobes of drift are skipped. */
bool survey_next_peak(const struct survey_range *range, size_t *index, struct line *line);

/* The strongest line that is weaker than `ceiling`; false if there is none. In a brief capture the
 * strongest peak of all counts, standing out or not.
 */
bool survey_strongest(const struct survey *survey, double ceiling, struct line *line);

/* The greatest amplitude from the bottom of the JEITA band up, whether of a line or not. */
double survey_greatest_amplitude(const struct survey *survey);

/* Which harmonic `line` is of the lowest line that has `least_share` of its amplitude. */
unsigned survey_harmonic_order(const struct line *line, double least_share);
