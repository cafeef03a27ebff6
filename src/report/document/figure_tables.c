#include "report/document/figure_tables.h"

#include <fnmatch.h>
#include <string.h>

#define MAX_COLUMNS 7

/* What a column shows of the figure that it names. */
struct field {
    void (*add_cell)(struct document *document, const struct figure_row *row);
    const char *name;
};

/* A table with a line for each capture, or for each part of one, whose figures stand abreast. The
 * first column names the line. One whose field is left empty gives its verdict. */
struct sheet {
    const char *test;
    const char *parts; /* A pattern for what a key holds between its capture and its name. */
    const char *title; /* NULL for the main table of a test. */
    struct column columns[MAX_COLUMNS];
    struct field fields[MAX_COLUMNS - 1];
};

#define WORDS(heading, percent)                                                                    \
    {                                                                                              \
        heading, percent, ALIGN_LEFT                                                               \
    }
#define NUMBERS(heading, percent)                                                                  \
    {                                                                                              \
        heading, percent, ALIGN_RIGHT                                                              \
    }

static const struct sheet SHEETS[] = {
    {"flicker",
     "",
     NULL,
     {WORDS("Capture", 26), NUMBERS("Peak at", 12), NUMBERS("Level (JEITA)", 20),
      NUMBERS("Limit", 13), NUMBERS("Margin", 13), WORDS("Verdict", 16)},
     {{cell_value, "frequency_hz"},
      {cell_value, "jeita_db"},
      {cell_limit, "jeita_db"},
      {cell_margin, "jeita_db"}}},
    {"flicker",
     "",
     "Figures that are not judged",
     {WORDS("Capture", 26), NUMBERS("Worst window", 14), NUMBERS("PWM", 11),
      NUMBERS("Percent flicker", 17), NUMBERS("Flicker index", 17), NUMBERS("SVM", 15)},
     {{cell_value, "jeita_worst_window_db"},
      {cell_value, "pwm_hz"},
      {cell_value, "percent_flicker"},
      {cell_value, "flicker_index"},
      {cell_value, "svm"}}},
    {"vrr",
     "",
     NULL,
     {WORDS("Capture", 21), NUMBERS("Slowest frame", 21), NUMBERS("Median frame", 21),
      NUMBERS("Fastest frame", 21), WORDS("Verdict", 16)},
     {{cell_value, "min_hz"}, {cell_value, "median_hz"}, {cell_value, "max_hz"}}},
    {"framedrop",
     "",
     NULL,
     {WORDS("Capture", 38), NUMBERS("Dropped frames", 20), NUMBERS("Limit", 13),
      NUMBERS("Margin", 13), WORDS("Verdict", 16)},
     {{cell_value, "dropped"}, {cell_limit, "dropped"}, {cell_margin, "dropped"}}},
    {"jitter",
     "",
     NULL,
     {WORDS("Capture", 14), NUMBERS("Jitter", 17), NUMBERS("Code range", 15), NUMBERS("Limit", 13),
      NUMBERS("Margin", 12), NUMBERS("Unlike cells", 13), WORDS("Verdict", 16)},
     {{cell_value, "jitter_ms"},
      {cell_value, "code_range"},
      {cell_limit, "code_range"},
      {cell_margin, "code_range"},
      {cell_value, "pair_cells_over"}}},
    {"g2g",
     "*-*",
     "Each transition",
     {WORDS("Gray levels", 12), NUMBERS("Response time", 18), NUMBERS("Excursion", 15),
      NUMBERS("Limit", 9), NUMBERS("Excursion in PQ", 16), NUMBERS("Limit", 14),
      WORDS("Verdict", 16)},
     {{cell_value, "response_ms"},
      {cell_value, "overshoot_percent"},
      {cell_limit, "overshoot_percent"},
      {cell_value, "delta_pq"},
      {cell_limit, "delta_pq"}}},
    {"cmr",
     "*ppf",
     "Each speed, in pixels per frame",
     {WORDS("Speed", 31), NUMBERS("Leading edges", 23), NUMBERS("Trailing edges", 23),
      NUMBERS("CMR", 23)},
     {{cell_value, "leading_cmr"}, {cell_value, "trailing_cmr"}, {cell_value, "cmr"}}},
    {"cmr",
     "*ppf/*",
     "Each edge",
     {WORDS("Speed, edge and gray levels", 28), NUMBERS("CMR", 16), NUMBERS("Excursion", 16),
      NUMBERS("Limit", 12), NUMBERS("Margin", 12), WORDS("Verdict", 16)},
     {{cell_value, "cmr"},
      {cell_value, "overshoot_percent"},
      {cell_limit, "overshoot_percent"},
      {cell_margin, "overshoot_percent"}}},
};

/* The rows whose keys differ only in the figure's name. */
struct line {
    const struct figure_row *rows;
    size_t count;
    char part[sizeof((struct figure_row *)NULL)->key];
};

static struct line line_from(const struct figure_rows *rows, size_t first)
{
    const struct figure_row *row = &rows->items[first];
    const size_t stem = (size_t)(figure_name_of(row) - row->key);
    const size_t part_start = strlen(row->capture) + 1;
    struct line line = {.rows = row, .count = 1};
    while (first + line.count < rows->count) {
        const struct figure_row *next = &row[line.count];
        if (figure_name_of(next) != next->key + stem || strncmp(next->key, row->key, stem) != 0) {
            break;
        }
        line.count++;
    }
    if (stem > part_start) {
        memcpy(line.part, row->key + part_start, stem - part_start - 1);
    }
    return line;
}

static void add_line_verdict(struct document *document, const struct line *line)
{
    enum verdict verdict = line->part[0] ? VERDICT_NONE : line->rows->capture_verdict;
    for (size_t i = 0; i < line->count; i++) {
        verdict = verdict_worse(verdict, line->rows[i].verdict);
    }
    /* One figure in doubt puts a pass in doubt, and one clear failure settles a fail. */
    bool is_marginal = false;
    bool clearly_fails = false;
    for (const struct figure_row *row = line->rows; row < line->rows + line->count; row++) {
        is_marginal |= row->verdict == verdict && row_is_marginal(row);
        clearly_fails |= row->verdict == VERDICT_FAIL && !row_is_marginal(row);
    }
    cell_verdict(document, verdict, is_marginal && !clearly_fails);
}

static void add_field(struct document *document, const struct line *line, struct field field)
{
    if (field.name == NULL) {
        add_line_verdict(document, line);
        return;
    }
    for (size_t i = 0; i < line->count; i++) {
        if (strcmp(figure_name_of(&line->rows[i]), field.name) == 0) {
            field.add_cell(document, &line->rows[i]);
            return;
        }
    }
    cell_text(document, "");
}

static void add_line(struct document *document, const struct sheet *sheet, size_t column_count,
                     const struct line *line)
{
    const char *name = line->part[0] ? line->rows->title : line->rows->capture;
    document_cell(document, TONE_PLAIN, "%.*s", (int)strcspn(name, ":"), name);
    for (size_t i = 0; i + 1 < column_count; i++) {
        add_field(document, line, sheet->fields[i]);
    }
}

static void add_sheet(struct document *document, const struct figure_rows *rows,
                      const struct sheet *sheet)
{
    size_t column_count = 0;
    while (column_count < MAX_COLUMNS && sheet->columns[column_count].heading != NULL) {
        column_count++;
    }
    bool is_begun = false;
    for (size_t i = 0; i < rows->count;) {
        const struct line line = line_from(rows, i);
        i += line.count;
        if (strcmp(line.rows->test, sheet->test) != 0 ||
            fnmatch(sheet->parts, line.part, FNM_PATHNAME) != 0) {
            continue;
        }
        if (!is_begun && sheet->title != NULL) {
            document_subheading(document, "%s", sheet->title);
        }
        if (!is_begun) {
            document_begin_table(document, sheet->columns, column_count);
        }
        is_begun = true;
        add_line(document, sheet, column_count, &line);
    }
}

static void add_headlines(struct document *document, const struct figure_rows *rows,
                          const char *test)
{
    static const struct column COLUMNS[] = {WORDS("Figure", 29), NUMBERS("Result", 24),
                                            NUMBERS("Limit", 16), NUMBERS("Margin", 15),
                                            WORDS("Verdict", 16)};
    BEGIN_TABLE(document, COLUMNS);
    for (size_t i = 0; i < rows->count; i++) {
        const struct figure_row *row = &rows->items[i];
        if (strcmp(row->test, test) == 0 &&
            (row->is_headline || strstr(row->key, "/clearmr_estimate/") != NULL)) {
            cell_text(document, row->title);
            cells_judged(document, row);
        }
    }
}

void figure_tables_add_main(struct document *document, const struct figure_rows *rows,
                            const char *test)
{
    for (size_t i = 0; i < COUNT_OF(SHEETS); i++) {
        if (SHEETS[i].title == NULL && strcmp(SHEETS[i].test, test) == 0) {
            add_sheet(document, rows, &SHEETS[i]);
            return;
        }
    }
    add_headlines(document, rows, test);
}

void figure_tables_add_details(struct document *document, const struct figure_rows *rows,
                               const char *test)
{
    for (size_t i = 0; i < COUNT_OF(SHEETS); i++) {
        if (SHEETS[i].title != NULL && strcmp(SHEETS[i].test, test) == 0) {
            add_sheet(document, rows, &SHEETS[i]);
        }
    }
}
