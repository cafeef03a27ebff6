#include "report/charts/graph.h"

static void paint_durations(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *frames = json_object_get(chart->evidence, "frames");
    const double least_hz = number_in(chart->result, "min_hz");
    const double greatest_hz = number_in(chart->result, "max_hz");
    /* From zero, so that a steady rate is a flat line and not its own noise enlarged. */
    struct graph graph = {.x = {.title = "Time (s)", .is_set = true, .is_tight = true},
                          .y = {.title = "Frame duration (ms)", .is_set = true}};
    graph_trace(&graph, series_in(frames, "time_s"), series_in(frames, "duration_ms"), PEN_MEASURED,
                "Frames");
    graph_level(&graph, 1000 / least_hz, PEN_GUIDE,
                GRAPH_NAME("%.1f Hz and %.1f Hz", least_hz, greatest_hz));
    graph_level(&graph, 1000 / greatest_hz, PEN_GUIDE, NULL);
    graph.y.high *= 1.05;
    graph_draw(&graph, canvas, box);
}

static void paint_excerpt(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *excerpt = json_object_get(chart->evidence, "excerpt");
    const json_t *marks_s = json_object_get(excerpt, "marks_s");
    const char *unit = words_in(chart->evidence, "unit");
    struct graph graph = {.x = {.title = "Time (s)", .is_tight = true},
                          .y = {.title = GRAPH_NAME(*unit ? "Light (%s)" : "Light%s", unit)}};
    graph_trace(&graph, series_in(excerpt, "time_s"), series_in(excerpt, "level"),
                (struct pen){.ink = INK_BLUE, .width = 0.6}, "Light");
    const struct pen pen = {.ink = INK_TEXT, .width = 0.5, .dash = 0.8};
    graph_upright(&graph, number_at(marks_s, 0), pen, "Refresh found");
    if (!graph_draw(&graph, canvas, box)) {
        return;
    }
    /* There may be more of these than a graph has layers. */
    for (size_t i = 1; i < json_array_size(marks_s); i++) {
        const double time_s = number_at(marks_s, i);
        if (time_s >= graph.x.low && time_s <= graph.x.high) {
            const struct point ends[] = {graph_place(&graph, (struct point){time_s, graph.y.high}),
                                         graph_place(&graph, (struct point){time_s, graph.y.low})};
            pen_draw(canvas, pen, ends, COUNT_OF(ends));
        }
    }
}

void vrr_charts(struct chart_source *source)
{
    chart_add(source, (struct chart){"Frame durations",
                                     "From each refresh to the next. A fixed rate is a flat line.",
                                     0.56, true, .paint = paint_durations});
    chart_add(source, (struct chart){"Refreshes in the light",
                                     "An excerpt, with the refreshes that were found in it.", 0.56,
                                     true, .paint = paint_excerpt});
}
