#include "base/array.h"
#include "cmr/estimate.h"
#include "support/check.h"

#define POINTS 400
#define STEP_S 1e-4
#define LEAD_POINTS 50

static const int FIVE[] = {0, 63, 127, 191, 255};
static const int OSRTT[] = {0, 51, 102, 153, 204, 255};
static const struct cmr_mode FULL_HD_120 = {120, 1920, 1080};

/* Every transition has the same curve. */
struct matrix {
    float percent[POINTS];
    struct cmr_step items[COUNT_OF(OSRTT) * COUNT_OF(OSRTT)];
    struct cmr_steps steps;
};

static void fill(struct matrix *matrix, const int *levels, size_t count, double tau_s)
{
    for (int i = 0; i < POINTS; i++) {
        matrix->percent[i] = (float)(100 * (1 - exp(-fmax(i - LEAD_POINTS, 0) * STEP_S / tau_s)));
    }
    matrix->steps = (struct cmr_steps){matrix->items, 0};
    for (size_t i = 0; i < count * count; i++) {
        if (i / count != i % count) {
            matrix->items[matrix->steps.count++] =
                (struct cmr_step){.from = levels[i / count],
                                  .to = levels[i % count],
                                  .percent = matrix->percent,
                                  .count = POINTS,
                                  .start_s = -LEAD_POINTS * STEP_S,
                                  .step_s = STEP_S};
        }
    }
}

static void lose(struct matrix *matrix, int from, int to)
{
    for (size_t i = 0; i < matrix->steps.count; i++) {
        if (matrix->items[i].from == from && matrix->items[i].to == to) {
            matrix->items[i].count = 0;
        }
    }
}

static struct cmr_estimate estimate_of(const struct matrix *matrix, struct cmr_mode mode)
{
    struct cmr_estimate estimate;
    struct error error;
    assert_succeeds(cmr_estimate_from_steps(matrix->steps, mode, &estimate, &error), &error);
    return estimate;
}

/* The blur of an ideal hold display is its PPF, and up to 0.3 pixels more through the lens. */
TEST(instant_pixels_blur_by_the_hold_alone)
{
    static const struct cmr_mode MODES[] = {{60, 1920, 1080}, {120, 1920, 1080}, {240, 3840, 2160}};
    struct matrix matrix;
    fill(&matrix, OSRTT, COUNT_OF(OSRTT), 1e-9);
    for (size_t i = 0; i < COUNT_OF(MODES); i++) {
        const struct cmr_estimate estimate = estimate_of(&matrix, MODES[i]);
        const double viewed_px = 3 * MODES[i].vres * tan(5 * M_PI / 180);
        const double ppf = 7.830 * 60 / MODES[i].hz * MODES[i].vres / 1080;
        assert_near(100 * viewed_px / (estimate.cmr.value + 100), ppf + 0.15, 0.15);
        assert_string_equal(estimate.note, "");
    }
    assert_int_equal(estimate_of(&matrix, FULL_HD_120).tier, 7000);
}

TEST(weights_are_bilinear_and_leave_out_the_diagonal)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 1e-3);
    struct step_blend blend;
    require(step_blend_find(matrix.steps, 0, 143, &blend) && blend.count == 2);
    assert_int_equal(blend.steps[0]->to, 127);
    assert_near(blend.weights[0], 0.75, 1e-12);
    require(step_blend_find(matrix.steps, 212, 255, &blend) && blend.count == 1);
    assert_int_equal(blend.steps[0]->from, 191);
    assert_near(step_blend_share(&blend, 1e-3), 1 - exp(-1), 1e-6);
}

TEST(a_rise_to_white_does_not_stand_in_for_one_to_a_gray)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 1e-3);
    struct step_blend blend;
    require(step_blend_find(matrix.steps, 0, 212, &blend) && blend.count == 1);
    assert_int_equal(blend.steps[0]->to, 191);
}

TEST(points_that_were_not_seen_are_bridged)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 2e-3);
    const double whole = estimate_of(&matrix, FULL_HD_120).cmr.value;
    for (size_t i = 0; i < POINTS; i += 3) {
        matrix.percent[i] = NAN;
    }
    assert_near(estimate_of(&matrix, FULL_HD_120).cmr.value, whole, 0.01 * whole);
}

TEST(only_a_transition_that_matters_is_missed)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 1e-3);
    lose(&matrix, 0, 63);
    assert_true(figure_is_known(estimate_of(&matrix, FULL_HD_120).cmr));
    lose(&matrix, 255, 0);
    const struct cmr_estimate estimate = estimate_of(&matrix, FULL_HD_120);
    assert_false(figure_is_known(estimate.cmr));
    assert_contains(estimate.note, "from 212 to 0");
}

TEST(levels_are_neither_extrapolated_nor_stretched)
{
    static const int COARSE[] = {0, 127, 255};
    struct matrix matrix;
    fill(&matrix, COARSE, COUNT_OF(COARSE), 1e-3);
    assert_false(figure_is_known(estimate_of(&matrix, FULL_HD_120).cmr));
    fill(&matrix, OSRTT, COUNT_OF(OSRTT) - 1, 1e-3);
    assert_false(figure_is_known(estimate_of(&matrix, FULL_HD_120).cmr));
    matrix.steps.count = 0;
    assert_false(figure_is_known(estimate_of(&matrix, FULL_HD_120).cmr));
}

TEST(an_excursion_over_its_limit_reaches_no_tier)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 1e-9);
    for (size_t i = 1; i <= 100; i++) {
        matrix.percent[LEAD_POINTS + i] = 115; /* For longer than a refresh. */
    }
    const struct cmr_estimate estimate = estimate_of(&matrix, FULL_HD_120);
    assert_near(estimate.undershoot_percent, 15, 0.1);
    assert_true(figure_is_known(estimate.cmr));
    assert_int_equal(estimate.tier, 0);
    assert_contains(estimate.note, "undershoot");
}

TEST(uncertain_curves_give_no_estimate)
{
    struct matrix matrix;
    fill(&matrix, FIVE, COUNT_OF(FIVE), 1e-9);
    for (size_t i = 0; i < matrix.steps.count; i++) {
        matrix.items[i].duration_u95_s = 1e-3;
    }
    const struct cmr_estimate estimate = estimate_of(&matrix, (struct cmr_mode){480, 1920, 1080});
    assert_false(figure_is_known(estimate.cmr));
    assert_contains(estimate.note, "uncertain");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instant_pixels_blur_by_the_hold_alone),
        cmocka_unit_test(weights_are_bilinear_and_leave_out_the_diagonal),
        cmocka_unit_test(a_rise_to_white_does_not_stand_in_for_one_to_a_gray),
        cmocka_unit_test(points_that_were_not_seen_are_bridged),
        cmocka_unit_test(only_a_transition_that_matters_is_missed),
        cmocka_unit_test(levels_are_neither_extrapolated_nor_stretched),
        cmocka_unit_test(an_excursion_over_its_limit_reaches_no_tier),
        cmocka_unit_test(uncertain_curves_give_no_estimate),
    };
    return RUN_TESTS(tests);
}
