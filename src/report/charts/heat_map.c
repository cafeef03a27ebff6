#include "report/charts/heat_map.h"

#include "report/charts/graph.h"

#define LEFT_OF_CELLS 30.0
#define ABOVE_CELLS 21.0
#define BELOW_CELLS 16.0
#define LEAST_NUMBER_SIZE 3.5
#define SCALE_STEPS 8
/* Shades darken steadily, so they keep their order in gray. Past this share, lettering is white. */
#define PALEST 0xf1f6fb
#define DARKEST 0x08457e
#define DARK_SHARE 0.58

struct survey {
    double greatest;
    bool has_value, has_failure, has_aside;
};

static struct heat_cell cell_at(const struct heat_map *map, size_t row, size_t column)
{
    return map->cell(map->context, number_at(map->labels, row), number_at(map->labels, column));
}

static struct survey survey_of(const struct heat_map *map, size_t size)
{
    struct survey survey = {0};
    for (size_t i = 0; i < size * size; i++) {
        const struct heat_cell cell = cell_at(map, i / size, i % size);
        survey.greatest = fmax(survey.greatest, cell.value);
        survey.has_value |= !isnan(cell.value);
        survey.has_failure |= cell.fails;
        survey.has_aside |= cell.is_aside && !isnan(cell.value);
    }
    /* A table of nothing but noise stays pale. */
    survey.greatest = fmax(ceil(survey.greatest), 1);
    return survey;
}

static struct ink shade(double share)
{
    uint32_t rgb = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double from = PALEST >> shift & 0xff;
        const double to = DARKEST >> shift & 0xff;
        rgb |= (uint32_t)lround(from + fmax(share, 0) * (to - from)) << shift;
    }
    return (struct ink){rgb, 1};
}

static void mark_failure(struct canvas *canvas, struct box box)
{
    const struct box frame = {box.x + 0.9, box.y + 0.9, box.width - 1.8, box.height - 1.8};
    canvas_outline_box(canvas, frame, 2.4, INK_PAPER);
    canvas_outline_box(canvas, frame, 1.4, INK_VERMILION);
}

static void mark_aside(struct canvas *canvas, struct box box, struct ink ink)
{
    const double side = fmin(4, box.height / 2);
    const struct point corner[] = {{box.x, box.y}, {box.x + side, box.y}, {box.x, box.y + side}};
    canvas_fill(canvas, corner, COUNT_OF(corner), ink);
}

static void write_number(struct canvas *canvas, struct point at, struct lettering lettering,
                         const char *number)
{
    if (lettering.size >= LEAST_NUMBER_SIZE) {
        canvas_text(canvas, at, lettering, number);
    }
}

static void draw_cell(struct canvas *canvas, struct box box, struct heat_cell cell, double greatest,
                      double text_size)
{
    struct lettering lettering = {text_size, INK_MUTED, cell.fails, ALIGN_CENTER};
    if (isnan(cell.value)) {
        write_number(canvas, box_middle(box), lettering, "–");
    } else {
        const double share = cell.value / greatest;
        lettering.ink = share > DARK_SHARE ? INK_PAPER : INK_TEXT;
        canvas_fill_box(canvas, box, shade(share));
        write_number(canvas, box_middle(box), lettering,
                     GRAPH_NAME("%.*f", cell.value < 99.95, cell.value));
        if (cell.is_aside) {
            mark_aside(canvas, box, share > DARK_SHARE ? INK_RULE : INK_MUTED);
        }
    }
    if (cell.fails) {
        mark_failure(canvas, box);
    }
}

static void draw_legend(const struct heat_map *map, struct canvas *canvas, struct box box,
                        struct survey survey)
{
    struct legend legend = {.canvas = canvas, .box = box};
    const struct box scale =
        legend_add_words(&legend, 28, GRAPH_NAME("0 to %.0f %s", survey.greatest, map->unit));
    const double step = scale.width / SCALE_STEPS;
    for (int i = 0; i < SCALE_STEPS; i++) {
        canvas_fill_box(canvas, (struct box){scale.x + i * step, scale.y, step, scale.height},
                        shade(i / (SCALE_STEPS - 1.0)));
    }
    if (survey.has_failure) {
        mark_failure(canvas, legend_add_words(&legend, 10, "Fails"));
    }
    if (survey.has_aside) {
        const struct box sample = legend_add_words(&legend, 10, map->aside_words);
        canvas_fill_box(canvas, sample, shade(0.1));
        mark_aside(canvas, sample, INK_MUTED);
    }
}

static void draw_headings(const struct heat_map *map, struct canvas *canvas, struct box cells,
                          double text_size)
{
    const size_t size = json_array_size(map->labels);
    const size_t step = (size_t)ceil(LEAST_NUMBER_SIZE / text_size);
    for (size_t i = 0; i < size; i += step) {
        const double share = ((double)i + 0.5) / (double)size;
        const char *label = GRAPH_NAME("%g", number_at(map->labels, i));
        struct lettering lettering = {fmax(text_size, LEAST_NUMBER_SIZE), INK_MUTED, false,
                                      ALIGN_CENTER};
        canvas_text(canvas, (struct point){cells.x + share * cells.width, cells.y - 5.5}, lettering,
                    label);
        lettering.alignment = ALIGN_RIGHT;
        canvas_text(canvas, (struct point){cells.x - 3, cells.y + share * cells.height}, lettering,
                    label);
    }
    const struct point middle = box_middle(cells);
    canvas_text(canvas, (struct point){middle.x, cells.y - ABOVE_CELLS + 5},
                CHART_WORDS(ALIGN_CENTER), map->column_title);
    canvas_text_upwards(canvas, (struct point){cells.x - LEFT_OF_CELLS + 5, middle.y},
                        CHART_WORDS(ALIGN_CENTER), map->row_title);
}

void heat_map_draw(const struct heat_map *map, struct canvas *canvas, struct box box)
{
    const size_t size = json_array_size(map->labels);
    const struct survey survey = survey_of(map, size);
    if (!survey.has_value) {
        chart_say_instead(canvas, box, CHART_NOT_MEASURED);
        return;
    }
    const struct box cells = {box.x + LEFT_OF_CELLS, box.y + ABOVE_CELLS,
                              box.width - LEFT_OF_CELLS - 2,
                              box.height - ABOVE_CELLS - BELOW_CELLS};
    const double width = cells.width / (double)size;
    const double height = cells.height / (double)size;
    const double text_size = fmin(CHART_TEXT_SIZE, width / 3.3);
    const double gap = fmin(0.8, height / 10);
    draw_headings(map, canvas, cells, text_size);
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < size; column++) {
            const struct box cell = {cells.x + (double)column * width + gap / 2,
                                     cells.y + (double)row * height + gap / 2, width - gap,
                                     height - gap};
            draw_cell(canvas, cell, cell_at(map, row, column), survey.greatest, text_size);
        }
    }
    draw_legend(map, canvas, (struct box){cells.x, cells.y + cells.height + 5, cells.width, 0},
                survey);
}
