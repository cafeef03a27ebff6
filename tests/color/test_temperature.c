#include "color/temperature.h"

#include <math.h>

#include "base/array.h"
#include "color/observer.h"
#include "support/check.h"

/* colour-science/colour at 9d743142, test_ohno2013.py: CIE 1960 u and v, the temperature and Duv.
 * It takes the observer at every nanometre. */
TEST(published_temperatures)
{
    static const double points[][4] = {
        {0.1978, 0.3122, 6507.4748, 0.00322335},
        {0.4328, 0.2883, 1041.6783, -0.06737805},
        {0.2927, 0.2722, 2444.9718, -0.08437064},
    };
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        const struct temperature got =
            temperature_of((struct uv){points[i][0], 1.5 * points[i][1]});
        assert_near(got.kelvin, points[i][2], 1);
        assert_near(got.duv, points[i][3], 1e-5);
    }
    const struct temperature d65 = temperature_of(uv_from_xyz((struct xyz){95.04, 100, 108.88}));
    assert_near(d65.kelvin, 6503.3071, 1);
    assert_near(d65.duv, 0.00321729, 1e-5);
}

/* CIE illuminant A is a black body at 2856 K. */
TEST(illuminant_a_lies_on_the_locus)
{
    const struct temperature a = temperature_of(uv_from_xy((struct xy){0.44757, 0.40745}));
    assert_near(a.kelvin, 2856, 1);
    assert_near(a.duv, 0, 1e-5);
}

TEST(colours_beyond_the_locus_have_no_temperature)
{
    assert_true(isnan(temperature_of(uv_from_xy((struct xy){0.15, 0.06})).kelvin));
    assert_true(isnan(temperature_of(uv_from_xy((struct xy){0.72, 0.28})).kelvin));
    assert_true(isnan(temperature_of((struct uv){NAN, NAN}).kelvin));
}

/* From 360 nm, equal energy lies just off a third. A slip in the table would move it. */
TEST(equal_energy_is_illuminant_e)
{
    struct xyz total = {0};
    for (int i = 0; i < OBSERVER_STEPS; i++) {
        total = xyz_sum(total, OBSERVER[i]);
    }
    assert_near(xy_from_xyz(total).x, 0.333314, 5e-6);
    assert_near(xy_from_xyz(total).y, 0.333288, 5e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(published_temperatures),
        cmocka_unit_test(illuminant_a_lies_on_the_locus),
        cmocka_unit_test(colours_beyond_the_locus_have_no_temperature),
        cmocka_unit_test(equal_energy_is_illuminant_e),
    };
    return RUN_TESTS(tests);
}
