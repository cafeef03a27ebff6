#include "report/dual_mode.h"

#include "support/check.h"

static json_t *mode(const char *verdict, double height, double hz)
{
    return json_pack("{s:s, s:{s:f, s:f, s:f}, s:{s:{s:s}}}", "name", "mode", "display", "width",
                     height * 16 / 9, "height", height, "max_hz", hz, "programs", "adaptivesync",
                     "verdict", verdict);
}

static void assert_gives(json_t *first, json_t *second, const char *key, const char *part)
{
    json_t *result = dual_mode_to_json(first, second);
    assert_contains(json_string_value(json_object_get(result, key)), part);
    json_decref(result);
    json_decref(first);
    json_decref(second);
}

TEST(both_modes_must_pass)
{
    assert_gives(mode("pass", 1080, 480), mode("pass", 2160, 240), "verdict", "pass");
    assert_gives(mode("pass", 1080, 480), mode("pass", 2160, 240), "title",
                 "240 Hz at 2160p and 480 Hz at 1080p");
    assert_gives(mode("pass", 2160, 240), mode("fail", 1080, 480), "verdict", "fail");
    assert_gives(mode("pass", 2160, 240), mode("none", 1080, 480), "verdict", "inconclusive");
}

TEST(one_mode_given_twice_is_not_two)
{
    assert_gives(mode("pass", 2160, 240), mode("pass", 2160, 240), "verdict", "inconclusive");
    assert_gives(mode("pass", 2160, 240), mode("pass", 0, 480), "verdict", "inconclusive");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_modes_must_pass),
        cmocka_unit_test(one_mode_given_twice_is_not_two),
    };
    return RUN_TESTS(tests);
}
