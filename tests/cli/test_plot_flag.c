#include "support/captures.h"
#include "support/check.h"
#include "support/program.h"
#include "support/rendering.h"
#include "support/scratch.h"

#include <stdlib.h>

static void assert_refused(struct run run, const char *words)
{
    assert_int_equal(run.status, 2);
    assert_contains(text_string(&run.err), words);
    run_free(&run);
}

TEST(a_plot_is_drawn_and_the_result_stays_as_it_was)
{
    const struct path capture = write_flicker_capture("flicker.wav", -45);
    const struct path plot = scratch_path("flicker.png");
    struct run plain = RUN_PROGRAM("flicker", capture.string, "--json");
    struct run run = RUN_PROGRAM("flicker", capture.string, "--json", "--plot", plot.string);
    assert_int_equal(run.status, 1);
    assert_string_equal(text_string(&run.out), text_string(&plain.out));
    struct rendering rendering = rendering_of_file(plot.string);
    struct box bounds;
    assert_int_equal(rendering.width, 2000);
    assert_true(rendering_find(&rendering, INK_BLUE, &bounds) > 1000);
    assert_true(rendering_find(&rendering, INK_VERMILION, &bounds) > 1000);
    free(rendering.rgb);
    run_free(&run);
    run_free(&plain);
}

TEST(a_bad_name_is_refused_before_the_input_is_read)
{
    static const char *const commands[] = {"flicker", "vrr", "g2g", "cmr", "hdr"};
    for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++) {
        assert_refused(RUN_PROGRAM(commands[i], scratch_path("absent").string, "--plot",
                                   scratch_path("plot.gif").string),
                       ".png, .svg or .pdf");
    }
}

TEST(no_input_is_replaced)
{
    const struct path frame = scratch_write_text("day/edge/0001.png", "frame");
    const struct path dark = scratch_write_text("dark.png", "dark");
    const struct path day = scratch_path("day");
    assert_refused(RUN_PROGRAM("vrr", dark.string, "--plot", dark.string), "input");
    assert_refused(RUN_PROGRAM("cmr", day.string, "--plot", frame.string), "input");
    assert_refused(
        RUN_PROGRAM("cmr", day.string, "--dark-frame", dark.string, "--plot", dark.string),
        "input");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plot_is_drawn_and_the_result_stays_as_it_was),
        cmocka_unit_test(a_bad_name_is_refused_before_the_input_is_read),
        cmocka_unit_test(no_input_is_replaced),
    };
    return RUN_TESTS(tests);
}
