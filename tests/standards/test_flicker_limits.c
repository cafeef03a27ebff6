#include "standards/flicker_limits.h"

#include <math.h>

#include "support/check.h"

TEST(the_weights_are_the_published_decibels_and_linear_between)
{
    const double published_db[] = {0, 0, -3, -6, -12, -40, -40};
    for (int i = 0; i < 7; i++) {
        assert_near(20 * log10(flicker_weight(10 + 10 * i)), published_db[i], 0.01);
    }
    assert_near(flicker_weight(25), 0.854, 1e-9);
}

TEST(ieee_1789_classes_change_at_their_lines)
{
    assert_int_equal(ieee_1789_classify(60, 0.59), IEEE_1789_NO_OBSERVABLE_EFFECT);
    assert_int_equal(ieee_1789_classify(60, 0.61), IEEE_1789_LOW_RISK);
    assert_int_equal(ieee_1789_classify(60, 1.51), IEEE_1789_HIGH_RISK);
    assert_int_equal(ieee_1789_classify(120, 3.9), IEEE_1789_NO_OBSERVABLE_EFFECT);
    assert_int_equal(ieee_1789_classify(120, 9.5), IEEE_1789_LOW_RISK);
    assert_int_equal(ieee_1789_classify(120, 9.7), IEEE_1789_HIGH_RISK);
    assert_int_equal(ieee_1789_classify(1251, 100), IEEE_1789_LOW_RISK);
    assert_int_equal(ieee_1789_classify(3001, 100), IEEE_1789_NO_OBSERVABLE_EFFECT);
    assert_int_equal(ieee_1789_classify(NAN, 1), IEEE_1789_UNKNOWN);
}

TEST(the_svm_threshold_is_a_half_at_its_knee_and_tends_to_one)
{
    assert_near(svm_threshold(306.6), 0.5, 1e-9);
    assert_near(svm_threshold(2000), 1, 2e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_weights_are_the_published_decibels_and_linear_between),
        cmocka_unit_test(ieee_1789_classes_change_at_their_lines),
        cmocka_unit_test(the_svm_threshold_is_a_half_at_its_knee_and_tends_to_one),
    };
    return RUN_TESTS(tests);
}
