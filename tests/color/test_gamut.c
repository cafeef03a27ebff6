/* "Colour" is the test suite of colour-science/colour at 9d743142 (BSD-3-Clause). */
#include "color/gamut.h"

#include <gsl/gsl_rng.h>
#include <math.h>

#include "base/array.h"
#include "color/swatch.h"
#include "support/check.h"

static struct gamut gamut_at(const double *xy)
{
    return (struct gamut){{xy[0], xy[1]}, {xy[2], xy[3]}, {xy[4], xy[5]}};
}

/* Colour, test_cie_luv.py. */
TEST(published_chromaticities)
{
    static const double points[][4] = {
        {0.54369558, 0.32107944, 0.37720213, 0.50120264},
        {0.29777734, 0.48246445, 0.14536327, 0.52992069},
        {0.18582824, 0.14633764, 0.16953603, 0.30039234},
    };
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const struct uv got = uv_from_xyz(xyz_from_xy((struct xy){points[i][0], points[i][1]}, 80));
        assert_near(uv_distance(got, (struct uv){points[i][2], points[i][3]}), 0, 1e-7);
    }
    assert_true(isnan(uv_from_xyz((struct xyz){0, 0, 0}).u));
}

/* Colour, test_derivation.py: the primaries, the white, and the matrix row by row. */
TEST(published_matrices_and_their_inverses)
{
    static const double spaces[][17] = {
        {0.73470, 0.26530, 0.00000, 1.00000, 0.00010, -0.07700, 0.32168, 0.33767, 0.95255240,
         0.00000000, 0.00009368, 0.34396645, 0.72816610, -0.07213255, 0.00000000, 0.00000000,
         1.00882518},
        {0.640, 0.330, 0.300, 0.600, 0.150, 0.060, 0.3127, 0.3290, 0.41239080, 0.35758434,
         0.18048079, 0.21263901, 0.71516868, 0.07219232, 0.01933082, 0.11919478, 0.95053215},
    };
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        const struct gamut gamut = gamut_at(spaces[i]);
        struct matrix3 matrix;
        struct matrix3 inverse;
        require(gamut_matrix(&gamut, (struct xy){spaces[i][6], spaces[i][7]}, &matrix));
        require(matrix3_invert(&matrix, &inverse));
        const struct matrix3 product = matrix3_product(&inverse, &matrix);
        for (int k = 0; k < 9; k++) {
            assert_near(matrix.at[k / 3][k % 3], spaces[i][8 + k], 1e-7);
            assert_near(product.at[k / 3][k % 3], MATRIX3_IDENTITY.at[k / 3][k % 3], 1e-12);
        }
    }
}

/* Computed with Colour and shapely: the display, the target, and the percentage. */
TEST(coverage_agrees_with_another_program)
{
    static const double pairs[][13] = {
        {0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 79.6412},
        {0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 58.031},
        {0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 100.0},
        {0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 72.8492},
        {0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 100.0},
        {0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 99.9775},
        {0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 100.0},
        {0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 86.9903},
        {0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 67.7025},
        {0.6826, 0.3164, 0.2451, 0.7138, 0.1396, 0.0439, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 100.0},
        {0.6826, 0.3164, 0.2451, 0.7138, 0.1396, 0.0439, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06,
         99.9689},
        {0.6826, 0.3164, 0.2451, 0.7138, 0.1396, 0.0439, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046,
         82.2564},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const struct gamut display = gamut_at(pairs[i]);
        const struct gamut mirrored = {display.green, display.red, display.blue};
        const struct gamut target = gamut_at(pairs[i] + 6);
        assert_near(gamut_coverage_percent(&display, &target), pairs[i][12], 1e-3);
        assert_near(gamut_coverage_percent(&mirrored, &target), pairs[i][12], 1e-3);
    }
}

/* Either coverage, times its target's area, is the shared area. */
TEST(two_gamuts_share_one_area)
{
    static const struct gamut everything = {{1, 0}, {0, 1}, {0, 0}};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 500; trial++) {
        double xy[12];
        for (size_t i = 0; i < COUNT_OF(xy); i++) {
            xy[i] = 0.5 * gsl_rng_uniform(random);
        }
        const struct gamut a = gamut_at(xy);
        const struct gamut b = gamut_at(xy + 6);
        assert_near(gamut_coverage_percent(&a, &b) * gamut_coverage_percent(&b, &everything),
                    gamut_coverage_percent(&b, &a) * gamut_coverage_percent(&a, &everything), 1e-8);
        assert_near(gamut_coverage_percent(&a, &a), 100, 1e-7);
    }
    gsl_rng_free(random);
}

TEST(primaries_on_a_line_cover_nothing_and_unknown_ones_are_unknown)
{
    const struct gamut line = {{0.2, 0.2}, {0.3, 0.3}, {0.4, 0.4}};
    const struct gamut unlit = {{NAN, NAN}, {0.3, 0.6}, {0.15, 0.06}};
    struct matrix3 matrix;
    assert_false(gamut_matrix(&line, XY_D65, &matrix));
    assert_near(gamut_coverage_percent(&line, &GAMUT_P3), 0, 1e-9);
    assert_true(isnan(gamut_coverage_percent(&unlit, &GAMUT_P3)));
}

/* In sRGB, 18 % gray is code 118. */
TEST(swatches_are_srgb)
{
    const struct xyz green = gamut_to_xyz(&GAMUT_BT2020, (struct rgb){0, 200, 0});
    assert_string_equal(swatch_from_xyz(xyz_from_xy(XY_D65, 36), 200).hex, "#767676");
    assert_string_equal(swatch_from_xyz(green, 200).hex, "#00ff00");
    assert_string_equal(swatch_from_xyz((struct xyz){NAN, NAN, NAN}, 200).hex, "#000000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(published_chromaticities),
        cmocka_unit_test(published_matrices_and_their_inverses),
        cmocka_unit_test(coverage_agrees_with_another_program),
        cmocka_unit_test(two_gamuts_share_one_area),
        cmocka_unit_test(primaries_on_a_line_cover_nothing_and_unknown_ones_are_unknown),
        cmocka_unit_test(swatches_are_srgb),
    };
    return RUN_TESTS(tests);
}
