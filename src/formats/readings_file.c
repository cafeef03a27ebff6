#include "formats/readings_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/named_table.h"
#include "formats/table_cell.h"

#define MAX_CODE 1023.0
/* Far above any display, and far below what instruments log for an overload (9.9e37). */
#define MAX_CD_M2 1e7
/* What rounding to three decimals can leave of x + y + z - 1. */
#define UNIT_SUM_TOLERANCE 0.002
#define DAY_S 86400.0

enum column {
    TEST,
    ITEM,
    BIG_X,
    BIG_Y,
    BIG_Z,
    SMALL_X,
    SMALL_Y,
    LV,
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
    [BIG_Y] = {"Y|XYZ_Y", LIGHT_UNITS},
    [BIG_Z] = {"Z|XYZ_Z", LIGHT_UNITS},
    [SMALL_X] = {"x", "|" LIGHT_UNITS},
    [SMALL_Y] = {"y", "|" LIGHT_UNITS},
    [LV] = {"Lv|luminance", LIGHT_UNITS},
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

static bool has(const struct named_row *row, enum column column)
{
    return row->places[column] != NAMED_TABLE_NOWHERE;
}

/* Where letter case cannot tell y from Y, the order does: meters write x, y, Y or Y, x, y. */
static bool layout_by_order(const struct named_row *row, enum column x, struct layout *layout,
                            struct error *error)
{
    const bool is_swapped = row->places[BIG_Y] == row->places[x] + 1;
    *layout =
        (struct layout){true, {x, is_swapped ? BIG_Y : SMALL_Y, is_swapped ? SMALL_Y : BIG_Y}};
    return row->places[layout->columns[1]] == row->places[x] + 1 ||
           FAIL(error, "has two columns that may be y or Y; head the chromaticity x and y, and the "
                       "luminance Y");
}

/* Letter case counts only where the other columns leave a choice. */
static bool find_layout(const struct named_row *row, struct layout *layout, struct error *error)
{
    const enum column x = has(row, BIG_X) ? BIG_X : SMALL_X;
    const enum column y = has(row, BIG_Y) ? BIG_Y : SMALL_Y;
    const bool has_both_x = has(row, BIG_X) && has(row, SMALL_X);
    const bool has_both_y = has(row, BIG_Y) && has(row, SMALL_Y);
    if (!has(row, x) || !has(row, y) || !(has(row, BIG_Z) || has_both_y || has(row, LV))) {
        return FAIL(error,
                    "has no columns X, Y and Z, nor x, y and Y; head the meter's readings so");
    }
    if (row->has_twins && (has(row, BIG_Z) || has_both_x)) {
        return FAIL(error, "has two columns headed %s; remove or rename one",
                    has_both_x ? "X" : "Y");
    }
    if (has(row, BIG_Z) && (x == BIG_X || !(has_both_y || has(row, LV)))) {
        *layout = (struct layout){false, {x, y, BIG_Z}};
    } else if (!has_both_y) {
        *layout = (struct layout){true, {x, y, LV}};
    } else if (has(row, SMALL_X) && !row->has_twins) {
        *layout = (struct layout){true, {SMALL_X, SMALL_Y, BIG_Y}};
    } else {
        return layout_by_order(row, x, layout, error);
    }
    return true;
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
            return FAIL(error, "line %zu: %.*s is %s", table->rows[row].line,
                        (int)strcspn(names, "|"), names,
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

static bool read_light(const struct named_table *table, size_t row, struct reading *reading,
                       struct error *error)
{
    struct layout layout = {0};
    double values[3];
    if (!find_layout(&table->rows[row], &layout, error) ||
        !read_three(table, row, layout.columns, values, error)) {
        return false;
    }
    if (layout.is_chromaticity) {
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

/* Takes one byte, or the three of a full-width form of ASCII, as an input method types them. */
static char take_narrow(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)*text;
    const bool is_wide =
        bytes[0] == 0xEF && (bytes[1] == 0xBC || bytes[1] == 0xBD) && bytes[2] != 0;
    const unsigned code = is_wide ? ' ' + ((bytes[1] & 1U) << 6 | (bytes[2] & 0x3FU)) : 0;
    const bool has_narrow = code > ' ' && code <= '~';
    *text += has_narrow ? 3 : 1;
    return (char)(has_narrow ? code : bytes[0]);
}

/* A row whose name went unrecognised would drop out of its test, so slips of typing are mended. */
static void copy_name(const char *text, char *name)
{
    span_copy(span_of(text), name, READING_NAME_SIZE);
    char *end = name;
    for (const char *from = name; *from;) {
        const char c = take_narrow(&from);
        *end++ = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c < ' ' ? ' ' : c);
    }
    end -= end > name && end[-1] == '.';
    *end = '\0';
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
    for (size_t column = ITEM; column <= LV && !*reading->answer; column++) {
        span_copy(span_of(named_table_text(table, row, column)), reading->answer,
                  sizeof reading->answer);
    }
    return *reading->answer ||
           FAIL(error, "line %zu: %s has no answer; give it as the item, or remove the row",
                reading->line, READING_BIT_DEPTH);
}

/* A clock's time goes on past midnight. `latest_s` is the last such time, or NAN. */
static bool read_time(const struct named_table *table, size_t row, double *latest_s, double *time_s,
                      struct error *error)
{
    const struct cell cell =
        table_cell_read(span_of(named_table_text(table, row, TIME)), table->mark);
    if (cell.kind != CELL_CLOCK) {
        return named_table_number(table, row, TIME, time_s, error);
    }
    const double days = isnan(*latest_s) ? 0 : round((*latest_s - cell.number) / DAY_S);
    *time_s = *latest_s = cell.number + days * DAY_S;
    return true;
}

static bool read_row(const struct named_table *table, size_t row, double *latest_s,
                     struct reading *reading, struct error *error)
{
    *reading = (struct reading){
        .line = table->rows[row].line, .time_s = NAN, .r = NAN, .g = NAN, .b = NAN};
    read_names(table, row, reading);
    if (strcmp(reading->test, READING_BIT_DEPTH) == 0) {
        return read_answer(table, row, reading, error);
    }
    return read_light(table, row, reading, error) && read_codes(table, row, reading, error) &&
           read_time(table, row, latest_s, &reading->time_s, error);
}

/* Columns headed x, y and z may be tristimulus values in small letters, or the chromaticity. */
static bool check_for_luminance(const struct readings *readings, struct error *error)
{
    size_t lit = 0;
    size_t unit_sums = 0;
    for (size_t i = 0; i < readings->count; i++) {
        const double sum = readings->items[i].X + readings->items[i].Y + readings->items[i].Z;
        lit += sum > 0;
        unit_sums += fabs(sum - 1) < UNIT_SUM_TOLERANCE;
    }
    return lit < 2 || unit_sums < lit ||
           FAIL(error, "X, Y and Z add up to 1 in every row, so they are the chromaticity; add the "
                       "luminance, and head the columns x, y and Y");
}

static bool read_rows(const struct named_table *table, struct readings *readings,
                      struct error *error)
{
    if (table->row_count == 0) {
        return FAIL(error, "has headings but no readings");
    }
    readings->items = calloc(table->row_count, sizeof *readings->items);
    if (!readings->items) {
        return FAIL_MEMORY(error);
    }
    double latest_s = NAN;
    for (size_t row = 0; row < table->row_count; row++) {
        if (!read_row(table, row, &latest_s, &readings->items[readings->count++], error)) {
            return false;
        }
    }
    return check_for_luminance(readings, error);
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
