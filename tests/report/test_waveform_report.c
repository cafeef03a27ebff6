#include <math.h>

#include "report/waveform_report.h"
#include "support/check.h"

static double number_at(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static float samples[] = {3.28F, 5, 5, -1.28F};
static struct waveform_gap gaps[] = {{2, 0.25}};
static const struct waveform LIGHT = {.samples = samples,
                                      .count = 4,
                                      .rate_hz = 8,
                                      .floor = -INFINITY,
                                      .ceiling = 5,
                                      .gaps = gaps,
                                      .gap_count = 1,
                                      .channels = 2,
                                      .unit = "V"};

TEST(a_waveform_is_summed_up)
{
    json_t *result = waveform_to_json(&LIGHT, 2);
    assert_near(number_at(result, "first"), 3.28, 0);
    assert_near(number_at(result, "min"), -1.28, 0);
    assert_near(number_at(result, "mean"), 3, 1e-7);
    assert_near(number_at(result, "duration_s"), 0.5, 0);
    assert_near(number_at(result, "saturated_samples"), 2, 0);
    assert_near(number_at(json_array_get(json_object_get(result, "gaps"), 0), "lost_s"), 0.25, 0);
    json_decref(result);
}

TEST(an_unknown_rate_is_null_and_says_what_to_do)
{
    struct waveform bare = LIGHT;
    bare.rate_hz = NAN;
    json_t *result = waveform_to_json(&bare, 1);
    assert_true(json_is_null(json_object_get(result, "sample_rate_hz")));
    json_decref(result);
    struct text text = {0};
    waveform_to_text(&bare, 1, &text);
    assert_contains(text_string(&text), "--sample-rate");
    text_free(&text);
}

TEST(an_osrtt_file_lists_its_recordings)
{
    struct osrtt_row rows[] = {{51, 51, LIGHT}, {0, 255, LIGHT}};
    const struct osrtt_file file = {rows, 2, "Left", 165};
    json_t *result = osrtt_to_json(&file);
    assert_near(number_at(result, "transition_count"), 1, 0);
    assert_near(number_at(json_array_get(json_object_get(result, "recordings"), 1), "to"), 255, 0);
    json_decref(result);
    struct text text = {0};
    osrtt_to_text(&file, &text);
    assert_contains(text_string(&text), "Monitor: Left");
    text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_waveform_is_summed_up),
        cmocka_unit_test(an_unknown_rate_is_null_and_says_what_to_do),
        cmocka_unit_test(an_osrtt_file_lists_its_recordings),
    };
    return RUN_TESTS(tests);
}
