#include "formats/named_table.h"

#include <math.h>

#include "base/array.h"
#include "support/check.h"
#include "support/scratch.h"

enum {
    ITEM,
    BIG_X,
    SMALL_X,
    TIME
};
static const struct named_column COLUMNS[] = {
    {"item|patch", NULL}, {"X", "cd/m²"}, {"x", ""}, {"time_s", "s"}};

static bool read_text(const char *text, struct named_table *table, struct error *error)
{
    return named_table_read(scratch_write_text("table.csv", text).string, COLUMNS,
                            COUNT_OF(COLUMNS), table, error);
}

static double number_at(const struct named_table *table, size_t row, size_t column)
{
    double value = 0;
    struct error error;
    assert_succeeds(named_table_number(table, row, column, &value, &error), &error);
    return value;
}

TEST(every_way_of_saving_gives_the_same_cells)
{
    static const char *const SAVED[] = {
        "item,X,time_s\nred,41.5,1\ngreen,35.25,2\n",
        "\xEF\xBB\xBFItem;X;Time S\r\nred;41,5;1\r\n;;\r\ngreen;35,25;2\r\n",
        "A,item\n\n,time_s,note,X (cd/m²),PATCH\n0,1,a,41.5,red\n# pause\n1,2 s,,35.25,green",
        "item\tX\ttime_s\nred\t41.5\t1\nX\titem\ttime_s\n35.25\tgreen\t2\tlooks fine\n",
    };
    for (size_t i = 0; i < COUNT_OF(SAVED); i++) {
        struct named_table table;
        struct error error;
        assert_succeeds(read_text(SAVED[i], &table, &error), &error);
        assert_int_equal(table.row_count, 2);
        assert_string_equal(named_table_text(&table, 1, ITEM), "green");
        assert_near(number_at(&table, 0, BIG_X), 41.5, 0);
        assert_near(number_at(&table, 1, TIME), 2, 0);
        assert_false(table.has_column[SMALL_X]);
        assert_true(isnan(number_at(&table, 0, SMALL_X)));
        named_table_free(&table);
    }
}

TEST(letter_case_tells_columns_apart_and_quotes_are_undone)
{
    struct named_table table;
    struct error error;
    assert_succeeds(read_text("x,X,item\n0.31,95,\"27\"\", white\"\n", &table, &error), &error);
    assert_near(number_at(&table, 0, SMALL_X), 0.31, 0);
    assert_near(number_at(&table, 0, BIG_X), 95, 0);
    assert_string_equal(named_table_text(&table, 0, ITEM), "27\", white");
    named_table_free(&table);
}

TEST(what_could_be_misread_is_refused_with_its_place)
{
    static const char *const CASES[][2] = {
        {"", "no row of headings"},
        {"red,1,2\n", "item, X, x, time_s"},
        {"item,time_s,Time_S\nred,1,2\n", "two columns are headed time_s"},
        {"item,time_s\nred,1,5\n", "line 2 has 3 cells under 2 headings"},
        {"item,time_s (ms)\nred,1\n", "line 1: time_s is in 'ms'; give it in s"},
        {"item,time_s\nred,1 ms\n", "line 2: time_s is in 'ms'"},
        {"item,time_s\n\nred,#REF!\n", "line 3, time_s: '#REF!' in column 2"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct named_table table;
        struct error error;
        double value = 0;
        assert_false(read_text(CASES[i][0], &table, &error) &&
                     named_table_number(&table, 0, TIME, &value, &error));
        assert_contains(error.message, CASES[i][1]);
        named_table_free(&table);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_same_cells),
        cmocka_unit_test(letter_case_tells_columns_apart_and_quotes_are_undone),
        cmocka_unit_test(what_could_be_misread_is_refused_with_its_place),
    };
    return RUN_TESTS(tests);
}
