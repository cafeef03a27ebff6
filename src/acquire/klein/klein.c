/* The driver for Klein's colorimeters: colour readings and zeroing. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "acquire/klein/link.h"
#include "acquire/klein/sensor.h"

#define ZERO_S 15.0
#define MOST_READINGS 21

/* Readings further apart than this are not of one patch. It leaves room for PWM that beats with
 * the eighth of a second, and for noise near black. */
#define STEADY_FRACTION 0.25
#define STEADY_CD_M2 0.05

static bool open_meter(const struct uri *uri, const struct progress *progress, void **meter,
                       struct identity *identity, struct error *error)
{
    struct klein_link *link = malloc(sizeof *link);
    if (!link) {
        return FAIL_MEMORY(error);
    }
    if (!uri_check_options(uri, "range|timeout", error) ||
        !klein_open(link, uri, progress, error)) {
        free(link);
        return false;
    }
    *identity = link->identity;
    *meter = link;
    return true;
}

/* More where it is dim. Replies have no checksum, so never fewer than can outvote a damaged one. */
static size_t readings_needed(double luminance_cd_m2)
{
    if (luminance_cd_m2 < 2) {
        return luminance_cd_m2 < 0.2 ? MOST_READINGS : 11;
    }
    return luminance_cd_m2 < 20 ? 5 : 3;
}

static bool check_steady(const double *luminances, size_t count, struct error *error)
{
    double least;
    double greatest;
    gsl_stats_minmax(&least, &greatest, luminances, 1, count);
    return greatest - least <= STEADY_FRACTION * fabs(greatest) + STEADY_CD_M2 ||
           FAIL(error,
                "the readings ran from %.4g to %.4g cd/m²; keep the picture and the meter still, "
                "and read again",
                least, greatest);
}

static bool read_color(void *meter, const struct stimulus *stimulus, struct xyz *color,
                       const struct progress *progress, struct error *error)
{
    (void)stimulus;
    double X[MOST_READINGS];
    double Y[MOST_READINGS];
    double Z[MOST_READINGS];
    size_t count = 0;
    if (!klein_prepare(meter, progress, error)) {
        return false;
    }
    do {
        struct klein_reading reading;
        if (!klein_measure(meter, &reading, progress, error)) {
            return false;
        }
        X[count] = reading.color.X;
        Y[count] = reading.color.Y;
        Z[count] = reading.color.Z;
    } while (++count < readings_needed(Y[0]));
    *color = (struct xyz){gsl_stats_median(X, 1, count), gsl_stats_median(Y, 1, count),
                          gsl_stats_median(Z, 1, count)};
    return check_steady(Y, count, error);
}

/* B9 changes only the meter's RAM. */
static bool zero(void *meter, const struct progress *progress, struct error *error)
{
    uint8_t counts[KLEIN_COUNTS_SIZE];
    uint8_t black[KLEIN_BLACK_SIZE];
    return klein_prepare(meter, progress, error) &&
           klein_ask(meter, "M6", counts, sizeof counts, KLEIN_REPLY_S, progress, error) &&
           klein_check_temperature(counts, error) &&
           klein_ask(meter, "B9", black, sizeof black, ZERO_S, progress, error) &&
           klein_check_black(black, error);
}

static void close_meter(void *meter)
{
    struct klein_link *link = meter;
    serial_port_close(&link->port);
    free(link);
}

static const struct colorimeter_operations COLORIMETER = {
    .open = open_meter,
    .read = read_color,
    .zero = zero,
    .close = close_meter,
};

const struct driver KLEIN_DRIVER = {
    .scheme = "klein",
    .title = "Klein K10-A and K-80",
    .example = "klein:/dev/ttyUSB0",
    .tested_against = "a serial emulator, not hardware",
    .sensor = &KLEIN_SENSOR,
    .colorimeter = &COLORIMETER,
};
