#include "hdr/basic.h"

#include <gsl/gsl_randist.h>

#include "base/array.h"
#include "base/text.h"
#include "color/gamut.h"
#include "support/check.h"

/* Student's t at 95 % for 2 degrees of freedom. */
#define T_OF_THREE 4.302653

struct trial {
    struct reading rows[64];
    size_t count;
    struct basic_result result;
    struct findings findings;
    struct error error;
};

static struct reading *add_color(struct trial *trial, const char *test, double item,
                                 struct xyz color)
{
    require(trial->count < COUNT_OF(trial->rows));
    struct reading *row = &trial->rows[trial->count++];
    *row = (struct reading){.line = trial->count + 1, .X = color.X, .Y = color.Y, .Z = color.Z};
    text_format(row->test, sizeof row->test, "%s", test);
    text_format(row->item, sizeof row->item, "%g", item);
    return row;
}

static struct reading *add(struct trial *trial, const char *test, double item, double cd_m2)
{
    return add_color(trial, test, item, xyz_from_xy(XY_D65, cd_m2));
}

static void finish(struct trial *trial)
{
    basic_result_free(&trial->result);
    findings_free(&trial->findings);
}

static bool measure_with(struct trial *trial, const struct calibration *profile)
{
    finish(trial);
    return basic_measure(&(struct readings){trial->rows, trial->count}, profile, &trial->result,
                         &trial->findings, &trial->error);
}

static const struct basic_result *measure(struct trial *trial)
{
    assert_succeeds(measure_with(trial, NULL), &trial->error);
    return &trial->result;
}

/* NISTIR 6161's sample sheet, which numbers its five points both ways. Its black at the first point
 * is the one that gives its average of 1.33. */
TEST(the_sample_sheet)
{
    static const double whites[] = {109, 87.8, 115, 75.1, 97.3};
    static const double blacks[] = {1.02, 0.91, 1.05, 2.15, 1.53};
    for (int step = 1; step <= 2; step++) {
        struct trial trial = {0};
        add_color(&trial, "white", 1, xyz_from_xy((struct xy){0.277, 0.285}, 96.2));
        add(&trial, "black", 1, 0.411);
        for (int i = 0; i < 5; i++) {
            add(&trial, "uniformity_white", 1 + step * i, whites[i]);
            add(&trial, "uniformity_black", 1 + step * i, blacks[i]);
        }
        const struct basic_result *result = measure(&trial);
        const struct basic_uniformity *uniformity = &result->uniformity;
        assert_near(result->contrast.value, 234, 0.5);
        assert_true(isnan(result->contrast.u95));
        assert_near(result->screens[BASIC_WHITE].x.value, 0.277, 1e-12);
        assert_int_equal(uniformity->white.points, 5);
        assert_near(uniformity->white.nonuniformity_percent.value, 35, 0.5);
        assert_near(uniformity->white.mean, 96.8, 0.05);
        assert_near(uniformity->white.at[4].value, 115, 1e-9);
        assert_near(uniformity->black.mean, 1.33, 0.005);
        assert_near(uniformity->contrast.least.value, 34.9, 0.05);
        assert_near(uniformity->contrast.nonuniformity_percent.value, 68, 0.5);
        assert_int_equal(result->verdict, VERDICT_NONE);
        assert_int_equal(trial.findings.count, 0);
        finish(&trial);
    }
}

/* The coverage was computed with colour-science and shapely. */
TEST(an_ideal_display_gives_its_own_figures)
{
    struct trial trial = {0};
    add(&trial, "white", 1, 200.2);
    add(&trial, "black", 1, 0.2);
    add_color(&trial, "red", 1, gamut_to_xyz(&GAMUT_BT709, (struct rgb){200, 0, 0}));
    add_color(&trial, "green", 1, gamut_to_xyz(&GAMUT_BT709, (struct rgb){0, 200, 0}));
    add_color(&trial, "blue", 1, gamut_to_xyz(&GAMUT_BT709, (struct rgb){0, 0, 200}));
    for (int code = 255; code > 0; code -= 34) {
        add(&trial, "gray", code, 0.2 + 200 * pow(code / 255.0, 2.4));
    }
    const struct basic_result *result = measure(&trial);
    assert_near(result->gray_scale.gamma.value, 2.4, 1e-9);
    assert_near(result->gray_scale.grays[7].fitted_cd_m2, 200.2, 1e-6);
    assert_near(result->cct_k.value, 6504, 2);
    assert_near(result->coverage_percent[BASIC_BT709].value, 100, 1e-6);
    assert_near(result->coverage_percent[BASIC_P3].value, 79.6412, 1e-3);
    assert_near(result->coverage_percent[BASIC_BT2020].value, 58.031, 1e-3);
    assert_true(isnan(result->coverage_percent[BASIC_P3].u95));
    finish(&trial);
}

TEST(scatter_and_the_profile_add_in_quadrature)
{
    struct trial trial = {0};
    for (int i = -1; i <= 1; i++) {
        add_color(&trial, "white", i, xyz_from_xy((struct xy){0.31, 0.33}, 100 + i));
    }
    add(&trial, "black", 1, 0.5);
    const double scatter = T_OF_THREE / sqrt(3);
    assert_near(measure(&trial)->screens[BASIC_WHITE].cd_m2.u95, scatter, 1e-5);
    struct calibration profile = calibration_blank();
    profile.kind = CALIBRATION_COLORIMETER;
    profile.u95_percent = 2;
    profile.xy_u95 = 0.003;
    require(measure_with(&trial, &profile));
    assert_near(trial.result.screens[BASIC_WHITE].cd_m2.u95, hypot(scatter, 2), 1e-5);
    assert_near(trial.result.screens[BASIC_WHITE].y.u95, 0.003, 1e-9);
    /* The scale cancels in a ratio, which leaves nothing known of a single black. */
    assert_true(isnan(trial.result.contrast.u95));
    profile.linearity_u95_percent = 1;
    require(measure_with(&trial, &profile));
    assert_near(trial.result.contrast.u95, 2 * hypot(scatter, 1), 1e-4);
    finish(&trial);
}

/* Noise in Z alone moves x and y together, along the black bodies. */
TEST(the_intervals_hold_the_truth_19_times_in_20)
{
    const int trials = 200;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int held[3] = {0};
    for (int i = 0; i < trials; i++) {
        struct trial trial = {0};
        add(&trial, "black", 1, 0);
        for (int k = 1; k <= 8; k++) {
            const double gain = 1 + gsl_ran_gaussian(random, 0.01);
            add(&trial, "gray", k, gain * pow(k, 2.2));
            add(&trial, "white", k, gain * 100)->Z *= 1 + gsl_ran_gaussian(random, 0.01);
        }
        const struct basic_result *result = measure(&trial);
        held[0] += figure_is_marginal(result->screens[BASIC_WHITE].cd_m2, 100);
        held[1] += figure_is_marginal(result->cct_k, 6504);
        held[2] += figure_is_marginal(result->gray_scale.gamma, 2.2);
        finish(&trial);
    }
    for (size_t i = 0; i < COUNT_OF(held); i++) {
        assert_near((double)held[i] / trials, 0.95, 0.04);
    }
    gsl_rng_free(random);
}

TEST(a_black_in_the_noise_gives_no_contrast)
{
    struct trial trial = {0};
    add(&trial, "white", 1, 400);
    add(&trial, "black", 1, 0.0003);
    add(&trial, "black", 2, -0.0001);
    assert_false(figure_is_known(measure(&trial)->contrast));
    assert_true(findings_have(&trial.findings, FINDING_SENSOR_LIMITED));
    add(&trial, "black", 3, 4000);
    assert_int_equal(measure(&trial)->verdict, VERDICT_INCONCLUSIVE);
    finish(&trial);
}

TEST(nine_points_need_all_nine)
{
    struct trial trial = {0};
    for (int point = 1; point <= 8; point++) {
        add(&trial, "uniformity_white", point, 100 - point);
    }
    assert_false(figure_is_known(measure(&trial)->uniformity.white.nonuniformity_percent));
    assert_int_equal(trial.result.verdict, VERDICT_INCONCLUSIVE);
    add_color(&trial, "uniformity_white", 9, xyz_from_xy((struct xy){1.0 / 3, 1.0 / 3}, 49.5));
    assert_near(measure(&trial)->uniformity.white.nonuniformity_percent.value, 50, 1e-9);
    assert_near(trial.result.uniformity.delta_uv.value,
                hypot(4.0 / 19 - 0.19783, 9.0 / 19 - 0.46832), 1e-5);
    finish(&trial);
}

TEST(a_part_that_was_begun_must_be_whole)
{
    static const char *const tests[] = {"red", "gray", "uniformity_black"};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        struct trial trial = {0};
        add(&trial, tests[i], 1, 10);
        assert_int_equal(measure(&trial)->verdict, VERDICT_INCONCLUSIVE);
        assert_true(findings_have(&trial.findings, FINDING_MISSING));
        finish(&trial);
    }
}

TEST(rows_that_do_not_fit_are_named)
{
    struct trial trial = {0};
    add(&trial, "wite", 1, 100);
    assert_false(measure_with(&trial, NULL));
    add(&trial, "black", 1, 0.1);
    measure(&trial);
    assert_contains(trial.findings.items[0].message, "'wite' on line 2");
    add(&trial, "uniformity_white", 10, 100);
    assert_false(measure_with(&trial, NULL));
    assert_contains(trial.error.message, "line 4");
    finish(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_sheet),
        cmocka_unit_test(an_ideal_display_gives_its_own_figures),
        cmocka_unit_test(scatter_and_the_profile_add_in_quadrature),
        cmocka_unit_test(the_intervals_hold_the_truth_19_times_in_20),
        cmocka_unit_test(a_black_in_the_noise_gives_no_contrast),
        cmocka_unit_test(nine_points_need_all_nine),
        cmocka_unit_test(a_part_that_was_begun_must_be_whole),
        cmocka_unit_test(rows_that_do_not_fit_are_named),
    };
    return RUN_TESTS(tests);
}
