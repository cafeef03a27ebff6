#include "report/charts/graph.h"
#include "standards/flicker_limits.h"

#include <string.h>

/* The spectrum is shown from here up to 0 dB, the level of the mean light. */
#define SPECTRUM_FLOOR_DB (-120.0)
/* Windows that agree to a hundredth of a dB should look as steady as they are. */
#define WINDOW_MARGIN_DB 2.0

/* Evidence is on JEITA's scale, and the result on that which was asked for. */
static double offset_db(const json_t *result)
{
    return strcmp(words_in(result, "convention"), "vesa") == 0 ? 10 * log10(2) : 0;
}

static struct series levels_in(const struct chart *chart, const json_t *object, const char *key)
{
    return (struct series){json_object_get(object, key), .offset = offset_db(chart->result)};
}

static void add_limit(struct graph *graph, const json_t *result)
{
    const double limit_db = number_in(result, "limit_db");
    graph_level(graph, limit_db, PEN_LIMIT,
                GRAPH_NAME("Limit, %s%.4g dB", limit_db < 0 ? "−" : "", fabs(limit_db)));
}

static void paint_spectrum(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *spectrum = json_object_get(chart->evidence, "spectrum");
    const struct series hz = series_in(spectrum, "hz");
    struct graph graph = {
        .x = {.title = "Frequency (Hz)"},
        .y = {.title = "Level (dB)", .is_fixed = true, .low = SPECTRUM_FLOOR_DB, .high = 5},
        .judged = {FLICKER_BAND_LOW_HZ, FLICKER_BAND_HIGH_HZ}};
    graph_trace(&graph, hz, levels_in(chart, spectrum, "raw_db"), PEN_FAINT, "Raw");
    graph_trace(&graph, hz, levels_in(chart, spectrum, "weighted_db"),
                (struct pen){.ink = INK_BLUE, .width = 0.8}, "Weighted");
    graph_trace(&graph, hz, series_in(spectrum, "weight_db"), PEN_GUIDE, "Weight");
    add_limit(&graph, chart->result);
    graph_spot(&graph,
               (struct point){number_in(chart->result, "frequency_hz"),
                              number_in(chart->result, "flicker_db")},
               PEN_SPOT, NULL);
    graph_draw(&graph, canvas, box);
}

static void paint_windows(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *windows = json_object_get(chart->evidence, "windows");
    struct graph graph = {.x = {.title = "Time (s)", .is_set = true},
                          .y = {.title = "Flicker (dB)"}};
    graph_trace(&graph, series_in(windows, "time_s"), levels_in(chart, windows, "flicker_db"),
                PEN_POINTS, "Window");
    graph_level(&graph, number_in(chart->result, "flicker_db"), PEN_GUIDE, "Result");
    add_limit(&graph, chart->result);
    graph.y.low -= WINDOW_MARGIN_DB;
    graph.y.high += WINDOW_MARGIN_DB;
    graph_draw(&graph, canvas, box);
}

static void paint_light(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *trace = json_object_get(chart->evidence, "trace");
    const char *unit = words_in(chart->evidence, "unit");
    const struct series time_s = series_in(trace, "time_s");
    struct graph graph = {.x = {.title = "Time (s)", .is_tight = true},
                          .y = {.title = GRAPH_NAME(*unit ? "Light (%s)" : "Light%s", unit)}};
    graph_trace(&graph, time_s, series_in(trace, "min"), PEN_FAINT, "Least and greatest");
    graph_trace(&graph, time_s, series_in(trace, "max"), PEN_FAINT, NULL);
    graph_trace(&graph, time_s, series_in(trace, "mean"), PEN_MEASURED, "Mean");
    graph_draw(&graph, canvas, box);
}

void flicker_charts(struct chart_source *source)
{
    static const struct chart spectrum = {
        "Flicker spectrum", "The diamond is the windows' mean. The shaded ends are not judged.",
        0.5, true, .paint = paint_spectrum};
    static const struct chart windows = {"Flicker over time",
                                         "The weighted peak of each window. Their mean is judged.",
                                         0.5, true, .paint = paint_windows};
    static const struct chart light = {"The light", "The recording, which gave no flicker level.",
                                       0.5, true, .paint = paint_light};
    const json_t *times = json_object_get(json_object_get(source->evidence, "windows"), "time_s");
    chart_add(source, spectrum);
    chart_add(source, json_array_size(times) > 0 ? windows : light);
}
