#include <string.h>

#include "base/array.h"
#include "jitter/framedrop.h"
#include "sim/still_camera.h"
#include "support/check.h"

#define MOST_CELLS 540

struct trial {
    struct still_camera camera;
    struct moving_box box;
    double durations_s[MOST_CELLS];
    struct corners corners;
    struct framedrop_options options;
    void (*retouch)(struct photo *photo);
    struct framedrop_result result;
    struct findings findings;
};

/* Steady frames, and a shutter that opens half way through a cell for exactly one cycle. */
static void start(struct trial *trial, unsigned rate_hz)
{
    *trial = (struct trial){.camera = still_camera_default(), .options = {.rate_hz = rate_hz}};
    trial->box = (struct moving_box){.has_bars = true,
                                     .durations_s = trial->durations_s,
                                     .opens_s = 20.5 / rate_hz,
                                     .exposure_s = 1};
    require(framedrop_grid_for(rate_hz, &trial->box.grid));
    for (unsigned i = 0; i < rate_hz; i++) {
        trial->durations_s[i] = 1.0 / rate_hz;
    }
    for (int i = 0; i < 4; i++) {
        trial->corners.at[i] = trial->camera.corners[i];
    }
    trial->options.corners = &trial->corners;
}

/* The frame comes `share` of its time late. At 1 it is dropped. */
static void delay(struct trial *trial, unsigned cell, double share)
{
    const unsigned count = trial->box.grid.rows * trial->box.grid.columns;
    const double lost_s = share * trial->durations_s[cell];
    trial->durations_s[(cell + count - 1) % count] += lost_s;
    trial->durations_s[cell] -= lost_s;
}

static void measure(struct trial *trial)
{
    struct photo photo;
    struct error error;
    assert_succeeds(still_camera_shoot(&trial->camera, &trial->box, &photo, &error), &error);
    if (trial->retouch) {
        trial->retouch(&photo);
    }
    assert_succeeds(
        framedrop_measure(&photo, &trial->options, &trial->result, &trial->findings, &error),
        &error);
    photo_free(&photo);
}

static void finish(struct trial *trial)
{
    framedrop_result_free(&trial->result);
    findings_free(&trial->findings);
}

static void expect_drops(struct trial *trial, const unsigned *cells, size_t count)
{
    measure(trial);
    assert_int_equal(trial->result.verdict, count > 0 ? VERDICT_FAIL : VERDICT_PASS);
    assert_int_equal(trial->result.dropped, count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(trial->result.view.cells[cells[i]].state, CELL_FAULT);
    }
    finish(trial);
}

static void expect_refusal(struct trial *trial, enum finding_code code)
{
    measure(trial);
    assert_int_equal(trial->result.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&trial->findings, code));
    finish(trial);
}

TEST(drops_are_named_at_any_rate_and_black_level)
{
    static const unsigned RATES_HZ[] = {48, 146, 239, 540};
    for (size_t i = 0; i < COUNT_OF(RATES_HZ); i++) {
        struct trial trial;
        start(&trial, RATES_HZ[i]);
        trial.camera.black = 0.1 * i;
        const unsigned cells[] = {0, 7, RATES_HZ[i] - 5};
        for (size_t k = 0; k < COUNT_OF(cells); k++) {
            delay(&trial, cells[k], 1);
        }
        expect_drops(&trial, cells, COUNT_OF(cells));
    }
}

TEST(a_seam_of_either_sign_passes)
{
    static const double EXCESS_FRAMES[] = {-9, -2, 0, 5};
    for (size_t i = 0; i < COUNT_OF(EXCESS_FRAMES); i++) {
        struct trial trial;
        start(&trial, 120);
        trial.box.exposure_s += EXCESS_FRAMES[i] / 120;
        expect_drops(&trial, NULL, 0);
    }
}

TEST(one_black_cell_is_a_drop_only_after_a_held_frame)
{
    struct trial trial;
    start(&trial, 120);
    trial.box.opens_s = 31.0 / 120;
    trial.box.exposure_s = 119.0 / 120;
    measure(&trial);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_int_equal(trial.result.view.cells[30].state, CELL_SEAM);
    finish(&trial);

    start(&trial, 120);
    delay(&trial, 30, 1);
    expect_drops(&trial, (const unsigned[]){30}, 1);
}

TEST(a_drop_on_either_side_of_the_gap_is_found)
{
    static const unsigned CELLS[] = {17, 21};
    for (size_t i = 0; i < COUNT_OF(CELLS); i++) {
        struct trial trial;
        start(&trial, 120);
        trial.box.exposure_s = 1 - 2.6 / 120;
        delay(&trial, CELLS[i], 1);
        expect_drops(&trial, &CELLS[i], 1);
    }
}

TEST(a_panel_that_skips_loses_every_other_cell)
{
    struct trial trial;
    unsigned cells[60];
    start(&trial, 120);
    for (unsigned i = 0; i < COUNT_OF(cells); i++) {
        cells[i] = 2 * i + 1;
        delay(&trial, cells[i], 1);
    }
    expect_drops(&trial, cells, COUNT_OF(cells));
}

TEST(a_dark_cell_passes_and_a_nearly_black_one_is_marginal)
{
    static const double LEFT[] = {0.25, 0.095};
    for (size_t i = 0; i < COUNT_OF(LEFT); i++) {
        struct trial trial;
        start(&trial, 120);
        delay(&trial, 64, 1 - LEFT[i]);
        measure(&trial);
        assert_int_equal(trial.result.verdict, VERDICT_PASS);
        assert_int_equal(findings_have(&trial.findings, FINDING_MARGINAL), i == 1);
        finish(&trial);
    }
}

/* Brighter at its middle than a lit cell is. */
static void add_reflection(struct photo *photo)
{
    for (unsigned y = 0; y < photo->height; y++) {
        for (unsigned x = 0; x < photo->width; x++) {
            const double away = hypot(x - 480.0, y - 380.0) / 220;
            image_row(&photo->light, y)[x] += (float)(0.35 * exp(-away * away));
        }
    }
}

TEST(a_reflection_neither_hides_a_drop_nor_makes_one)
{
    struct trial trial;
    start(&trial, 120);
    trial.retouch = add_reflection;
    delay(&trial, 52, 1);
    expect_drops(&trial, (const unsigned[]){52}, 1);
}

TEST(corners_inside_the_outer_bars_serve_too)
{
    struct trial trial;
    start(&trial, 120);
    for (int i = 0; i < 4; i++) {
        trial.corners.at[i] =
            point_between(trial.camera.corners[i], trial.camera.corners[3 - i], 0.012);
    }
    delay(&trial, 3, 1);
    expect_drops(&trial, (const unsigned[]){3}, 1);
}

static void start_random(struct trial *trial, unsigned seed)
{
    start(trial, 144);
    trial->options.random = true;
    trial->options.min_rate_hz = trial->box.min_hz = 48;
    trial->box.max_hz = 144;
    trial->box.seed = seed;
    require(framedrop_random_grid_for(48, 144, &trial->box.grid));
}

TEST(random_frames_pass_whatever_the_seam)
{
    for (unsigned seed = 1; seed <= 4; seed++) {
        struct trial trial;
        start_random(&trial, seed);
        expect_drops(&trial, NULL, 0);
    }
}

/* An upright black line, as wide as a short frame, through all eight rows. */
static void blank_stripe(struct photo *photo)
{
    for (unsigned y = 0; y < photo->height; y++) {
        for (unsigned x = 400; x < 450; x++) {
            image_row(&photo->light, y)[x] = 0.015F;
        }
    }
}

TEST(black_stretches_fail_the_random_pattern)
{
    struct trial trial;
    start_random(&trial, 1);
    trial.retouch = blank_stripe;
    measure(&trial);
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    assert_in_range(trial.result.dropped, 7, 8); /* One in each row; one may be the seam. */
    finish(&trial);
}

TEST(bars_of_another_rate_or_none_are_no_pattern)
{
    static const double CLAIMED_HZ[] = {60, 165, 239};
    struct trial trial;
    for (size_t i = 0; i < COUNT_OF(CLAIMED_HZ); i++) {
        start(&trial, 144);
        trial.options.rate_hz = CLAIMED_HZ[i];
        expect_refusal(&trial, FINDING_NO_PATTERN);
    }
    start(&trial, 144);
    trial.box.has_bars = false;
    expect_refusal(&trial, FINDING_NO_PATTERN);
}

static void forget_exposure(struct photo *photo)
{
    photo->exposure_s = NAN;
}

TEST(a_wrong_exposure_shows_without_exif)
{
    static const double EXPOSURES_S[] = {0.5, 1.5};
    for (size_t i = 0; i < COUNT_OF(EXPOSURES_S); i++) {
        struct trial trial;
        start(&trial, 120);
        trial.box.exposure_s = EXPOSURES_S[i];
        trial.retouch = forget_exposure;
        expect_refusal(&trial, FINDING_WRONG_EXPOSURE);
    }
}

TEST(saturation_and_noise_allow_no_verdict)
{
    struct trial trial;
    start(&trial, 120);
    trial.camera.black = 1.2;
    expect_refusal(&trial, FINDING_CLIPPED);

    start(&trial, 120);
    trial.camera.level = 1.2; /* The held frame is then no brighter than the others. */
    delay(&trial, 64, 1);
    expect_refusal(&trial, FINDING_CLIPPED);

    start(&trial, 120);
    trial.camera.black = 0.3;
    trial.camera.level = 0.04;
    trial.camera.noise = 0.15;
    expect_refusal(&trial, FINDING_NOISY);
}

TEST(impossible_rates_are_errors)
{
    const struct photo photo = {0};
    const struct framedrop_options options = {.rate_hz = 60, .min_rate_hz = 144, .random = true};
    struct framedrop_result result;
    struct findings findings = {0};
    struct error error;
    assert_false(framedrop_measure(&photo, &options, &result, &findings, &error));
    assert_contains(error.message, "minimum rate");
    framedrop_result_free(&result);
}

TEST(the_partly_exposed_ends_belong_to_the_seam)
{
    struct trial trial;
    start(&trial, 120);
    trial.box.exposure_s = 1 - 2.0 / 120; /* From the middle of cell 18 to that of cell 20. */
    measure(&trial);
    for (unsigned cell = 0; cell < 120; cell++) {
        assert_int_equal(trial.result.view.cells[cell].state == CELL_SEAM,
                         cell >= 18 && cell <= 20);
    }
    finish(&trial);
}

static void start_level_search(struct trial *trial, unsigned rate_hz, double height_px)
{
    start(trial, rate_hz);
    const struct point corners[] = {
        {130, 130}, {1070, 130}, {1070, 130 + height_px}, {130, 130 + height_px}};
    memcpy(trial->camera.corners, corners, sizeof corners);
    trial->options.corners = NULL;
}

static void expect_call_for_corners(struct trial *trial)
{
    measure(trial);
    assert_int_equal(trial->result.verdict, VERDICT_INCONCLUSIVE);
    assert_contains(trial->findings.items[0].message, "--corners");
    finish(trial);
}

TEST(an_evenly_lit_ultrawide_is_not_one_row)
{
    struct trial trial;
    start_level_search(&trial, 71, 400);
    trial.box.has_bars = false;
    expect_call_for_corners(&trial);
}

TEST(a_drop_that_blends_into_the_bezel_does_not_pass)
{
    struct trial trial;
    start_level_search(&trial, 71, 530);
    trial.camera.black = 0.002;
    trial.box.exposure_s = 1 - 2.0 / 71;
    expect_drops(&trial, NULL, 0);
    start_level_search(&trial, 71, 530);
    trial.camera.black = 0.002;
    delay(&trial, 0, 1);
    expect_call_for_corners(&trial);
}

static void add_light_bezel(struct photo *photo)
{
    for (unsigned y = 130; y < 660; y++) {
        for (unsigned x = 90; x <= 130; x++) {
            image_row(&photo->light, y)[x] = 0.3F;
        }
    }
}

TEST(a_strip_of_light_bezel_is_no_drop)
{
    static const unsigned RATES_HZ[] = {71, 74, 120};
    for (size_t i = 0; i < COUNT_OF(RATES_HZ); i++) {
        struct trial trial;
        start_level_search(&trial, RATES_HZ[i], 530);
        trial.camera.black = 0.1;
        trial.box.exposure_s = 0.96;
        trial.retouch = add_light_bezel;
        measure(&trial);
        if (trial.result.verdict != VERDICT_PASS) {
            assert_int_equal(trial.result.verdict, VERDICT_INCONCLUSIVE);
            assert_contains(trial.findings.items[0].message, "--corners");
        }
        finish(&trial);
    }
}

TEST(a_lab_may_allow_a_drop)
{
    struct limit_override item = {"framedrop.dropped", 1};
    const struct limits limits = {.items = &item, .count = 1};
    struct trial trial;
    start(&trial, 144);
    trial.options.limits = &limits;
    delay(&trial, 77, 1);
    measure(&trial);
    assert_int_equal(trial.result.dropped, 1);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_true(findings_have(&trial.findings, FINDING_OVERRIDDEN));
    finish(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drops_are_named_at_any_rate_and_black_level),
        cmocka_unit_test(a_seam_of_either_sign_passes),
        cmocka_unit_test(one_black_cell_is_a_drop_only_after_a_held_frame),
        cmocka_unit_test(a_drop_on_either_side_of_the_gap_is_found),
        cmocka_unit_test(a_panel_that_skips_loses_every_other_cell),
        cmocka_unit_test(a_dark_cell_passes_and_a_nearly_black_one_is_marginal),
        cmocka_unit_test(a_reflection_neither_hides_a_drop_nor_makes_one),
        cmocka_unit_test(corners_inside_the_outer_bars_serve_too),
        cmocka_unit_test(random_frames_pass_whatever_the_seam),
        cmocka_unit_test(black_stretches_fail_the_random_pattern),
        cmocka_unit_test(bars_of_another_rate_or_none_are_no_pattern),
        cmocka_unit_test(a_wrong_exposure_shows_without_exif),
        cmocka_unit_test(saturation_and_noise_allow_no_verdict),
        cmocka_unit_test(impossible_rates_are_errors),
        cmocka_unit_test(the_partly_exposed_ends_belong_to_the_seam),
        cmocka_unit_test(an_evenly_lit_ultrawide_is_not_one_row),
        cmocka_unit_test(a_drop_that_blends_into_the_bezel_does_not_pass),
        cmocka_unit_test(a_strip_of_light_bezel_is_no_drop),
        cmocka_unit_test(a_lab_may_allow_a_drop),
    };
    return RUN_TESTS(tests);
}
