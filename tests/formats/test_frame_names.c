#include "formats/frame_names.h"

#include <stdlib.h>
#include <string.h>

#include "support/check.h"

/* Both lists are parted by spaces. A '|' in `want` marks the first gap. */
static void check_order(const char *listing, int64_t stated_first, const char *want)
{
    struct strings entries = {0};
    for (const char *at = listing; *at; at += strspn(at, " ")) {
        const size_t size = strcspn(at, " ");
        strings_add(&entries, "%.*s", (int)size, at);
        at += size;
    }
    struct frame_names names;
    struct error error;
    struct text got = {0};
    const bool ok = frame_names_choose(&entries, SPAN_EMPTY, stated_first, &names, &error);
    for (size_t i = 0; ok && i < names.count; i++) {
        text_append(&got, "%s%s",
                    i == 0                 ? ""
                    : i == names.first_gap ? "|"
                                           : " ",
                    names.items[i].name);
    }
    assert_string_equal(ok ? text_string(&got) : "refused", want);
    text_free(&got);
    free(names.items);
    strings_free(&entries);
}

TEST(frames_go_by_number)
{
    check_order("f10.tif F11.TIF f9.tif", 0, "f9.tif f10.tif F11.TIF");
    check_order("a2_10_c1.png a2_9_c1.png", 0, "a2_9_c1.png a2_10_c1.png");
    check_order("1_100.png 2_203.png 3_299.png", 0, "1_100.png 2_203.png 3_299.png");
    check_order("2024010203040506000010.tif 2024010203040506000009.tif", 0,
                "2024010203040506000009.tif 2024010203040506000010.tif");
}

TEST(a_hyphen_is_a_minus_only_on_evidence)
{
    check_order("f-1.tif f-2.tif", 0, "f-1.tif f-2.tif");
    check_order("f-1.tif f-2.tif", -2, "f-2.tif f-1.tif");
    check_order("f-1.tif f-2.tif f0.tif f1.tif", 0, "f-2.tif f-1.tif f0.tif f1.tif");
}

TEST(a_hyphen_that_nothing_explains_leaves_the_order_open)
{
    static const struct {
        const char *other;
        int64_t stated_first;
        bool is_open;
    } CASES[] = {
        {"f-2.tif", 0, true}, {"f-2.tif", -2, false}, {"f-0.tif", 0, false}, {"f0.tif", 0, false}};
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        struct strings entries = {0};
        strings_add(&entries, "f-1.tif");
        strings_add(&entries, "%s", CASES[i].other);
        struct frame_names names;
        struct error error;
        assert_succeeds(
            frame_names_choose(&entries, SPAN_EMPTY, CASES[i].stated_first, &names, &error),
            &error);
        assert_int_equal(names.may_be_reversed, CASES[i].is_open);
        free(names.items);
        strings_free(&entries);
    }
}

TEST(an_even_step_is_no_gap)
{
    check_order("0.tif 5.tif 10.tif", 0, "0.tif 5.tif 10.tif");
    check_order("0.tif 5.tif 15.tif 20.tif", 0, "0.tif 5.tif|15.tif 20.tif");
    check_order("1.tif 3.tif 4.tif", 0, "1.tif|3.tif 4.tif");
}

TEST(strays_are_left_out_but_a_second_recording_is_refused)
{
    check_order("Thumbs.db dark.tif f1.tif f2(1).tif f2.tif f3.txt", 0, "f1.tif f2.tif");
    check_order("notes.txt", 0, "");
    check_order("a1.tif a2.tif a3.tif b1.tif b2.tif", 0, "refused");
    check_order("a1_1.tif a1_2.tif a2_1.tif a2_2.tif", 0, "refused");
    check_order("f01.tif f1.tif f2.tif", 0, "refused");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_go_by_number),
        cmocka_unit_test(a_hyphen_is_a_minus_only_on_evidence),
        cmocka_unit_test(a_hyphen_that_nothing_explains_leaves_the_order_open),
        cmocka_unit_test(an_even_step_is_no_gap),
        cmocka_unit_test(strays_are_left_out_but_a_second_recording_is_refused),
    };
    return RUN_TESTS(tests);
}
