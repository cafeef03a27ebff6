#include "acquire/klein/sensor.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "acquire/klein/link.h"

#define RATE_HZ 256.0
#define SATURATED_COUNTS 61000
#define SETTLING_FRAMES 4 /* The first stream after power-up has a glitch at 0.4 s. */
#define STOP_PAUSE_S 0.01

struct klein_sensor {
    struct klein_link link;
    unsigned range; /* 0 to let the meter choose at the start of each scan. */
    bool is_streaming;
    struct klein_frame frame;
    /* The last sample of the frame before, then all but the last of this one. No side byte follows
     * a frame's last sample, so only the next frame shows that it lost no byte. */
    uint16_t checked[KLEIN_FRAME_SAMPLES];
    size_t given;
};

static bool parse_range(const struct uri *uri, unsigned *range, struct error *error)
{
    double value = 0;
    if (!uri_check_options(uri, "range|timeout", error) ||
        !uri_number(uri, "range", 1, 6, &value, error)) {
        return false;
    }
    *range = (unsigned)value;
    return value == *range || FAIL(error, "range must be a whole number from 1 to 6");
}

/* Klein's SDK sends X9 three times, with a pause before the last. */
static void stop(void *opaque)
{
    struct klein_sensor *sensor = opaque;
    if (!sensor->is_streaming) {
        return;
    }
    sensor->is_streaming = false;
    struct error ignored;
    struct serial_port *port = &sensor->link.port;
    const struct wait wait = serial_port_wait(port, "the meter to stop", KLEIN_REPLY_S, NULL);
    if (serial_port_send(port, "X9\rX9", &wait, &ignored) &&
        wait_pause(STOP_PAUSE_S, NULL, &ignored) && serial_port_send(port, "X9", &wait, &ignored)) {
        klein_prepare(&sensor->link, NULL, &ignored);
    }
}

static void close_sensor(void *opaque)
{
    struct klein_sensor *sensor = opaque;
    stop(sensor);
    serial_port_close(&sensor->link.port);
    free(sensor);
}

static bool open_sensor(const struct uri *uri, const struct progress *progress, void **opaque,
                        struct identity *identity, struct sensor_abilities *abilities,
                        struct error *error)
{
    struct klein_sensor *sensor = calloc(1, sizeof *sensor);
    if (!sensor) {
        return FAIL_MEMORY(error);
    }
    if (!parse_range(uri, &sensor->range, error) ||
        !klein_open(&sensor->link, uri, progress, error)) {
        free(sensor);
        return false;
    }
    *identity = sensor->link.identity;
    if (strncmp(identity->model, "KV", 2) == 0) {
        close_sensor(sensor);
        return FAIL(error, "the %s has no flicker stream; it only reads colour", identity->model);
    }
    *abilities = (struct sensor_abilities){
        .channels = 1, .default_rate_hz = RATE_HZ, .max_rate_hz = RATE_HZ, .unit = "counts"};
    *opaque = sensor;
    return true;
}

static bool hold_range(struct klein_sensor *sensor, const struct progress *progress,
                       struct error *error)
{
    struct klein_link *link = &sensor->link;
    struct klein_reading reading = {.green_range = sensor->range};
    if (!klein_prepare(link, progress, error) ||
        (!sensor->range && !klein_measure(link, &reading, progress, error))) {
        return false;
    }
    link->is_ready = false;
    const char command[] = {'J', (char)('0' + reading.green_range), '\0'};
    return klein_set(link, "J7", progress, error) && klein_set(link, command, progress, error);
}

static bool read_frame(struct klein_sensor *sensor, const struct progress *progress,
                       struct error *error)
{
    struct serial_port *port = &sensor->link.port;
    const struct wait wait = serial_port_wait(port, "the flicker stream", KLEIN_REPLY_S, progress);
    uint8_t bytes[KLEIN_FRAME_SIZE];
    if (!stream_read(&port->stream, bytes, sizeof bytes, &wait, error)) {
        return serial_port_advise(port, &wait, error);
    }
    return klein_parse_frame(bytes, &sensor->frame, error);
}

static bool start(void *opaque, struct sensor_scan *scan, const struct progress *progress,
                  struct error *error)
{
    struct klein_sensor *sensor = opaque;
    if (scan->stimulus.is_covered && !sensor->range) {
        return FAIL(error,
                    "the dark level belongs to one range, and in the dark the meter would choose "
                    "another; hold one for the dark step and the captures alike, as with ?range=3");
    }
    stop(sensor);
    if (!hold_range(sensor, progress, error)) {
        return false;
    }
    struct serial_port *port = &sensor->link.port;
    const struct wait wait =
        serial_port_wait(port, "the meter to take T2", KLEIN_REPLY_S, progress);
    sensor->is_streaming = true;
    bool is_running = serial_port_send(port, "T2", &wait, error);
    for (int i = 0; is_running && i < SETTLING_FRAMES; i++) {
        is_running = read_frame(sensor, progress, error);
    }
    sensor->given = KLEIN_FRAME_SAMPLES;
    scan->rate_hz = RATE_HZ;
    scan->row_count = (uint64_t)fmax(round(scan->duration_s * RATE_HZ), 1);
    scan->floor = 0;
    scan->ceiling = SATURATED_COUNTS;
    return is_running;
}

static bool refill(struct klein_sensor *sensor, const struct progress *progress,
                   struct error *error)
{
    const struct klein_frame before = sensor->frame;
    if (!read_frame(sensor, progress, error)) {
        return false;
    }
    if (sensor->frame.ranges != before.ranges) {
        return FAIL(error, "the meter changed its range in mid-capture, so later counts have "
                           "another scale; keep the picture steady and capture again");
    }
    sensor->checked[0] = before.counts[KLEIN_FRAME_SAMPLES - 1];
    memcpy(sensor->checked + 1, sensor->frame.counts,
           sizeof sensor->checked - sizeof *sensor->checked);
    sensor->given = 0;
    return true;
}

static bool read_rows(void *opaque, float *rows, size_t max_rows, size_t *row_count,
                      const struct progress *progress, struct error *error)
{
    struct klein_sensor *sensor = opaque;
    *row_count = 0;
    if (sensor->given == KLEIN_FRAME_SAMPLES && !refill(sensor, progress, error)) {
        return false;
    }
    while (*row_count < max_rows && sensor->given < KLEIN_FRAME_SAMPLES) {
        rows[(*row_count)++] = sensor->checked[sensor->given++];
    }
    return true;
}

const struct sensor_operations KLEIN_SENSOR = {
    .open = open_sensor,
    .start = start,
    .read = read_rows,
    .stop = stop,
    .close = close_sensor,
};
