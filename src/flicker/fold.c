#include "flicker/fold.h"

#include <stdlib.h>

#include "dsp/stats.h"

#define SAMPLES_PER_BIN 8
#define MIN_BINS 8
/* More than this adds time and no accuracy. A longer capture is folded in its middle. */
#define ENOUGH_SAMPLES ((double)(1 << 22))

/* The phase is read once in each segment: short, to follow a wandering oscillator, but long enough
 * for the line to be this many times the noise, which blurs a cycle by about 0.1 %. */
#define SEGMENT_CYCLES 16.0
#define SEGMENT_LINE_TO_NOISE 100.0
/* A second try, for an oscillator that wanders too fast for that. */
#define BRIEF_SEGMENT_LINE_TO_NOISE 10.0
#define MIN_SEGMENT_CYCLES 2.0
#define MIN_SEGMENT_SIZE 256.0
#define MIN_SEGMENTS 4
/* A steady tone turns by the same angle in each segment and scores 1; a sweep or noise does not. */
#define MIN_COHERENCE 0.8

/* With fewer cycles the frequency is searched for instead, around the spectrum's estimate. */
#define FEW_CYCLES 16.0
#define SEARCH_STEP_BINS 0.075
#define SEARCH_STEPS 4
#define SEARCH_ROUNDS 5
/* A peak that does not stand out, or that may be a harmonic of something too slow for the capture,
 * must leave no more than this share of the variance unexplained. */
#define MAX_UNEXPLAINED_SHARE 0.2
#define SLOWER_PART_SHARE 0.5

/* Consecutive stretches of whole cycles, and the line's complex amplitude in each. */
struct segments {
    const float *samples;
    size_t size;
    size_t count;
    double line_cycles; /* In one segment, at the spectrum's estimate of the frequency. */
    double complex *tones;
};

static void fold_start(struct fold *fold, double hz, size_t sample_count, double origin)
{
    const double bins = fmin(fmax(sample_count / (double)SAMPLES_PER_BIN, MIN_BINS), FOLD_MAX_BINS);
    *fold = (struct fold){.hz = hz, .bin_count = (size_t)bins, .origin = origin};
}

/* `phase` and `step`, which is not negative, are in cycles. */
static void fold_add(struct fold *fold, const float *samples, size_t count, double phase,
                     double step)
{
    phase -= floor(phase);
    double sum_of_squares = 0;
    for (size_t i = 0; i < count; i++) {
        const double cycles = phase + step * (double)(long)i;
        const long bin = (long)((cycles - (double)(long)cycles) * (double)fold->bin_count);
        const double value = samples[i] - fold->origin;
        fold->sums[bin] += value;
        fold->counts[bin] += 1;
        sum_of_squares += value * value;
    }
    fold->sum_of_squares += sum_of_squares;
}

double fold_residual_variance(const struct fold *fold)
{
    double squares = fold->sum_of_squares;
    double freedom = 0;
    for (size_t i = 0; i < fold->bin_count; i++) {
        if (fold->counts[i] > 0) {
            squares -= fold->sums[i] * fold->sums[i] / fold->counts[i];
            freedom += fold->counts[i] - 1;
        }
    }
    return fmax(squares, 0) / freedom;
}

double fold_harmonic(const struct fold *fold, unsigned order)
{
    double complex sum = 0;
    double count = 0;
    for (size_t i = 0; i < fold->bin_count; i++) {
        sum += fold->sums[i] * cexp(2 * M_PI * I * order * i / fold->bin_count);
        count += fold->counts[i];
    }
    return 2 * cabs(sum) / count;
}

static void fold_evenly(const struct waveform *light, size_t count, double hz, double mean,
                        struct fold *fold)
{
    fold_start(fold, hz, count, mean);
    fold_add(fold, light->samples, count, 0, hz / light->rate_hz);
}

/* The frequency near `hz` at which the cycles agree best. `fold` is left folded at it. */
static double search_frequency(const struct waveform *light, double hz, struct fold *fold)
{
    const double mean = stats_mean_of_samples(light->samples, light->count);
    double step_hz = SEARCH_STEP_BINS / waveform_duration_s(light);
    double least = INFINITY;
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        const double centre_hz = hz;
        for (int i = -SEARCH_STEPS; i <= SEARCH_STEPS; i++) {
            fold_evenly(light, light->count, centre_hz + i * step_hz, mean, fold);
            const double variance = fold_residual_variance(fold);
            hz = variance < least ? fold->hz : hz;
            least = fmin(least, variance);
        }
        step_hz /= SEARCH_STEPS;
    }
    fold_evenly(light, light->count, hz, mean, fold);
    return hz;
}

static void fold_few_cycles(const struct waveform *light, const struct line *line, unsigned order,
                            struct fold *fold)
{
    const struct waveform *surveyed = line->range->light;
    const double hz = search_frequency(surveyed, line->peak.hz / order, fold);
    const double variance = fold->sum_of_squares / surveyed->count;
    const bool is_plain =
        line->stands_out && line->range->drift < SLOWER_PART_SHARE * line->peak.amplitude;
    const bool explains_all = fold_residual_variance(fold) < MAX_UNEXPLAINED_SHARE * variance;
    if (!(is_plain || explains_all) || hz * waveform_duration_s(light) < SURVEY_MIN_CYCLES) {
        fold->hz = NAN;
        return;
    }
    const double cycle_size = light->rate_hz / hz;
    const double size = round(floor((light->count + 0.5) / cycle_size) * cycle_size);
    fold_evenly(light, (size_t)fmin(size, (double)light->count), hz, fold->origin, fold);
}

static struct segments plan_segments(const struct waveform *light, const struct line *line,
                                     unsigned order, double line_to_noise)
{
    const struct spectrum *spectrum = &line->range->spectrum;
    const double cycle_size = light->rate_hz * order / line->peak.hz;
    const double window_size = light->rate_hz / spectrum->bin_hz;
    const double noise = line->range->noise[spectrum_index(spectrum, line->peak.hz)];
    const double quiet_size = window_size * pow(line_to_noise * noise / line->peak.amplitude, 2);
    const double wanted = fmax(fmax(SEGMENT_CYCLES * cycle_size, MIN_SEGMENT_SIZE), quiet_size);
    const double allowed = fmin(window_size, (double)light->count / MIN_SEGMENTS);
    const double cycles = fmax(floor(fmin(wanted, allowed) / cycle_size), MIN_SEGMENT_CYCLES);

    struct segments segments = {.size = (size_t)(cycles * cycle_size)};
    const double span = fmax(ENOUGH_SAMPLES, (double)segments.size * MIN_SEGMENTS);
    segments.count = (size_t)fmin(span, (double)light->count) / segments.size;
    segments.samples = light->samples + (light->count - segments.count * segments.size) / 2;
    segments.line_cycles = segments.size * line->peak.hz / light->rate_hz;
    return segments;
}

/* Its angle is how much farther the line turned from segment `i` to the next than was expected. */
static double complex extra_turn(const struct segments *segments, size_t i)
{
    return segments->tones[i + 1] * conj(segments->tones[i]) *
           cexp(-2 * M_PI * I * segments->line_cycles);
}

static double coherence(const struct segments *segments)
{
    double complex turns = 0;
    double power = 0;
    for (size_t i = 0; i + 1 < segments->count; i++) {
        turns += extra_turn(segments, i);
        power += (pow(cabs(segments->tones[i]), 2) + pow(cabs(segments->tones[i + 1]), 2)) / 2;
    }
    return cabs(turns) / power;
}

/* Folds from the middle of each segment to the middle of the next, where the phase is known. */
static void fold_segments(const struct segments *segments, double rate_hz, unsigned order,
                          struct fold *fold)
{
    const size_t folded = (segments->count - 1) * segments->size;
    fold_start(fold, NAN, folded, stats_mean_of_samples(segments->samples, segments->size));
    double phase = 0;
    for (size_t i = 0; i + 1 < segments->count; i++) {
        const double extra_cycles = carg(extra_turn(segments, i)) / (2 * M_PI);
        const double cycles = (segments->line_cycles + extra_cycles) / order;
        fold_add(fold, segments->samples + i * segments->size + segments->size / 2, segments->size,
                 phase, cycles / segments->size);
        phase += cycles;
    }
    fold->hz = phase / folded * rate_hz;
}

static bool read_tones(struct segments *segments, double rate_hz, double hz,
                       const struct progress *progress, struct error *error)
{
    for (size_t i = 0; i < segments->count; i++) {
        if (!progress_step(progress, "folding", (double)i / segments->count, error)) {
            return false;
        }
        segments->tones[i] =
            spectrum_tone(segments->samples + i * segments->size, segments->size, rate_hz, hz);
    }
    return true;
}

static bool fold_if_coherent(struct segments segments, double rate_hz, double line_hz,
                             unsigned order, const struct progress *progress, struct fold *fold,
                             struct error *error)
{
    segments.tones = calloc(segments.count, sizeof *segments.tones);
    const bool done = (segments.tones || FAIL_MEMORY(error)) &&
                      read_tones(&segments, rate_hz, line_hz, progress, error);
    if (done && coherence(&segments) >= MIN_COHERENCE) {
        fold_segments(&segments, rate_hz, order, fold);
    }
    free(segments.tones);
    return done;
}

bool fold_line(const struct waveform *light, const struct line *line, unsigned order,
               const struct progress *progress, struct fold *fold, struct error *error)
{
    if (line->peak.hz / order * waveform_duration_s(light) < FEW_CYCLES) {
        fold_few_cycles(light, line, order, fold);
        return true;
    }
    fold->hz = NAN;
    if (!line->stands_out) {
        return true;
    }
    const struct segments quiet = plan_segments(light, line, order, SEGMENT_LINE_TO_NOISE);
    const struct segments brief = plan_segments(light, line, order, BRIEF_SEGMENT_LINE_TO_NOISE);
    if (!fold_if_coherent(quiet, light->rate_hz, line->peak.hz, order, progress, fold, error)) {
        return false;
    }
    return !isnan(fold->hz) || brief.size == quiet.size ||
           fold_if_coherent(brief, light->rate_hz, line->peak.hz, order, progress, fold, error);
}
