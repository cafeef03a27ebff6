#include "color/pq.h"

#include <math.h>

#include "support/check.h"

/* ITU-R BT.2408 gives 58 % for the 203 cd/m² of reference white; the rest are widely quoted. */
TEST(published_points_of_the_curve)
{
    assert_near(pq_from_cd_m2(100), 0.5081, 5e-5);
    assert_near(pq_from_cd_m2(203), 0.58, 1e-3);
    assert_near(pq_from_cd_m2(1000), 0.7518, 5e-5);
    assert_near(pq_from_cd_m2(10000), 1, 1e-12);
    assert_near(pq_from_cd_m2(0), 0, 1e-6);
}

TEST(every_code_survives_a_round_trip_and_the_curve_rises)
{
    double previous = 0;
    for (int code = 1; code <= PQ_10_BIT_MAX; code++) {
        const double cd_m2 = pq_to_cd_m2(code / PQ_10_BIT_MAX);
        assert_true(cd_m2 > previous);
        assert_near(PQ_10_BIT_MAX * pq_from_cd_m2(cd_m2), code, 1e-8);
        previous = cd_m2;
    }
}

TEST(values_out_of_range_are_clamped_and_unknown_stays_unknown)
{
    assert_near(pq_from_cd_m2(-1), pq_from_cd_m2(0), 0);
    assert_near(pq_to_cd_m2(2), PQ_PEAK_CD_M2, 1e-8);
    assert_near(pq_to_cd_m2(0), 0, 0);
    assert_true(isnan(pq_from_cd_m2(NAN)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(published_points_of_the_curve),
        cmocka_unit_test(every_code_survives_a_round_trip_and_the_curve_rises),
        cmocka_unit_test(values_out_of_range_are_clamped_and_unknown_stays_unknown),
    };
    return RUN_TESTS(tests);
}
