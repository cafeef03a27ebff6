#include "report/text_table.h"

#include "report/text_summary.h"
#include "support/check.h"

#include <string.h>

TEST(columns_line_up_by_characters_not_bytes)
{
    struct text out = {0};
    struct text_table table = {.alignment = "lr"};
    text_table_cell(&table, "Größe");
    text_table_figure(&table, (struct figure){3.14159, 0.001}, 2, "ms");
    text_table_cell(&table, "none");
    text_table_number(&table, NAN, 2, "ms");
    text_table_finish(&table, &out);
    assert_string_equal(text_string(&out), "  Größe  3.14 ± 0.01 ms\n"
                                           "  none                -\n");
    text_free(&out);
}

TEST(long_words_are_wrapped_under_their_lead)
{
    char words[128] = {0};
    memset(words, 'x', 120);
    words[60] = ' ';
    struct text out = {0};
    text_wrapped(&out, "  - ", words);
    assert_contains(text_string(&out), "x\n    x");
    assert_int_equal(out.length, 4 + 60 + 1 + 4 + 59 + 1);
    text_free(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_line_up_by_characters_not_bytes),
        cmocka_unit_test(long_words_are_wrapped_under_their_lead),
    };
    return RUN_TESTS(tests);
}
