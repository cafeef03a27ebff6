#include "acquire/genicam/camera.h"

#include <stdlib.h>

#include "acquire/genicam/connect.h"
#include "acquire/genicam/settings.h"
#include "acquire/genicam/stream.h"

#define DEFAULT_TIMEOUT_S 5
#define DEFAULT_BUFFER_MIB 512
#define MAX_BUFFER_MIB 65536
#define MIB (1024.0 * 1024.0)

static void stop(void *camera)
{
    genicam_stream_stop(camera);
}

static void close_camera(void *camera)
{
    struct genicam_stream *stream = camera;
    genicam_stream_stop(stream);
    aravis_release(stream->camera);
    free(stream);
}

static bool open_camera(const struct uri *uri, const struct progress *progress, void **camera,
                        struct identity *identity, struct error *error)
{
    double timeout_s = DEFAULT_TIMEOUT_S;
    double buffer_mib = DEFAULT_BUFFER_MIB;
    if (!uri_check_options(uri, "format|x|y|width|height|buffer_mib|timeout", error) ||
        !uri_number(uri, "timeout", 0.001, 3600, &timeout_s, error) ||
        !uri_number(uri, "buffer_mib", 1, MAX_BUFFER_MIB, &buffer_mib, error) ||
        !progress_step(progress, "opening the camera", 0, error)) {
        return false;
    }
    struct genicam_stream *stream = malloc(sizeof *stream);
    if (stream == NULL) {
        return FAIL_MEMORY(error);
    }
    *stream = (struct genicam_stream){.timeout_s = timeout_s, .buffer_bytes = buffer_mib * MIB};
    if (!genicam_connect(uri->target, &stream->camera, identity, error) ||
        !genicam_set_picture(stream->camera, uri, &stream->format, error)) {
        close_camera(stream);
        return false;
    }
    *camera = stream;
    return true;
}

static bool start(void *camera, struct camera_take *take, const struct progress *progress,
                  struct error *error)
{
    struct genicam_stream *stream = camera;
    genicam_stream_stop(stream);
    const bool ok = progress_step(progress, "setting the camera", 0, error) &&
                    genicam_set_take(stream->camera, stream->format, take, error) &&
                    genicam_stream_start(stream, take, error);
    if (!ok) {
        genicam_stream_stop(stream);
    }
    return ok;
}

static bool read_frame(void *camera, uint16_t *pixels, const struct progress *progress,
                       struct error *error)
{
    return genicam_stream_read(camera, pixels, progress, error);
}

const struct camera_operations GENICAM_CAMERA = {
    .open = open_camera, .start = start, .read = read_frame, .stop = stop, .close = close_camera};
