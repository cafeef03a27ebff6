#include "report/charts.h"

#include "report/charts/parts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *test;
    void (*list)(struct chart_source *source);
} TESTS[] = {
    {"flicker", flicker_charts}, {"vrr", vrr_charts}, {"g2g", g2g_charts}, {"jitter", photo_charts},
    {"framedrop", photo_charts}, {"cmr", cmr_charts}, {"hdr", hdr_charts},
};

void chart_add(struct chart_source *source, struct chart chart)
{
    struct charts *charts = source->charts;
    struct chart *grown =
        array_reserve(charts->items, &charts->capacity, charts->count + 1, sizeof *grown);
    if (grown == NULL) {
        source->out_of_memory = true;
        return;
    }
    chart.result = source->result;
    chart.evidence = chart.evidence ? chart.evidence : source->evidence;
    /* Whole points, so that a PNG has whole pixels. */
    const double width = chart_own_width(&chart);
    chart.height_per_width = round(width * chart.height_per_width) / width;
    charts->items = grown;
    grown[charts->count++] = chart;
}

void chart_say_instead(struct canvas *canvas, struct box box, const char *words)
{
    canvas_outline_box(canvas, (struct box){box.x + 1, box.y + 1, box.width - 2, box.height - 2},
                       0.5, INK_RULE);
    canvas_text(canvas, box_middle(box), (struct lettering){8, INK_MUTED, false, ALIGN_CENTER},
                words);
}

bool charts_of(const json_t *capture, const json_t *evidence, struct charts *charts,
               struct error *error)
{
    const char *id = words_in(capture, "id");
    struct chart_source source = {.id = id,
                                  .result = json_object_get(capture, "result"),
                                  .all_evidence = evidence,
                                  .evidence = json_object_get(evidence, id),
                                  .charts = charts};
    for (size_t i = 0; json_is_object(source.result) && i < COUNT_OF(TESTS); i++) {
        if (strcmp(words_in(capture, "test"), TESTS[i].test) == 0) {
            TESTS[i].list(&source);
        }
    }
    return !source.out_of_memory || FAIL_MEMORY(error);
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
