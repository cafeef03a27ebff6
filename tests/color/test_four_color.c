#include "color/four_color.h"
#include "support/check.h"

/* sRGB's primaries and white at 100 cd/m² (IEC 61966-2-1). */
static const struct four_colors SRGB = {
    {{41.24, 21.26, 1.93}, {35.76, 71.52, 11.92}, {18.05, 7.22, 95.05}, {95.05, 100, 108.9}}};
static const struct matrix3 METER = {
    {{1.05, -0.03, 0.01}, {0.02, 0.94, -0.01}, {-0.01, 0.03, 1.08}}};

TEST(undoes_a_meter_whatever_the_primaries_luminance)
{
    static const double WANDER[] = {1.03, 0.96, 1.1, 1};
    struct four_colors measured;
    for (size_t i = 0; i < FOUR_COLOR_COUNT; i++) {
        measured.of[i] = matrix3_apply(&METER, xyz_scaled(SRGB.of[i], WANDER[i]));
    }
    struct error error;
    assert_succeeds(four_colors_check(&measured, &error), &error);
    const struct matrix3 correction = four_color_matrix(&SRGB, &measured);
    const struct matrix3 both = matrix3_product(&correction, &METER);
    for (size_t i = 0; i < 9; i++) {
        assert_near(both.at[i / 3][i % 3], i / 3 == i % 3, 1e-12);
    }
}

static void assert_refused(const size_t order[FOUR_COLOR_COUNT], const char *cause)
{
    struct four_colors colors = {0};
    for (size_t i = 0; i < FOUR_COLOR_COUNT; i++) {
        colors.of[i] = order[i] < FOUR_COLOR_COUNT ? SRGB.of[order[i]] : (struct xyz){0};
    }
    struct error error;
    assert_false(four_colors_check(&colors, &error));
    assert_contains(error.message, cause);
}

TEST(refuses_rows_that_are_not_the_four_colors)
{
    assert_refused((size_t[]){0, 1, 1, 3}, "span only 0.0 %");
    assert_refused((size_t[]){1, 2, 0, 3}, "changed places");
    assert_refused((size_t[]){0, 2, 1, 3}, "changed places");
    assert_refused((size_t[]){0, 1, 2, 2}, "white holds next to no red");
    assert_refused((size_t[]){0, 1, 2, FOUR_COLOR_COUNT}, "white holds no light");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undoes_a_meter_whatever_the_primaries_luminance),
        cmocka_unit_test(refuses_rows_that_are_not_the_four_colors),
    };
    return RUN_TESTS(tests);
}
