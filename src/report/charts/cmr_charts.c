#include "report/charts/embedded_picture.h"
#include "report/charts/graph.h"

#include <string.h>

#define STRIP_HEIGHT 26.0
#define STRIP_GAP 4.0
#define BAND_HEIGHT 16.0

static double floor_of(const json_t *tiers, size_t index)
{
    return number_in(json_array_get(tiers, index), "from_cmr");
}

/* Band 0 is that of no tier. All are equally wide, with a linear scale within each. */
static double place_in_bands(const json_t *tiers, double cmr)
{
    const size_t count = json_array_size(tiers);
    size_t band = 0;
    while (band < count && cmr >= floor_of(tiers, band)) {
        band++;
    }
    const double low = band > 0 ? floor_of(tiers, band - 1) : 0;
    const double high = band < count ? floor_of(tiers, band) : 2 * low;
    return (double)band + fmin(fmax((cmr - low) / (high - low), 0), 1);
}

static void draw_band(struct canvas *canvas, struct box band, const json_t *tier, bool is_reached)
{
    const struct lettering lettering = {CHART_TEXT_SIZE, is_reached ? INK_PAPER : INK_TEXT,
                                        is_reached, ALIGN_CENTER};
    canvas_fill_box(canvas, (struct box){band.x + 0.5, band.y, band.width - 1, band.height},
                    is_reached ? INK_BLUE : INK_WASH);
    if (tier == NULL) {
        canvas_text(canvas, box_middle(band), lettering, "None");
        return;
    }
    canvas_text(
        canvas, box_middle(band), lettering,
        GRAPH_NAME("%g%s", number_in(tier, "tier"), flag_in(tier, "provisional") ? "*" : ""));
    canvas_text(canvas, (struct point){band.x, band.y + band.height + 7},
                CHART_NUMBERS(ALIGN_CENTER), GRAPH_NAME("%g", number_in(tier, "from_cmr")));
}

static void draw_score(struct canvas *canvas, struct box bands, const json_t *result)
{
    const json_t *tiers = json_object_get(result, "tiers");
    const double width = bands.width / (double)(json_array_size(tiers) + 1);
    const double cmr = number_in(result, "cmr");
    const double u95 = number_in(result, "cmr_u95");
    const double x = bands.x + width * place_in_bands(tiers, cmr);
    const double y = bands.y - 4;
    if (u95 > 0) {
        const struct point ends[] = {{bands.x + width * place_in_bands(tiers, cmr - u95), y - 3},
                                     {bands.x + width * place_in_bands(tiers, cmr + u95), y - 3}};
        canvas_line(canvas, ends, 2, 1, INK_TEXT);
    }
    canvas_fill(canvas, (struct point[]){{x - 3.5, y - 3}, {x + 3.5, y - 3}, {x, y + 3.5}}, 3,
                INK_TEXT);
    const struct lettering lettering = {8, INK_TEXT, true, ALIGN_CENTER};
    const char *words = GRAPH_NAME(u95 > 0 ? "CMR %.0f ± %.0f" : "CMR %.0f", cmr, u95);
    const double half = canvas_text_width(canvas, lettering, words) / 2;
    const double middle = fmin(fmax(x, bands.x + half), bands.x + bands.width - half);
    canvas_text(canvas, (struct point){middle, y - 10}, lettering, words);
}

static void paint_scale(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *tiers = json_object_get(chart->result, "tiers");
    const size_t count = json_array_size(tiers);
    if (count == 0 || isnan(number_in(chart->result, "cmr"))) {
        chart_say_instead(canvas, box, CHART_NOT_MEASURED);
        return;
    }
    const struct box bands = {box.x, box.y + 22, box.width, BAND_HEIGHT};
    const double width = bands.width / (double)(count + 1);
    for (size_t i = 0; i <= count; i++) {
        const json_t *tier = i > 0 ? json_array_get(tiers, i - 1) : NULL;
        draw_band(canvas, (struct box){bands.x + (double)i * width, bands.y, width, bands.height},
                  tier, number_in(tier, "tier") == number_in(chart->result, "tier"));
    }
    draw_score(canvas, bands, chart->result);
}

/* On the profile's own axis, so that each gray stands over its level. */
static void draw_strip(const struct graph *graph, struct canvas *canvas, const json_t *evidence)
{
    const json_t *span_px = json_object_get(evidence, "image_span_px");
    const struct box strip = {graph->plot.x, graph->plot.y - STRIP_GAP - STRIP_HEIGHT,
                              graph->plot.width, STRIP_HEIGHT};
    const double left = graph_place(graph, (struct point){number_at(span_px, 0), 0}).x;
    const double right = graph_place(graph, (struct point){number_at(span_px, 1), 0}).x;
    struct embedded_picture image;
    if (embedded_picture_read(json_object_get(evidence, "image"), 1, &image) && right > left) {
        canvas_clip(canvas, strip);
        canvas_draw_picture(canvas, (struct box){left, strip.y, right - left, strip.height},
                            picture_of_embedded(&image));
        canvas_unclip(canvas);
        canvas_outline_box(canvas, strip, 0.5, INK_GRAY);
    }
    embedded_picture_free(&image);
}

static void paint_edge(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *profile = json_object_get(chart->evidence, "profile");
    const json_t *knees = json_object_get(chart->evidence, "knees");
    const json_t *marks_px = json_object_get(chart->evidence, "marks_10_90_px");
    const bool has_image = json_is_string(json_object_get(chart->evidence, "image"));
    struct graph graph = {.x = {.title = "Position (display pixels)", .is_tight = true},
                          .y = {.title = "Share of the step", .is_tight = true},
                          .band_height = has_image ? STRIP_HEIGHT + STRIP_GAP : 0};
    graph_trace(&graph, series_in(profile, "place_px"), series_in(profile, "level"), PEN_MEASURED,
                "Profile");
    graph_upright(&graph, number_at(marks_px, 0), PEN_GUIDE, "10 % and 90 %");
    graph_upright(&graph, number_at(marks_px, 1), PEN_GUIDE, NULL);
    graph_trace(&graph, series_in(knees, "place_px"), series_in(knees, "level"), PEN_SPOT, "Knees");
    const double margin = (graph.y.high - graph.y.low) / 15;
    graph.y.low -= margin;
    graph.y.high += margin;
    if (graph_draw(&graph, canvas, box) && has_image) {
        draw_strip(&graph, canvas, chart->evidence);
    }
}

/* The lowest score among those that count; failing that, any recording of the edge. */
static bool find_worst(const json_t *recordings, const char *edge, size_t *index)
{
    bool found = false;
    double least = INFINITY;
    for (size_t i = 0; i < json_array_size(recordings); i++) {
        const json_t *recording = json_array_get(recordings, i);
        const double cmr = flag_in(recording, "counted") ? number_in(recording, "cmr") : INFINITY;
        if (strcmp(words_in(recording, "edge"), edge) == 0 && (!found || cmr < least)) {
            found = true;
            least = fmin(cmr, INFINITY);
            *index = i;
        }
    }
    return found;
}

static void add_edge(struct chart_source *source, const char *edge)
{
    const json_t *recordings = json_object_get(source->result, "captures");
    size_t index = 0;
    if (!find_worst(recordings, edge, &index)) {
        return;
    }
    const json_t *recording = json_array_get(recordings, index);
    char key[256];
    text_format(key, sizeof key, "%s/%zu", source->id, index);
    struct chart chart = {.height_per_width = 0.7,
                          .is_half_width = true,
                          .paint = paint_edge,
                          .evidence = json_object_get(source->all_evidence, key)};
    const bool counts = flag_in(recording, "counted");
    text_format(chart.title, sizeof chart.title, counts ? "Most blurred %s edge" : "A %s edge",
                edge);
    text_format(chart.caption, sizeof chart.caption, "%s as a pursuing eye sees it. %s",
                words_in(recording, "name"),
                counts ? GRAPH_NAME("CMR %.0f.", number_in(recording, "cmr"))
                       : "It is left out of the score.");
    chart_add(source, chart);
}

void cmr_charts(struct chart_source *source)
{
    chart_add(source, (struct chart){"Score and tier",
                                     "Each tier begins at the score under its left end. The tier "
                                     "reached is filled, and * marks a provisional one.",
                                     0.105, false, .paint = paint_scale});
    add_edge(source, "leading");
    add_edge(source, "trailing");
}
