/* Days of the calendar. Thread-safe. */
#pragma once

#include "base/error.h"

struct date {
    char iso[11]; /* As in 2026-03-31, so that strcmp orders them; "" if not known. */
};

/* Reads a day as people write it, with a four-digit year and an English name or a number for the
 * month. A time of day after it is passed over. Refuses one that could be two days, as 01/02/2026
 * could. */
bool date_parse(const char *text, struct date *date, struct error *error);

/* The day, in UTC, on which a file was last written; "" if that cannot be had. */
struct date date_of_file(const char *path);
