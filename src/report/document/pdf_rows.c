#include "report/document/pdf_rows.h"

#include <math.h>

#define TABLE_SIZE 7.2
#define TABLE_HEADING_SIZE 6.8
#define CELL_PADDING_X 3.5
#define CELL_PADDING_Y 2.0
#define TABLE_GAP 9.0
/* A table leaves no fewer rows than this on either side of a page's end. */
#define LEAST_ROWS 2
#define CHART_TITLE_SIZE 7.4
#define CAPTION_SIZE 6.6
#define CHART_GAP 8.0

static double column_width(const struct column *column)
{
    return PAGE_TEXT_WIDTH * column->percent / 100;
}

/* Words that follow numbers would otherwise run into them. */
static double indent_of(const struct block *table, size_t column)
{
    const bool follows_numbers = column > 0 && table->columns[column].alignment == ALIGN_LEFT &&
                                 table->columns[column - 1].alignment == ALIGN_RIGHT;
    return CELL_PADDING_X * (follows_numbers ? 3 : 1);
}

static double text_width_of(const struct block *table, size_t column)
{
    return column_width(&table->columns[column]) - indent_of(table, column) - CELL_PADDING_X;
}

/* The height of the rows from `first` on, `count` at most. */
static double rows_height(const struct pages *pages, const struct block *table, size_t first,
                          size_t count)
{
    double total = 0;
    for (size_t row = first; row < first + count && row * table->column_count < table->cell_count;
         row++) {
        double height = 0;
        for (size_t i = 0; i < table->column_count; i++) {
            const struct cell cell = table->cells[row * table->column_count + i];
            const double width = text_width_of(table, i);
            height =
                fmax(height, pages_text_height(pages, width, pages_lettering(cell.tone, TABLE_SIZE),
                                               cell.text));
        }
        total += height + 2 * CELL_PADDING_Y;
    }
    return total;
}

static double headings_height(void)
{
    return CANVAS_LINE_SPACING * TABLE_HEADING_SIZE + 2 * CELL_PADDING_Y;
}

/* Returns where the next cell begins. */
static double draw_cell(const struct pages *pages, double x, const struct block *table,
                        size_t index, struct lettering lettering, const char *text)
{
    const struct column *column = &table->columns[index];
    lettering.alignment = column->alignment;
    if (pages_are_drawn(pages)) {
        pages_text(pages, (struct point){x + indent_of(table, index), pages->y + CELL_PADDING_Y},
                   text_width_of(table, index), lettering, text);
    }
    return x + column_width(column);
}

static void draw_headings(struct pages *pages, const struct block *table)
{
    struct lettering lettering = pages_lettering(TONE_MUTED, TABLE_HEADING_SIZE);
    lettering.bold = true;
    pages_fill(pages, (struct box){PAGE_LEFT, pages->y, PAGE_TEXT_WIDTH, headings_height()},
               TONE_COLORS[TONE_MUTED].panel);
    double x = PAGE_LEFT;
    for (size_t i = 0; i < table->column_count; i++) {
        x = draw_cell(pages, x, table, i, lettering, table->columns[i].heading);
    }
    pages->y += headings_height();
    pages_rule(pages, pages->y);
}

double pdf_table_opening(const struct pages *pages, const struct block *table)
{
    const size_t rows = table->cell_count / table->column_count;
    const size_t first_rows = rows < (size_t)2 * LEAST_ROWS ? rows : LEAST_ROWS;
    return rows == 0 ? 0 : headings_height() + rows_height(pages, table, 0, first_rows);
}

void pdf_table(struct pages *pages, const struct block *table)
{
    const size_t rows = table->cell_count / table->column_count;
    if (rows == 0) {
        return;
    }
    draw_headings(pages, table);
    for (size_t row = 0; row < rows; row++) {
        const double height = rows_height(pages, table, row, 1);
        const bool opens_last_rows = row > 0 && row + LEAST_ROWS == rows;
        if (pages_make_room(pages, opens_last_rows ? rows_height(pages, table, row, LEAST_ROWS)
                                                   : height)) {
            draw_headings(pages, table);
        }
        double x = PAGE_LEFT;
        for (size_t i = 0; i < table->column_count; i++) {
            const struct cell cell = table->cells[row * table->column_count + i];
            x = draw_cell(pages, x, table, i, pages_lettering(cell.tone, TABLE_SIZE), cell.text);
        }
        pages->y += height;
        pages_rule(pages, pages->y);
    }
    pages->y += TABLE_GAP;
}

/* One chart, or two small ones abreast. */
struct chart_row {
    const struct chart *charts;
    size_t count;
    double title_height, height;
};

static struct chart_row chart_row_from(const struct pages *pages, const struct charts *charts,
                                       size_t first)
{
    const struct chart *items = &charts->items[first];
    const bool is_pair =
        first + 1 < charts->count && items[0].is_half_width && items[1].is_half_width;
    struct chart_row row = {.charts = items, .count = is_pair ? 2 : 1};
    for (size_t i = 0; i < row.count; i++) {
        const double width = chart_own_width(&items[i]);
        const double title = pages_text_height(
            pages, width, pages_lettering(TONE_STRONG, CHART_TITLE_SIZE), items[i].title);
        const double caption = pages_text_height(
            pages, width, pages_lettering(TONE_MUTED, CAPTION_SIZE), items[i].caption);
        row.title_height = fmax(row.title_height, title);
        row.height = fmax(row.height, width * items[i].height_per_width + caption);
    }
    row.height += row.title_height;
    return row;
}

static void draw_chart_row(const struct pages *pages, struct chart_row row)
{
    for (size_t i = 0; i < row.count; i++) {
        const struct chart *chart = &row.charts[i];
        const double width = chart_own_width(chart);
        struct point at = {PAGE_LEFT + (i == 0 ? 0 : PAGE_TEXT_WIDTH - width), pages->y};
        pages_text(pages, at, width, pages_lettering(TONE_STRONG, CHART_TITLE_SIZE), chart->title);
        at.y += row.title_height;
        chart_draw(chart, pages->canvas, at.x, at.y, width);
        at.y += width * chart->height_per_width;
        pages_text(pages, at, width, pages_lettering(TONE_MUTED, CAPTION_SIZE), chart->caption);
    }
}

double pdf_charts_opening(const struct pages *pages, const struct charts *charts)
{
    return charts->count == 0 ? 0 : chart_row_from(pages, charts, 0).height;
}

void pdf_charts(struct pages *pages, const struct charts *charts)
{
    for (size_t i = 0; i < charts->count;) {
        const struct chart_row row = chart_row_from(pages, charts, i);
        pages_make_room(pages, row.height);
        if (pages_are_drawn(pages)) {
            draw_chart_row(pages, row);
        }
        pages->y += row.height + CHART_GAP;
        i += row.count;
    }
}
