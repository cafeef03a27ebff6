/* Only Aravis's in-process camera is opened here: nothing goes to a network or to USB. */
#include <dlfcn.h>
#include <semaphore.h>

#include "acquire/drivers.h"
#include "acquire/genicam/stream.h"
#include "acquire/wait.h"
#include "support/check.h"

#define WIDTH 64
#define HEIGHT 48
#define PIXELS ((size_t)WIDTH * HEIGHT)
#define FAKE "aravis:fake?width=64&height=48&timeout=100"
#define FAULTY_FRAME 3

/* A function of Aravis that only the tests need. */
#define TEST_ONLY(name) ((__typeof__(name) *)find_function(#name))

enum fault {
    NO_FAULT,
    LOST_FRAME,
    ID_WRAPS,
    INCOMPLETE_FRAME,
    OTHER_SIZE,
    SILENCE
};

struct rig {
    const struct camera_operations *operations;
    struct genicam_stream *camera;
    struct identity identity;
    ArvFakeCamera *fake;
    ArvFakeCamera *twin;
    enum fault fault;
    unsigned made_count;
    sem_t silence_ends;
    struct error error;
    uint16_t pixels[PIXELS];
};

static void *find_function(const char *name)
{
    void *function = dlsym(dlopen("libaravis-0.8.so.0", RTLD_LAZY | RTLD_NOLOAD), name);
    require(function);
    return function;
}

static uint16_t pixel_of(unsigned frame, size_t index)
{
    return (uint16_t)(frame * 257 + index * 21);
}

static void inject_fault(struct rig *rig, ArvBuffer *buffer, unsigned frame)
{
    if (rig->fault == LOST_FRAME || rig->fault == ID_WRAPS) {
        const unsigned id = rig->fault == LOST_FRAME ? 1 + frame + (frame >= FAULTY_FRAME)
                                                     : 1 + (65535 - FAULTY_FRAME + frame) % 65535;
        TEST_ONLY(arv_buffer_set_frame_id)(buffer, id);
    } else if (rig->fault == SILENCE && frame == FAULTY_FRAME) {
        sem_wait(&rig->silence_ends);
    } else if ((rig->fault == INCOMPLETE_FRAME || rig->fault == OTHER_SIZE) &&
               frame + 1 == FAULTY_FRAME) {
        /* A taller frame does not fit into its buffer. */
        TEST_ONLY(arv_fake_camera_write_register)
        (rig->fake, ARV_FAKE_CAMERA_REGISTER_HEIGHT,
         rig->fault == OTHER_SIZE ? HEIGHT / 2 : HEIGHT * 2);
    }
}

/* Only Aravis's own pattern can record how many bytes a frame has, so a second camera draws first.
 */
static void set_received_size(const struct rig *rig, ArvBuffer *buffer, ArvPixelFormat format)
{
    const guint32 height = (guint32)aravis.arv_buffer_get_image_height(buffer);
    TEST_ONLY(arv_fake_camera_write_register)(rig->twin, ARV_FAKE_CAMERA_REGISTER_WIDTH, WIDTH);
    TEST_ONLY(arv_fake_camera_write_register)(rig->twin, ARV_FAKE_CAMERA_REGISTER_HEIGHT, height);
    TEST_ONLY(arv_fake_camera_write_register)
    (rig->twin, ARV_FAKE_CAMERA_REGISTER_PIXEL_FORMAT, format);
    TEST_ONLY(arv_fake_camera_fill_buffer)(rig->twin, buffer, NULL);
}

static void draw(ArvBuffer *buffer, void *context, guint32 exposure_us, guint32 gain,
                 ArvPixelFormat format)
{
    (void)exposure_us, (void)gain;
    struct rig *rig = context;
    set_received_size(rig, buffer, format);
    size_t size = 0;
    uint8_t *bytes = (uint8_t *)aravis.arv_buffer_get_image_data(buffer, &size);
    const size_t step = format == ARV_PIXEL_FORMAT_MONO_8 ? 1 : 2;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(pixel_of(rig->made_count, i / step) >> i % step * 8);
    }
    inject_fault(rig, buffer, rig->made_count++);
}

static bool open_rig(struct rig *rig, const char *text)
{
    struct uri uri;
    const struct driver *driver = NULL;
    void *camera = NULL;
    *rig = (struct rig){0};
    assert_succeeds(drivers_find(text, &uri, &driver, &rig->error), &rig->error);
    rig->operations = driver->camera;
    if (!rig->operations->open(&uri, NULL, &camera, &rig->identity, &rig->error)) {
        return false;
    }
    rig->camera = camera;
    ArvDevice *device = TEST_ONLY(arv_camera_get_device)(rig->camera->camera);
    rig->fake = TEST_ONLY(arv_fake_device_get_fake_camera)((ArvFakeDevice *)device);
    rig->twin = TEST_ONLY(arv_fake_camera_new)("2");
    sem_init(&rig->silence_ends, 0, 0);
    return true;
}

static void close_rig(struct rig *rig)
{
    rig->operations->close(rig->camera);
    aravis_release(rig->twin);
    sem_destroy(&rig->silence_ends);
}

static struct camera_take start_take(struct rig *rig, enum fault fault, size_t frame_count)
{
    struct camera_take take = {.rate_hz = 500, .exposure_s = 0.0005, .frame_count = frame_count};
    rig->operations->stop(rig->camera);
    rig->fault = fault;
    rig->made_count = 0;
    TEST_ONLY(arv_fake_camera_set_fill_pattern)(rig->fake, draw, rig);
    assert_succeeds(rig->operations->start(rig->camera, &take, NULL, &rig->error), &rig->error);
    return take;
}

static void expect_frames(struct rig *rig, unsigned count, unsigned white)
{
    for (unsigned frame = 0; frame < count; frame++) {
        assert_succeeds(rig->operations->read(rig->camera, rig->pixels, NULL, &rig->error),
                        &rig->error);
        for (size_t i = 0; i < PIXELS; i++) {
            require(rig->pixels[i] == (pixel_of(frame, i) & white));
        }
    }
}

static void expect_failure(struct rig *rig, const struct progress *progress, const char *words)
{
    assert_false(rig->operations->read(rig->camera, rig->pixels, progress, &rig->error));
    assert_contains(rig->error.message, words);
}

TEST(every_frame_arrives_at_the_deepest_format)
{
    struct rig rig;
    assert_succeeds(open_rig(&rig, FAKE), &rig.error);
    assert_true(rig.identity.is_simulated);
    assert_string_equal(rig.identity.model, "Aravis Fake");
    const struct camera_take take = start_take(&rig, NO_FAULT, 40);
    assert_true(take.width == WIDTH && take.height == HEIGHT && take.white == 65535);
    assert_near(take.rate_hz, 500, 1e-6);
    assert_near(take.exposure_s, 0.0005, 1e-9);
    expect_frames(&rig, 40, take.white);
    start_take(&rig, ID_WRAPS, 8);
    expect_frames(&rig, 8, take.white);
    close_rig(&rig);

    assert_succeeds(open_rig(&rig, FAKE "&format=Mono8"), &rig.error);
    assert_int_equal(start_take(&rig, NO_FAULT, 3).white, 255);
    expect_frames(&rig, 3, 255);
    close_rig(&rig);
}

TEST(the_fake_camera_works_as_it_comes)
{
    struct rig rig;
    struct camera_take take = {.frame_count = 2};
    assert_succeeds(open_rig(&rig, FAKE), &rig.error);
    assert_succeeds(rig.operations->start(rig.camera, &take, NULL, &rig.error), &rig.error);
    assert_true(take.rate_hz > 0 && take.exposure_s > 0);
    assert_succeeds(rig.operations->read(rig.camera, rig.pixels, NULL, &rig.error), &rig.error);
    assert_true(rig.pixels[1] > rig.pixels[0]); /* Its pattern is a ramp. */
    close_rig(&rig);
}

TEST(a_lost_or_damaged_frame_ends_the_take_after_the_good_ones)
{
    const char *const words[] = {[LOST_FRAME] = "lost after 3",
                                 [INCOMPLETE_FRAME] = "frame 4 arrived incomplete",
                                 [OTHER_SIZE] = "frame 4 is not 64 by 48"};
    for (enum fault fault = NO_FAULT; fault <= OTHER_SIZE; fault++) {
        if (words[fault]) {
            struct rig rig;
            assert_succeeds(open_rig(&rig, FAKE), &rig.error);
            start_take(&rig, fault, 10);
            expect_frames(&rig, FAULTY_FRAME, 65535);
            expect_failure(&rig, NULL, words[fault]);
            close_rig(&rig);
        }
    }
}

TEST(an_overrun_gives_the_buffered_frames_first)
{
    struct rig rig;
    assert_succeeds(open_rig(&rig, FAKE), &rig.error);
    rig.camera->buffer_bytes = 5 * sizeof rig.pixels;
    start_take(&rig, NO_FAULT, 100);
    for (guint64 done, failures, underruns = 0; underruns <= rig.camera->underruns_before;) {
        wait_pause(0.002, NULL, &rig.error);
        aravis.arv_stream_get_statistics(rig.camera->stream, &done, &failures, &underruns);
    }
    expect_frames(&rig, 5, 65535);
    expect_failure(&rig, NULL, "overrun: frames were lost after 5");
    start_take(&rig, NO_FAULT, 5);
    expect_frames(&rig, 5, 65535);
    close_rig(&rig);
}

TEST(silence_ends_by_a_time_out_or_a_cancel)
{
    struct rig rig;
    const atomic_bool cancelled = true;
    assert_succeeds(open_rig(&rig, FAKE), &rig.error);
    start_take(&rig, SILENCE, 10);
    expect_frames(&rig, FAULTY_FRAME, 65535);
    expect_failure(&rig, &(struct progress){.cancelled = &cancelled}, "cancelled");
    rig.camera->timeout_s = 0.01;
    expect_failure(&rig, NULL, "in vain for a frame");
    sem_post(&rig.silence_ends);
    rig.camera->timeout_s = 100;
    start_take(&rig, NO_FAULT, 5);
    expect_frames(&rig, 5, 65535);
    close_rig(&rig);
}

TEST(what_the_camera_cannot_do_is_refused)
{
    struct rig rig;
    assert_false(open_rig(&rig, "aravis:"));
    assert_contains(rig.error.message, "does not search");
    assert_false(open_rig(&rig, FAKE "&format=Mono12"));
    assert_contains(rig.error.message, "no monochrome format 'Mono12'");

    assert_succeeds(open_rig(&rig, FAKE), &rig.error);
    struct camera_take take = {.rate_hz = 5000, .exposure_s = 0.0001};
    assert_false(rig.operations->start(rig.camera, &take, NULL, &rig.error));
    assert_contains(rig.error.message, "1000 frames/s, not 5000");
    take = (struct camera_take){.rate_hz = 500, .exposure_s = 0.01};
    assert_false(rig.operations->start(rig.camera, &take, NULL, &rig.error));
    assert_contains(rig.error.message, "does not fit");
    expect_failure(&rig, NULL, "no take");
    close_rig(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_frame_arrives_at_the_deepest_format),
        cmocka_unit_test(the_fake_camera_works_as_it_comes),
        cmocka_unit_test(a_lost_or_damaged_frame_ends_the_take_after_the_good_ones),
        cmocka_unit_test(an_overrun_gives_the_buffered_frames_first),
        cmocka_unit_test(silence_ends_by_a_time_out_or_a_cancel),
        cmocka_unit_test(what_the_camera_cannot_do_is_refused),
    };
    return RUN_TESTS(tests);
}
