#include <jansson.h>

#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

/* From the sample sheet of NISTIR 6161. */
static const char SHEET[] = "test,item,Y,x,y\n"
                            "white,,96.2,0.277,0.285\n"
                            "black,,0.411,0.277,0.285\n"
                            "uniformity,1,109,0.277,0.285\n"
                            "uniformity,2,87.8,0.277,0.285\n"
                            "uniformity,3,115,0.277,0.285\n"
                            "uniformity,4,75.1,0.277,0.285\n"
                            "uniformity,5,97.3,0.277,0.285\n";

TEST(the_sample_sheet_as_text_and_as_json)
{
    const struct path path = scratch_write_text("sheet.csv", SHEET);
    struct run run = RUN_PROGRAM("basic", path.string);
    assert_int_equal(run.status, 0);
    assert_contains(text_string(&run.out), " 234\n");
    assert_contains(text_string(&run.out), " 34.7 %\n");
    run_free(&run);

    run = RUN_PROGRAM("basic", path.string, "--json");
    json_t *json = json_loads(text_string(&run.out), 0, NULL);
    double contrast = 0;
    double percent = 0;
    require(json_unpack(json, "{s:F, s:n, s:n, s:n, s:{s:{s:F}}}", "contrast", &contrast, "red",
                        "gamma", "calibration", "uniformity", "white", "nonuniformity_percent",
                        &percent) == 0);
    assert_near(contrast, 234, 0.5);
    assert_near(percent, 35, 0.5);
    json_decref(json);
    run_free(&run);
}

TEST(a_table_of_something_else_is_refused)
{
    const struct path path =
        scratch_write_text("other.csv", "test,item,X,Y,Z\npatch,1,95,100,108\n");
    struct run run = RUN_PROGRAM("basic", path.string);
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), "other.csv: has no row of the basic suite");
    run_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_sheet_as_text_and_as_json),
        cmocka_unit_test(a_table_of_something_else_is_refused),
    };
    return RUN_TESTS(tests);
}
