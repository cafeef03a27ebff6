#include "session/cmr_input.h"

#include <string.h>
#include <unistd.h>

#include "formats/photron.h"
#include "sim/high_speed_camera.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

#define HEADINGS "name,ppf,hz,scale,vres,hres,camera_fps\n"

/* Its pixels are instant, and its standard speed is under 1 PPF, so a set is 28 recordings. */
static const struct panel PANEL = {
    .max_hz = 500,
    .width = 1920,
    .height = 1080,
    .gamma = 2.2,
    .rise_tau_s = 1e-6,
    .fall_tau_s = 1e-6,
};

struct trial {
    struct cmr_overrides overrides;
    struct cmr_result result;
    struct strings used;
    struct findings findings;
    struct error error;
};

static void film(const char *name, int from_code, int to_code)
{
    static unsigned seed;
    struct high_speed_camera camera = high_speed_camera_default();
    camera.seed = ++seed;
    const struct moving_edge edge = {.from_code = from_code, .to_code = to_code, .ppf = 1};
    struct frames frames;
    struct error error;
    assert_succeeds(high_speed_camera_film(&camera, &PANEL, edge, &frames, &error), &error);
    assert_succeeds(photron_write(scratch_path(name).string, &frames, &error), &error);
    frames_close(&frames);
}

static bool measure(const char *folder, struct trial *trial)
{
    return cmr_measure_folder(scratch_path(folder).string, &trial->overrides, NULL, &trial->result,
                              &trial->used, &trial->findings, &trial->error);
}

static void assert_finds(const struct trial *trial, enum finding_code code, const char *part)
{
    bool is_found = false;
    for (size_t i = 0; i < trial->findings.count; i++) {
        const struct finding *finding = &trial->findings.items[i];
        is_found |= finding->code == code && strstr(finding->message, part);
    }
    if (!is_found) {
        fail_msg("no %s with '%s'", finding_name(code), part);
    }
}

static void trial_free(struct trial *trial)
{
    cmr_result_free(&trial->result);
    strings_free(&trial->used);
    findings_free(&trial->findings);
}

TEST(the_command_scores_a_whole_set_from_names_and_flags)
{
    for (size_t i = 0; i < 2 * CMR_EDGES_PER_SPEED; i++) {
        const struct clearmr_pair pair = CLEARMR_PAIRS[i / 4];
        char name[64];
        text_format(name, sizeof name, "set/dut_500.0Hz_1ppf_%d_%d_%zu", pair.low, pair.high, i);
        film(name, i % 2 ? pair.low : pair.high, i % 2 ? pair.high : pair.low);
    }
    const struct path folder = scratch_path("set");
    const struct path out = scratch_path("tables");
    struct run run = RUN_PROGRAM("cmr", folder.string, "--scale", "13.5", "--hres", "1920",
                                 "--vres", "1080", "--out", out.string);
    /* A hold of 1 to 1.4 pixels, times 0.94, scores over 21000. */
    assert_contains(text_string(&run.out), "in the range of ClearMR 21000");
    assert_int_equal(run.status, 0);
    assert_int_equal(access(scratch_path("tables/summary.csv").string, R_OK), 0);
    run_free(&run);
}

TEST(with_no_table_all_that_lacks_is_asked_for_at_once)
{
    film("bare/dut_500Hz_1ppf_0_255", 0, 255);
    film("bare/lens cap", 0, 0);
    struct trial trial = {0};
    assert_false(measure("bare", &trial));
    assert_contains(trial.error.message, "blur_params.csv");
    assert_contains(trial.error.message, "add --scale N --vres N --hres N");
    assert_null(strstr(trial.error.message, "camera_fps"));
    trial_free(&trial);

    trial.overrides.values[BLUR_SCALE] = 13.5;
    trial.overrides.values[BLUR_VRES] = 1080;
    trial.overrides.values[BLUR_HRES] = 1920;
    assert_succeeds(measure("bare", &trial), &trial.error);
    require(trial.result.captures && trial.result.capture_count == 1);
    assert_int_equal(trial.result.captures[0].recording.frames_used, 10000 / 500);
    assert_finds(&trial, FINDING_DOUBTFUL_VALUE, "--hz");
    assert_finds(&trial, FINDING_NOT_COUNTED, "lens cap");
    trial_free(&trial);
}

TEST(what_the_table_and_the_folder_disagree_on_is_reported)
{
    film("odd/a_1ppf_0_255", 0, 255);
    film("odd/b_2ppf_0_255", 255, 0);
    film("odd/forgotten_1ppf_0_155", 0, 155);
    scratch_write_text("odd/Profiles/Blur_Params.CSV",
                       HEADINGS "a_1ppf_0_255,1,500,13.5,1080,1920,20000\n"
                                "A_1ppf_0_255.mraw,1,500,13.5,1080,1920,10000\n"
                                "b_2ppf_0_255,1,500,13.5,1080,1920,10000\n"
                                "absent_1ppf_0_255,1,500,13.5,1080,1920,10000\n");
    struct trial trial = {0};
    assert_succeeds(measure("odd", &trial), &trial.error);
    require(trial.result.captures && trial.result.capture_count == 3);
    assert_near(trial.result.captures[0].camera_fps, 10000, 0);
    assert_int_equal(trial.result.captures[1].recording.edge, CMR_EDGE_TRAILING);
    assert_finds(&trial, FINDING_DOUBTFUL_VALUE, "The header is used");
    assert_finds(&trial, FINDING_DOUBTFUL_VALUE, "named for 2 PPF");
    assert_finds(&trial, FINDING_NOT_COUNTED, "listed twice");
    assert_finds(&trial, FINDING_NOT_COUNTED, "forgotten_1ppf_0_155");
    assert_finds(&trial, FINDING_UNREADABLE, "absent_1ppf_0_255");
    strings_sort(&trial.used);
    assert_true(strings_sorted_contain(&trial.used, "Profiles/Blur_Params.CSV"));
    assert_true(strings_sorted_contain(&trial.used, "b_2ppf_0_255.mraw"));
    trial_free(&trial);

    trial.overrides.values[BLUR_CAMERA_FPS] = 5000;
    assert_succeeds(measure("odd", &trial), &trial.error);
    assert_near(trial.result.captures[0].camera_fps, 5000, 0);
    assert_finds(&trial, FINDING_DOUBTFUL_VALUE, "The flag is used");
    trial_free(&trial);
}

TEST(a_folder_with_nothing_to_read_is_an_error)
{
    scratch_write_text("empty/notes.txt", "");
    struct trial trial = {0};
    assert_false(measure("empty", &trial));
    assert_contains(trial.error.message, "blur_params.csv");
    trial_free(&trial);

    scratch_write_text("empty/blur_params.csv", HEADINGS "gone,1,500,13.5,1080,1920,10000\n");
    assert_false(measure("empty", &trial));
    assert_contains(trial.error.message, "gone");
    trial_free(&trial);
}

TEST(cancelling_is_an_error_and_not_a_result)
{
    film("stop/a_1ppf_0_255", 0, 255);
    scratch_write_text("stop/blur_params.csv", HEADINGS "a_1ppf_0_255,1,500,13.5,1080,1920,\n");
    const atomic_bool cancelled = true;
    const struct progress progress = {.cancelled = &cancelled};
    struct trial trial = {0};
    assert_false(cmr_measure_folder(scratch_path("stop").string, &trial.overrides, &progress,
                                    &trial.result, NULL, &trial.findings, &trial.error));
    trial_free(&trial);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_scores_a_whole_set_from_names_and_flags),
        cmocka_unit_test(with_no_table_all_that_lacks_is_asked_for_at_once),
        cmocka_unit_test(what_the_table_and_the_folder_disagree_on_is_reported),
        cmocka_unit_test(a_folder_with_nothing_to_read_is_an_error),
        cmocka_unit_test(cancelling_is_an_error_and_not_a_result),
    };
    return RUN_TESTS(tests);
}
