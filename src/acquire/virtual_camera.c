/* The virtual high-speed camera, and the virtual still camera. */
#include <stdlib.h>

#include "acquire/virtual.h"
#include "base/path.h"
#include "sim/blur_folder.h"

#define LEAST_RATE_HZ 100.0
#define GREATEST_RATE_HZ 1e5
#define MAX_FRAMES 100000
#define STILL_EXPOSURE_S 1.0

struct virtual_camera {
    struct virtual_instrument base;
    struct frames frames;
    size_t next;
};

static bool open_video(const struct uri *uri, const struct progress *progress, void **camera,
                       struct identity *identity, struct error *error)
{
    (void)progress;
    return virtual_open(uri, "Virtual high-speed camera", sizeof(struct virtual_camera), camera,
                        identity, error);
}

static void stop_take(void *context)
{
    struct virtual_camera *camera = context;
    frames_close(&camera->frames);
    camera->next = 0;
}

static bool check_take(const struct camera_take *take, struct error *error)
{
    if (!(take->rate_hz >= LEAST_RATE_HZ && take->rate_hz <= GREATEST_RATE_HZ)) {
        return FAIL(error, "the rate must be from %.0f to %.0f Hz", LEAST_RATE_HZ,
                    GREATEST_RATE_HZ);
    }
    return take->frame_count <= MAX_FRAMES || FAIL(error, "it holds %d frames at most", MAX_FRAMES);
}

static bool start_take(void *context, struct camera_take *take, const struct progress *progress,
                       struct error *error)
{
    (void)progress;
    struct virtual_camera *camera = context;
    const struct rig *rig = &camera->base.rig;
    stop_take(camera);
    const char *capture = virtual_begin(&camera->base, &take->stimulus, "cmr/leading1_12ppf_0_255");
    struct high_speed_camera model = rig_high_speed_camera(rig);
    model.height = model.first_height;
    model.seed = rig_seed(rig, capture);
    model.rate_hz = take->rate_hz = take->rate_hz != 0 ? take->rate_hz : model.rate_hz;
    struct moving_edge edge;
    if (!check_take(take, error) || !rig_edge(capture, &edge, error)) {
        return false;
    }
    edge.frames = take->frame_count > 0 ? take->frame_count
                                        : blur_folder_frame_count(&model, rig->preset->panel);
    if (!high_speed_camera_film(&model, rig->preset->panel, edge, &camera->frames, error)) {
        return false;
    }
    take->exposure_s = HIGH_SPEED_OPEN_SHARE / model.rate_hz;
    take->frame_count = edge.frames;
    take->width = model.width;
    take->height = model.height;
    take->white = (unsigned)camera->frames.white;
    return true;
}

static bool read_frame(void *context, uint16_t *pixels, const struct progress *progress,
                       struct error *error)
{
    struct virtual_camera *camera = context;
    if (camera->next >= camera->frames.count) {
        return FAIL(error, "no take is running");
    }
    const double ready_s = (double)(camera->next + 1) / camera->frames.rate_hz;
    return virtual_wait(&camera->base, ready_s, progress, error) &&
           frames_read(&camera->frames, camera->next++, pixels, error);
}

static void close_video(void *camera)
{
    stop_take(camera);
    free(camera);
}

const struct driver VIRTUAL_CAMERA_DRIVER = {
    .scheme = "virtual-camera",
    .title = "Virtual high-speed camera",
    .example = "virtual-camera:good-ips",
    .tested_against = VIRTUAL_TESTED_AGAINST,
    .camera = &(const struct camera_operations){.open = open_video,
                                                .start = start_take,
                                                .read = read_frame,
                                                .stop = stop_take,
                                                .close = close_video},
};

static bool open_still(const struct uri *uri, const struct progress *progress, void **camera,
                       struct identity *identity, struct error *error)
{
    (void)progress;
    return virtual_open(uri, "Virtual still camera", sizeof(struct virtual_instrument), camera,
                        identity, error);
}

static bool fetch_still(void *context, const struct stimulus *stimulus, uint8_t **bytes,
                        size_t *size, struct text *name, const struct progress *progress,
                        struct error *error)
{
    struct virtual_instrument *camera = context;
    const char *capture = virtual_begin(camera, stimulus, "framedrop/max");
    text_append(name, "%s.jpg", path_base_name(capture));
    return (!name->failed || FAIL_MEMORY(error)) &&
           virtual_wait(camera, STILL_EXPOSURE_S, progress, error) &&
           rig_photograph(&camera->rig, capture, bytes, size, error);
}

const struct driver VIRTUAL_STILL_DRIVER = {
    .scheme = "virtual-still",
    .title = "Virtual still camera",
    .example = "virtual-still:good-ips",
    .tested_against = VIRTUAL_TESTED_AGAINST,
    .camera =
        &(const struct camera_operations){.open = open_still, .fetch = fetch_still, .close = free},
};
