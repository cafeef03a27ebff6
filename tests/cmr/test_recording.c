/* The scene is a closed form: pixels that are lit evenly but for a sine across each, and approach
 * their new level exponentially. The profile is then a ramp of PPF pixels through that response. */
#include "cmr/recording.h"

#include <gsl/gsl_randist.h>

#include "support/check.h"

#define HZ 240.0
#define FPS 10000.0
#define SCALE 13.5
#define WIDTH 768
#define HEIGHT 2
#define VRES 1080
#define REFRESH_FRAMES 41

struct scene {
    double from, to; /* Counts. */
    int ppf;
    bool is_leftward;
    double tau_s;
    double place;      /* Of the edge, as a share of the width along its way. */
    double phase;      /* Of the refresh, in the first frame. */
    double bar_px;     /* The bar's other edge follows by this much; 0 for none. */
    double slow_share; /* Of the step, what comes with twenty times the time constant. */
    double dip;        /* The light lost in a tenth of each refresh. */
    double pwm_hz;     /* The light is 30 % down for a tenth of each period; 0 for none. */
    double shading, noise;
    size_t frames;
    int exposure_steps; /* A frame is the mean of this many instants; 0 for one. */
    bool may_be_reversed, is_reversed;
    gsl_rng *random;
};

struct outcome {
    struct cmr_recording recording;
    struct findings findings;
};

static struct scene lcd(void)
{
    return (struct scene){.from = 400,
                          .to = 2400,
                          .ppf = 2,
                          .tau_s = 1e-3,
                          .place = 0.5,
                          .phase = 0.3,
                          .shading = 0.03,
                          .noise = 2,
                          .frames = 50};
}

static double response(const struct scene *scene, double age_s)
{
    return age_s <= 0 ? 0
                      : 1 - (1 - scene->slow_share) * exp(-age_s / scene->tau_s) -
                            scene->slow_share * exp(-age_s / (20 * scene->tau_s));
}

static double light(const struct scene *scene, double column, double refreshes)
{
    const double along = scene->is_leftward ? WIDTH - 1 - column : column;
    const double place_px = (along - scene->place * WIDTH) / SCALE,
                 cell = floor(place_px / scene->ppf);
    const double share =
        response(scene, (refreshes - cell) / HZ) -
        (scene->bar_px > 0 ? response(scene, (refreshes - cell - scene->bar_px / scene->ppf) / HZ)
                           : 0);
    const double grid = 1 - 0.5 * cos(2 * M_PI * place_px);
    const double lens = 1 - scene->shading * pow(2 * column / WIDTH - 0.9, 2);
    const double dip = fmod(refreshes, 1) < 0.1 ? scene->dip : 0;
    const double pwm = fmod(refreshes / HZ * scene->pwm_hz, 1) > 0.9 ? 0.7 : 1;
    return (scene->from + (scene->to - scene->from) * share) * grid * lens * (1 - dip) * pwm;
}

static bool film(const struct frames *frames, size_t index, uint16_t *pixels, struct error *error)
{
    (void)error;
    const struct scene *scene = frames->context;
    const double frame = scene->is_reversed ? scene->frames - 1 - index : index;
    const int steps = scene->exposure_steps > 0 ? scene->exposure_steps : 1;
    for (size_t x = 0; x < WIDTH; x++) {
        double counts = 0;
        for (int i = 0; i < steps; i++) {
            counts +=
                light(scene, x, scene->phase + (frame + (double)i / steps) * HZ / FPS) / steps;
        }
        for (size_t y = 0; y < HEIGHT; y++) {
            const double noisy = counts + gsl_ran_gaussian_ziggurat(scene->random, scene->noise);
            pixels[y * WIDTH + x] = (uint16_t)lround(fmin(fmax(noisy, 0), 4095));
        }
    }
    return true;
}

static struct outcome measure_as(struct scene scene, double stated_ppf, size_t first_gap)
{
    scene.random = gsl_rng_alloc(gsl_rng_taus);
    gsl_rng_set(scene.random, (unsigned long)(1000 * scene.phase));
    const struct frames frames = {.width = WIDTH,
                                  .height = HEIGHT,
                                  .count = scene.frames,
                                  .first_gap = first_gap,
                                  .may_be_reversed = scene.may_be_reversed,
                                  .white = NAN,
                                  .read = film,
                                  .context = &scene};
    const struct cmr_conditions conditions = {
        .ppf = stated_ppf, .hz = HZ, .scale = SCALE, .camera_fps = FPS, .vres = VRES};
    struct outcome outcome = {0};
    struct error error;
    assert_succeeds(
        cmr_measure_recording(&frames, &conditions, &outcome.recording, &outcome.findings, &error),
        &error);
    gsl_rng_free(scene.random);
    return outcome;
}

static struct outcome measure(struct scene scene)
{
    return measure_as(scene, scene.ppf, scene.frames);
}

static void forget(struct outcome *outcome)
{
    cmr_recording_free(&outcome->recording);
    findings_free(&outcome->findings);
}

/* Each point of the PPF pixels that switch together adds its response, weighted by the grid. */
static struct cmr_figures true_figures(const struct scene *scene)
{
    enum {
        STEPS_PER_PX = 50,
        COUNT = 30 * STEPS_PER_PX
    };
    static double level[COUNT];
    const int points = scene->ppf * STEPS_PER_PX;
    for (int i = 0; i < COUNT; i++) {
        level[i] = 0;
        for (int point = 0; point < points && point < i; point++) {
            const double weight = 1 - 0.5 * cos(2 * M_PI * (point + 0.5) / STEPS_PER_PX);
            level[i] += weight * response(scene, (i - point - 0.5) / points / HZ) / points;
        }
    }
    struct cmr_figures figures;
    assert_true(cmr_profile_figures(&(struct cmr_profile){level, COUNT, 0, 1.0 / STEPS_PER_PX},
                                    VRES, scene->ppf * HZ, &figures));
    return figures;
}

static void assert_measured(struct scene scene, double share)
{
    struct outcome outcome = measure(scene);
    const struct cmr_figures got = outcome.recording.figures, want = true_figures(&scene);
    assert_int_equal(outcome.findings.count, 0);
    assert_true(outcome.recording.is_usable);
    assert_int_equal(outcome.recording.edge,
                     scene.to > scene.from ? CMR_EDGE_LEADING : CMR_EDGE_TRAILING);
    assert_int_equal(outcome.recording.frames_used, REFRESH_FRAMES);
    assert_near(got.bew_10_90_px.value / want.bew_10_90_px.value, 1, share);
    assert_near(got.cmr.value / want.cmr.value, 1, share);
    assert_near(got.overshoot_percent.value, 0, 0.5);
    forget(&outcome);
}

static void assert_refused(struct outcome outcome, enum finding_code code, const char *words)
{
    require(outcome.findings.count == 1);
    assert_int_equal(outcome.findings.items[0].code, code);
    assert_contains(outcome.findings.items[0].message, words);
    assert_false(outcome.recording.is_usable);
    forget(&outcome);
}

TEST(both_kinds_of_edge_are_measured_moving_either_way)
{
    for (int i = 0; i < 8; i++) {
        struct scene scene = lcd();
        scene.is_leftward = i & 1;
        scene.from = i & 2 ? 2400 : 1600;
        scene.to = i & 2 ? 1600 : 2400;
        scene.ppf = i & 4 ? 4 : 2;
        scene.frames = i % 3 ? 50 : REFRESH_FRAMES;
        assert_measured(scene, 0.03);
    }
}

TEST(instant_pixels_are_measured_wherever_the_refresh_starts)
{
    const double phases[] = {0.001, 0.01, 0.03, 0.5, 0.97, 0.995};
    for (size_t i = 0; i < sizeof phases / sizeof phases[0]; i++) {
        struct scene scene = lcd();
        scene.tau_s = 1e-6;
        scene.ppf = 4;
        scene.phase = phases[i];
        assert_measured(scene, 0.03);
    }
}

TEST(a_jump_cut_by_the_start_of_a_short_recording_is_no_wrong_speed)
{
    for (int fifths = 1; fifths < 5; fifths++) {
        struct scene scene = lcd();
        scene.tau_s = 1e-6;
        scene.ppf = 4;
        scene.exposure_steps = 5;
        scene.frames = REFRESH_FRAMES + fifths % 2;
        scene.phase = 1 - (fifths - 0.5) / 5 * HZ / FPS;
        assert_measured(scene, 0.05);
    }
}

TEST(the_tail_tells_the_order_of_frames_whose_names_do_not)
{
    for (int i = 0; i < 4; i++) {
        struct scene scene = lcd();
        scene.from = i & 1 ? 2400 : 400;
        scene.to = i & 1 ? 400 : 2400;
        scene.tau_s = 1.5e-3;
        scene.may_be_reversed = true;
        scene.is_reversed = i & 2;
        struct outcome outcome = measure(scene);
        assert_int_equal(outcome.recording.edge, i & 1 ? CMR_EDGE_TRAILING : CMR_EDGE_LEADING);
        assert_near(outcome.recording.figures.cmr.value / true_figures(&scene).cmr.value, 1, 0.03);
        assert_int_equal(outcome.findings.count, scene.is_reversed);
        forget(&outcome);
    }
}

TEST(an_order_that_instant_pixels_leave_open_is_reported)
{
    struct scene scene = lcd();
    scene.tau_s = 1e-6;
    scene.may_be_reversed = true;
    struct outcome outcome = measure(scene);
    require(outcome.findings.count == 1);
    assert_contains(outcome.findings.items[0].message, "mere hyphen");
    assert_int_equal(outcome.recording.edge, CMR_EDGE_LEADING);
    assert_true(outcome.recording.is_usable);
    forget(&outcome);
}

TEST(noise_that_a_set_averages_out_does_not_block)
{
    int rough = 0;
    for (int trial = 0; trial < 10; trial++) {
        struct scene scene = lcd();
        scene.from = 1600;
        scene.noise = 45;
        scene.phase = (trial + 0.5) / 10;
        struct outcome outcome = measure(scene);
        const struct figure width = outcome.recording.figures.bew_e_px;
        rough += width.u95 > 0.1 * width.value && outcome.recording.is_usable;
        forget(&outcome);
    }
    assert_true(rough > 0);
}

TEST(strong_shading_and_dips_are_divided_out)
{
    struct scene scene = lcd();
    scene.from = 1600;
    scene.shading = 0.15;
    assert_measured(scene, 0.03);
    scene.dip = 0.3;
    assert_measured(scene, 0.05);
}

TEST(the_uncertainty_covers_the_truth_and_is_not_slack)
{
    enum {
        TRIALS = 40
    };
    struct scene scene = lcd();
    scene.from = 1600;
    scene.noise = 15;
    const double want = true_figures(&scene).cmr.value;
    int covered = 0, close = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        scene.phase = (trial + 0.5) / TRIALS;
        struct outcome outcome = measure(scene);
        const struct figure cmr = outcome.recording.figures.cmr;
        covered += fabs(cmr.value - want) <= cmr.u95;
        close += fabs(cmr.value - want) <= cmr.u95 / 5;
        forget(&outcome);
    }
    assert_in_range(covered, 36, TRIALS);
    assert_in_range(close, 0, 30);
}

TEST(the_image_and_profile_run_from_ahead_of_the_edge_to_behind_it)
{
    struct outcome outcome = measure(lcd());
    const struct cmr_blur_image *image = &outcome.recording.image;
    const struct cmr_profile *profile = &outcome.recording.profile;
    require(image->pixels && image->width == profile->count);
    assert_true(image->pixels[0] < image->pixels[image->width - 1] / 2);
    assert_near(profile->level[0], 0, 0.01);
    assert_near(profile->level[profile->count - 1], 1, 0.01);
    assert_near(outcome.recording.figures.middle_px, 0, 0.02);
    forget(&outcome);
}

TEST(too_few_frames_in_a_row_are_refused)
{
    struct scene scene = lcd();
    assert_refused(measure_as(scene, 2, 20), FINDING_GAP, "after 20 frames");
    scene.frames = REFRESH_FRAMES - 1;
    assert_refused(measure(scene), FINDING_TOO_SHORT, "needs 41");
}

TEST(saturation_and_noise_are_refused)
{
    struct scene scene = lcd();
    scene.to = 3000;
    assert_refused(measure(scene), FINDING_CLIPPED, "4095");
    scene.to = 600;
    scene.noise = 60;
    assert_refused(measure(scene), FINDING_NOISY, "");
}

TEST(a_wrong_speed_in_the_table_is_refused)
{
    struct scene scene = lcd();
    scene.ppf = 4;
    assert_refused(measure_as(scene, 3, scene.frames), FINDING_NO_PATTERN, "is 40.5");
    assert_refused(measure_as(scene, 5, scene.frames), FINDING_NO_PATTERN, "is 67.5");
}

TEST(a_picture_without_one_whole_edge_is_refused)
{
    struct scene scene = lcd();
    scene.to = scene.from;
    assert_refused(measure(scene), FINDING_NO_EDGE, "No edge");
    scene = lcd();
    scene.bar_px = 14;
    assert_refused(measure(scene), FINDING_NO_EDGE, "More than one");
    scene = lcd();
    scene.place = 0.04;
    assert_refused(measure(scene), FINDING_NO_EDGE, "side");
    scene.place = 0.93;
    assert_refused(measure(scene), FINDING_NO_EDGE, "side");
}

TEST(a_long_tail_is_not_taken_for_shading)
{
    struct scene scene = lcd();
    scene.tau_s = 2e-3;
    scene.slow_share = 0.15;
    assert_refused(measure(scene), FINDING_NOT_STEADY, "not settled");
}

/* Barely a refresh long, so that few frames have a partner a refresh later. */
static struct scene pulsed(bool is_pwm, double phase)
{
    struct scene scene = lcd();
    scene.frames = REFRESH_FRAMES + 2;
    scene.phase = phase;
    scene.dip = is_pwm ? 0 : 0.08;
    scene.pwm_hz = is_pwm ? 1130 : 0;
    return scene;
}

TEST(pulsed_light_is_not_taken_for_a_tail)
{
    static const double PHASES[] = {0.09, 0.2, 0.41, 0.62, 0.995};
    for (size_t i = 0; i < 2 * (sizeof PHASES / sizeof PHASES[0]); i++) {
        const struct scene scene = pulsed(i % 2, PHASES[i / 2]);
        struct outcome outcome = measure(scene);
        assert_true(outcome.recording.is_usable);
        forget(&outcome);
    }
}

TEST(pulsed_light_does_not_hide_a_tail)
{
    for (int is_pwm = 0; is_pwm < 2; is_pwm++) {
        struct scene scene = pulsed(is_pwm, 0.41);
        scene.tau_s = 2e-3;
        scene.slow_share = 0.15;
        assert_refused(measure(scene), FINDING_NOT_STEADY, "not settled");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_kinds_of_edge_are_measured_moving_either_way),
        cmocka_unit_test(instant_pixels_are_measured_wherever_the_refresh_starts),
        cmocka_unit_test(a_jump_cut_by_the_start_of_a_short_recording_is_no_wrong_speed),
        cmocka_unit_test(the_tail_tells_the_order_of_frames_whose_names_do_not),
        cmocka_unit_test(an_order_that_instant_pixels_leave_open_is_reported),
        cmocka_unit_test(noise_that_a_set_averages_out_does_not_block),
        cmocka_unit_test(strong_shading_and_dips_are_divided_out),
        cmocka_unit_test(the_uncertainty_covers_the_truth_and_is_not_slack),
        cmocka_unit_test(the_image_and_profile_run_from_ahead_of_the_edge_to_behind_it),
        cmocka_unit_test(too_few_frames_in_a_row_are_refused),
        cmocka_unit_test(saturation_and_noise_are_refused),
        cmocka_unit_test(a_wrong_speed_in_the_table_is_refused),
        cmocka_unit_test(a_picture_without_one_whole_edge_is_refused),
        cmocka_unit_test(a_long_tail_is_not_taken_for_shading),
        cmocka_unit_test(pulsed_light_is_not_taken_for_a_tail),
        cmocka_unit_test(pulsed_light_does_not_hide_a_tail),
    };
    return RUN_TESTS(tests);
}
