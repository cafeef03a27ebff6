#include "formats/blur_params.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "formats/named_table.h"

#define NAME_COLUMN BLUR_PARAM_COUNT
#define GREATEST_CODE 255
#define WORD_BREAKS "_- "

const struct blur_param_kind BLUR_PARAM_KINDS[BLUR_PARAM_COUNT] = {
    [BLUR_PPF] = {"ppf", "ppf", "the pattern's speed in pixels per frame", 1, 256, true},
    [BLUR_HZ] = {"hz", "hz", "the refresh rate", 10, 5000, false},
    [BLUR_SCALE] = {"scale", "scale", "camera pixels per display pixel", 0.5, 500, false},
    [BLUR_VRES] = {"vres", "vres", "the display's height in pixels", 100, 32768, true},
    [BLUR_HRES] = {"hres", "hres", "the display's width in pixels", 100, 32768, true},
    [BLUR_CAMERA_FPS] = {"camera_fps", "camera_fps", "saved frames a second", 100, 1e7, false},
    [BLUR_SENSOR_DENSITY] = {"denSen", "sensor_density", "sensor pixels per cm", 50, 20000, false},
    [BLUR_DIAGONAL] = {"diagonal", "diagonal", "the display's diagonal in inches", 0.1, 1000,
                       false},
};

static const struct named_column COLUMNS[] = {
    [BLUR_PPF] = {"ppf", "ppf|px|px/frame|pixels/frame"},
    [BLUR_HZ] = {"hz", "Hz|fps"},
    [BLUR_SCALE] = {"scale", "|x|px/px"},
    [BLUR_VRES] = {"vres", "px|pixels|p"},
    [BLUR_HRES] = {"hres", "px|pixels"},
    [BLUR_CAMERA_FPS] = {"camera_fps", "fps|Hz|1/s"},
    [BLUR_SENSOR_DENSITY] = {"denSen|sensor_density", "px/cm|ppcm"},
    [BLUR_DIAGONAL] = {"diagonal", "inches|inch|in|\""},
    [NAME_COLUMN] = {"name", NULL},
};

static bool is_possible(enum blur_param param, double value)
{
    const struct blur_param_kind *kind = &BLUR_PARAM_KINDS[param];
    return value >= kind->least && value <= kind->greatest &&
           (!kind->is_whole || value == floor(value));
}

static bool read_value(const struct named_table *table, size_t index, enum blur_param param,
                       struct blur_row *row, struct error *error)
{
    double value = NAN;
    if (!named_table_number(table, index, param, &value, error)) {
        return false;
    }
    if (!isnan(value) && !is_possible(param, value)) {
        const struct blur_param_kind *kind = &BLUR_PARAM_KINDS[param];
        return FAIL(error, "line %zu: %s is %g, but %s must be a %snumber from %g to %.0f",
                    row->line, kind->column, value, kind->meaning, kind->is_whole ? "whole " : "",
                    kind->least, kind->greatest);
    }
    row->values[param] = isnan(value) ? 0 : value;
    return true;
}

/* A spreadsheet's sums; or a row of units or a note, which has no number and names no edge. */
static bool is_remark(const struct named_table *table, size_t index)
{
    const char *name = named_table_text(table, index, NAME_COLUMN);
    if (span_is_one_of(span_of(name), "total|totals|sum|average|mean")) {
        return true;
    }
    for (enum blur_param param = 0; param < BLUR_PARAM_COUNT; param++) {
        if (isdigit((unsigned char)named_table_text(table, index, param)[0])) {
            return false;
        }
    }
    return !blur_name_read(name).has_levels;
}

static bool read_row(const struct named_table *table, size_t index, struct blur_params *params,
                     struct error *error)
{
    const char *name = named_table_text(table, index, NAME_COLUMN);
    if (!name[0]) {
        return FAIL(error, "line %zu has no name; name the recording, or remove the row",
                    table->rows[index].line);
    }
    struct blur_row *row = blur_params_add(params, name, error);
    if (!row) {
        return false;
    }
    row->line = table->rows[index].line;
    bool done = true;
    for (enum blur_param param = 0; done && param < BLUR_PARAM_COUNT; param++) {
        done = read_value(table, index, param, row, error);
    }
    return done;
}

bool blur_params_read(const char *path, struct blur_params *params, struct error *error)
{
    struct named_table table;
    bool done = named_table_read(path, COLUMNS, COUNT_OF(COLUMNS), &table, error) &&
                (table.has_column[NAME_COLUMN] || FAIL(error, "has no column headed name"));
    for (size_t i = 0; done && i < table.row_count; i++) {
        done = is_remark(&table, i) || read_row(&table, i, params, error);
    }
    done = done && (params->count > 0 || FAIL(error, "lists no recording"));
    if (!done) {
        error_prefix(error, "%s", path);
    }
    named_table_free(&table);
    return done;
}

struct blur_row *blur_params_add(struct blur_params *params, const char *name, struct error *error)
{
    if (params->count == BLUR_PARAMS_MAX_ROWS) {
        error_set(error, "there are more recordings than the limit of %d", BLUR_PARAMS_MAX_ROWS);
        return NULL;
    }
    struct blur_row *rows =
        array_reserve(params->rows, &params->capacity, params->count + 1, sizeof *rows);
    params->rows = rows ? rows : params->rows;
    char *copy = rows ? strdup(name) : NULL;
    if (!copy) {
        error_set(error, "out of memory");
        return NULL;
    }
    rows[params->count] = (struct blur_row){.name = copy};
    return &rows[params->count++];
}

void blur_params_free(struct blur_params *params)
{
    for (size_t i = 0; i < params->count; i++) {
        free(params->rows[i].name);
    }
    free(params->rows);
    *params = (struct blur_params){0};
}

/* The number that ends at `unit`, or 0. */
static double number_before(const char *name, const char *unit, enum blur_param param)
{
    const char *end = unit > name && strchr(WORD_BREAKS, unit[-1]) ? unit - 1 : unit;
    const char *start = end;
    while (start > name && (isdigit((unsigned char)start[-1]) || strchr(".,", start[-1]))) {
        start--;
    }
    char digits[32];
    span_copy(span_between(start, end), digits, sizeof digits);
    double value = 0;
    return number_parse_typed(digits, &value) && is_possible(param, value) ? value : 0;
}

/* Moves past a break and a code, as in "_155". */
static bool take_code(const char **at, unsigned *code)
{
    const size_t gap = strspn(*at, WORD_BREAKS);
    const size_t digits = strspn(*at + gap, "0123456789");
    if (gap == 0 || digits == 0 || digits > 3) {
        return false;
    }
    *code = (unsigned)strtoul(*at + gap, NULL, 10);
    *at += gap + digits;
    return *code <= GREATEST_CODE && !isalpha((unsigned char)**at);
}

static void read_levels(const char *at, struct blur_name *said)
{
    unsigned first = 0;
    unsigned second = 0;
    if (take_code(&at, &first) && take_code(&at, &second)) {
        said->has_levels = true;
        said->low = first < second ? first : second;
        said->high = first < second ? second : first;
    }
}

/* The last mention counts, so that a recording's own name outranks its folder's. */
struct blur_name blur_name_read(const char *name)
{
    struct blur_name said = {0};
    for (const char *at = name; *at; at++) {
        if (strncasecmp(at, "ppf", strlen("ppf")) == 0) {
            said.ppf = number_before(name, at, BLUR_PPF);
            read_levels(at + strlen("ppf"), &said);
        } else if (strncasecmp(at, "hz", strlen("hz")) == 0) {
            const double hz = number_before(name, at, BLUR_HZ);
            said.hz = hz > 0 ? hz : said.hz;
        }
    }
    return said;
}
