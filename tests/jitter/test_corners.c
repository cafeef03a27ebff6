#include "jitter/corners.h"
#include "support/check.h"

TEST(eight_numbers_are_read_in_order)
{
    struct corners corners;
    struct error error;
    assert_succeeds(corners_parse("10,20.5, 900,30 ,890,500,15,510", &corners, &error), &error);
    assert_near(corners.at[0].y, 20.5, 0);
    assert_near(corners.at[1].x, 900, 0);
    assert_near(corners.at[3].y, 510, 0);
}

TEST(a_refusal_says_what_is_wrong)
{
    const char *const cases[][2] = {
        {"", "eight numbers"},
        {"0,0,900,0,900,500,0", "eight numbers"},
        {"0,0,900,0,900,500,0,500,7", "eight numbers"},
        {"0,0,900,0,900,nan,0,500", "eight numbers"},
        {"0,0,0,500,900,500,900,0", "clockwise round"},
        {"0,0,900,0,0,500,900,500", "clockwise round"},
        {"0,0,900,0,200,100,0,500", "clockwise round"},
        {"0.1,0.1,0.9,0.1,0.9,0.9,0.1,0.9", "pixels apart"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct corners corners;
        struct error error;
        require(!corners_parse(cases[i][0], &corners, &error));
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(corners_must_lie_in_the_photograph)
{
    const struct corners corners = {{{0, 0}, {900, 0}, {900, 500}, {0, 500}}};
    struct error error;
    assert_succeeds(corners_check(&corners, 900, 500, &error), &error);
    require(!corners_check(&corners, 900, 400, &error));
    assert_contains(error.message, "bottom right corner (900, 500) is outside");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eight_numbers_are_read_in_order),
        cmocka_unit_test(a_refusal_says_what_is_wrong),
        cmocka_unit_test(corners_must_lie_in_the_photograph),
    };
    return RUN_TESTS(tests);
}
