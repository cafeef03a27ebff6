#include "formats/readings_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/named_table.h"

#define MAX_CODE 1023.0
/* Far above any display, and far below what instruments log for an overload (9.9e37). */
#define MAX_CD_M2 1e7

enum column {
    TEST,
    ITEM,
    BIG_X,
    BIG_Y,
    BIG_Z,
    SMALL_X,
    SMALL_Y,
    TIME,
    RED,
    GREEN,
    BLUE,
    COLUMNS
};

#define LIGHT_UNITS "cd/m²|cd/m2|cd/m^2|cd m-2|cd·m⁻²|cd/sqm|nit|nits|nt"

static const struct named_column HEADINGS[COLUMNS] = {
    [TEST] = {"test", NULL},
    [ITEM] = {"item", NULL},
    [BIG_X] = {"X|XYZ_X", LIGHT_UNITS},
    [BIG_Y] = {"Y|XYZ_Y|Lv|luminance", LIGHT_UNITS},
    [BIG_Z] = {"Z|XYZ_Z", LIGHT_UNITS},
    [SMALL_X] = {"x", "|" LIGHT_UNITS},
    [SMALL_Y] = {"y", "|" LIGHT_UNITS},
    [TIME] = {"time_s|time", "s|sec|seconds"},
    [RED] = {"r|RGB_R", ""},
    [GREEN] = {"g|RGB_G", ""},
    [BLUE] = {"b|RGB_B", ""},
};

/* Where a row's light stands: X, Y, Z or x, y, Y. */
struct layout {
    bool is_chromaticity;
    enum column columns[3];
};

/* Beside a Z, and with no capital to tell it from, a small x or y can only be X or Y. */
static bool find_layout(const bool *has, struct layout *layout, struct error *error)
{
    const enum column x = has[BIG_X] ? BIG_X : SMALL_X;
    const enum column y = has[BIG_Y] ? BIG_Y : SMALL_Y;
    const bool has_both_y = has[BIG_Y] && has[SMALL_Y];
    if (has[BIG_Z] && has[x] && has[y] && (has[BIG_X] || !has_both_y)) {
        *layout = (struct layout){false, {x, y, BIG_Z}};
        return true;
    }
    if (has_both_y && has[x]) {
        *layout = (struct layout){true, {has[SMALL_X] ? SMALL_X : BIG_X, SMALL_Y, BIG_Y}};
        return true;
    }
    return FAIL(error, "has no columns X, Y and Z, nor x, y and Y; head the meter's readings so");
}

static bool read_three(const struct named_table *table, size_t row, const enum column columns[3],
                       double values[3], struct error *error)
{
    for (size_t i = 0; i < 3; i++) {
        if (!named_table_number(table, row, columns[i], &values[i], error)) {
            return false;
        }
        const char *names = HEADINGS[columns[i]].names;
        if (!(fabs(values[i]) <= MAX_CD_M2)) {
            return FAIL(error, "line %zu: %c is %s", table->rows[row].line, names[0],
                        isnan(values[i]) ? "empty; fill it in or remove the row"
                                         : "too large to be a reading; was the meter overloaded?");
        }
    }
    return true;
}

static bool take_chromaticity(double x, double y, double luminance, struct reading *reading,
                              struct error *error)
{
    reading->Y = luminance;
    if (luminance <= 0) {
        /* Without light the chromaticity is noise, or a row of zeros. */
        reading->X = reading->Z = 0;
        return true;
    }
    if (x < 0 || x > 1 || y <= 0 || y > 1) {
        return FAIL(error, "line %zu: x = %g and y = %g are no chromaticity; both lie from 0 to 1",
                    reading->line, x, y);
    }
    reading->X = luminance * x / y;
    reading->Z = luminance * (1 - x - y) / y;
    return true;
}

static bool read_light(const struct named_table *table, size_t row, const struct layout *layout,
                       struct reading *reading, struct error *error)
{
    double values[3];
    if (!read_three(table, row, layout->columns, values, error)) {
        return false;
    }
    if (layout->is_chromaticity) {
        return take_chromaticity(values[0], values[1], values[2], reading, error);
    }
    reading->X = values[0];
    reading->Y = values[1];
    reading->Z = values[2];
    return true;
}

static bool read_codes(const struct named_table *table, size_t row, struct reading *reading,
                       struct error *error)
{
    static const enum column columns[3] = {RED, GREEN, BLUE};
    for (size_t i = 0; i < 3; i++) {
        reading->has_codes |= *named_table_text(table, row, columns[i]) != '\0';
    }
    double codes[3] = {NAN, NAN, NAN};
    if (reading->has_codes && !read_three(table, row, columns, codes, error)) {
        return false;
    }
    for (size_t i = 0; i < 3; i++) {
        if (codes[i] < 0 || codes[i] > MAX_CODE) {
            return FAIL(error, "line %zu: the code %g lies outside 0 to %g", reading->line,
                        codes[i], MAX_CODE);
        }
    }
    reading->r = codes[0];
    reading->g = codes[1];
    reading->b = codes[2];
    return true;
}

static void copy_name(const char *text, char *name)
{
    span_copy(span_of(text), name, READING_NAME_SIZE);
    for (char *c = name; *c; c++) {
        if (*c >= 'A' && *c <= 'Z') {
            *c = (char)(*c - 'A' + 'a');
        }
    }
}

static void read_names(const struct named_table *table, size_t row, struct reading *reading)
{
    copy_name(named_table_text(table, row, ITEM), reading->item);
    copy_name(named_table_text(table, row, TEST), reading->test);
    for (char *gap = strpbrk(reading->test, " -"); gap; gap = strpbrk(gap, " -")) {
        *gap = '_';
    }
}

/* The answer is the item, or else stands where the light would. */
static bool read_answer(const struct named_table *table, size_t row, struct reading *reading,
                        struct error *error)
{
    reading->X = reading->Y = reading->Z = NAN;
    for (size_t column = ITEM; column <= SMALL_Y && !*reading->answer; column++) {
        span_copy(span_of(named_table_text(table, row, column)), reading->answer,
                  sizeof reading->answer);
    }
    return *reading->answer ||
           FAIL(error, "line %zu: %s has no answer; give it as the item, or remove the row",
                reading->line, READING_BIT_DEPTH);
}

static bool read_row(const struct named_table *table, size_t row, const struct layout *layout,
                     struct reading *reading, struct error *error)
{
    *reading = (struct reading){
        .line = table->rows[row].line, .time_s = NAN, .r = NAN, .g = NAN, .b = NAN};
    read_names(table, row, reading);
    if (strcmp(reading->test, READING_BIT_DEPTH) == 0) {
        return read_answer(table, row, reading, error);
    }
    return read_light(table, row, layout, reading, error) &&
           read_codes(table, row, reading, error) &&
           named_table_number(table, row, TIME, &reading->time_s, error);
}

static bool read_rows(const struct named_table *table, struct readings *readings,
                      struct error *error)
{
    struct layout layout = {0};
    if (!find_layout(table->has_column, &layout, error)) {
        return false;
    }
    if (table->row_count == 0) {
        return FAIL(error, "has headings but no readings");
    }
    readings->items = calloc(table->row_count, sizeof *readings->items);
    if (!readings->items) {
        return FAIL_MEMORY(error);
    }
    for (size_t row = 0; row < table->row_count; row++) {
        if (!read_row(table, row, &layout, &readings->items[readings->count++], error)) {
            return false;
        }
    }
    return true;
}

bool readings_file_read(const char *path, struct readings *readings, struct error *error)
{
    *readings = (struct readings){0};
    struct named_table table;
    const bool done = named_table_read(path, HEADINGS, COLUMNS, &table, error) &&
                      read_rows(&table, readings, error);
    named_table_free(&table);
    if (!done) {
        readings_free(readings);
        error_prefix(error, "%s", path);
    }
    return done;
}
