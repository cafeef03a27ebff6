#include "report/charts/graph.h"

#include <stdlib.h>
#include <string.h>

#define UV_GREATEST 0.62
#define SWATCH_HEIGHT 8.0

static const struct triangle {
    const char *key, *name;
    struct pen pen;
} TRIANGLES[] = {
    {"bt709", "BT.709", {{0x566270, 1}, 0.6, 0.8, MARKER_NONE}},
    {"p3", "DCI-P3", {{0x16202b, 1}, 0.6, 4, MARKER_NONE}},
    {"full", "Full screen", {{0xe69f00, 1}, 0.9, 0, MARKER_SQUARE}},
    {"patch", "Patch", {{0x0072b2, 1}, 0.9, 0, MARKER_DOT}},
};

/* A closed line through a triangle's corners, as objects with `u` and `v`. */
static json_t *outline_of(const json_t *corners)
{
    json_t *outline = json_array();
    for (size_t i = 0; i <= 3; i++) {
        const json_t *corner = json_array_get(corners, i % 3);
        (void)json_array_append_new(
            outline, json_pack("{s:f, s:f}", "u", number_at(corner, 0), "v", number_at(corner, 1)));
    }
    return outline;
}

static void paint_gamut(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *gamut = json_object_get(chart->evidence, "gamut");
    const bool is_measured = json_is_array(json_object_get(gamut, "patch")) ||
                             json_is_array(json_object_get(gamut, "full"));
    struct graph graph = {.x = {.title = "u′", .is_fixed = true, .high = UV_GREATEST},
                          .y = {.title = "v′", .is_fixed = true, .high = UV_GREATEST},
                          .is_square = true};
    json_t *outlines[COUNT_OF(TRIANGLES)] = {0};
    for (size_t i = 0; is_measured && i < COUNT_OF(TRIANGLES); i++) {
        outlines[i] = outline_of(json_object_get(gamut, TRIANGLES[i].key));
        graph_trace(&graph, series_across(outlines[i], "u"), series_across(outlines[i], "v"),
                    TRIANGLES[i].pen, TRIANGLES[i].name);
    }
    graph_draw(&graph, canvas, box);
    for (size_t i = 0; i < COUNT_OF(TRIANGLES); i++) {
        json_decref(outlines[i]);
    }
}

static void paint_tracking(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *levels = json_object_get(chart->evidence, "tracking");
    const struct series target = series_across(levels, "target_cd_m2");
    struct graph graph = {.x = {.title = "Target (cd/m²)", .is_log = true},
                          .y = {.title = "Measured (cd/m²)", .is_log = true}};
    graph_trace(&graph, target, target, PEN_GUIDE, "PQ curve");
    graph_trace(&graph, target, series_across(levels, "measured_cd_m2"), PEN_POINTS, "Measured");
    graph_draw(&graph, canvas, box);
}

static void paint_tracking_error(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *levels = json_object_get(chart->evidence, "tracking");
    const struct series target = series_across(levels, "target_cd_m2");
    const struct series errors = series_across(levels, "delta_e_itp");
    const struct series limits = series_across(levels, "limit");
    struct graph graph = {.x = {.title = "Target (cd/m²)", .is_log = true},
                          .y = {.title = "ΔE ITP", .is_set = true}};
    graph_trace(&graph, target, errors, PEN_POINTS, "Error");
    graph_trace(&graph, target, limits, PEN_LIMIT, "Limit");
    const char *name = "Over the limit";
    for (size_t i = 0; i < json_array_size(levels); i++) {
        if (series_at(errors, i) > series_at(limits, i)) {
            graph_spot(&graph, (struct point){series_at(target, i), series_at(errors, i)},
                       PEN_FAULT, name);
            name = NULL;
        }
    }
    graph.y.high *= 1.05;
    graph_draw(&graph, canvas, box);
}

static void paint_over_time(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *curve = chart->evidence;
    const double limit = number_in(curve, "limit");
    struct graph graph = {
        .x = {.title = flag_in(curve, "timed") ? "Time (s)" : "Time by the procedure (s)"},
        .y = {.title = "Luminance (cd/m²)"}};
    graph_trace(&graph, series_in(curve, "time_s"), series_in(curve, "cd_m2"), PEN_POINTS,
                "Readings");
    graph_level(&graph, limit, PEN_LIMIT, GRAPH_NAME("Least allowed, %g cd/m²", limit));
    graph.y.low *= 0.98;
    graph.y.high *= 1.02;
    graph_draw(&graph, canvas, box);
}

static struct ink ink_in(const json_t *patch, const char *key)
{
    const char *hex = words_in(patch, key);
    return (struct ink){(uint32_t)strtoul(hex + (*hex == '#'), NULL, 16), 1};
}

static void draw_color(const struct graph *graph, struct canvas *canvas, const json_t *patch,
                       double number)
{
    const double error = fmax(number_in(patch, "delta_tp"), 0);
    const struct point corner = graph_place(graph, (struct point){number - 0.5, error});
    const struct point foot = graph_place(graph, (struct point){number + 0.5, 0});
    const double width = foot.x - corner.x;
    struct box swatch = {corner.x, graph->plot.y - 2 * SWATCH_HEIGHT - 3, width, SWATCH_HEIGHT};
    canvas_fill_box(canvas, swatch, ink_in(patch, "target"));
    swatch.y += SWATCH_HEIGHT;
    canvas_fill_box(canvas, swatch, ink_in(patch, "measured"));
    canvas_fill_box(canvas,
                    (struct box){corner.x + width / 6, corner.y, width * 2 / 3, foot.y - corner.y},
                    (struct ink){0x56b4e9, 1});
}

static void add_color_limit(struct graph *graph, const json_t *result)
{
    const json_t *tests = json_object_get(result, "tests");
    for (size_t i = 0; i < json_array_size(tests); i++) {
        const json_t *test = json_array_get(tests, i);
        if (strcmp(words_in(test, "name"), "color") == 0) {
            const double mean = number_in(test, "value");
            const double limit = number_in(test, "limit");
            graph_level(graph, mean, (struct pen){.ink = INK_TEXT, .width = 0.7},
                        GRAPH_NAME("Worst set's mean, %.2f", mean));
            graph_level(graph, limit, PEN_LIMIT, GRAPH_NAME("Limit for a set's mean, %g", limit));
        }
    }
}

/* Names each run of patches that share a white. */
static void name_sets(const struct graph *graph, struct canvas *canvas, const json_t *patches)
{
    const struct series whites = series_across(patches, "set");
    const struct box plot = graph->plot;
    const double top = plot.y - graph->band_height;
    double taken = -INFINITY;
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const double x = graph_place(graph, (struct point){(double)i + 0.5, 0}).x;
        if (x > taken && (i == 0 || series_at(whites, i) != series_at(whites, i - 1))) {
            const char *name = GRAPH_NAME("White of %g cd/m²", series_at(whites, i));
            canvas_line(canvas, (struct point[]){{x, top}, {x, plot.y + plot.height}}, 2, 0.5,
                        INK_MUTED);
            canvas_text(canvas, (struct point){x + 3, top + 4}, CHART_NUMBERS(ALIGN_LEFT), name);
            taken = x + 6 + canvas_text_width(canvas, CHART_NUMBERS(ALIGN_LEFT), name);
        }
    }
}

static void paint_colors(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *patches = json_object_get(chart->evidence, "colors");
    const size_t count = json_array_size(patches);
    struct graph graph = {
        .x = {.title = "Patch", .is_fixed = true, .low = 0.5, .high = (double)count + 0.5},
        .y = {.title = "ΔTP", .is_set = true},
        .band_height = 2 * SWATCH_HEIGHT + 3 + LEGEND_LINE};
    struct point worst = {NAN, -1};
    for (size_t i = 0; i < count; i++) {
        const double error = number_in(json_array_get(patches, i), "delta_tp");
        worst = error > worst.y ? (struct point){(double)i + 1, error} : worst;
    }
    graph_spot(&graph, worst, PEN_SPOT, GRAPH_NAME("Greatest error, %.2f", worst.y));
    add_color_limit(&graph, chart->result);
    graph.y.high *= 1.05;
    if (!graph_draw(&graph, canvas, box)) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        draw_color(&graph, canvas, json_array_get(patches, i), (double)i + 1);
    }
    graph_draw_layers(&graph, canvas);
    name_sets(&graph, canvas, patches);
    const struct point beside = {graph.plot.x - 3, graph.plot.y - 3 - SWATCH_HEIGHT / 2};
    canvas_text(canvas, (struct point){beside.x, beside.y - SWATCH_HEIGHT},
                CHART_NUMBERS(ALIGN_RIGHT), "Target");
    canvas_text(canvas, beside, CHART_NUMBERS(ALIGN_RIGHT), "Shown");
}

static void paint_rise(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *edges = json_object_get(json_object_get(chart->evidence, "rise"), "edges");
    const json_t *slowest = json_array_get(edges, 0);
    for (size_t i = 1; i < json_array_size(edges); i++) {
        const json_t *edge = json_array_get(edges, i);
        if (number_in(edge, "frames") > fmax(number_in(slowest, "frames"), 0)) {
            slowest = edge;
        }
    }
    struct graph graph = {
        .x = {.title = "Time (ms)", .is_tight = true},
        .y = {.title = flag_in(slowest, "normalised") ? "Share of the step (%)" : "Light",
              .is_tight = true}};
    graph_trace(&graph, series_in(slowest, "time_ms"), series_in(slowest, "percent"), PEN_MEASURED,
                "Light");
    graph_upright(&graph, number_in(slowest, "t10_ms"), PEN_GUIDE, "10 % and 90 %");
    graph_upright(&graph, number_in(slowest, "t90_ms"), PEN_GUIDE, NULL);
    const double margin = (graph.y.high - graph.y.low) / 15;
    graph.y.low -= margin;
    graph.y.high += margin;
    graph_draw(&graph, canvas, box);
}

static void add_over_time(struct chart_source *source)
{
    const json_t *curves = json_object_get(source->evidence, "over_time");
    for (size_t i = 0; i < json_array_size(curves); i++) {
        /* One that would be left without a neighbour takes the whole row. */
        const bool is_alone = i % 2 == 0 && i + 1 == json_array_size(curves);
        struct chart chart = {.height_per_width = is_alone ? 0.23 : 0.52,
                              .is_half_width = !is_alone,
                              .paint = paint_over_time,
                              .evidence = json_array_get(curves, i)};
        const char *test = words_in(chart.evidence, "test");
        text_format(chart.title, sizeof chart.title, "%s over time",
                    strcmp(test, "patch") == 0   ? "White patch"
                    : strcmp(test, "flash") == 0 ? "Full-screen flashes"
                                                 : "Full-screen white");
        chart_add(source, chart);
    }
}

void hdr_charts(struct chart_source *source)
{
    chart_add(source, (struct chart){"Gamut", "The measured primaries in CIE 1976 u′v′.", 0.76,
                                     true, .paint = paint_gamut});
    chart_add(source,
              (struct chart){"PQ tracking", "The luminance of each gray against its target.", 0.76,
                             true, .paint = paint_tracking});
    chart_add(source, (struct chart){"Tracking error",
                                     "Each gray's error, and the limit of the tier that is judged.",
                                     0.52, true, .paint = paint_tracking_error});
    chart_add(source, (struct chart){"Rise from black to white", "The slowest of the edges.", 0.52,
                                     true, .paint = paint_rise});
    add_over_time(source);
    chart_add(source, (struct chart){"Color errors",
                                     "Each patch's error, under sRGB likenesses of its target and "
                                     "of what was shown.",
                                     0.3, false, .paint = paint_colors});
}
