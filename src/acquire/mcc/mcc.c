/* The Measurement Computing USB-1608FS-Plus as a sensor. */
#include <math.h>
#include <stdlib.h>

#include "acquire/mcc/stream.h"

#define DEFAULT_TIMEOUT_S 3
#define DEFAULT_BUFFER_S 60         /* 12 MB at 100 kS/s. */
#define CALIBRATION_PIECE_BYTES 256 /* The most that the maker's library asks for at once. */

struct mcc {
    struct mcc_usb usb;
    double timeout_s;
    double buffer_s;
    uint8_t calibration[MCC_CALIBRATION_BYTES];
    struct mcc_stream *stream; /* NULL between scans, when the next two mean nothing. */
    struct mcc_plan plan;
    struct mcc_pipe pipe;
};

static void mcc_stop(void *sensor)
{
    struct mcc *mcc = sensor;
    if (mcc->stream) {
        mcc_stream_stop(mcc->stream);
        mcc_pipe_free(&mcc->pipe);
        mcc->stream = NULL;
    }
}

static void mcc_close(void *sensor)
{
    struct mcc *mcc = sensor;
    mcc_stop(mcc);
    mcc_usb_close(&mcc->usb);
    free(mcc);
}

static bool read_calibration(struct mcc *mcc, struct error *error)
{
    for (unsigned at = 0; at < MCC_CALIBRATION_BYTES; at += CALIBRATION_PIECE_BYTES) {
        if (!mcc_usb_ask(&mcc->usb, MCC_READ_CALIBRATION, at, mcc->calibration + at,
                         CALIBRATION_PIECE_BYTES, error)) {
            return false;
        }
    }
    return true;
}

static bool mcc_open(const struct uri *uri, const struct progress *progress, void **sensor,
                     struct identity *identity, struct sensor_abilities *abilities,
                     struct error *error)
{
    struct mcc *mcc = malloc(sizeof *mcc);
    if (!mcc) {
        return FAIL_MEMORY(error);
    }
    *mcc = (struct mcc){.timeout_s = DEFAULT_TIMEOUT_S, .buffer_s = DEFAULT_BUFFER_S};
    if (!(uri_check_options(uri, "timeout|buffer", error) &&
          uri_number(uri, "timeout", 0.01, 3600, &mcc->timeout_s, error) &&
          uri_number(uri, "buffer", 1, 3600, &mcc->buffer_s, error) &&
          mcc_usb_open(uri->target, &mcc->usb, identity, error) &&
          mcc_usb_send(&mcc->usb, MCC_STOP_SCAN, NULL, 0, error) &&
          (!progress_is_cancelled(progress) || FAIL(error, "cancelled")) &&
          read_calibration(mcc, error))) {
        mcc_close(mcc);
        return false;
    }
    *abilities = MCC_ABILITIES;
    *sensor = mcc;
    return true;
}

static bool mcc_start(void *sensor, struct sensor_scan *scan, const struct progress *progress,
                      struct error *error)
{
    struct mcc *mcc = sensor;
    mcc_stop(mcc);
    if (progress_is_cancelled(progress)) {
        return FAIL(error, "cancelled");
    }
    if (!mcc_plan_scan(mcc->calibration, scan, &mcc->plan, error)) {
        return false;
    }
    /* At the slowest rates a single packet holds more than the buffer's seconds. */
    const size_t held_rows = (size_t)fmax(ceil(mcc->buffer_s * scan->rate_hz), MCC_PACKET_BYTES);
    if (!mcc_pipe_init(&mcc->pipe, mcc->plan.row_bytes, scan->row_count, held_rows, error)) {
        return false;
    }
    mcc->stream =
        mcc_stream_start(&mcc->usb, &mcc->plan, scan->rate_hz, mcc->timeout_s, &mcc->pipe, error);
    if (!mcc->stream) {
        mcc_pipe_free(&mcc->pipe);
    }
    return mcc->stream != NULL;
}

static bool mcc_read(void *sensor, float *rows, size_t max_rows, size_t *row_count,
                     const struct progress *progress, struct error *error)
{
    struct mcc *mcc = sensor;
    return (mcc->stream || FAIL(error, "no scan is running")) &&
           mcc_pipe_read(&mcc->pipe, &mcc->plan, rows, max_rows, row_count, progress, error);
}

static const struct sensor_operations SENSOR = {mcc_open, mcc_start, mcc_read, mcc_stop, mcc_close};

const struct driver MCC_DRIVER = {
    .scheme = "mcc",
    .title = "Measurement Computing USB-1608FS-Plus",
    .example = "mcc:",
    .tested_against = "a USB emulator, not hardware",
    .list = mcc_usb_list,
    .sensor = &SENSOR,
};
