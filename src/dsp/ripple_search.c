#include "dsp/ripple_search.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>

#include "dsp/fft.h"
#include "dsp/stats.h"

#define MAX_PLATEAUS 24
#define MIN_PLATEAU_VALUES 32
/* With fewer cycles in a plateau, or a slower one, a ripple cannot be told from a settling tail. */
#define MIN_CYCLES 2.0
#define MIN_HZ 20.0
/* Above this a sensor's roll-off would make the noise seem lower than it is among the lines. */
#define NOISE_BAND_HZ 5000.0
#define FALSE_ALARMS_PER_POINT 1e-7
/* A share of the step that moves no figure. */
#define NEGLIGIBLE_AMPLITUDE 3e-4
/* Narrow pulses have harmonics as strong as their fundamental. A weaker subharmonic than this would
 * give a poor phase, and is left for a search of its own. */
#define SUBHARMONIC_POWER_SHARE 0.04
#define MAX_HARMONIC 16
/* How well a line's place in the spectrum is known. */
#define STRONG_LINE_POINTS 0.15
#define WEAK_LINE_POINTS 0.5
#define SAME_RATE_SHARE 0.01

struct power {
    double *values;
    size_t count;
    double step_hz;
    double lowest;        /* The point of the slowest ripple that can be told. */
    double averaged;      /* How many plateaus of equal length it is worth. */
    double per_amplitude; /* The power of a sine whose amplitude is 1. */
};

struct trend {
    double mean;
    double slope; /* For each value from the middle. */
    double variance;
};

static struct trend trend_of(const struct sweep *sweep, struct stretch span)
{
    const double middle = (double)(span.begin + span.end - 1) / 2;
    double weight = 0;
    double sum = 0;
    double squares = 0;
    double moment = 0;
    double lever = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        const double weighted = sweep->weight[i] * sweep->value[i];
        weight += sweep->weight[i];
        lever += sweep->weight[i] * ((double)i - middle);
        sum += weighted;
        squares += weighted * sweep->value[i];
        moment += weighted * ((double)i - middle);
    }
    if (!(weight > 0)) {
        return (struct trend){0};
    }
    const double mean = sum / weight;
    const double length = (double)stretch_length(span);
    return (struct trend){mean, 12 * (moment - mean * lever) / (weight * length * length),
                          squares / weight - mean * mean};
}

/* The brighter level ripples more, and an inverting sensor makes that the lower reading. */
static size_t livelier_side(const struct sweep *sweep)
{
    return trend_of(sweep, sweep->plateau[1]).variance >=
           trend_of(sweep, sweep->plateau[0]).variance;
}

static void add_plateau(const struct sweep *sweep, struct stretch span, struct fft *fft,
                        double *power)
{
    const struct trend trend = trend_of(sweep, span);
    const size_t length = stretch_length(span);
    for (size_t i = 0; i < length; i++) {
        const double level = trend.mean + trend.slope * ((double)i - (double)(length - 1) / 2);
        fft->real[i] = sweep_taper(i, length) * sweep->weight[span.begin + i] *
                       (sweep->value[span.begin + i] - level);
    }
    for (size_t i = length; i < fft->size; i++) {
        fft->real[i] = 0;
    }
    fft_forward(fft);
    for (size_t i = 0; i <= fft->size / 2; i++) {
        power[i] +=
            creal(fft->bins[i]) * creal(fft->bins[i]) + cimag(fft->bins[i]) * cimag(fft->bins[i]);
    }
}

static void add_plateaus(const struct sweep *sweeps, size_t count, size_t side, struct fft *fft,
                         struct power *power)
{
    double lengths = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        if (fabs(sweeps[i].step_s / sweeps[0].step_s - 1) <= SAME_RATE_SHARE) {
            const double length = (double)stretch_length(sweeps[i].plateau[side]);
            add_plateau(&sweeps[i], sweeps[i].plateau[side], fft, power->values);
            lengths += length;
            squares += length * length;
        }
    }
    const double taper_mean = 8.0 / 15;
    power->averaged = lengths * lengths / squares;
    power->per_amplitude = squares * taper_mean * taper_mean / 4;
}

static bool is_peak(const struct power *power, size_t i)
{
    return (double)i >= power->lowest && i + 1 < power->count &&
           power->values[i] > power->values[i - 1] && power->values[i] >= power->values[i + 1];
}

/* Between points, from the parabola through the logarithms. */
static double peak_position(const struct power *power, size_t i)
{
    const double left = log(power->values[i - 1] / power->values[i]);
    const double right = log(power->values[i + 1] / power->values[i]);
    const double shift = (left - right) / (2 * (left + right));
    return (double)i + (isfinite(shift) ? shift : 0);
}

/* 0 if there is none. */
static size_t strongest_peak(const struct power *power)
{
    size_t best = 0;
    for (size_t i = 1; i < power->count; i++) {
        if (is_peak(power, i) && (best == 0 || power->values[i] > power->values[best])) {
            best = i;
        }
    }
    return best;
}

static bool has_line(const struct power *power, double position, double least_power, double within)
{
    for (size_t i = (size_t)position; i <= (size_t)position + 1; i++) {
        if (is_peak(power, i) && power->values[i] >= least_power &&
            fabs(peak_position(power, i) - position) < within) {
            return true;
        }
    }
    return false;
}

/* A beat can lie at a whole fraction of a line by chance, but has no further harmonic. */
static double fundamental_position(const struct power *power, size_t peak, double threshold)
{
    const double position = peak_position(power, peak);
    const double least_power = fmax(threshold, SUBHARMONIC_POWER_SHARE * power->values[peak]);
    for (size_t harmonic = MAX_HARMONIC; harmonic > 1; harmonic--) {
        const double candidate = position / (double)harmonic;
        if (has_line(power, candidate, least_power, STRONG_LINE_POINTS) &&
            has_line(power, position + candidate, threshold, WEAK_LINE_POINTS)) {
            return candidate;
        }
    }
    return position;
}

/* `scratch` has room for the spectrum. */
static struct ripple_line pick_line(const struct power *power, double *scratch)
{
    const size_t band = (size_t)fmin((double)power->count, NOISE_BAND_HZ / power->step_hz + 1);
    for (size_t i = 0; i < band; i++) {
        scratch[i] = power->values[i];
    }
    const double noise = stats_median(scratch, band);
    const double shape = round(power->averaged);
    const double threshold = noise * gsl_cdf_gamma_Qinv(FALSE_ALARMS_PER_POINT, shape, 1) /
                             gsl_cdf_gamma_Qinv(0.5, shape, 1);
    const size_t peak = strongest_peak(power);
    const double top = power->values[peak];
    if (peak == 0 || !(top > threshold) ||
        sqrt(top / power->per_amplitude) < NEGLIGIBLE_AMPLITUDE) {
        return (struct ripple_line){.hz = NAN};
    }
    const double position = fundamental_position(power, peak, threshold);
    return (struct ripple_line){.hz = position * power->step_hz,
                                .strength = sqrt(top / noise * power->averaged)};
}

bool ripple_search(const struct sweep *sweeps, size_t count, struct ripple_line *line,
                   struct error *error)
{
    *line = (struct ripple_line){.hz = NAN};
    count = count < MAX_PLATEAUS ? count : MAX_PLATEAUS;
    const size_t side = livelier_side(&sweeps[0]);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = stretch_length(sweeps[i].plateau[side]);
        longest = length > longest ? length : longest;
    }
    if (longest < MIN_PLATEAU_VALUES) {
        return true;
    }
    struct fft fft;
    if (!fft_create(&fft, fft_fast_size(2 * longest), error)) {
        return false;
    }
    struct power power = {.count = fft.size / 2 + 1};
    power.step_hz = 1 / (sweeps[0].step_s * (double)fft.size);
    power.lowest = fmax(MIN_CYCLES * (double)fft.size / (double)longest, MIN_HZ / power.step_hz);
    power.values = calloc(power.count, sizeof *power.values);
    const bool has_memory = power.values;
    if (has_memory) {
        add_plateaus(sweeps, count, side, &fft, &power);
        *line = pick_line(&power, fft.real);
    }
    free(power.values);
    fft_free(&fft);
    return has_memory || FAIL_MEMORY(error);
}
