#include "session/calibrated.h"

#include <float.h>
#include <string.h>

#include "base/array.h"
#include "base/span.h"
#include "base/text.h"
#include "color/matrix3.h"
#include "dsp/clipping.h"
#include "session/recorded.h"
#include "session/response_curve.h"

/* Noise and overshoot pass the brightest point by a little, where its slope still holds. */
#define EXTRAPOLATION_MARGIN 1.1
#define FULL_SCALE "FS"
#define FULL_SCALE_TOLERANCE 0.01

/* Letter case is not needed to tell these apart: no photosensor gives megavolts. */
static const struct unit {
    const char *spellings;
    char quantity;
    double size;
} UNITS[] = {
    {"V|volt|volts", 'V', 1},
    {"mV|millivolt|millivolts", 'V', 1e-3},
    {"µV|μV|uV", 'V', 1e-6},
    {"A|amp|amps|ampere", 'A', 1},
    {"mA", 'A', 1e-3},
    {"µA|μA|uA", 'A', 1e-6},
    {"nA", 'A', 1e-9},
    {"counts|count", 'N', 1},
    {"cd/m²|cd/m2|cd/m^2|nit|nits", 'L', 1},
};

void calibrated_check_date(const struct calibration *profile, const char *path,
                           struct findings *findings)
{
    if (!calibration_is_given(profile) || !profile->due.iso[0]) {
        return;
    }
    const struct date captured = date_of_file(path);
    if (strcmp(captured.iso, profile->due.iso) > 0) {
        findings_add(findings, FINDING_OVERDUE,
                     "The calibration of %s (serial %s) was due on %s, and the capture's file is "
                     "dated %s. Have the instrument calibrated again, and renew its profile.",
                     profile->name, profile->serial, profile->due.iso, captured.iso);
    }
}

static void check_range(const struct calibration *profile, const struct response_curve *curve,
                        double brightest_cd_m2, struct findings *findings)
{
    if (brightest_cd_m2 > EXTRAPOLATION_MARGIN * curve->top_cd_m2) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "The light goes beyond the %g cd/m² up to which %s was calibrated, so its "
                     "response is extrapolated and the stated uncertainty may not hold. Add "
                     "brighter points to the profile.",
                     curve->top_cd_m2, profile->name);
    }
}

static void correct_reading(const struct calibration *profile, struct response_curve *curve,
                            struct reading *reading)
{
    struct matrix3 matrix = MATRIX3_IDENTITY;
    if (profile->has_matrix) {
        memcpy(matrix.at, profile->matrix, sizeof matrix.at);
    }
    const double *dark = profile->dark;
    const struct xyz color = matrix3_apply(
        &matrix, (struct xyz){reading->X - dark[0], reading->Y - dark[1], reading->Z - dark[2]});
    const double gain =
        color.Y > 0 ? response_curve_at(curve, color.Y) / color.Y : curve->low_slope;
    reading->X = gain * color.X;
    reading->Y = gain * color.Y;
    reading->Z = gain * color.Z;
}

bool calibrated_readings(const struct calibration *profile, const char *path,
                         struct readings *readings, struct findings *findings, struct error *error)
{
    if (!calibration_is_given(profile)) {
        return true;
    }
    struct response_curve curve;
    if (!response_curve_create(profile, &curve, error)) {
        return false;
    }
    for (size_t i = 0; i < readings->count; i++) {
        correct_reading(profile, &curve, &readings->items[i]);
        check_range(profile, &curve, readings->items[i].Y, findings);
    }
    response_curve_free(&curve);
    calibrated_check_date(profile, path, findings);
    return true;
}

static const struct unit *find_unit(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (span_is_one_of(span_of(name), UNITS[i].spellings)) {
            return &UNITS[i];
        }
    }
    return NULL;
}

/* How many of `to` make one of `from`; NAN if they are not of one quantity. */
static double unit_ratio(const char *from, const char *to)
{
    const struct unit *source = find_unit(from);
    const struct unit *target = find_unit(to);
    if (source && target && source->quantity == target->quantity) {
        return source->size / target->size;
    }
    return span_is(span_of(from), to) ? 1 : NAN;
}

/* A PCM file names no unit, but its rails at -1 and 1 show that it holds shares of full scale. */
static const char *unit_of(const struct waveform *light)
{
    const bool is_pcm = fabsf(light->floor + 1) < FULL_SCALE_TOLERANCE &&
                        fabsf(light->ceiling - 1) < FULL_SCALE_TOLERANCE;
    return !light->unit[0] && is_pcm ? FULL_SCALE : light->unit;
}

static bool match_units(const struct calibration *profile, const struct waveform *light,
                        double *ratio, struct findings *findings, struct error *error)
{
    const char *unit = unit_of(light);
    *ratio = unit[0] ? unit_ratio(unit, profile->unit) : 1;
    if (!unit[0] && !span_is(span_of(profile->unit), FULL_SCALE)) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "The recording names no unit, and is taken to be in the profile's, %s. If it "
                     "is not, the dark level and the scale are wrong: use a profile in its unit.",
                     profile->unit);
    }
    return isfinite(*ratio) ||
           FAIL(error,
                "the recording is in %s%s, and the profile of %s is for readings in %s; use a "
                "profile made with this recorder",
                unit, strcmp(unit, FULL_SCALE) == 0 ? " (shares of full scale)" : "", profile->name,
                profile->unit);
}

struct correction {
    struct response_curve curve;
    double unit_ratio;
    float dark; /* In the file's unit, and rounded as its samples are: a rail at dark becomes 0. */
};

static double correct(struct correction *correction, float sample)
{
    return response_curve_at(&correction->curve,
                             ((double)sample - correction->dark) * correction->unit_ratio);
}

/* Clipping is told by the converter's even steps, which the curve bends, so the rails are found
 * first and carried over. */
static void correct_rails(struct correction *correction, struct waveform *light)
{
    const struct rails rails = clipping_find_rails(light);
    const float low = (float)correct(correction, rails.low);
    const float high = (float)correct(correction, rails.high);
    light->floor = fminf(low, high);
    light->ceiling = fmaxf(low, high);
}

static bool correct_samples(struct correction *correction, struct waveform *light,
                            double *brightest, struct error *error)
{
    correct_rails(correction, light);
    for (size_t i = 0; i < light->count; i++) {
        const double level = correct(correction, light->samples[i]);
        if (!(fabs(level) <= FLT_MAX)) {
            return FAIL(error, "the profile takes the reading %g out of range", light->samples[i]);
        }
        *brightest = level > *brightest ? level : *brightest;
        light->samples[i] = (float)level;
    }
    return true;
}

bool calibrated_waveform(const struct calibration *profile, double dark, const char *path,
                         struct waveform *light, struct findings *findings, struct error *error)
{
    if (!calibration_is_given(profile)) {
        return true;
    }
    struct correction correction;
    if (!match_units(profile, light, &correction.unit_ratio, findings, error) ||
        !response_curve_create(profile, &correction.curve, error)) {
        return FAIL_IN(error, path);
    }
    correction.dark = (float)(isnan(dark) ? profile->dark[0] / correction.unit_ratio : dark);
    double brightest = 0;
    const bool done = correct_samples(&correction, light, &brightest, error);
    check_range(profile, &correction.curve, brightest, findings);
    response_curve_free(&correction.curve);
    text_format(light->unit, sizeof light->unit, "%s",
                calibration_gives_cd_m2(profile) ? "cd/m²" : profile->unit);
    calibrated_check_date(profile, path, findings);
    return done || FAIL_IN(error, path);
}

double calibrated_dark(const struct calibration *profile, double dark)
{
    return calibration_is_given(profile) || isnan(dark) ? 0 : dark;
}

/* Each file can have a level of its own, so it is taken off here and the analysis is given 0. */
static void take_off_dark(float dark, struct waveform *light)
{
    const struct rails rails = clipping_find_rails(light);
    light->floor = rails.low - dark;
    light->ceiling = rails.high - dark;
    for (size_t i = 0; i < light->count; i++) {
        light->samples[i] -= dark;
    }
}

bool calibrated_read(const struct calibration *profile, double dark, const char *path,
                     const struct waveform_file_options *file_options, struct waveform *light,
                     struct findings *findings, struct error *error)
{
    if (!waveform_file_read(path, file_options, light, error)) {
        return false;
    }
    double recorded_dark = NAN;
    const bool done =
        recorded_waveform(path, file_options->channel, light, &recorded_dark, findings, error) &&
        calibrated_waveform(profile, isnan(dark) ? recorded_dark : dark, path, light, findings,
                            error);
    if (!done) {
        waveform_free(light);
    } else if (isnan(dark) && !isnan(recorded_dark) && !calibration_is_given(profile)) {
        take_off_dark((float)recorded_dark, light);
    }
    return done;
}

bool calibrated_flicker(const struct calibration *profile, const char *path,
                        const struct waveform_file_options *file_options,
                        const struct flicker_options *options, struct flicker_result *result,
                        struct findings *findings, struct error *error)
{
    struct waveform light;
    if (!calibrated_read(profile, options->dark, path, file_options, &light, findings, error)) {
        return false;
    }
    struct flicker_options corrected = *options;
    corrected.dark = calibrated_dark(profile, options->dark);
    const bool done = flicker_measure(&light, &corrected, result, findings, error);
    waveform_free(&light);
    if (done) {
        calibrated_widen_flicker(profile, result, findings);
    }
    return done || FAIL_IN(error, path);
}

bool calibrated_vrr(const struct calibration *profile, const char *path,
                    const struct waveform_file_options *file_options,
                    const struct vrr_options *options, struct vrr_result *result,
                    struct findings *findings, struct error *error)
{
    struct waveform light;
    if (!calibrated_read(profile, options->dark, path, file_options, &light, findings, error)) {
        return false;
    }
    struct vrr_options corrected = *options;
    corrected.dark = calibrated_dark(profile, options->dark);
    const bool done = vrr_measure(&light, &corrected, result, findings, error);
    waveform_free(&light);
    return done || FAIL_IN(error, path);
}
