#include <jansson.h>

#include "support/check.h"
#include "support/program.h"

static json_t *answer_of(struct run run)
{
    assert_int_equal(run.status, 0);
    json_t *json = json_loads(text_string(&run.out), 0, NULL);
    run_free(&run);
    require(json);
    return json;
}

static double number_at(const json_t *json, const char *key)
{
    return json_number_value(json_object_get(json, key));
}

TEST(the_slides_monitor_gets_the_slides_figures)
{
    json_t *json =
        answer_of(RUN_PROGRAM("cmr-setup", "--hz", "120", "--hres", "1920", "--vres", "1080",
                              "--diagonal", "27", "--sensor_density", "500", "--json"));
    assert_near(number_at(json, "ppf"), 3.915, 0.0005);
    assert_near(number_at(json, "ideal_scale"), 15.566, 0.0005);
    assert_near(number_at(json, "min_scale"), 13.23, 0.005);
    assert_near(number_at(json, "frames_per_refresh"), 83, 0);
    const json_t *recordings = json_object_get(json, "recordings");
    assert_int_equal(json_array_size(recordings), 2 * 14 * 2);
    assert_string_equal(json_string_value(json_object_get(json_array_get(recordings, 55), "name")),
                        "dut_4ppf_136_224_trailing_2");
    json_decref(json);
}

TEST(what_is_not_given_is_not_guessed)
{
    json_t *json = answer_of(
        RUN_PROGRAM("cmr-setup", "--hz", "480", "--hres", "1920", "--vres", "1080", "--json"));
    assert_true(json_is_null(json_object_get(json, "ideal_scale")));
    assert_int_equal(json_array_size(json_object_get(json, "recordings")), 14 * 2);
    json_decref(json);
}

TEST(the_table_names_the_speeds_and_a_slow_camera)
{
    struct run run = RUN_PROGRAM("cmr-setup", "--hz", "60", "--hres", "3840", "--vres", "2160",
                                 "--camera_fps", "5000");
    assert_contains(text_string(&run.out), "15 and 16 PPF");
    assert_contains(text_string(&run.out), "asks for a camera of 10000 fps");
    run_free(&run);
}

TEST(a_missing_flag_is_named)
{
    struct run run = RUN_PROGRAM("cmr-setup", "--hz", "60", "--hres", "3840");
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), "--vres is missing");
    run_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slides_monitor_gets_the_slides_figures),
        cmocka_unit_test(what_is_not_given_is_not_guessed),
        cmocka_unit_test(the_table_names_the_speeds_and_a_slow_camera),
        cmocka_unit_test(a_missing_flag_is_named),
    };
    return RUN_TESTS(tests);
}
