#include "base/text.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "support/check.h"

static bool iconv_accepts(iconv_t converter, char *string)
{
    char output[256];
    char *to = output;
    size_t room = sizeof output;
    size_t left = strlen(string);
    return iconv(converter, &string, &left, &to, &room) != (size_t)-1;
}

TEST(repair_agrees_with_iconv_on_random_bytes)
{
    static const unsigned char BYTES[] = {'a',  0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0,
                                          0xC2, 0xE0, 0xE2, 0xED, 0xF0, 0xF4, 0xF5};
    iconv_t converter = iconv_open("UTF-16LE", "UTF-8");
    unsigned seed = 1;
    for (int trial = 0; trial < 20000; trial++) {
        char string[5] = {0};
        for (int i = 0; i <= trial % 4; i++) {
            string[i] = (char)BYTES[(size_t)rand_r(&seed) % sizeof BYTES];
        }
        char repaired[sizeof string];
        memcpy(repaired, string, sizeof string);
        utf8_repair(repaired);
        assert_true(iconv_accepts(converter, repaired));
        assert_int_equal(strcmp(string, repaired) == 0, iconv_accepts(converter, string));
    }
    iconv_close(converter);
}

TEST(a_cut_never_leaves_half_a_character)
{
    char buffer[4];
    text_format(buffer, sizeof buffer, "%s", "Größe");
    assert_string_equal(buffer, "Gr?");
}

TEST(text_grows_past_any_first_size)
{
    struct text text = {0};
    assert_string_equal(text_string(&text), "");
    for (int i = 0; i < 1000; i++) {
        text_append(&text, "%03d", i);
    }
    assert_int_equal(text.length, 3000);
    assert_string_equal(text_string(&text) + 2994, "998999");
    text_free(&text);
}

TEST(a_sorted_list_can_be_searched)
{
    struct strings strings = {0};
    assert_false(strings_sorted_contain(&strings, "a"));
    for (int i = 20; i > 0; i -= 2) {
        strings_add(&strings, "item %d", i);
    }
    strings_sort(&strings);
    assert_true(strings_sorted_contain(&strings, "item 14"));
    assert_false(strings_sorted_contain(&strings, "item 15"));
    strings_free(&strings);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repair_agrees_with_iconv_on_random_bytes),
        cmocka_unit_test(a_cut_never_leaves_half_a_character),
        cmocka_unit_test(text_grows_past_any_first_size),
        cmocka_unit_test(a_sorted_list_can_be_searched),
    };
    return RUN_TESTS(tests);
}
