#include <math.h>

#include "standards/displayhdr.h"
#include "support/check.h"

static struct limit limit_of(enum hdr_revision revision, const char *tier, enum hdr_criterion id)
{
    return hdr_limit(&(struct hdr_rules){revision, hdr_tier_named(tier), NULL}, id);
}

TEST(the_revisions_differ_as_the_slides_say)
{
    assert_true(isnan(limit_of(HDR_CTS_1_1, "400", HDR_P3).value));
    assert_near(limit_of(HDR_CTS_1_2, "400", HDR_P3).value,
                limit_of(HDR_CTS_1_1, "1000", HDR_P3).value, 0);
    assert_near(limit_of(HDR_CTS_1_2, "500", HDR_P3).value,
                limit_of(HDR_CTS_1_1, "1400", HDR_P3).value, 0);
    assert_true(isnan(limit_of(HDR_CTS_1_1, "1000", HDR_CONTRAST).value));
    assert_near(limit_of(HDR_CTS_1_2, "1000", HDR_CONTRAST).value, 30000, 0);
}

TEST(no_tier_asks_less_than_the_one_below)
{
    for (enum hdr_revision revision = HDR_CTS_1_1; revision <= HDR_CTS_1_2; revision++) {
        for (const struct hdr_tier *tier = HDR_TIERS; tier < HDR_TIERS + HDR_TIER_COUNT; tier++) {
            const struct hdr_tier *above = hdr_tier_above(tier);
            for (enum hdr_criterion id = 0; above && id < HDR_CRITERION_COUNT; id++) {
                const double rise = limit_of(revision, above->name, id).value -
                                    limit_of(revision, tier->name, id).value;
                assert_false(HDR_CRITERIA[id].comparison <= HDR_ABOVE ? rise < 0 : rise > 0);
            }
        }
    }
}

TEST(limits_that_are_not_published_are_provisional)
{
    assert_true(limit_of(HDR_CTS_1_2, "600", HDR_TRACKING_FROM_50).is_provisional);
    assert_false(limit_of(HDR_CTS_1_1, "600", HDR_TRACKING_FROM_50).is_provisional);
    assert_true(limit_of(HDR_CTS_1_2, "TB1000", HDR_CORNER_WHITE).is_provisional);
    assert_false(limit_of(HDR_CTS_1_2, "tb600", HDR_CORNER_WHITE).is_provisional);
}

TEST(the_level_of_15_lies_in_the_band_from_15)
{
    assert_int_equal(hdr_tracking_band(5.172), HDR_TRACKING_UNDER_15);
    assert_int_equal(hdr_tracking_band(14.958), HDR_TRACKING_FROM_15);
    assert_int_equal(hdr_tracking_band(50.825), HDR_TRACKING_FROM_50);
    assert_int_equal(hdr_tracking_band(10000), HDR_TRACKING_FROM_200);
}

TEST(limits_are_listed_by_their_keys)
{
    struct limit_list list = {0};
    hdr_list_limits(NULL, &list);
    require(list.count > 0);
    assert_string_equal(list.items[0].limit.key, "displayhdr-1.1.400.patch");
    assert_string_equal(list.items[list.count - 1].limit.key,
                        "displayhdr-1.2.tb1000.tracking_from_200");
    limit_list_free(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_revisions_differ_as_the_slides_say),
        cmocka_unit_test(no_tier_asks_less_than_the_one_below),
        cmocka_unit_test(limits_that_are_not_published_are_provisional),
        cmocka_unit_test(the_level_of_15_lies_in_the_band_from_15),
        cmocka_unit_test(limits_are_listed_by_their_keys),
    };
    return RUN_TESTS(tests);
}
