#include "report/charts/graph.h"
#include "report/charts/heat_map.h"

#include <string.h>

/* Enough to show the scatter; more only make the file larger. */
#define REPEATS_SHOWN 8

static const json_t *transitions_of(const json_t *result)
{
    return json_object_get(result, "transitions");
}

static const json_t *find_transition(const json_t *result, double from, double to)
{
    const json_t *transitions = transitions_of(result);
    for (size_t i = 0; i < json_array_size(transitions); i++) {
        const json_t *transition = json_array_get(transitions, i);
        if (number_in(transition, "from") == from && number_in(transition, "to") == to) {
            return transition;
        }
    }
    return NULL;
}

/* The transition with the greatest measure; NULL if none has one. */
static const json_t *find_greatest(const json_t *result, double (*measure)(const json_t *))
{
    const json_t *transitions = transitions_of(result);
    const json_t *found = NULL;
    double greatest = -INFINITY;
    for (size_t i = 0; i < json_array_size(transitions); i++) {
        const double value = measure(json_array_get(transitions, i));
        if (value > greatest) {
            greatest = value;
            found = json_array_get(transitions, i);
        }
    }
    return found;
}

static double response_ms(const json_t *transition)
{
    return number_in(transition, "response_ms");
}

static double overshoot_percent(const json_t *transition)
{
    return number_in(transition, "overshoot_percent");
}

static double limit_delta_pq(const json_t *transition)
{
    return number_in(transition, "limit_delta_pq");
}

static double share_of_limit(const json_t *transition)
{
    return fmax(number_in(transition, "delta_pq") / limit_delta_pq(transition),
                overshoot_percent(transition) / number_in(transition, "limit_percent"));
}

static struct heat_cell time_cell(const void *result, double from, double to)
{
    const json_t *transition = find_transition(result, from, to);
    return (struct heat_cell){response_ms(transition),
                              .is_aside = !flag_in(transition, "in_average")};
}

static struct heat_cell excursion_cell(const json_t *transition, const char *key)
{
    const char *verdict = words_in(transition, "verdict");
    return (struct heat_cell){number_in(transition, key), strcmp(verdict, "fail") == 0,
                              strcmp(verdict, "none") == 0};
}

static struct heat_cell percent_cell(const void *result, double from, double to)
{
    return excursion_cell(find_transition(result, from, to), "overshoot_percent");
}

static struct heat_cell delta_pq_cell(const void *result, double from, double to)
{
    return excursion_cell(find_transition(result, from, to), "delta_pq");
}

static void draw_map(const struct chart *chart, struct canvas *canvas, struct box box,
                     struct heat_map map)
{
    map.labels = json_object_get(chart->result, "levels");
    map.row_title = "From gray level";
    map.column_title = "To gray level";
    map.context = chart->result;
    heat_map_draw(&map, canvas, box);
}

static void paint_times(const struct chart *chart, struct canvas *canvas, struct box box)
{
    draw_map(
        chart, canvas, box,
        (struct heat_map){.unit = "ms", .aside_words = "Not in the average", .cell = time_cell});
}

static void paint_excursions(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const bool is_pq = find_greatest(chart->result, limit_delta_pq) != NULL;
    draw_map(chart, canvas, box,
             (struct heat_map){.unit = is_pq ? "ΔPQ" : "%",
                               .aside_words = "Not judged",
                               .cell = is_pq ? delta_pq_cell : percent_cell});
}

static void add_marks(struct graph *graph, const json_t *edge)
{
    graph_upright(graph, number_in(edge, "t10_ms"), PEN_GUIDE, "10 % and 90 %");
    graph_upright(graph, number_in(edge, "t90_ms"), PEN_GUIDE, NULL);
    graph_spot(graph, (struct point){number_in(edge, "peak_ms"), number_in(edge, "peak_percent")},
               PEN_SPOT, "Peak");
}

static void paint_transition(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *edge = chart->evidence;
    const json_t *repeats = json_object_get(edge, "repeats");
    const struct series time_ms = series_in(edge, "time_ms");
    const bool is_normalised = flag_in(edge, "normalised");
    struct graph graph = {.x = {.title = "Time (ms)", .is_tight = true},
                          .y = {.title = is_normalised ? "Share of the step (%)" : "Light",
                                .is_tight = is_normalised}};
    for (size_t i = 0; i < REPEATS_SHOWN; i++) {
        graph_trace(&graph, time_ms, (struct series){.array = json_array_get(repeats, i)},
                    PEN_FAINT, i == 0 ? "Repeats" : NULL);
    }
    graph_trace(&graph, time_ms, series_in(edge, "mean"), PEN_MEASURED, "Mean");
    if (is_normalised) {
        add_marks(&graph, edge);
        graph.y.low -= 5;
        graph.y.high += 5;
    }
    graph_draw(&graph, canvas, box);
}

static void describe(const json_t *transition, char *caption, size_t size)
{
    const double limit_percent = number_in(transition, "limit_percent");
    const char *limit = "";
    char words[64];
    if (!isnan(limit_delta_pq(transition))) {
        limit = graph_name(words, ", or ΔPQ %.1f against a limit of %g",
                           number_in(transition, "delta_pq"), limit_delta_pq(transition));
    } else if (!isnan(limit_percent)) {
        limit = graph_name(words, " against a limit of %g %%", limit_percent);
    }
    if (!isnan(response_ms(transition) + overshoot_percent(transition))) {
        text_format(caption, size, "%.2f ms from 10 to 90 %%. %s %.1f %%%s.",
                    response_ms(transition),
                    number_in(transition, "to") > number_in(transition, "from") ? "Overshoot"
                                                                                : "Undershoot",
                    overshoot_percent(transition), limit);
    }
}

static void add_transition(struct chart_source *source, const json_t *transition, const char *role)
{
    if (transition == NULL) {
        return;
    }
    const double from = number_in(transition, "from");
    const double to = number_in(transition, "to");
    char key[256];
    text_format(key, sizeof key, "%s/%g-%g", source->id, from, to);
    struct chart chart = {.height_per_width = 0.58,
                          .is_half_width = true,
                          .paint = paint_transition,
                          .evidence = json_object_get(source->all_evidence, key)};
    text_format(chart.title, sizeof chart.title, "%s: %g to %g", role, from, to);
    describe(transition, chart.caption, sizeof chart.caption);
    chart_add(source, chart);
}

static void add_times(struct chart_source *source)
{
    struct chart chart = {"Response times", "From 10 to 90 % of each step, in ms.", 0.76, true,
                          .paint = paint_times};
    const double average_ms = number_in(source->result, "average_ms");
    const double limit_ms = number_in(source->result, "average_limit_ms");
    if (flag_in(source->result, "judged") && !isnan(average_ms + limit_ms)) {
        text_format(chart.caption, sizeof chart.caption,
                    "From 10 to 90 %% of each step. Only the average is judged: %.2f ms against a "
                    "limit of %g ms.",
                    average_ms, limit_ms);
    }
    chart_add(source, chart);
}

void g2g_charts(struct chart_source *source)
{
    add_times(source);
    chart_add(source, (struct chart){"Overshoot and undershoot",
                                     "How far the light passes its final level: rising steps lie "
                                     "above the diagonal, and falling ones below.",
                                     0.76, true, .paint = paint_excursions});
    const json_t *worst = find_greatest(source->result, share_of_limit);
    add_transition(source, find_greatest(source->result, response_ms), "Slowest transition");
    add_transition(source, worst ? worst : find_greatest(source->result, overshoot_percent),
                   worst ? "Worst against its limit" : "Greatest excursion");
}
