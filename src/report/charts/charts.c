#include "report/charts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool charts_of(const json_t *capture, const json_t *evidence, struct charts *charts,
               struct error *error)
{
    (void)capture, (void)evidence, (void)charts, (void)error;
    return true;
}

void charts_free(struct charts *charts)
{
    free(charts->items);
    *charts = (struct charts){0};
}

void chart_draw(const struct chart *chart, struct canvas *canvas, double x, double y, double width)
{
    const double own = chart_own_width(chart);
    canvas_enter(canvas, (struct point){x, y}, width / own);
    chart->paint(chart, canvas, (struct box){0, 0, own, own * chart->height_per_width});
    canvas_leave(canvas);
}

static bool copy_file(struct canvas *canvas, char **bytes, size_t *size, struct error *error)
{
    const char *file = NULL;
    if (!canvas_finish(canvas, &file, size, error)) {
        return false;
    }
    *bytes = malloc(*size + 1);
    if (*bytes == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(*bytes, file, *size + 1);
    return true;
}

bool chart_render(const struct chart *chart, enum canvas_format format, char **bytes, size_t *size,
                  struct error *error)
{
    const double width = chart_own_width(chart);
    struct canvas *canvas =
        canvas_create(format, width, round(width * chart->height_per_width), error);
    if (canvas == NULL) {
        return false;
    }
    chart_draw(chart, canvas, 0, 0, width);
    const bool ok = copy_file(canvas, bytes, size, error);
    canvas_free(canvas);
    return ok;
}
