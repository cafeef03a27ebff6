#include "base/date.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/array.h"

/* Wide enough for any instrument, and narrow enough to refuse a year of two digits. */
#define FIRST_YEAR 1900
#define LAST_YEAR 2999
#define TM_BASE_YEAR 1900
#define COMPACT_DIGITS 8

static const char *const FORMS[] = {"%Y-%m-%d", "%d-%m-%Y", "%m-%d-%Y",
                                    "%d-%b-%Y", "%b-%d-%Y", "%Y-%b-%d"};

static struct date date_of(const struct tm *day)
{
    struct date date;
    if (strftime(date.iso, sizeof date.iso, "%Y-%m-%d", day) == 0) {
        date.iso[0] = '\0';
    }
    return date;
}

/* Leaves one '-' for each run of separators. */
static void unify_separators(const char *text, char *plain, size_t size)
{
    size_t length = 0;
    for (; *text && length + 1 < size; text++) {
        if (!strchr(" \t/.,-", *text)) {
            plain[length++] = *text;
        } else if (length > 0 && plain[length - 1] != '-') {
            plain[length++] = '-';
        }
    }
    plain[length] = '\0';
}

static bool is_nothing_or_time(const char *rest)
{
    return !*rest || ((*rest == '-' || *rest == 'T') && isdigit((unsigned char)rest[1]) &&
                      rest[1 + strspn(rest + 1, "0123456789")] == ':');
}

static bool read_form(const char *plain, const char *form, struct date *date)
{
    struct tm day = {0};
    const char *rest = strptime(plain, form, &day);
    const int year = day.tm_year + TM_BASE_YEAR;
    if (!rest || !is_nothing_or_time(rest) || year < FIRST_YEAR || year > LAST_YEAR) {
        return false;
    }
    const int day_of_month = day.tm_mday;
    timegm(&day); /* Turns 30 February into a day of March. */
    *date = date_of(&day);
    return day.tm_mday == day_of_month;
}

bool date_parse(const char *text, struct date *date, struct error *error)
{
    char plain[64];
    unify_separators(text, plain, sizeof plain);
    if (strspn(plain, "0123456789") == COMPACT_DIGITS && read_form(plain, "%Y%m%d", date)) {
        return true;
    }
    *date = (struct date){0};
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        struct date reading;
        if (!read_form(plain, FORMS[i], &reading)) {
            continue;
        }
        if (date->iso[0] && strcmp(date->iso, reading.iso) != 0) {
            return FAIL(error, "'%s' is ambiguous; write %s or %s", text, date->iso, reading.iso);
        }
        *date = reading;
    }
    return date->iso[0] || FAIL(error, "'%s' is not a date; write it as in 2026-03-31", text);
}

struct date date_of_file(const char *path)
{
    struct stat status;
    struct tm day;
    return stat(path, &status) == 0 && gmtime_r(&status.st_mtime, &day) ? date_of(&day)
                                                                        : (struct date){0};
}
