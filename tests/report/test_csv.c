#include "report/csv.h"

#include <stdio.h>

#include "support/check.h"
#include "support/scratch.h"

TEST(text_stays_text_and_numbers_stay_numbers)
{
    struct csv csv = {0};
    csv_headings(&csv, "a,b,c,d");
    csv_text(&csv, "=1+1");
    csv_text(&csv, " @x, \"y\"\n");
    csv_text(&csv, "µ\xFF");
    csv_text(&csv, NULL);
    csv_end_row(&csv);
    csv_figure(&csv, (struct figure){-7712.7699, NAN});
    csv_text(&csv, "a;=b");
    csv_number(&csv, 0);
    csv_end_row(&csv);
    const struct path path = scratch_path("out.csv");
    struct error error;
    assert_succeeds(csv_finish(&csv, path.string, &error), &error);

    char bytes[200] = {0};
    FILE *file = fopen(path.string, "rb");
    require(file);
    assert_true(fread(bytes, 1, sizeof bytes - 1, file) > 0);
    fclose(file);
    assert_string_equal(bytes, "\uFEFFa,b,c,d\r\n"
                               "'=1+1,\"' @x, \"\"y\"\"\n\",µ?,\r\n"
                               "-7712.7699,,\"a;=b\",0\r\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_stays_text_and_numbers_stay_numbers),
    };
    return RUN_TESTS(tests);
}
