#include <float.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "base/number_scan.h"
#include "support/check.h"

TEST(reads_numbers_as_people_write_them)
{
    static const struct {
        const char *text;
        enum decimal_mark mark;
        double value;
    } CASES[] = {
        {" 1.5 ", DECIMAL_EITHER, 1.5},          {"1,5", DECIMAL_EITHER, 1.5},
        {"0,125", DECIMAL_EITHER, 0.125},        {"1,234.5", DECIMAL_EITHER, 1234.5},
        {"1.234,5", DECIMAL_EITHER, 1234.5},     {"1\u00A0234,5", DECIMAL_COMMA, 1234.5},
        {"1'234.5", DECIMAL_POINT, 1234.5},      {"1.234", DECIMAL_COMMA, 1234},
        {"1,234,567", DECIMAL_EITHER, 1234567},  {"\u22122,5E\u221203", DECIMAL_COMMA, -0.0025},
        {"+139.96E-03", DECIMAL_POINT, 0.13996}, {".5", DECIMAL_POINT, 0.5},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double value = NAN;
        assert_int_equal(number_parse(span_of(CASES[i].text), CASES[i].mark, &value), NUMBER_VALID);
        assert_near(value, CASES[i].value, 0);
    }
}

TEST(does_not_guess)
{
    static const char *const INVALID[] = {"",    "-",   ".",     "1e",  "1.2.3", "1,23,4",
                                          "nan", "inf", "1e999", "0x1", "1 2",   "0,123.5"};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(INVALID); i++) {
        assert_int_equal(number_parse(span_of(INVALID[i]), DECIMAL_EITHER, &value), NUMBER_INVALID);
    }
    assert_int_equal(number_parse(span_of("1,234"), DECIMAL_EITHER, &value), NUMBER_AMBIGUOUS);
    assert_int_equal(number_parse(span_of("0.5"), DECIMAL_COMMA, &value), NUMBER_INVALID);
}

TEST(a_typed_comma_is_decimal)
{
    double value = 0;
    assert_true(number_parse_typed("23,976", &value));
    assert_near(value, 23.976, 0);
    assert_false(number_parse_typed("1,234.5", &value));
}

TEST(resolution_is_the_last_digit)
{
    assert_near(number_resolution(span_of("1.250"), DECIMAL_POINT), 1e-3, 1e-15);
    assert_near(number_resolution(span_of("1,25e-3"), DECIMAL_COMMA), 1e-5, 1e-17);
}

TEST(the_fast_scanner_agrees_with_strtod)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 50000; i++) {
        const double size = (gsl_rng_uniform(random) - 0.5) * pow(10, i % 12 - 6);
        const int decimals = i % 19;
        char text[64];
        snprintf(text, sizeof text, i % 2 ? "%.*e" : "%.*f", i % 2 ? decimals : decimals % 10,
                 size);
        const double want = strtod(text, NULL);
        double value = NAN;
        assert_ptr_equal(number_scan(text, '.', &value), text + strlen(text));
        assert_near(value, want, decimals < 10 ? 0 : 3 * DBL_EPSILON * fabs(want));
    }
    gsl_rng_free(random);
    double value = 0;
    assert_null(number_scan("123456789012345678901", '.', &value));
    assert_null(number_scan("1e", '.', &value));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_numbers_as_people_write_them),
        cmocka_unit_test(does_not_guess),
        cmocka_unit_test(a_typed_comma_is_decimal),
        cmocka_unit_test(resolution_is_the_last_digit),
        cmocka_unit_test(the_fast_scanner_agrees_with_strtod),
    };
    return RUN_TESTS(tests);
}
