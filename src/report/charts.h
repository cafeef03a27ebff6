/* The plots of one capture, made from its JSON, for SVG, PNG and PDF alike. Thread-safe. */
#pragma once

#include <jansson.h>

#include "report/canvas.h"

/* The widths in points at which charts are laid out, with lettering of about 7 points: the text
 * of an A4 page, and one of two columns. At any other width the whole chart is scaled. */
#define CHART_FULL_WIDTH 504.0
#define CHART_HALF_WIDTH 246.0

struct chart {
    /* Neither is drawn by chart_draw: a document sets them in its own type. */
    char title[128];
    char caption[512];
    double height_per_width;
    bool is_half_width;

    /* Draws into `box`, which has the chart's own width. */
    void (*paint)(const struct chart *chart, struct canvas *canvas, struct box box);
    const json_t *result, *evidence; /* Borrowed: the parts that `paint` reads. */
};

struct charts {
    struct chart *items;
    size_t count, capacity;
};

/* Appends to `charts`, which starts as all zeros. `capture` is an item of a session's `captures`
 * and `evidence` the session's whole evidence; both must outlive the charts. A capture that could
 * not be read has none. Fails only if memory is short. Free the charts after a failure too. */
bool charts_of(const json_t *capture, const json_t *evidence, struct charts *charts,
               struct error *error);
void charts_free(struct charts *charts);

static inline double chart_own_width(const struct chart *chart)
{
    return chart->is_half_width ? CHART_HALF_WIDTH : CHART_FULL_WIDTH;
}

/* From the top left corner; the height taken is `width` × `height_per_width`. */
void chart_draw(const struct chart *chart, struct canvas *canvas, double x, double y, double width);

/* The chart alone at its own width, as a file's bytes with a NUL after them, which the caller
 * frees. The ids within an SVG are not unique among charts: in HTML, show each through <img>. */
bool chart_render(const struct chart *chart, enum canvas_format format, char **bytes, size_t *size,
                  struct error *error);
