/* Averaged over a refresh, each band of the picture is the pixel grid times a blurred step. The
 * step only broadens the grid's spectral lines. Their place gives the pitch, and their phase from
 * band to band gives the lean. */
#include "cmr/setup_checks_grid.h"

#include <gsl/gsl_fit.h>
#include <stdlib.h>

#include "dsp/fft.h"
#include "dsp/stats.h"

#define PADDING 2
#define PARABOLA_CYCLES 0.005 /* What a parabola misses a Hann peak by, with that padding. */
#define FLOOR_PULL 4.0        /* Cycles; covers 95 % of simulated recordings. */
#define MIN_CYCLES 8          /* Across the frame; slower lines merge with the edge's spectrum. */
#define MAX_CYCLES_PER_PX 0.45
#define MIN_MODULATION 0.015 /* Of the mean light; a sensor's own column pattern is fainter. */
#define MIN_PROMINENCE 25.0  /* Power over the floor, which noise reaches once in 2^25 bins. */
#define FLOOR_NEAR 4         /* The floor lies this many cycles to each side of a line, */
#define FLOOR_FAR 16         /* and out to this many. */
#define STAIR_MARGIN 1.5     /* Amplitude over the most that the edge itself can give. */
#define LEVEL_STRIPS 16
#define MAX_STRIPES 4          /* Subpixels side by side: RGB has three and RGBW four. */
#define MIN_SIBLING_POWER 0.01 /* Of the strongest line; an LCD's column inversion is fainter. */
#define HINT_REACH 0.12        /* Keeps the ranges of the third and fourth harmonics apart. */
#define AGREEMENT 0.02
#define MIN_TILT_ROWS 3.0 /* Display rows. In fewer, staggered subpixels look like a lean. */
#define MIN_COHERENCE 0.8 /* How well the bands must line up along one straight lean. */

struct grid_spectrum {
    size_t size; /* Of the transform. */
    size_t bin_count;
    double bins_per_cycle; /* For one more cycle across the frame. */
    double complex *bands; /* band_count x bin_count. */
    double *power;         /* Summed over the bands, so that a lean does not cancel it. */
    double least_power;    /* What MIN_MODULATION gives. */
    double level_power;    /* The bright side's level, squared and summed over the bands. */
};

static void average_band(const struct cmr_columns *columns, unsigned band, double *means)
{
    for (unsigned x = 0; x < columns->width; x++) {
        means[x] = 0;
    }
    const double weight = 1.0 / (double)columns->frame_count;
    for (size_t frame = 0; frame < columns->frame_count; frame++) {
        const float *row = cmr_columns_of_band(columns, frame, band);
        for (unsigned x = 0; x < columns->width; x++) {
            means[x] += weight * row[x];
        }
    }
}

/* Takes out the mean and applies the window. Returns the windowed sum that was taken out. */
static double taper(double *values, const double *window, unsigned width)
{
    double sum = 0;
    for (unsigned x = 0; x < width; x++) {
        sum += window[x] * values[x];
    }
    const double mean = sum / (width / 2.0);
    for (unsigned x = 0; x < width; x++) {
        values[x] = window[x] * (values[x] - mean);
    }
    return sum;
}

static double brightest_level(const double *values, size_t width)
{
    double level = 0;
    for (size_t strip = 0; strip < LEVEL_STRIPS; strip++) {
        const size_t left = strip * width / LEVEL_STRIPS;
        level = fmax(level, stats_mean(values + left, (strip + 1) * width / LEVEL_STRIPS - left));
    }
    return level;
}

static void transform_bands(const struct cmr_columns *columns, struct fft *fft, double *window,
                            struct grid_spectrum *spectrum)
{
    for (unsigned x = 0; x < columns->width; x++) {
        window[x] = 0.5 - 0.5 * cos(2 * M_PI * (x + 0.5) / columns->width);
    }
    for (unsigned band = 0; band < columns->band_count; band++) {
        average_band(columns, band, fft->real);
        spectrum->level_power += pow(brightest_level(fft->real, columns->width), 2);
        const double faintest = taper(fft->real, window, columns->width) * MIN_MODULATION / 2;
        spectrum->least_power += faintest * faintest;
        fft_forward(fft);
        for (size_t bin = 0; bin < spectrum->bin_count; bin++) {
            const double complex value = fft->bins[bin];
            spectrum->bands[band * spectrum->bin_count + bin] = value;
            spectrum->power[bin] += creal(value) * creal(value) + cimag(value) * cimag(value);
        }
    }
}

/* The caller frees `bands` and `power` either way. */
static bool take_spectrum(const struct cmr_columns *columns, struct grid_spectrum *spectrum,
                          struct error *error)
{
    const size_t size = fft_fast_size((size_t)PADDING * columns->width);
    const size_t bin_count = size / 2 + 1;
    *spectrum = (struct grid_spectrum){
        .size = size,
        .bin_count = bin_count,
        .bins_per_cycle = (double)size / columns->width,
        .bands = calloc(columns->band_count * bin_count, sizeof *spectrum->bands),
        .power = calloc(bin_count, sizeof *spectrum->power),
    };
    double *window = malloc(columns->width * sizeof *window);
    struct fft fft = {0};
    const bool done = spectrum->bands && spectrum->power && window ? fft_create(&fft, size, error)
                                                                   : FAIL_MEMORY(error);
    if (done) {
        transform_bands(columns, &fft, window, spectrum);
    }
    fft_free(&fft);
    free(window);
    return done;
}

static double floor_around(const struct grid_spectrum *spectrum, size_t bin)
{
    double values[2 * (FLOOR_FAR - FLOOR_NEAR + 1)];
    size_t count = 0;
    for (int cycles = FLOOR_NEAR; cycles <= FLOOR_FAR; cycles++) {
        const size_t offset = (size_t)lround(cycles * spectrum->bins_per_cycle);
        if (offset < bin) {
            values[count++] = spectrum->power[bin - offset];
        }
        if (bin + offset < spectrum->bin_count) {
            values[count++] = spectrum->power[bin + offset];
        }
    }
    return stats_median(values, count);
}

/* Slow pixels leave a staircase behind the edge, with a tread for each refresh, and that has lines
 * too. But no staircase has more at any frequency than one sharp step of its whole height. */
static double stair_power(const struct grid_spectrum *spectrum, size_t bin)
{
    const double amplitude = STAIR_MARGIN * (double)spectrum->size / (2 * M_PI * (double)bin);
    return spectrum->level_power * amplitude * amplitude;
}

/* The bin of the strongest line between two places, among those above `least_power`; 0 if none. */
static size_t strongest_line(const struct grid_spectrum *spectrum, double from_bin, double to_bin,
                             double least_power)
{
    const double *power = spectrum->power;
    const size_t first = (size_t)ceil(fmax(from_bin, MIN_CYCLES * spectrum->bins_per_cycle));
    const size_t last = (size_t)fmin(to_bin, MAX_CYCLES_PER_PX * (double)spectrum->size);
    size_t best = 0;
    for (size_t bin = first; bin <= last; bin++) {
        if (power[bin] > least_power && power[bin] >= power[bin - 1] &&
            power[bin] > power[bin + 1] && power[bin] > stair_power(spectrum, bin) &&
            power[bin] > MIN_PROMINENCE * floor_around(spectrum, bin)) {
            best = bin;
            least_power = power[bin];
        }
    }
    return best;
}

static size_t line_at(const struct grid_spectrum *spectrum, double bin, double least_power)
{
    return strongest_line(spectrum, bin - 1.5, bin + 1.5, least_power);
}

/* In bins. Whatever makes the floor moves the peak too, by about the ratio of their amplitudes. */
static struct figure place_of_line(const struct grid_spectrum *spectrum, size_t bin)
{
    const double *power = spectrum->power;
    const double left = log(power[bin - 1] / power[bin]);
    const double right = log(power[bin + 1] / power[bin]);
    const double ratio = sqrt(floor_around(spectrum, bin) / power[bin]);
    return (struct figure){(double)bin + (left - right) / (2 * (left + right)),
                           (FLOOR_PULL * ratio + PARABOLA_CYCLES) * spectrum->bins_per_cycle};
}

/* Which harmonic of the pixel pitch the line is, by the lines at fractions of it. */
static int harmonic_seen(const struct grid_spectrum *spectrum, double place, double least_power)
{
    for (int harmonic = MAX_STRIPES; harmonic > 1; harmonic--) {
        if (line_at(spectrum, place / harmonic, least_power) ||
            line_at(spectrum, place * (harmonic - 1) / harmonic, least_power)) {
            return harmonic;
        }
    }
    return 1;
}

/* In a narrow picture the edge's own spectrum can keep a real line from standing out. */
static bool has_trace_at(const struct grid_spectrum *spectrum, double place)
{
    const size_t bin = (size_t)lround(place);
    return line_at(spectrum, place, 0) ||
           spectrum->power[bin] > fmax(spectrum->least_power, stair_power(spectrum, bin));
}

/* Stripes of equal brightness leave no line below the third or fourth harmonic, and then only the
 * stated scale can number it. A stated scale twice too large is what binning gives, so the second
 * harmonic needs at least a trace of the first. */
static int harmonic_of(const struct grid_spectrum *spectrum, size_t bin, double place,
                       double stated_scale)
{
    const int seen = harmonic_seen(spectrum, place, MIN_SIBLING_POWER * spectrum->power[bin]);
    const double implied = stated_scale * place / (double)spectrum->size;
    const double hint = round(implied);
    if (seen == 1 && hint > 1 && hint <= MAX_STRIPES && fabs(implied / hint - 1) < HINT_REACH &&
        (hint > 2 || has_trace_at(spectrum, place / 2))) {
        return (int)hint;
    }
    return seen;
}

/* Whether stripes too fine for the sensor would, at the stated scale, fold down to this line. */
static bool may_be_alias(double cycles_per_px, double stated_scale)
{
    for (int harmonic = 1; harmonic <= MAX_STRIPES; harmonic++) {
        const double fine = harmonic / stated_scale;
        if (fine > 0.5 && fabs(fabs(fine - round(fine)) - cycles_per_px) < AGREEMENT * fine) {
            return true;
        }
    }
    return false;
}

/* One line's value in each band, and the rows at which the bands are centred. */
struct band_phases {
    unsigned count;
    double complex value[CMR_MAX_BANDS];
    double row[CMR_MAX_BANDS]; /* From the middle of the picture. */
};

static double complex aligned(const struct band_phases *bands, unsigned band, double rad_per_row)
{
    return bands->value[band] * cexp(-I * rad_per_row * bands->row[band]);
}

/* In radians for each row. Neighbours give it roughly, and a line through what is left of the
 * phases refines it. Bands that lie in the dark between two rows of pixels weigh little. */
static struct figure phase_slope(const struct band_phases *bands, double band_height)
{
    double complex turn = 0;
    for (unsigned i = 1; i < bands->count; i++) {
        turn += bands->value[i] * conj(bands->value[i - 1]);
    }
    const double rough = carg(turn) / band_height;
    double complex sum = 0;
    double total = 0;
    for (unsigned i = 0; i < bands->count; i++) {
        sum += aligned(bands, i, rough);
        total += cabs(bands->value[i]);
    }
    if (!(cabs(sum) > MIN_COHERENCE * total)) {
        return FIGURE_UNKNOWN;
    }
    double phase[CMR_MAX_BANDS];
    double weight[CMR_MAX_BANDS];
    for (unsigned i = 0; i < bands->count; i++) {
        phase[i] = carg(aligned(bands, i, rough) * conj(sum));
        weight[i] = pow(cabs(bands->value[i]) / total, 2);
    }
    double offset, slope, var_offset, covariance, var_slope, chi2;
    gsl_fit_wlinear(bands->row, 1, weight, 1, phase, 1, bands->count, &offset, &slope, &var_offset,
                    &covariance, &var_slope, &chi2);
    const double freedom = bands->count - 2.0;
    return (struct figure){rough + slope,
                           stats_coverage_factor(freedom) * sqrt(var_slope * chi2 / freedom)};
}

static void read_tilt(const struct cmr_columns *columns, const struct grid_spectrum *spectrum,
                      size_t bin, struct cmr_setup_readings *readings)
{
    if (columns->band_count < 3 || columns->height < MIN_TILT_ROWS * readings->scale.value) {
        return;
    }
    struct band_phases bands = {.count = columns->band_count};
    for (unsigned i = 0; i < bands.count; i++) {
        bands.value[i] = spectrum->bands[i * spectrum->bin_count + bin];
        bands.row[i] =
            ((double)cmr_band_top(columns, i) + cmr_band_top(columns, i + 1) - columns->height) / 2;
    }
    const struct figure slope = phase_slope(&bands, (double)columns->height / bands.count);
    const double rad_per_px =
        2 * M_PI * place_of_line(spectrum, bin).value / (double)spectrum->size;
    const double lean = -slope.value / rad_per_px;
    readings->tilt_deg =
        (struct figure){atan(lean) * 180 / M_PI, slope.u95 / rad_per_px * 180 / M_PI};
    readings->smear_px = fabs(lean) * columns->height / readings->scale.value;
}

static void read_lines(const struct cmr_columns *columns, const struct grid_spectrum *spectrum,
                       double stated_scale, struct cmr_setup_readings *readings)
{
    const size_t bin = strongest_line(spectrum, 0, INFINITY, spectrum->least_power);
    if (bin == 0) {
        return;
    }
    const struct figure place = place_of_line(spectrum, bin);
    const double cycles_per_px = place.value / (double)spectrum->size;
    const int harmonic = harmonic_of(spectrum, bin, place.value, stated_scale);
    const double scale = harmonic / cycles_per_px;
    const bool has_overtone = line_at(spectrum, 2 * place.value, spectrum->least_power) != 0;
    if (fabs(scale / stated_scale - 1) > AGREEMENT && !has_overtone &&
        may_be_alias(cycles_per_px, stated_scale)) {
        return;
    }
    readings->scale = (struct figure){scale, scale * place.u95 / place.value};

    /* The fundamental follows a steeper lean before its phase wraps between two bands. */
    const size_t fundamental = line_at(spectrum, place.value / harmonic, spectrum->least_power);
    read_tilt(columns, spectrum, fundamental ? fundamental : bin, readings);
}

bool cmr_read_grid(const struct cmr_columns *columns, double stated_scale,
                   struct cmr_setup_readings *readings, struct error *error)
{
    if (columns->width < MIN_CYCLES / MAX_CYCLES_PER_PX || columns->band_count == 0) {
        return true;
    }
    struct grid_spectrum spectrum;
    const bool done = take_spectrum(columns, &spectrum, error);
    if (done) {
        read_lines(columns, &spectrum, stated_scale, readings);
    }
    free(spectrum.bands);
    free(spectrum.power);
    return done;
}
