#include "dsp/clipping.h"

#include <math.h>

#include "dsp/stats.h"

#define TALLY_LEVELS 8
/* The crest of a quantised sine holds up to 1 / (sqrt(2) - 1) = 2.4 times the next level's samples.
 * The margin keeps chance ties in a short capture from counting. */
#define PILE_RATIO 3
#define PILE_MARGIN 10
#define PILE_NEIGHBOURS 3
/* Noise of this many converter steps puts a fifth of a flat top's samples on the level above. */
#define SPREADING_NOISE_STEPS 0.7

#define NOISE_STRETCHES 2048
#define MIN_NOISE_READINGS 16
#define DIFFERENCE_SPAN 5

/* The outermost distinct values on one side, outermost first, each multiplied by `sign`. */
struct tally {
    float sign;
    float levels[TALLY_LEVELS]; /* -INFINITY until seen. */
    size_t counts[TALLY_LEVELS];
};

static struct tally empty_tally(float sign)
{
    struct tally tally = {.sign = sign};
    for (size_t i = 0; i < TALLY_LEVELS; i++) {
        tally.levels[i] = -INFINITY;
    }
    return tally;
}

static void tally_add(struct tally *tally, float level)
{
    size_t place = 0;
    while (tally->levels[place] > level) {
        place++;
    }
    if (tally->levels[place] < level) {
        for (size_t i = TALLY_LEVELS - 1; i > place; i--) {
            tally->levels[i] = tally->levels[i - 1];
            tally->counts[i] = tally->counts[i - 1];
        }
        tally->levels[place] = level;
        tally->counts[place] = 0;
    }
    tally->counts[place]++;
}

static void tally_extremes(const struct waveform *waveform, struct tally *low, struct tally *high)
{
    for (size_t i = 0; i < waveform->count; i++) {
        const float sample = waveform->samples[i];
        if (sample >= high->levels[TALLY_LEVELS - 1]) {
            tally_add(high, sample);
        }
        if (-sample >= low->levels[TALLY_LEVELS - 1]) {
            tally_add(low, -sample);
        }
    }
}

static bool is_piled_up(const struct tally *tally)
{
    for (size_t i = 1; i <= PILE_NEIGHBOURS; i++) {
        if (tally->counts[0] < PILE_RATIO * tally->counts[i] + PILE_MARGIN) {
            return false;
        }
    }
    return true;
}

static double converter_step(const struct tally *tally)
{
    double step = INFINITY;
    for (size_t i = 1; i < TALLY_LEVELS && tally->counts[i] > 0; i++) {
        step = fmin(step, (double)tally->levels[i - 1] - tally->levels[i]);
    }
    return step;
}

/* The fourth difference, scaled to the noise's deviation, of the first few samples in a row that
 * avoid `rail`; NAN if there are none. Little of a smooth signal is left in it. */
static double first_noise_reading(const float *samples, size_t count, float rail)
{
    size_t run = 0;
    for (size_t i = 0; i < count; i++) {
        run = samples[i] == rail ? 0 : run + 1;
        if (run == DIFFERENCE_SPAN) {
            const float *x = samples + i + 1 - DIFFERENCE_SPAN;
            return (x[0] - 4.0 * x[1] + 6.0 * x[2] - 4.0 * x[3] + x[4]) / sqrt(70);
        }
    }
    return NAN;
}

/* NAN if the signal hardly ever leaves the rail for long enough. */
static double noise_off_rail(const struct waveform *waveform, float rail)
{
    double readings[NOISE_STRETCHES];
    size_t count = 0;
    const size_t stretch = waveform->count / NOISE_STRETCHES + DIFFERENCE_SPAN;
    for (size_t start = 0; start + stretch <= waveform->count; start += stretch) {
        const double reading = first_noise_reading(waveform->samples + start, stretch, rail);
        if (isfinite(reading)) {
            readings[count++] = reading;
        }
    }
    return count >= MIN_NOISE_READINGS ? stats_robust_deviation(readings, count) : NAN;
}

static bool is_unmarked_rail(const struct waveform *waveform, const struct tally *tally)
{
    if (!is_piled_up(tally)) {
        return false;
    }
    const double noise = noise_off_rail(waveform, tally->sign * tally->levels[0]);
    if (isnan(noise)) {
        /* Brief departures to many different levels are the tips of noise that is mostly cut off.
         */
        return tally->counts[TALLY_LEVELS - 1] > 0;
    }
    return noise >= SPREADING_NOISE_STEPS * converter_step(tally);
}

/* Moves `*rail` in to a pile-up if there is one, and returns how many samples are saturated. */
static size_t settle_rail(const struct waveform *waveform, const struct tally *tally, float *rail)
{
    const float marked = tally->sign * *rail;
    if (tally->levels[0] >= marked) {
        size_t count = 0;
        for (size_t i = 0; i < waveform->count; i++) {
            count += tally->sign * waveform->samples[i] >= marked;
        }
        return count;
    }
    if (!is_unmarked_rail(waveform, tally)) {
        return 0;
    }
    *rail = tally->sign * tally->levels[0];
    return tally->counts[0];
}

struct rails clipping_find_rails(const struct waveform *waveform)
{
    struct tally low = empty_tally(-1);
    struct tally high = empty_tally(1);
    tally_extremes(waveform, &low, &high);
    struct rails rails = {.low = waveform->floor, .high = waveform->ceiling};
    rails.low_count = settle_rail(waveform, &low, &rails.low);
    rails.high_count = settle_rail(waveform, &high, &rails.high);
    return rails;
}
