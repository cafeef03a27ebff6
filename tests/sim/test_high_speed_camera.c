#include <math.h>

#include "sim/high_speed_camera.h"
#include "support/check.h"

#define WIDTH 400
#define HEIGHT 40
#define SCALE 10
#define PIXELS ((size_t)WIDTH * HEIGHT)

/* Its pixels change at once, and a refresh is 50 frames. */
static const struct panel INSTANT = {
    .max_hz = 200, .gamma = 2.2, .rise_tau_s = 1e-7, .fall_tau_s = 1e-7};
static const struct high_speed_camera CLEAN = {
    .width = WIDTH, .height = HEIGHT, .rate_hz = 10000, .scale = SCALE, .white = 3000, .seed = 3};
static const struct moving_edge STILL_WHITE = {.from_code = 255, .to_code = 255, .ppf = 1};

/* What it returns is valid until the next call. */
static const uint16_t *frame_of(const struct high_speed_camera *camera, const struct panel *panel,
                                struct moving_edge edge, size_t index)
{
    static uint16_t pixels[PIXELS];
    struct frames frames;
    struct error error;
    assert_succeeds(high_speed_camera_film(camera, panel, edge, &frames, &error), &error);
    assert_succeeds(frames_read(&frames, index, pixels, &error), &error);
    frames_close(&frames);
    return pixels;
}

static double mean_of_columns(const uint16_t *pixels, size_t begin, size_t end)
{
    double sum = 0;
    for (size_t i = 0; i < PIXELS; i++) {
        sum += i % WIDTH >= begin && i % WIDTH < end ? pixels[i] : 0;
    }
    return sum / (double)((end - begin) * HEIGHT);
}

TEST(the_edge_moves_its_ppf_in_a_refresh_either_way)
{
    const double white = mean_of_columns(frame_of(&CLEAN, &INSTANT, STILL_WHITE, 0), 0, WIDTH);
    for (size_t is_leftward = 0; is_leftward < 2; is_leftward++) {
        const struct moving_edge edge = {.to_code = 255, .ppf = 3, .is_leftward = is_leftward};
        const double first = mean_of_columns(frame_of(&CLEAN, &INSTANT, edge, 0), 0, WIDTH);
        const uint16_t *last = frame_of(&CLEAN, &INSTANT, edge, 50);
        assert_near((mean_of_columns(last, 0, WIDTH) - first) / white * WIDTH / SCALE, 3, 0.01);
        assert_near(mean_of_columns(last, 0, SCALE), is_leftward ? 0 : white, 1);
    }
}

TEST(darkness_reads_the_black_level_with_the_read_noise)
{
    struct high_speed_camera camera = CLEAN;
    camera.black = 64;
    camera.read_noise = 6;
    const uint16_t *pixels = frame_of(&camera, &INSTANT, (struct moving_edge){.ppf = 1}, 0);
    double squares = 0;
    for (size_t i = 0; i < PIXELS; i++) {
        squares += pow(pixels[i] - 64, 2);
    }
    assert_near(mean_of_columns(pixels, 0, WIDTH), 64, 0.2);
    assert_near(sqrt(squares / PIXELS), 6, 0.2);
}

TEST(a_tilt_moves_the_stripes_sideways_row_by_row)
{
    struct high_speed_camera camera = CLEAN;
    camera.tilt_deg = atan(0.1) * 180 / M_PI;
    const uint16_t *pixels = frame_of(&camera, &INSTANT, STILL_WHITE, 0);
    const uint16_t *lower = pixels + (size_t)SCALE * WIDTH;
    double same = 0;
    double moved = 0;
    for (size_t x = 0; x + 1 < WIDTH; x++) {
        same += fabs((double)lower[x] - pixels[x]);
        moved += fabs((double)lower[x + 1] - pixels[x]);
    }
    assert_true(moved < 0.1 * same);
}

TEST(pwm_leaves_its_duty_of_the_light)
{
    struct panel pulsed = INSTANT;
    pulsed.pwm_hz = 1000;
    pulsed.pwm_duty = 0.3;
    double sum = 0;
    for (size_t i = 0; i < 10; i++) {
        sum += mean_of_columns(frame_of(&CLEAN, &pulsed, STILL_WHITE, i), 0, WIDTH);
    }
    const double steady = mean_of_columns(frame_of(&CLEAN, &INSTANT, STILL_WHITE, 0), 0, WIDTH);
    assert_near(sum / 10 / steady, 0.3, 0.01);
}

TEST(a_frame_is_the_same_whatever_was_read_before)
{
    struct high_speed_camera camera = CLEAN;
    camera.shot_noise = 0.25;
    static uint16_t pixels[PIXELS];
    struct frames frames;
    struct error error;
    assert_succeeds(high_speed_camera_film(&camera, &INSTANT, STILL_WHITE, &frames, &error),
                    &error);
    assert_succeeds(frames_read(&frames, 9, pixels, &error), &error);
    assert_succeeds(frames_read(&frames, 4, pixels, &error), &error);
    frames_close(&frames);
    assert_memory_equal(pixels, frame_of(&camera, &INSTANT, STILL_WHITE, 4), sizeof pixels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_edge_moves_its_ppf_in_a_refresh_either_way),
        cmocka_unit_test(darkness_reads_the_black_level_with_the_read_noise),
        cmocka_unit_test(a_tilt_moves_the_stripes_sideways_row_by_row),
        cmocka_unit_test(pwm_leaves_its_duty_of_the_light),
        cmocka_unit_test(a_frame_is_the_same_whatever_was_read_before),
    };
    return RUN_TESTS(tests);
}
