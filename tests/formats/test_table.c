#include <string.h>

#include "base/array.h"
#include "formats/table.h"
#include "formats/table_cell.h"
#include "support/check.h"
#include "support/scratch.h"

/* Each row as LINE:cell|cell, with numbers written plainly. */
static void expect_rows(const char *text, const char *want)
{
    struct input_file file;
    struct table table;
    struct table_row row = {0};
    struct text got = {0};
    struct error error;
    assert_succeeds(input_file_open(scratch_write_text("table.csv", text).string, &file, &error),
                    &error);
    assert_succeeds(table_open(&file, &table, &error), &error);
    do {
        assert_succeeds(table_next_row(&table, &row, &error), &error);
        for (size_t i = 0; i < row.count; i++) {
            const struct cell cell = table_cell_read(row.cells[i], table.dialect.mark);
            text_append(&got, i == 0 ? " %zu:" : "|", row.line);
            if (cell.kind == CELL_NUMBER) {
                text_append(&got, "%g", cell.number);
            } else {
                text_append(&got, "%.*s", SPAN_QUOTED(row.cells[i]));
            }
        }
    } while (row.count > 0);
    assert_string_equal(text_string(&got), want);
    text_free(&got);
    table_row_free(&row);
    table_close(&table);
    input_file_close(&file);
}

TEST(named_columns_read_the_same_in_every_dialect)
{
    static const char *const SAVED[] = {
        "item,Y\nwhite,1234.5\nblack,0.25\n",
        "item;Y;;\r\nwhite;1.234,5;;\r\nblack;0,25;;\r\n;;;\r\n",
        "item\tY\rwhite\t1\u202F234,5\rblack\t0,25",
        "\"item\", \"Y\"\n\"white\", \"1,234.5\"\n\"black\", \"0.25\"\n",
        "item,Y\nwhite,\"1234,5\"\nblack,\"0,25\"\n",
        "item    Y\nwhite   1234.5\nblack \t 0.25\n",
        "item | Y\nwhite | 1234.5\nblack | 0.25\n",
    };
    for (size_t i = 0; i < COUNT_OF(SAVED); i++) {
        expect_rows(SAVED[i], " 1:item|Y 2:white|1234.5 3:black|0.25");
    }
}

TEST(lines_are_counted_as_an_editor_does)
{
    expect_rows("sep=;\n\"a\nb\";1\n\n27\" panel;2\n", " 2:a\nb|1 5:27\" panel|2");
    expect_rows("\"open,1\nshut,2\n", " 1:\"open|1 2:shut|2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(named_columns_read_the_same_in_every_dialect),
        cmocka_unit_test(lines_are_counted_as_an_editor_does),
    };
    return RUN_TESTS(tests);
}
