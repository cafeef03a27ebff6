#include <math.h>
#include <stdlib.h>

#include "acquire/drivers.h"
#include "dsp/stats.h"
#include "sim/rig.h"
#include "support/check.h"

#define ROWS 5000
#define BLOCK_ROWS 333

struct opened {
    const struct driver *driver;
    void *handle;
};

static struct opened open_uri(const char *text)
{
    struct opened opened = {0};
    struct uri uri;
    struct identity identity;
    struct sensor_abilities abilities;
    struct error error;
    assert_succeeds(drivers_find(text, &uri, &opened.driver, &error), &error);
    const struct driver *driver = opened.driver;
    void **handle = &opened.handle;
    const bool done =
        driver->sensor   ? driver->sensor->open(&uri, NULL, handle, &identity, &abilities, &error)
        : driver->camera ? driver->camera->open(&uri, NULL, handle, &identity, &error)
                         : driver->colorimeter->open(&uri, NULL, handle, &identity, &error);
    assert_succeeds(done, &error);
    assert_true(identity.is_simulated);
    return opened;
}

static struct sensor_scan scan_of(struct stimulus stimulus, size_t range)
{
    return (struct sensor_scan){.channels = {1},
                                .channel_count = 1,
                                .range = range,
                                .rate_hz = RIG_RATE_HZ,
                                .duration_s = ROWS / RIG_RATE_HZ,
                                .stimulus = stimulus};
}

static void record(struct opened sensor, struct sensor_scan scan, float *rows)
{
    const struct sensor_operations *operations = sensor.driver->sensor;
    struct error error;
    assert_succeeds(operations->start(sensor.handle, &scan, NULL, &error), &error);
    assert_int_equal(scan.row_count, ROWS);
    size_t count = 0;
    for (size_t had = 0; had < ROWS; had += count) {
        assert_succeeds(
            operations->read(sensor.handle, rows + had, BLOCK_ROWS, &count, NULL, &error), &error);
        assert_in_range(count, 1, BLOCK_ROWS);
    }
    assert_false(operations->read(sensor.handle, rows, BLOCK_ROWS, &count, NULL, &error));
}

TEST(the_sensor_streams_the_samples_that_simulate_writes)
{
    const char *capture = "flicker/random-center";
    const struct opened sensor = open_uri("virtual-sensor:flickering-va?seed=9");
    float rows[ROWS];
    record(sensor, scan_of((struct stimulus){.capture = capture}, 2), rows);
    sensor.driver->sensor->close(sensor.handle);

    const struct rig rig = {.preset = &PRESETS[PRESET_FLICKERING_VA], .seed = 9};
    const struct photodiode photodiode = rig_photodiode(&rig, capture);
    struct show show = {0};
    struct waveform whole = {0};
    struct error error;
    assert_succeeds(rig_show(&rig, capture, 0, &show, &error), &error);
    assert_succeeds(photodiode_record(&photodiode, rig.preset->panel, &show, &whole, &error),
                    &error);
    assert_memory_equal(rows, whole.samples, sizeof rows);
    waveform_free(&whole);
    show_free(&show);
}

TEST(the_sensor_is_dark_when_covered_and_saturates_in_a_low_range)
{
    const struct opened sensor = open_uri("virtual-sensor:good-ips");
    float rows[ROWS];
    record(sensor, scan_of((struct stimulus){.is_covered = true}, 0), rows);
    assert_near(stats_mean_of_samples(rows, ROWS), RIG_DARK, 1e-5);
    record(sensor, scan_of((struct stimulus){0}, 0), rows);
    assert_near(stats_mean_of_samples(rows, ROWS), 0.25, 1e-6);
    sensor.driver->sensor->close(sensor.handle);
}

TEST(a_paced_sensor_stops_when_cancelled_and_works_again)
{
    const struct opened sensor = open_uri("virtual-sensor:oled?pace=real");
    const atomic_bool cancelled = true;
    const struct progress progress = {.cancelled = &cancelled};
    struct sensor_scan scan = scan_of((struct stimulus){0}, 2);
    float rows[ROWS];
    size_t count = 0;
    struct error error;
    assert_succeeds(sensor.driver->sensor->start(sensor.handle, &scan, NULL, &error), &error);
    assert_false(sensor.driver->sensor->read(sensor.handle, rows, ROWS, &count, &progress, &error));
    assert_contains(error.message, "cancelled");
    record(sensor, scan, rows);
    sensor.driver->sensor->close(sensor.handle);
}

static double luminance(struct opened meter, struct stimulus stimulus)
{
    struct xyz color;
    struct error error;
    assert_succeeds(meter.driver->colorimeter->read(meter.handle, &stimulus, &color, NULL, &error),
                    &error);
    return color.Y;
}

TEST(the_colorimeter_reads_the_pattern_named)
{
    const struct opened meter = open_uri("virtual-colorimeter:mini-led");
    assert_near(luminance(meter, (struct stimulus){0}), 1180, 15);
    assert_near(luminance(meter, (struct stimulus){.capture = "hdr/tracking/520"}), 100, 2);
    assert_near(luminance(meter, (struct stimulus){.is_covered = true}), 0, 0);
    meter.driver->colorimeter->close(meter.handle);
}

/* The brightest pixels in the left and right quarters of the last frame. */
static void film(struct opened camera, struct stimulus stimulus, double sides[2])
{
    const struct camera_operations *operations = camera.driver->camera;
    struct camera_take take = {.frame_count = 3, .stimulus = stimulus};
    struct error error;
    assert_succeeds(operations->start(camera.handle, &take, NULL, &error), &error);
    assert_near(take.rate_hz, 10000, 0);
    const size_t count = (size_t)take.width * take.height;
    uint16_t *pixels = calloc(count, sizeof *pixels);
    require(pixels);
    for (size_t i = 0; i < take.frame_count; i++) {
        assert_succeeds(operations->read(camera.handle, pixels, NULL, &error), &error);
    }
    assert_false(operations->read(camera.handle, pixels, NULL, &error));
    sides[0] = sides[1] = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t quarter = 4 * (i % take.width) / take.width;
        if (quarter % 3 == 0) {
            sides[quarter / 3] = fmax(sides[quarter / 3], pixels[i]);
        }
    }
    free(pixels);
}

TEST(the_high_speed_camera_sees_the_edge_named)
{
    const struct opened camera = open_uri("virtual-camera:good-ips");
    double sides[2];
    film(camera, (struct stimulus){.capture = "cmr/leading1_3ppf_0_255"}, sides);
    assert_true(sides[0] > 10 * sides[1]);
    film(camera, (struct stimulus){.capture = "cmr/trailing1_3ppf_0_255"}, sides);
    assert_true(sides[1] > 10 * sides[0]);
    film(camera, (struct stimulus){.is_covered = true}, sides);
    assert_near(fmax(sides[0], sides[1]), high_speed_camera_default().black, 6);
    camera.driver->camera->close(camera.handle);
}

TEST(the_still_camera_gives_a_jpeg)
{
    const struct opened camera = open_uri("virtual-still:good-ips");
    const struct stimulus stimulus = {.capture = "jitter/23.976-b"};
    uint8_t *bytes = NULL;
    size_t size = 0;
    struct text name = {0};
    struct error error;
    assert_succeeds(
        camera.driver->camera->fetch(camera.handle, &stimulus, &bytes, &size, &name, NULL, &error),
        &error);
    assert_string_equal(text_string(&name), "23.976-b.jpg");
    assert_memory_equal(bytes, "\xFF\xD8", 2);
    free(bytes);
    text_free(&name);
    camera.driver->camera->close(camera.handle);
}

static void assert_refused(const char *text, const char *cause)
{
    const struct driver *driver = NULL;
    struct uri uri;
    struct identity identity;
    void *handle = NULL;
    struct error error;
    assert_succeeds(drivers_find(text, &uri, &driver, &error), &error);
    assert_false(driver->camera->open(&uri, NULL, &handle, &identity, &error));
    assert_contains(error.message, cause);
}

TEST(a_wrong_preset_or_option_is_named)
{
    assert_refused("virtual-still:", "choose good-ips");
    assert_refused("virtual-still:oled?pace=slow", "real or fast");
    assert_refused("virtual-camera:oled?gain=2", "gain");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sensor_streams_the_samples_that_simulate_writes),
        cmocka_unit_test(the_sensor_is_dark_when_covered_and_saturates_in_a_low_range),
        cmocka_unit_test(a_paced_sensor_stops_when_cancelled_and_works_again),
        cmocka_unit_test(the_colorimeter_reads_the_pattern_named),
        cmocka_unit_test(the_high_speed_camera_sees_the_edge_named),
        cmocka_unit_test(the_still_camera_gives_a_jpeg),
        cmocka_unit_test(a_wrong_preset_or_option_is_named),
    };
    return RUN_TESTS(tests);
}
