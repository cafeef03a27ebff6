#include "standards/g2g_limits.h"

#include <math.h>

#include "support/check.h"

static void assert_counts(enum cts_revision revision, int averaged, int judged)
{
    const struct g2g_levels levels = g2g_levels(revision);
    for (size_t i = 0; i < levels.count * levels.count; i++) {
        const int from = levels.codes[i / levels.count];
        const int to = levels.codes[i % levels.count];
        if (from != to) {
            const struct g2g_limits limits = g2g_limits(NULL, revision, from, to);
            averaged -= limits.in_average;
            judged -= isfinite(limits.percent.value) + isfinite(limits.delta_pq.value);
        }
    }
    assert_int_equal(averaged, 0);
    assert_int_equal(judged, 0);
}

TEST(each_revision_covers_as_many_transitions_as_the_cts_says)
{
    assert_counts(CTS_1_0, 20, 16);
    assert_counts(CTS_1_1, 64, 56);
}

TEST(limits_depend_on_the_direction)
{
    assert_near(g2g_limits(NULL, CTS_1_0, 63, 127).percent.value, 20, 0);
    assert_near(g2g_limits(NULL, CTS_1_0, 127, 63).percent.value, 15, 0);
    assert_near(g2g_limits(NULL, CTS_1_1, 223, 255).delta_pq.value, 5, 0);
    assert_near(g2g_limits(NULL, CTS_1_1, 255, 223).delta_pq.value, 10, 0);
    assert_true(g2g_is_level(CTS_1_1, 95));
    assert_false(g2g_is_level(CTS_1_0, 95));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_revision_covers_as_many_transitions_as_the_cts_says),
        cmocka_unit_test(limits_depend_on_the_direction),
    };
    return RUN_TESTS(tests);
}
