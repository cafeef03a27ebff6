#include "hdr/basic_sheet.h"

#include <stdlib.h>

#include "base/number.h"

/* The kinds of row: those of enum basic_screen, and then these. */
enum {
    GRAY = BASIC_SCREENS,
    WHITE_POINT,
    BLACK_POINT,
    KINDS
};

static const char *const NAMES[KINDS] = {
    [BASIC_WHITE] = "white",
    [BASIC_BLACK] = "black",
    [BASIC_RED] = "red",
    [BASIC_GREEN] = "green",
    [BASIC_BLUE] = "blue",
    [GRAY] = "gray|grey",
    [WHITE_POINT] = "uniformity_white|uniformity",
    [BLACK_POINT] = "uniformity_black",
};

/* Rows of one kind and number are repeats. */
struct row {
    int kind;
    double number; /* A gray's level or a point's number; else 0. */
    const struct reading *reading;
};

const char *basic_screen_name(enum basic_screen screen)
{
    return NAMES[screen];
}

/* A table without tests, as `calibrate` takes it, names its colours as items. */
static const char *name_of(const struct reading *reading)
{
    return *reading->test ? reading->test : reading->item;
}

static int kind_of(const struct reading *reading)
{
    int kind = 0;
    while (kind < KINDS && !span_is_one_of(span_of(name_of(reading)), NAMES[kind])) {
        kind++;
    }
    return kind;
}

/* NAN if the item is none. A level has no thousands, so a comma is a decimal mark. */
static double item_number(const struct reading *reading)
{
    struct span text = span_of(reading->item);
    if (text.size > 0 && span_end(text)[-1] == '%') {
        text.size--;
    }
    const enum decimal_mark mark = span_find_any(text, ",") ? DECIMAL_COMMA : DECIMAL_POINT;
    double number = NAN;
    return number_parse(span_trim(text), mark, &number) == NUMBER_VALID ? number : NAN;
}

/* The codes go first: beside them the item is often only a count. */
static bool read_level(struct row *row, struct error *error)
{
    const struct reading *reading = row->reading;
    if (reading->has_codes && (reading->r != reading->g || reading->g != reading->b)) {
        return FAIL(error, "line %zu: r, g and b differ, so this is no gray", reading->line);
    }
    row->number = reading->has_codes ? reading->g : item_number(reading);
    return (row->number >= 0 && isfinite(row->number)) ||
           FAIL(error, "line %zu: the item '%s' is no gray level; give the code, or a percentage",
                reading->line, reading->item);
}

static bool read_point(struct row *row, struct error *error)
{
    row->number = item_number(row->reading);
    return (row->number >= 1 && row->number <= BASIC_POINTS && row->number == floor(row->number)) ||
           FAIL(error, "line %zu: the item '%s' is no point; number them from 1 to 5 or to 9",
                row->reading->line, row->reading->item);
}

static int compare_rows(const void *first, const void *second)
{
    const struct row *a = first;
    const struct row *b = second;
    if (a->kind != b->kind) {
        return a->kind - b->kind;
    }
    if (a->number != b->number) {
        return a->number < b->number ? -1 : 1;
    }
    return (a->reading > b->reading) - (a->reading < b->reading);
}

/* Rows of other tests come last, in the table's order. */
static bool sort_rows(const struct readings *readings, struct row *rows, struct error *error)
{
    const struct reading *first_gray = NULL;
    for (size_t i = 0; i < readings->count; i++) {
        const struct reading *reading = &readings->items[i];
        const int kind = kind_of(reading);
        rows[i] = (struct row){kind, 0, reading};
        first_gray = kind == GRAY && !first_gray ? reading : first_gray;
        if (kind == GRAY && reading->has_codes != first_gray->has_codes) {
            return FAIL(error,
                        "of the grays on lines %zu and %zu, only one has r, g and b; give "
                        "them for all grays or for none",
                        first_gray->line, reading->line);
        }
        if ((kind == GRAY && !read_level(&rows[i], error)) ||
            ((kind == WHITE_POINT || kind == BLACK_POINT) && !read_point(&rows[i], error))) {
            return false;
        }
    }
    qsort(rows, readings->count, sizeof *rows, compare_rows);
    return true;
}

static bool put_patch(struct basic_sheet *sheet, const struct row *row, struct basic_patch patch,
                      struct error *error)
{
    if (row->kind < BASIC_SCREENS) {
        sheet->screens[row->kind] = patch;
    } else if (row->kind != GRAY) {
        struct basic_patch *points =
            row->kind == WHITE_POINT ? sheet->white_points : sheet->black_points;
        points[(size_t)row->number - 1] = patch;
    } else if (sheet->gray_count < BASIC_MAX_GRAYS) {
        sheet->grays[sheet->gray_count++] = (struct basic_gray){row->number, patch, NAN};
    } else {
        return FAIL(error, "has more gray levels than the limit of %d", BASIC_MAX_GRAYS);
    }
    return true;
}

static bool put_rows(const struct row *rows, size_t count, const struct calibration *profile,
                     struct xyz *repeats, struct basic_sheet *sheet, struct error *error)
{
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && rows[end].kind == rows[first].kind &&
               rows[end].number == rows[first].number;
             end++) {
            repeats[end - first] = xyz_of_reading(rows[end].reading);
        }
        if (!put_patch(sheet, &rows[first], basic_patch_of(repeats, end - first, profile), error)) {
            return false;
        }
    }
    return true;
}

/* The number of sorted rows that belong to the suite. */
static size_t count_known(const struct row *rows, size_t count, struct findings *findings)
{
    size_t known = 0;
    while (known < count && rows[known].kind < KINDS) {
        known++;
    }
    if (known < count) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "Rows that are no part of the basic suite were passed over (%zu of them), the "
                     "first being '%s' on line %zu. If they belong, check how their test is spelt.",
                     count - known, name_of(rows[known].reading), rows[known].reading->line);
    }
    return known;
}

static void clear(struct basic_patch *patches, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        patches[i] = basic_patch_of(NULL, 0, NULL);
    }
}

bool basic_sheet_fill(const struct readings *readings, const struct calibration *profile,
                      struct basic_sheet *sheet, struct findings *findings, struct error *error)
{
    *sheet = (struct basic_sheet){.grays = calloc(BASIC_MAX_GRAYS, sizeof *sheet->grays)};
    clear(sheet->screens, BASIC_SCREENS);
    clear(sheet->white_points, BASIC_POINTS);
    clear(sheet->black_points, BASIC_POINTS);
    struct row *rows = calloc(readings->count + 1, sizeof *rows);
    struct xyz *repeats = calloc(readings->count + 1, sizeof *repeats);
    bool done =
        sheet->grays && rows && repeats ? sort_rows(readings, rows, error) : FAIL_MEMORY(error);
    if (done) {
        const size_t known = count_known(rows, readings->count, findings);
        done = known > 0
                   ? put_rows(rows, known, profile, repeats, sheet, error)
                   : FAIL(error, "has no row of the basic suite; its tests are white, black, red, "
                                 "green, blue, gray, uniformity_white and uniformity_black");
    }
    free(rows);
    free(repeats);
    return done;
}
