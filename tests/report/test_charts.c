#include "report/charts.h"

#include "report/charts/graph.h"
#include "report/photo_evidence.h"
#include "support/check.h"
#include "support/rendering.h"

#include <gsl/gsl_rng.h>
#include <stdlib.h>
#include <string.h>

/* JSON written with ' for ". */
static json_t *parse(const char *text)
{
    char copy[2048];
    text_format(copy, sizeof copy, "%s", text);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    json_t *json = json_loads(copy, 0, NULL);
    require(json != NULL);
    return json;
}

static struct charts list(const json_t *capture, const json_t *evidence)
{
    struct charts charts = {0};
    struct error error;
    assert_succeeds(charts_of(capture, evidence, &charts, &error), &error);
    return charts;
}

static struct canvas *start(double width, double height)
{
    struct error error;
    struct canvas *canvas = canvas_create(CANVAS_PNG, width, height, &error);
    require(canvas != NULL);
    return canvas;
}

static size_t count_ink(const struct chart *chart, struct ink ink, struct box *bounds)
{
    const double width = chart_own_width(chart);
    struct canvas *canvas = start(width, width * chart->height_per_width);
    chart_draw(chart, canvas, 0, 0, width);
    struct rendering rendering = rendering_of_canvas(canvas);
    const size_t count = rendering_find(&rendering, ink, bounds);
    free(rendering.rgb);
    return count;
}

TEST(ticks_are_round_and_the_range_holds_the_data)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 2000; trial++) {
        const double size = pow(10, 12 * gsl_rng_uniform(random) - 6);
        const double low = size * (gsl_rng_uniform(random) - 0.5);
        const double high = trial % 10 == 0 ? low : low + size * gsl_rng_uniform(random);
        struct axis axis = {0};
        axis_include(&axis, high);
        axis_include(&axis, NAN);
        axis_include(&axis, low);
        const struct ticks ticks = axis_settle(&axis, 5);
        assert_in_range(ticks.count, 3, 11);
        assert_true(axis_share(&axis, low) > -1e-6 && axis_share(&axis, high) < 1 + 1e-6);
        const double step = ticks.values[1] - ticks.values[0];
        const double digit = step / pow(10, floor(log10(step) + 1e-6));
        assert_near((digit - 1) * (digit - 2) * (digit - 5), 0, 1e-4);
        const char *label = ticks.labels[1];
        assert_near(strtod(label + strcspn(label, "0123456789"), NULL), fabs(ticks.values[1]),
                    step / 1000);
    }
    gsl_rng_free(random);
}

TEST(a_log_axis_has_whole_decades_and_skips_zero)
{
    struct axis axis = {.is_log = true};
    axis_include(&axis, 0);
    axis_include(&axis, 0.05);
    axis_include(&axis, 600);
    const struct ticks ticks = axis_settle(&axis, 5);
    assert_int_equal(ticks.count, 6);
    assert_string_equal(ticks.labels[0], "0.01");
    assert_string_equal(ticks.labels[5], "1000");
    assert_near(axis_share(&axis, 1), 0.4, 1e-12);
}

TEST(a_line_lies_at_its_value_and_a_null_is_a_gap)
{
    json_t *data = parse("{'x': [0, 2, 5, 8, 10], 'y': [3, 3, null, 3, 3]}");
    struct graph graph = {.x = {.title = "x"}, .y = {.title = "y", .is_fixed = true, .high = 4}};
    graph_trace(&graph, series_in(data, "x"), series_in(data, "y"),
                (struct pen){.ink = INK_GREEN, .width = 10}, NULL);
    struct canvas *canvas = start(300, 200);
    assert_true(graph_draw(&graph, canvas, (struct box){0, 0, 300, 200}));
    struct rendering rendering = rendering_of_canvas(canvas);
    struct box bounds;
    const double area = (double)rendering_find(&rendering, INK_GREEN, &bounds) /
                        pow(CANVAS_PNG_PIXELS_PER_POINT, 2);
    assert_near(box_middle(bounds).y, graph.plot.y + graph.plot.height / 4, 0.5);
    assert_near(bounds.width, graph.plot.width, 1);
    assert_near(area / bounds.width / bounds.height, 0.4, 0.01);
    free(rendering.rgb);
    json_decref(data);
}

TEST(without_data_no_limit_or_line_is_drawn)
{
    static const char *const tests[] = {"flicker", "vrr", "g2g", "cmr", "hdr"};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        json_t *capture = json_pack("{s:s, s:s, s:{s:f}}", "id", "a", "test", tests[i], "result",
                                    "limit_db", -50.0);
        struct charts charts = list(capture, NULL);
        assert_true(charts.count > 0);
        for (size_t j = 0; j < charts.count; j++) {
            struct box bounds;
            assert_int_equal(count_ink(&charts.items[j], INK_VERMILION, &bounds), 0);
            assert_int_equal(count_ink(&charts.items[j], INK_BLUE, &bounds), 0);
            assert_true(count_ink(&charts.items[j], INK_MUTED, &bounds) > 0);
        }
        charts_free(&charts);
        json_object_set_new(capture, "result", json_null());
        assert_int_equal(list(capture, NULL).count, 0);
        json_decref(capture);
    }
}

TEST(the_worst_transition_is_the_worst_against_its_own_limit)
{
    json_t *capture =
        parse("{'id': 'g2g', 'test': 'g2g', 'result': {'levels': [0, 255], 'transitions': ["
              "{'from': 0, 'to': 255, 'response_ms': 9, 'overshoot_percent': 20, 'delta_pq': 25,"
              " 'limit_delta_pq': 30, 'verdict': 'pass'},"
              "{'from': 255, 'to': 0, 'response_ms': 2, 'overshoot_percent': 3, 'delta_pq': 12,"
              " 'limit_delta_pq': 10, 'verdict': 'fail'}]}}");
    struct charts charts = list(capture, NULL);
    require(charts.count == 4);
    assert_contains(charts.items[2].title, "0 to 255");
    assert_contains(charts.items[3].title, "255 to 0");
    assert_contains(charts.items[3].caption, "Undershoot 3.0 %");
    /* The frame is round the lower left cell, which is 107 points wide. */
    struct box bounds;
    assert_true(count_ink(&charts.items[1], INK_VERMILION, &bounds) > 0);
    assert_near(bounds.x, 30, 2);
    assert_near(bounds.width, 107, 3);
    assert_true(bounds.y > 90);
    charts_free(&charts);
    json_decref(capture);
}

TEST(the_most_blurred_edge_is_one_that_counts)
{
    json_t *capture = parse("{'id': 'cmr', 'test': 'cmr', 'result': {'captures': ["
                            "{'name': 'spoilt', 'edge': 'leading', 'cmr': 100, 'counted': false},"
                            "{'name': 'sharp', 'edge': 'leading', 'cmr': 9000, 'counted': true},"
                            "{'name': 'soft', 'edge': 'leading', 'cmr': 3000, 'counted': true}]}}");
    struct charts charts = list(capture, NULL);
    require(charts.count == 2);
    assert_contains(charts.items[1].caption, "soft");
    charts_free(&charts);
    json_decref(capture);
}

TEST(a_photograph_keeps_its_jpeg_and_a_broken_one_is_no_failure)
{
    uint8_t codes[64 * 32];
    for (size_t i = 0; i < sizeof codes; i++) {
        codes[i] = (uint8_t)(i * 7);
    }
    json_t *capture = parse("{'id': 'a', 'test': 'jitter', 'result': {}}");
    json_t *uri = picture_to_json(64, 32, codes);
    json_t *evidence = json_pack("{s:{s:[{s:o}, {s:s}]}}", "a", "photos", "photo", uri, "photo",
                                 "data:image/jpeg;base64,AAAA");
    struct charts charts = list(capture, evidence);
    require(charts.count == 2);
    for (size_t i = 0; i < charts.count; i++) {
        char *svg = NULL;
        size_t size = 0;
        struct error error;
        assert_succeeds(chart_render(&charts.items[i], CANVAS_SVG, &svg, &size, &error), &error);
        assert_int_equal(strstr(svg, json_string_value(uri)) != NULL, i == 0);
        free(svg);
    }
    charts_free(&charts);
    json_decref(evidence);
    json_decref(capture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_are_round_and_the_range_holds_the_data),
        cmocka_unit_test(a_log_axis_has_whole_decades_and_skips_zero),
        cmocka_unit_test(a_line_lies_at_its_value_and_a_null_is_a_gap),
        cmocka_unit_test(without_data_no_limit_or_line_is_drawn),
        cmocka_unit_test(the_worst_transition_is_the_worst_against_its_own_limit),
        cmocka_unit_test(the_most_blurred_edge_is_one_that_counts),
        cmocka_unit_test(a_photograph_keeps_its_jpeg_and_a_broken_one_is_no_failure),
    };
    return RUN_TESTS(tests);
}
