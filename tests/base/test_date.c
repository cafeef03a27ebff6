#include <sys/time.h>

#include "base/array.h"
#include "base/date.h"
#include "support/check.h"
#include "support/scratch.h"

TEST(reads_a_day_however_it_is_written)
{
    static const char *const FORMS[] = {"2026-03-31",      "2026/3/31",     "31.03.2026",
                                        "3/31/2026",       "31 March 2026", "Mar 31, 2026",
                                        "31-MAR-2026",     "20260331",      "2026-03-31T09:30:00Z",
                                        "31/03/2026 09:30"};
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        struct date date;
        struct error error;
        assert_succeeds(date_parse(FORMS[i], &date, &error), &error);
        assert_string_equal(date.iso, "2026-03-31");
    }
}

TEST(refuses_what_is_no_single_day)
{
    static const char *const FORMS[] = {"2026-02-29", "31/03/26", "2026-03",          "46112",
                                        "soon",       "",         "2026-03-31 or so", "01/02/2026"};
    struct date date;
    struct error error;
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        assert_false(date_parse(FORMS[i], &date, &error));
    }
    assert_contains(error.message, "2026-02-01 or 2026-01-02");
    assert_succeeds(date_parse("02/02/2026", &date, &error), &error);
}

TEST(dates_a_file_in_utc)
{
    const struct path path = scratch_write_text("dated", "");
    const struct timeval last_second_of_1999 = {.tv_sec = 946684799};
    require(utimes(path.string, (struct timeval[]){last_second_of_1999, last_second_of_1999}) == 0);
    assert_string_equal(date_of_file(path.string).iso, "1999-12-31");
    assert_string_equal(date_of_file(scratch_path("absent").string).iso, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_a_day_however_it_is_written),
        cmocka_unit_test(refuses_what_is_no_single_day),
        cmocka_unit_test(dates_a_file_in_utc),
    };
    return RUN_TESTS(tests);
}
