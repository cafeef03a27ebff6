#include "acquire/genicam/stream.h"

#include <math.h>
#include <stdlib.h>

#include "acquire/wait.h"

#define MIN_BUFFERS 2
#define MAX_BUFFERS 16384
/* GigE Vision's 16-bit block ID goes from this to 1. */
#define LAST_SHORT_ID 65535

/* How often a frame came and found no free buffer. */
static uint64_t underrun_count(const struct genicam_stream *stream)
{
    guint64 completed = 0;
    guint64 failures = 0;
    guint64 underruns = 0;
    aravis.arv_stream_get_statistics(stream->stream, &completed, &failures, &underruns);
    return underruns;
}

/* The memory is ours, because GLib aborts when its own runs out. The receiving thread rests
 * meanwhile, so that every underrun from here on is a frame of this take. */
static bool queue_buffers(struct genicam_stream *stream, size_t payload, struct error *error)
{
    const double wanted = stream->take.frame_count ? (double)stream->take.frame_count : MAX_BUFFERS;
    const double room = fmin(stream->buffer_bytes / (double)payload, MAX_BUFFERS);
    const size_t count = (size_t)fmax(fmin(wanted, room), MIN_BUFFERS);
    stream->memory = calloc(count, payload);
    if (stream->memory == NULL) {
        return FAIL_MEMORY(error);
    }
    aravis.arv_stream_stop_thread(stream->stream, FALSE);
    for (size_t i = 0; i < count; i++) {
        aravis.arv_stream_push_buffer(stream->stream,
                                      aravis.arv_buffer_new(payload, stream->memory + i * payload));
    }
    stream->queued_count = count;
    stream->underruns_before = underrun_count(stream);
    aravis.arv_stream_start_thread(stream->stream);
    return true;
}

bool genicam_stream_start(struct genicam_stream *stream, const struct camera_take *take,
                          struct error *error)
{
    GError *fault = NULL;
    stream->take = *take;
    stream->read_count = 0;
    const size_t payload = aravis.arv_camera_get_payload(stream->camera, &fault);
    if (!fault) {
        stream->stream = aravis.arv_camera_create_stream(stream->camera, NULL, NULL, &fault);
    }
    if (!aravis_succeeded(&fault, "open the stream", error)) {
        return false;
    }
    if (stream->stream == NULL || payload == 0) {
        return FAIL(error, "the camera offers no stream of frames");
    }
    if (!queue_buffers(stream, payload, error)) {
        return false;
    }
    aravis.arv_camera_start_acquisition(stream->camera, &fault);
    return aravis_succeeded(&fault, "start the take", error);
}

static bool await_buffer(const struct genicam_stream *stream, ArvBuffer **buffer,
                         const struct progress *progress, struct error *error)
{
    const struct wait wait = wait_start("a frame; check the camera's cable and power",
                                        stream->timeout_s + 1 / stream->take.rate_hz, progress);
    do {
        *buffer = aravis.arv_stream_timeout_pop_buffer(stream->stream,
                                                       (guint64)(WAIT_SLICE_S * G_USEC_PER_SEC));
    } while (*buffer == NULL && wait_goes_on(&wait, error));
    return *buffer != NULL;
}

static bool check_order(struct genicam_stream *stream, ArvBuffer *buffer, struct error *error)
{
    const uint64_t id = aravis.arv_buffer_get_frame_id(buffer);
    const uint64_t last = stream->last_id;
    stream->last_id = id;
    return stream->read_count == 0 || id == last + 1 || (last == LAST_SHORT_ID && id == 1) ||
           FAIL(error,
                "a frame was lost after %zu: the camera's count went from %llu to %llu; lower the "
                "rate or the region",
                stream->read_count, (unsigned long long)last, (unsigned long long)id);
}

static bool is_whole_image(ArvBuffer *buffer)
{
    const ArvBufferPayloadType type = aravis.arv_buffer_get_payload_type(buffer);
    return aravis.arv_buffer_get_status(buffer) == ARV_BUFFER_STATUS_SUCCESS &&
           (type == ARV_BUFFER_PAYLOAD_TYPE_IMAGE ||
            type == ARV_BUFFER_PAYLOAD_TYPE_EXTENDED_CHUNK_DATA ||
            type == ARV_BUFFER_PAYLOAD_TYPE_MULTIPART);
}

static bool copy_pixels(const struct genicam_stream *stream, ArvBuffer *buffer, uint16_t *pixels,
                        struct error *error)
{
    const struct camera_take *take = &stream->take;
    const size_t count = (size_t)take->width * take->height;
    size_t size = 0;
    gint row_padding = 0;
    const uint8_t *bytes = aravis.arv_buffer_get_image_data(buffer, &size);
    aravis.arv_buffer_get_image_padding(buffer, &row_padding, NULL);
    if (aravis.arv_buffer_get_image_width(buffer) != (gint)take->width ||
        aravis.arv_buffer_get_image_height(buffer) != (gint)take->height ||
        aravis.arv_buffer_get_image_pixel_format(buffer) != stream->format->code ||
        row_padding != 0 || size < mono_format_size(stream->format, count)) {
        return FAIL(error, "frame %zu is not %u by %u pixels of %s without padding, as was set",
                    stream->read_count + 1, take->width, take->height, stream->format->name);
    }
    mono_format_unpack(stream->format, bytes, count, pixels);
    return true;
}

/* A frame is dropped only when no buffer is free, so those queued before that hold an unbroken run.
 * After it none is queued, and the take fails just where that run ends. */
static void recycle(struct genicam_stream *stream, ArvBuffer *buffer)
{
    if (underrun_count(stream) != stream->underruns_before) {
        aravis_release(buffer);
        return;
    }
    aravis.arv_stream_push_buffer(stream->stream, buffer);
    stream->queued_count += underrun_count(stream) == stream->underruns_before;
}

bool genicam_stream_read(struct genicam_stream *stream, uint16_t *pixels,
                         const struct progress *progress, struct error *error)
{
    if (stream->stream == NULL) {
        return FAIL(error, "no take is running");
    }
    if (progress_is_cancelled(progress)) {
        return FAIL(error, "cancelled");
    }
    if (stream->read_count == stream->queued_count) {
        return FAIL(error,
                    "overrun: frames were lost after %zu, because they came faster than they were "
                    "stored; raise the option buffer_mib, or lower the rate or the region",
                    stream->read_count);
    }
    ArvBuffer *buffer = NULL;
    if (!await_buffer(stream, &buffer, progress, error)) {
        return false;
    }
    const bool ok =
        (is_whole_image(buffer) ||
         FAIL(error,
              "frame %zu arrived incomplete; check the cable, or lower the rate or the region",
              stream->read_count + 1)) &&
        check_order(stream, buffer, error) && copy_pixels(stream, buffer, pixels, error);
    recycle(stream, buffer);
    stream->read_count++;
    return ok;
}

void genicam_stream_stop(struct genicam_stream *stream)
{
    if (stream->stream) {
        aravis.arv_camera_stop_acquisition(stream->camera, NULL); /* It may be unplugged. */
        aravis_release(stream->stream);
        stream->stream = NULL;
    }
    free(stream->memory);
    stream->memory = NULL;
}
