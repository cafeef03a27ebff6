#include "session/limits_file.h"

#include <math.h>
#include <string.h>

#include "report/limits_report.h"
#include "standards/adaptive_sync.h"
#include "standards/flicker_limits.h"
#include "standards/g2g_limits.h"
#include "support/check.h"
#include "support/scratch.h"

static struct limits read_text(const char *text)
{
    struct limits limits;
    struct error error;
    const struct path path = scratch_write_text("lab.ini", text);
    assert_succeeds(limits_file_read(path.string, &limits, &error), &error);
    return limits;
}

static void expect_refusal(const char *text, const char *part)
{
    struct limits limits;
    struct error error;
    const struct path path = scratch_write_text("bad.ini", text);
    assert_false(limits_file_read(path.string, &limits, &error));
    assert_contains(error.message, "bad.ini: line ");
    assert_contains(error.message, part);
    limits_free(&limits);
}

static struct limit_list list_of(const struct limits *limits)
{
    struct limit_list list;
    struct error error;
    assert_succeeds(limit_list_create(&list, limits, &error), &error);
    return list;
}

TEST(a_file_as_people_type_it)
{
    struct limits limits =
        read_text("\xEF\xBB\xBF"
                  "displayhdr-1.2.600.patch = 650 nits\r\nmediasync.min_hz = 40 Hz\r\n[Flicker]\r\n"
                  "  Limit dB = −55,5 dB ; ours\r\n"
                  "[G2G-1.1]\r\ndelta_pq_63_to_127: 12\r\naverage_ms = 5.000\r\n");
    assert_int_equal(limits.count, 4);
    assert_near(flicker_limits(&limits).limit_db.value, -55.5, 0);
    assert_near(logo_limits(&limits, LOGO_MEDIASYNC).min_hz.value, 40, 0);
    assert_near(logo_limits(&limits, LOGO_ADAPTIVESYNC).min_hz.value, 60, 0);
    const struct limit own = g2g_limits(&limits, CTS_1_1, 63, 127).delta_pq;
    assert_true(own.value == 12 && own.standard == 15 && own.is_overridden && !own.is_provisional);
    const struct limit other = g2g_limits(&limits, CTS_1_1, 127, 63).delta_pq;
    assert_true(other.value == 20 && !other.is_overridden && other.is_provisional);
    limits_free(&limits);
}

TEST(mistakes_are_named)
{
    expect_refusal("[flicker]\nlimt_db = -55\n", "the nearest is limit_db under [flicker]");
    expect_refusal("[g2g]\nrepeats = 5\n", "the nearest is repeats under [g2g-1.");
    expect_refusal("[flicker]\nlimit_db = 55\n", "not between -200 and 0");
    expect_refusal("[flicker]\nlimit_db = nan\n", "not a number");
    expect_refusal("[g2g-1.0]\naverage_ms = 5 s\n", "not a number");
    expect_refusal("[g2g-1.0]\nrepeats = 2.5\n", "not a whole number");
    expect_refusal("[clearmr]\ntier_5000 = 4,600\n", "could be 4.6 or 4600");
    expect_refusal("[displayhdr-1.2.600]\nstops50 = 11 nits\n", "not a number");
    expect_refusal("[framedrop]\ndropped = 1\ndropped = 2\n", "2 here and 1 on line 2");
}

TEST(the_printed_list_overrides_nothing)
{
    struct limit_list list = list_of(NULL);
    struct text text = {0};
    limits_to_text(&list, &text);
    assert_contains(text_string(&text), "[jitter]\ncode_range_at_24 = 2 ");
    assert_contains(text_string(&text), "; PROVISIONAL: most cells");
    struct limits limits = read_text(text_string(&text));
    assert_int_equal(limits.count, 0);
    text_free(&text);
    limit_list_free(&list);
}

TEST(every_limit_can_be_overridden_and_printed_back)
{
    struct limit_list list = list_of(NULL);
    for (size_t i = 0; i < list.count; i++) {
        struct listed_limit *item = &list.items[i];
        const double standard = item->limit.standard;
        assert_true(standard >= item->kind.least && standard <= item->kind.greatest);
        item->limit.value = standard == item->kind.least ? item->kind.greatest : item->kind.least;
    }
    struct text text = {0};
    limits_to_text(&list, &text);
    struct limits limits = read_text(text_string(&text));
    struct limit_list changed = list_of(&limits);
    assert_int_equal(limits.count, list.count);
    for (size_t i = 0; i < list.count; i++) {
        assert_true(changed.items[i].limit.is_overridden);
        assert_near(changed.items[i].limit.value, list.items[i].limit.value, 0);
    }
    limit_list_free(&changed);
    limits_free(&limits);
    text_free(&text);
    limit_list_free(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_as_people_type_it),
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(the_printed_list_overrides_nothing),
        cmocka_unit_test(every_limit_can_be_overridden_and_printed_back),
    };
    return RUN_TESTS(tests);
}
