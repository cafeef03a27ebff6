#include "acquire/mcc/stream.h"

#include <math.h>
#include <stdlib.h>

#include "acquire/wait.h"
#include "base/clock.h"

/* The queue bridges 1.6 s without this thread at 100 kS/s, and 0.65 s at 400 kS/s. */
#define TRANSFERS 32
#define TRANSFER_S 0.05
#define MAX_TRANSFER_BYTES 16384

/* An overrun only makes the samples dry up, so the status is asked after this much quiet. */
#define QUIET_S 0.1

#define DRAIN_TIMEOUT_MS 1
#define MAX_DRAINS 8 /* Twice the FIFO. */

struct slot {
    struct libusb_transfer *transfer;
    bool is_queued; /* It has been submitted, and not yet looked at. */
    bool is_back;
    uint8_t bytes[MAX_TRANSFER_BYTES];
};

struct mcc_stream {
    const struct mcc_usb *usb;
    struct mcc_pipe *pipe;
    double transfer_s;
    double timeout_s;
    pthread_t thread;
    atomic_bool is_stopping;
    uint64_t missing_bytes;
    bool is_broken; /* Whatever comes now might follow a gap. */
    size_t oldest;
    struct slot slots[TRANSFERS];
};

static void LIBUSB_CALL on_transfer(struct libusb_transfer *transfer)
{
    struct slot *slot = transfer->user_data;
    slot->is_back = true;
}

static bool submit(struct slot *slot, struct error *error)
{
    slot->is_back = false;
    slot->is_queued =
        mcc_usb_check(libusb_submit_transfer(slot->transfer), "queue a transfer", error);
    return slot->is_queued;
}

static void handle_events(const struct mcc_stream *stream)
{
    struct timeval slice = {.tv_usec = (suseconds_t)(1e6 * WAIT_SLICE_S)};
    libusb_handle_events_timeout(stream->usb->context, &slice);
}

static bool check_status(const struct mcc_stream *stream, struct error *error)
{
    uint8_t status[2];
    if (!mcc_usb_ask(stream->usb, MCC_READ_STATUS, 0, status, sizeof status, error)) {
        return false;
    }
    return !(status[0] & MCC_STATUS_OVERRUN) ||
           FAIL(error,
                "overrun: the device's FIFO filled before the computer emptied it%s; lower the "
                "rate, or give the device a USB port without a hub",
                stream->missing_bytes > 0 ? "" : ", so the samples may hide a gap");
}

static bool check_transfer(const struct mcc_stream *stream, enum libusb_transfer_status status,
                           struct error *error)
{
    switch (status) {
    case LIBUSB_TRANSFER_COMPLETED:
        return true;
    case LIBUSB_TRANSFER_NO_DEVICE:
        return FAIL(error, MCC_UNPLUGGED);
    case LIBUSB_TRANSFER_STALL:
        return check_status(stream, error) &&
               FAIL(error, "the device stalled its stream of samples; repeat the capture");
    default:
        return check_status(stream, error) &&
               FAIL(error, "a USB transfer failed; check the cable and repeat the capture");
    }
}

/* A transfer that failed or was cancelled may hold good packets, but is the last that counts. */
static bool keep(struct mcc_stream *stream, const struct slot *slot, struct error *error)
{
    const size_t given = (size_t)slot->transfer->actual_length;
    const size_t size = given == stream->missing_bytes  ? given
                        : given < stream->missing_bytes ? given - given % MCC_PACKET_BYTES
                                                        : 0;
    stream->is_broken = true;
    if (!mcc_pipe_write(stream->pipe, slot->bytes, size, error)) {
        return false;
    }
    stream->missing_bytes -= size;
    if (size != given) {
        return FAIL(error, "the stream of samples is garbled (a packet of the wrong size); check "
                           "the cable and repeat the capture");
    }
    stream->is_broken = slot->transfer->status != LIBUSB_TRANSFER_COMPLETED;
    return true;
}

/* Transfers are filled in the order of their queuing, whatever the order of their return. */
static struct slot *take_oldest(struct mcc_stream *stream)
{
    struct slot *slot = &stream->slots[stream->oldest];
    stream->oldest = (stream->oldest + 1) % TRANSFERS;
    slot->is_queued = false;
    return slot;
}

static bool await_oldest(const struct mcc_stream *stream, struct error *error)
{
    const double due_s = clock_now_s() + stream->transfer_s;
    double look_s = due_s + QUIET_S;
    while (!stream->is_stopping && !stream->slots[stream->oldest].is_back) {
        /* The time is read first, so that a busy machine is not taken for a silent device. */
        const double now_s = clock_now_s();
        handle_events(stream);
        if (stream->slots[stream->oldest].is_back || now_s < look_s) {
            continue;
        }
        if (!check_status(stream, error)) {
            return false;
        }
        if (now_s > due_s + stream->timeout_s) {
            return FAIL(error, "the device sent no samples for %g s; plug it in again",
                        stream->timeout_s);
        }
        look_s = now_s + QUIET_S;
    }
    return !stream->is_stopping || FAIL(error, "cancelled");
}

static bool receive_all(struct mcc_stream *stream, struct error *error)
{
    unsigned empty_count = 0; /* One may be left from the scan before. */
    while (stream->missing_bytes > 0) {
        if (!await_oldest(stream, error)) {
            return false;
        }
        struct slot *slot = take_oldest(stream);
        if (!keep(stream, slot, error) || !check_transfer(stream, slot->transfer->status, error)) {
            return false;
        }
        empty_count += slot->transfer->actual_length == 0;
        if (empty_count > TRANSFERS) {
            return FAIL(error, "the device sends empty packets; plug it in again");
        }
        if (stream->missing_bytes > 0 && !submit(slot, error)) {
            return false;
        }
    }
    /* The samples themselves cannot show a gap. */
    return check_status(stream, error);
}

/* Keeps what the queued transfers hold. The kernel returns each one, even of a device that left. */
static void end_scan(struct mcc_stream *stream)
{
    struct error ignored;
    mcc_usb_send(stream->usb, MCC_STOP_SCAN, NULL, 0, &ignored);
    for (size_t i = 0; i < TRANSFERS; i++) {
        const struct slot *slot = &stream->slots[(stream->oldest + i) % TRANSFERS];
        if (slot->is_queued && !slot->is_back) {
            libusb_cancel_transfer(slot->transfer);
        }
    }
    while (stream->slots[stream->oldest].is_queued) {
        const struct slot *slot = take_oldest(stream);
        while (!slot->is_back) {
            handle_events(stream);
        }
        if (!stream->is_broken) {
            keep(stream, slot, &ignored);
        }
    }
}

static void *run(void *context)
{
    struct mcc_stream *stream = context;
    struct error error;
    const bool is_sound = receive_all(stream, &error);
    end_scan(stream);
    mcc_pipe_end(stream->pipe, is_sound ? NULL : &error);
    return NULL;
}

/* An earlier scan, another program's too, may have left samples, an empty packet or a halt. */
static bool clear_device(struct mcc_stream *stream, struct error *error)
{
    const struct mcc_usb *usb = stream->usb;
    if (!mcc_usb_send(usb, MCC_STOP_SCAN, NULL, 0, error) ||
        !mcc_usb_send(usb, MCC_EMPTY_FIFO, NULL, 0, error)) {
        return false;
    }
    for (int i = 0, size; i < MAX_DRAINS; i++) {
        if (libusb_bulk_transfer(usb->handle, MCC_ENDPOINT, stream->slots[0].bytes,
                                 MAX_TRANSFER_BYTES, &size, DRAIN_TIMEOUT_MS) != 0) {
            break;
        }
    }
    return mcc_usb_check(libusb_clear_halt(usb->handle, MCC_ENDPOINT), "clear a stall", error);
}

static bool queue_transfers(struct mcc_stream *stream, double bytes_per_s, struct error *error)
{
    const double packets = ceil(bytes_per_s * TRANSFER_S / MCC_PACKET_BYTES);
    const int size = (int)fmin(packets * MCC_PACKET_BYTES, MAX_TRANSFER_BYTES);
    stream->transfer_s = size / bytes_per_s;
    for (struct slot *slot = stream->slots; slot < stream->slots + TRANSFERS; slot++) {
        slot->transfer = libusb_alloc_transfer(0);
        if (!slot->transfer) {
            return FAIL_MEMORY(error);
        }
        libusb_fill_bulk_transfer(slot->transfer, stream->usb->handle, MCC_ENDPOINT, slot->bytes,
                                  size, on_transfer, slot, 0);
        if (!submit(slot, error)) {
            return false;
        }
    }
    return true;
}

static void free_stream(struct mcc_stream *stream)
{
    for (size_t i = 0; i < TRANSFERS; i++) {
        libusb_free_transfer(stream->slots[i].transfer);
    }
    free(stream);
}

struct mcc_stream *mcc_stream_start(const struct mcc_usb *usb, struct mcc_plan *plan,
                                    double rate_hz, double timeout_s, struct mcc_pipe *pipe,
                                    struct error *error)
{
    struct mcc_stream *stream = calloc(1, sizeof *stream);
    if (!stream) {
        error_set(error, "out of memory");
        return NULL;
    }
    stream->usb = usb;
    stream->pipe = pipe;
    stream->timeout_s = timeout_s;
    stream->missing_bytes = pipe->total_bytes;
    if (clear_device(stream, error) &&
        mcc_usb_send(usb, MCC_SET_RANGES, plan->ranges, sizeof plan->ranges, error) &&
        queue_transfers(stream, rate_hz * plan->row_bytes, error) &&
        mcc_usb_send(usb, MCC_START_SCAN, plan->start, sizeof plan->start, error) &&
        (pthread_create(&stream->thread, NULL, run, stream) == 0 ||
         FAIL(error, "could not start a thread"))) {
        return stream;
    }
    end_scan(stream);
    free_stream(stream);
    return NULL;
}

void mcc_stream_stop(struct mcc_stream *stream)
{
    stream->is_stopping = true;
    pthread_join(stream->thread, NULL);
    free_stream(stream);
}
