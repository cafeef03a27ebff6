/* The virtual photodiode, behind a converter of one channel. */
#include <math.h>
#include <stdlib.h>

#include "acquire/virtual.h"
#include "acquire/wait.h"

#define LONGEST_S 3600.0 /* The list of refreshes is held whole: 14 MB for an hour at 240 Hz. */
#define MAX_BLOCK_ROWS 65536.0

static const struct sensor_abilities ABILITIES = {.channels = 1,
                                                  .default_rate_hz = RIG_RATE_HZ,
                                                  .max_rate_hz = 1e6,
                                                  .ranges = {0.25, 0.5, 1},
                                                  .range_count = 3,
                                                  .unit = "V"};

struct virtual_sensor {
    struct virtual_instrument base;
    struct show show;
    struct photodiode_stream stream;
    uint64_t rows_left;
    float ceiling;
};

static bool open_sensor(const struct uri *uri, const struct progress *progress, void **sensor,
                        struct identity *identity, struct sensor_abilities *abilities,
                        struct error *error)
{
    (void)progress;
    *abilities = ABILITIES;
    return virtual_open(uri, "Virtual photodiode", sizeof(struct virtual_sensor), sensor, identity,
                        error);
}

static void stop_scan(void *context)
{
    struct virtual_sensor *sensor = context;
    photodiode_stream_close(&sensor->stream);
    show_free(&sensor->show);
    sensor->rows_left = 0;
}

static bool check_scan(const struct sensor_scan *scan, struct error *error)
{
    if (scan->channel_count != 1 || scan->channels[0] != 1) {
        return FAIL(error, "it has only channel 1");
    }
    if (!(scan->rate_hz >= 1 && scan->rate_hz <= ABILITIES.max_rate_hz)) {
        return FAIL(error, "the rate must be from 1 to %.0f Hz", ABILITIES.max_rate_hz);
    }
    return (scan->range < ABILITIES.range_count || FAIL(error, "it has no such range")) &&
           (scan->duration_s > 0 || FAIL(error, "the duration must be above 0"));
}

static bool start_scan(void *context, struct sensor_scan *scan, const struct progress *progress,
                       struct error *error)
{
    (void)progress;
    struct virtual_sensor *sensor = context;
    const struct rig *rig = &sensor->base.rig;
    stop_scan(sensor);
    const char *capture = virtual_begin(&sensor->base, &scan->stimulus, "flicker/static-60-center");
    const double seconds = fmin(scan->duration_s, LONGEST_S);
    struct photodiode photodiode = rig_photodiode(rig, capture);
    photodiode.rate_hz = scan->rate_hz;
    if (!check_scan(scan, error) || !rig_show(rig, capture, seconds, &sensor->show, error) ||
        !photodiode_stream_open(&sensor->stream, &photodiode, rig->preset->panel, &sensor->show,
                                error)) {
        return false;
    }
    scan->row_count = sensor->rows_left = (uint64_t)fmax(round(seconds * scan->rate_hz), 1);
    scan->ceiling = sensor->ceiling = (float)ABILITIES.ranges[scan->range];
    scan->floor = -scan->ceiling;
    return true;
}

static bool read_rows(void *context, float *rows, size_t max_rows, size_t *row_count,
                      const struct progress *progress, struct error *error)
{
    struct virtual_sensor *sensor = context;
    *row_count = 0;
    if (sensor->rows_left == 0) {
        return FAIL(error, "no scan is running");
    }
    const double rate_hz = sensor->stream.photodiode.rate_hz;
    const double block = sensor->base.is_paced ? ceil(WAIT_SLICE_S * rate_hz) : MAX_BLOCK_ROWS;
    const size_t count = (size_t)fmin(block, fmin((double)max_rows, (double)sensor->rows_left));
    if (!virtual_wait(&sensor->base, (double)(sensor->stream.position + count) / rate_hz, progress,
                      error)) {
        return false;
    }
    photodiode_stream_read(&sensor->stream, rows, count);
    for (size_t i = 0; i < count; i++) {
        rows[i] = fminf(rows[i], sensor->ceiling);
    }
    sensor->rows_left -= count;
    *row_count = count;
    return true;
}

static void close_sensor(void *sensor)
{
    stop_scan(sensor);
    free(sensor);
}

const struct driver VIRTUAL_SENSOR_DRIVER = {
    .scheme = "virtual-sensor",
    .title = "Virtual photodiode",
    .example = "virtual-sensor:good-ips",
    .tested_against = VIRTUAL_TESTED_AGAINST,
    .sensor = &(const struct sensor_operations){open_sensor, start_scan, read_rows, stop_scan,
                                                close_sensor},
};
