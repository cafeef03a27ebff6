#include "formats/response_table.h"

#include <math.h>

#include "base/array.h"
#include "formats/named_table.h"

#define LUMINANCE_UNITS "cd/m²|cd/m2|cd/m^2|nit|nits"

enum {
    READING,
    REFERENCE
};

struct level {
    double cd_m2;
    double sum;
    double count;
};

/* The first is dark. */
struct levels {
    struct level items[CALIBRATION_MAX_POINTS + 1];
    size_t count;
};

static bool add_row(const struct named_table *table, size_t row, struct levels *levels,
                    struct error *error)
{
    double reading;
    double cd_m2;
    if (!named_table_number(table, row, READING, &reading, error) ||
        !named_table_number(table, row, REFERENCE, &cd_m2, error)) {
        return false;
    }
    if (isnan(reading) || !(cd_m2 >= 0)) {
        return FAIL(error, "line %zu: a row needs a reading, and a reference of 0 cd/m² or more",
                    table->rows[row].line);
    }
    size_t index = 0;
    while (index < levels->count && levels->items[index].cd_m2 != cd_m2) {
        index++;
    }
    if (index == COUNT_OF(levels->items)) {
        return FAIL(error, "there are more than %d levels", CALIBRATION_MAX_POINTS);
    }
    levels->count += index == levels->count;
    levels->items[index].cd_m2 = cd_m2;
    levels->items[index].sum += reading;
    levels->items[index].count++;
    return true;
}

static bool add_points(const struct levels *levels, struct calibration_draft *draft,
                       struct error *error)
{
    struct calibration *profile = &draft->profile;
    const struct level *unlit = &levels->items[0];
    const bool is_photosensor = profile->kind != CALIBRATION_COLORIMETER;
    if (is_photosensor && draft->dark_count == 0) {
        if (unlit->count == 0) {
            return FAIL(
                error,
                "the dark level is not known; add a row whose reference is 0, or give --dark");
        }
        profile->dark[0] = unlit->sum / unlit->count;
    }
    /* A colorimeter's dark is taken off before its matrix, and these readings come after it. */
    const double dark = is_photosensor ? profile->dark[0] : 0;
    for (size_t i = 1; i < levels->count; i++) {
        const struct level *level = &levels->items[i];
        const struct calibration_point point = {level->sum / level->count - dark, level->cd_m2};
        if (!calibration_draft_add_point(draft, point, error)) {
            return false;
        }
    }
    return levels->count > 1 || FAIL(error, "no row has a reference above 0 cd/m²");
}

static bool read_rows(const struct named_table *table, struct calibration_draft *draft,
                      struct error *error)
{
    if (!table->has_column[READING] || !table->has_column[REFERENCE]) {
        return FAIL(error, "the table needs the columns reading and reference");
    }
    struct levels levels = {.count = 1};
    for (size_t row = 0; row < table->row_count; row++) {
        if (!add_row(table, row, &levels, error)) {
            return false;
        }
    }
    return add_points(&levels, draft, error);
}

bool response_table_read(const char *path, struct calibration_draft *draft, struct error *error)
{
    const bool is_colorimeter = draft->profile.kind == CALIBRATION_COLORIMETER;
    const struct named_column columns[] = {
        [READING] = {"reading|measured", is_colorimeter ? LUMINANCE_UNITS : draft->profile.unit},
        [REFERENCE] = {"reference|luminance|cd_m2", LUMINANCE_UNITS},
    };
    struct named_table table;
    const bool done = named_table_read(path, columns, COUNT_OF(columns), &table, error) &&
                      read_rows(&table, draft, error);
    named_table_free(&table);
    return done || FAIL_IN(error, path);
}
