#include "formats/osrtt.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/number_scan.h"
#include "base/text.h"
#include "formats/table_cell.h"

#define CLIPPED_SHARE 0.99
#define LATENCY_CODE 1000
#define MAX_CODE 255
#define MIN_SAMPLES 16 /* Real rows have thousands; fewer could be any table's columns. */
#define MAX_BYTES ((uint64_t)256 << 20)
#define RECOGNISED_WITHIN_ROWS 40

enum {
    FROM,
    TO,
    DURATION_US,
    COUNT,
    FIRST_SAMPLE
};

/* Every cell is a whole number, so a mark that nothing proves decimal parts thousands. */
static bool read_value(struct span text, const struct table_dialect *dialect, double *value)
{
    if (text.size > 0 && number_scan(text.start, '.', value) == span_end(text) &&
        !memchr(text.start, '.', text.size)) {
        return fabs(*value) < 1e12;
    }
    enum decimal_mark mark = dialect->mark;
    if (!dialect->is_mark_proven) {
        mark = span_find_any(text, ".") ? DECIMAL_COMMA : DECIMAL_POINT;
    }
    return number_parse(text, mark, value) == NUMBER_VALID && fabs(*value) < 1e12;
}

static bool read_cell(const struct table_row *row, size_t column,
                      const struct table_dialect *dialect, double *value, struct error *error)
{
    const struct span text = table_row_cell(row, column);
    if (read_value(text, dialect, value)) {
        return true;
    }
    return FAIL(error, "'%.*s' in column %zu is not a reading", SPAN_QUOTED(text), column + 1);
}

static bool is_code(double value)
{
    return value == LATENCY_CODE || (value >= 0 && value <= MAX_CODE && value == floor(value));
}

/* Reads the four cells before the samples. Some rows end in one stray 0 beyond their count. */
static bool read_head(const struct table_row *row, const struct table_dialect *dialect,
                      double head[FIRST_SAMPLE], struct error *error)
{
    for (size_t i = 0; i < FIRST_SAMPLE; i++) {
        if (!read_cell(row, i, dialect, &head[i], error)) {
            return false;
        }
    }
    if (!is_code(head[FROM]) || !is_code(head[TO]) ||
        (head[FROM] == LATENCY_CODE) != (head[TO] == LATENCY_CODE) || head[DURATION_US] < 1 ||
        head[COUNT] < MIN_SAMPLES || head[COUNT] != floor(head[COUNT])) {
        return FAIL(error, "does not start with two gray codes, a duration and a sample count");
    }
    const double present = (double)(row->count - FIRST_SAMPLE);
    if (present < head[COUNT] || present > head[COUNT] + 1) {
        return FAIL(error, "announces %.0f samples and holds %.0f; the file is %s", head[COUNT],
                    present, present < head[COUNT] ? "truncated or damaged" : "damaged");
    }
    return true;
}

bool osrtt_recognise_table(const struct table *table)
{
    struct table_cursor cursor = table->cursor;
    struct table_row row = {0};
    struct error ignored;
    double head[FIRST_SAMPLE];
    bool is_found = false;
    while (!is_found && cursor.rest.size > 0 && cursor.line <= RECOGNISED_WITHIN_ROWS &&
           table_row_split(&cursor, table->dialect.separator, &row)) {
        /* The sensor takes a microsecond or more for a sample, which few tables mimic by chance. */
        is_found =
            read_head(&row, &table->dialect, head, &ignored) && head[DURATION_US] >= head[COUNT];
    }
    table_row_free(&row);
    return is_found;
}

bool osrtt_recognise(const char *path)
{
    struct input_file input;
    struct table table = {0};
    struct error ignored;
    const bool is_osrtt = input_file_open(path, &input, &ignored) &&
                          table_open(&input, &table, &ignored) && osrtt_recognise_table(&table);
    table_close(&table);
    input_file_close(&input);
    return is_osrtt;
}

static bool add_recording(const struct table_row *row, const struct table_dialect *dialect,
                          struct osrtt_file *file, size_t *capacity, struct error *error)
{
    double head[FIRST_SAMPLE];
    if (!read_head(row, dialect, head, error)) {
        return false;
    }
    if (head[FROM] == LATENCY_CODE) {
        return true;
    }
    struct osrtt_row *rows = array_reserve(file->rows, capacity, file->row_count + 1, sizeof *rows);
    if (!rows) {
        return FAIL_MEMORY(error);
    }
    file->rows = rows;
    struct osrtt_row *added = &rows[file->row_count++];
    *added = (struct osrtt_row){.from = (int)head[FROM], .to = (int)head[TO]};
    struct waveform *light = &added->light;
    if (!waveform_create(light, (size_t)head[COUNT], 1e6 * head[COUNT] / head[DURATION_US],
                         error)) {
        return false;
    }
    light->ceiling = (float)(CLIPPED_SHARE * OSRTT_CEILING);
    text_format(light->unit, sizeof light->unit, "counts");
    for (size_t i = 0; i < light->count; i++) {
        double value = 0;
        if (!read_cell(row, FIRST_SAMPLE + i, dialect, &value, error)) {
            return false;
        }
        light->samples[i] = (float)value;
    }
    return true;
}

/* What follows KEY, any quotes and a colon in `settings`; NULL if the key is absent. */
static const char *find_setting(const char *settings, const char *key)
{
    const char *at = strstr(settings, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "\": ") : NULL;
}

/* A spreadsheet cuts the JSON into cells at its commas, and drops or doubles its quotes. */
static void salvage_settings(const struct table_row *row, struct osrtt_file *file)
{
    struct text joined = {0};
    for (size_t i = 0; i < row->count; i++) {
        const struct span cell = row->cells[i];
        const bool was_spaced = i > 0 && cell.size > 0 && cell.start[-1] == ' ';
        text_append(&joined, ",%s%.*s", was_spaced ? " " : "", (int)cell.size, cell.start);
    }
    const char *name = find_setting(text_string(&joined), "MonitorName");
    if (name && name[-1] == '"' && *name != ',') {
        span_copy((struct span){name, strcspn(name, "\"")}, file->monitor_name,
                  sizeof file->monitor_name);
    }
    const char *rate = find_setting(text_string(&joined), "RefreshRate");
    if (rate) {
        number_parse((struct span){rate, strspn(rate, "0123456789.")}, DECIMAL_POINT,
                     &file->refresh_hz);
    }
    text_free(&joined);
}

static void read_settings(const struct table_row *row, struct osrtt_file *file)
{
    json_t *settings = json_loadb(row->text.start, row->text.size, JSON_DISABLE_EOF_CHECK, NULL);
    if (!settings) {
        salvage_settings(row, file);
        return;
    }
    const char *name = json_string_value(json_object_get(settings, "MonitorName"));
    const json_t *rate = json_object_get(settings, "RefreshRate");
    text_format(file->monitor_name, sizeof file->monitor_name, "%s", name ? name : "");
    file->refresh_hz = json_is_number(rate) ? json_number_value(rate) : NAN;
    json_decref(settings);
}

/* A title, a heading or a remark: it neither starts with a number nor goes on as a recording. */
static bool is_prose(const struct table_row *row)
{
    return table_cell_read(row->cells[FROM], DECIMAL_EITHER).kind != CELL_NUMBER &&
           !(row->count > MIN_SAMPLES &&
             table_cell_is_numeric(table_cell_read(row->cells[COUNT], DECIMAL_EITHER)));
}

static bool read_rows(struct table *table, struct table_row *row, const struct progress *progress,
                      struct osrtt_file *file, struct error *error)
{
    size_t capacity = 0;
    while (progress_step(progress, "reading", table_fraction_read(table), error) &&
           table_next_row(table, row, error)) {
        if (row->count == 0) {
            return file->row_count > 0 || FAIL(error, "holds no OSRTT recordings");
        }
        if (row->cells[0].size > 0 && row->cells[0].start[0] == '{') {
            read_settings(row, file);
        } else if (!is_prose(row) && !add_recording(row, &table->dialect, file, &capacity, error)) {
            error_prefix(error, "line %zu", row->line);
            return false;
        }
    }
    return false;
}

bool osrtt_read(const char *path, const struct progress *progress, struct osrtt_file *file,
                struct error *error)
{
    *file = (struct osrtt_file){.refresh_hz = NAN};
    struct input_file input;
    struct table table = {0};
    struct table_row row = {0};
    const bool ok = input_file_open(path, &input, error) &&
                    (input.size <= MAX_BYTES ||
                     FAIL(error, "is larger than the limit of %u MiB for an OSRTT file",
                          (unsigned)(MAX_BYTES >> 20))) &&
                    table_open(&input, &table, error) &&
                    read_rows(&table, &row, progress, file, error);
    table_row_free(&row);
    table_close(&table);
    input_file_close(&input);
    if (!ok) {
        osrtt_free(file);
        error_prefix(error, "%s", path);
    }
    return ok;
}

void osrtt_free(struct osrtt_file *file)
{
    for (size_t i = 0; i < file->row_count; i++) {
        waveform_free(&file->rows[i].light);
    }
    free(file->rows);
    *file = (struct osrtt_file){.refresh_hz = NAN};
}
