/* INI files as people save them: in any encoding, indented or not, with comments after a value,
 * values in quotes, and names in any letter case. Thread-safe. */
#pragma once

#include "base/error.h"

#define INI_FILE_MAX_LINE 200 /* In bytes, with the NUL. No string of an entry is longer. */

/* One `key = value` line. Names are made plain: "Max Hz" and "max-hz" are max_hz. */
struct ini_entry {
    const char *section; /* Empty before the first [section]. */
    const char *name;
    const char
        *value; /* Without its quotes and comment. Never empty: such a line is passed over. */
    int line;
};

/* The entry is valid during the call. An error need not name the file or the line. */
typedef bool ini_file_handler(void *context, const struct ini_entry *entry, struct error *error);

/* Hands over every entry in order, even after one is refused. The error is the first refusal's, and
 * names `path` and the line. */
bool ini_file_read(const char *path, ini_file_handler *handler, void *context, struct error *error);

/* What a number may be. */
struct ini_range {
    const char *units; /* One of these, parted by '|', may follow the number. */
    double least;
    double greatest;
};

/* Reads the value as a number, with a decimal point or comma. An error names the key. */
bool ini_entry_number(const struct ini_entry *entry, struct ini_range range, double *number,
                      struct error *error);

/* Reads the value as yes or no, true or false, 1 or 0. */
bool ini_entry_switch(const struct ini_entry *entry, bool *flag, struct error *error);
