#include "report/json.h"

#include <stdlib.h>

#include "support/check.h"

static void assert_dumps_as(json_t *value, const char *expected)
{
    char *string = json_finish(value, false);
    require(string);
    assert_string_equal(string, expected);
    free(string);
}

TEST(a_figure_that_cannot_be_had_is_null)
{
    json_t *object = json_object();
    json_put_figure(&object, "a_ms", (struct figure){NAN, 0.5});
    json_put_figure(&object, "b_ms", (struct figure){1.25, INFINITY});
    assert_dumps_as(object, "{\"a_ms\":null,\"a_ms_u95\":null,\"b_ms\":1.25,\"b_ms_u95\":null}");
}

TEST(a_series_keeps_six_digits_at_any_size)
{
    const double values[] = {1234.5678, -0.00123456789, 0, NAN};
    assert_dumps_as(json_series(values, 4), "[1234.57,-0.00123457,0.0,null]");
}

TEST(any_bytes_become_a_string)
{
    assert_dumps_as(json_pack("[o]", json_text("Gr\xF6\xDF \"<b>\"")), "[\"Gr?? \\\"<b>\\\"\"]");
}

TEST(a_lost_part_loses_the_whole)
{
    json_t *array = json_array();
    json_push(&array, NULL);
    json_push(&array, json_integer(1));
    assert_null(json_finish(array, false));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_figure_that_cannot_be_had_is_null),
        cmocka_unit_test(a_series_keeps_six_digits_at_any_size),
        cmocka_unit_test(any_bytes_become_a_string),
        cmocka_unit_test(a_lost_part_loses_the_whole),
    };
    return RUN_TESTS(tests);
}
