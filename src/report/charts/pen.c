#include "report/charts/pen.h"

#define MARKER_RADIUS 1.5
#define SAMPLE_GAP 3.0
#define ENTRY_GAP 9.0

static void draw_marker(struct canvas *canvas, struct pen pen, struct point at)
{
    const double r = MARKER_RADIUS;
    const double far = 1.7 * r;
    const double x = at.x;
    const double y = at.y;
    if (pen.marker == MARKER_DOT) {
        canvas_fill_circle(canvas, at, r, pen.ink);
    } else if (pen.marker == MARKER_SQUARE) {
        canvas_fill_box(canvas, (struct box){x - r, y - r, 2 * r, 2 * r}, INK_PAPER);
        canvas_outline_box(canvas, (struct box){x - r, y - r, 2 * r, 2 * r}, 0.7, pen.ink);
    } else if (pen.marker == MARKER_DIAMOND) {
        const struct point corners[] = {{x - far, y}, {x, y - far}, {x + far, y}, {x, y + far}};
        canvas_outline(canvas, corners, COUNT_OF(corners), 1, INK_PAPER);
        canvas_fill(canvas, corners, COUNT_OF(corners), pen.ink);
    } else {
        canvas_line(canvas, (struct point[]){{x - far, y - far}, {x + far, y + far}}, 2, 1.1,
                    pen.ink);
        canvas_line(canvas, (struct point[]){{x - far, y + far}, {x + far, y - far}}, 2, 1.1,
                    pen.ink);
    }
}

void pen_draw(struct canvas *canvas, struct pen pen, const struct point *points, size_t count)
{
    if (count > 1 && pen.dash > 0) {
        canvas_dashed_line(canvas, points, count, pen.width, pen.dash, pen.ink);
    } else if (count > 1 && pen.width > 0) {
        canvas_line(canvas, points, count, pen.width, pen.ink);
    }
    for (size_t i = 0; pen.marker != MARKER_NONE && i < count; i++) {
        draw_marker(canvas, pen, points[i]);
    }
}

struct box legend_add_words(struct legend *legend, double sample_width, const char *words)
{
    const struct lettering lettering = CHART_WORDS(ALIGN_LEFT);
    const double width =
        sample_width + SAMPLE_GAP + canvas_text_width(legend->canvas, lettering, words);
    if (legend->height == 0 || legend->taken + width > legend->box.width) {
        legend->height += LEGEND_LINE;
        legend->taken = 0;
    }
    const struct point at = {legend->box.x + legend->taken,
                             legend->box.y + legend->height - LEGEND_LINE / 2};
    canvas_text(legend->canvas, (struct point){at.x + sample_width + SAMPLE_GAP, at.y}, lettering,
                words);
    legend->taken += width + ENTRY_GAP;
    return (struct box){at.x, at.y - 3.5, sample_width, 7};
}

void legend_add(struct legend *legend, struct pen pen, const char *name)
{
    if (name == NULL || *name == '\0') {
        return;
    }
    const struct box sample = legend_add_words(legend, pen.width > 0 ? 11 : 6, name);
    const struct point middle = box_middle(sample);
    struct pen line = pen;
    line.marker = MARKER_NONE;
    pen_draw(legend->canvas, line,
             (struct point[]){{sample.x, middle.y}, {sample.x + sample.width, middle.y}}, 2);
    pen_draw(legend->canvas, pen, &middle, 1);
}
