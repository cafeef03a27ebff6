#include "support/jitter_trial.h"

static double code_of(double share)
{
    return 187 * pow(share, 1 / 2.2);
}

static void expect_refusal(struct jitter_trial trial, enum finding_code code)
{
    assert_int_equal(trial.result.verdict, VERDICT_INCONCLUSIVE);
    assert_true(findings_have(&trial.findings, code));
    jitter_trial_free(&trial);
}

TEST(steady_frames_pass_wherever_the_seam_is)
{
    const double rates_hz[] = {23.976, 25, 30, 48, 50, 59.94};
    const double excess_frames[] = {-2.3, -0.1, 0.07, 2.2};
    for (unsigned i = 0; i < 24; i++) {
        const double rate_hz = rates_hz[i / 4];
        struct jitter_shot shot = steady_shot(rate_hz);
        shot.camera.seed = i;
        shot.box.opens_s = fmod(0.381966 * i, 1);
        shot.box.exposure_s = (round(rate_hz) + excess_frames[i % 4]) / rate_hz;
        struct jitter_trial trial = jitter_try(shot, rate_hz);
        assert_int_equal(trial.result.verdict, VERDICT_PASS);
        assert_near(trial.result.code_range, 0, 0);
        jitter_trial_free(&trial);
    }
}

TEST(a_late_frame_is_measured_and_is_not_taken_for_the_seam)
{
    struct jitter_shot shot = steady_shot(50);
    shot.durations_s[23] += 0.002;
    shot.durations_s[24] -= 0.002;
    struct jitter_trial trial = jitter_try(shot, 50);
    const struct jitter_reading *reading = trial.result.readings;
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    assert_near(reading->code_range.value, code_of(1.1) - code_of(0.9), reading->code_range.u95);
    assert_near(trial.result.jitter_ms.value, 4, 0.05);
    assert_string_equal(trial.result.cadence, "");
    for (unsigned cell = 0; cell < 50; cell++) {
        assert_int_equal(reading->cells[cell].state == CELL_FAULT, cell == 23 || cell == 24);
        assert_int_equal(reading->cells[cell].state == CELL_SEAM, cell == 1);
    }
    jitter_trial_free(&trial);
}

TEST(the_range_is_rounded_before_it_is_judged)
{
    for (unsigned over = 0; over < 2; over++) {
        struct jitter_shot shot = steady_shot(48);
        const double change_s = (over ? 4.8 : 4.2) / 2 * 2.2 / 187 / 48;
        shot.durations_s[18] += change_s;
        shot.durations_s[29] -= change_s;
        struct jitter_trial trial = jitter_try(shot, 48);
        assert_near(trial.result.code_range, 4 + over, 0);
        assert_int_equal(trial.result.verdict, over ? VERDICT_FAIL : VERDICT_PASS);
        jitter_trial_free(&trial);
    }
}

TEST(pull_down_fails_by_name)
{
    struct jitter_trial trial = jitter_try(pulled_down_shot(), 24);
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    assert_near(trial.result.jitter_ms.value, 1000.0 / 60, 0.2);
    assert_string_equal(trial.result.cadence, "3:2 pull-down: the display ran at a fixed 60 Hz");
    jitter_trial_free(&trial);
}

TEST(vignetting_fails_only_the_hand_procedure)
{
    struct jitter_shot shot = steady_shot(60);
    shot.camera.vignetting = 0.5;
    struct jitter_trial trial = jitter_try(shot, 60);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_near(trial.result.code_range, 0, 0);
    assert_true(trial.result.readings[0].code_range_raw > 6);
    assert_true(findings_have(&trial.findings, FINDING_SHADING));
    jitter_trial_free(&trial);
}

TEST(durations_that_look_like_shading_still_fail)
{
    struct jitter_shot shot = steady_shot(60);
    for (unsigned cell = 0; cell < 60; cell++) {
        shot.durations_s[cell] += 0.0003 * (cell % 10 - 4.5);
    }
    struct jitter_trial trial = jitter_try(shot, 60);
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    assert_near(trial.result.jitter_ms.value, 0.3 * 7, 0.06);
    jitter_trial_free(&trial);
}

TEST(three_cells_that_differ_fail_a_pair)
{
    for (unsigned count = 2; count <= 3; count++) {
        struct jitter_shot shots[] = {steady_shot(60), steady_shot(60)};
        for (unsigned i = 0; i < count; i++) {
            shots[0].durations_s[22 + 11 * i] += 0.0007;
            shots[1].durations_s[22 + 11 * i] -= 0.0007;
        }
        shots[0].box.exposure_s += count * 0.0007;
        shots[1].box.exposure_s -= count * 0.0007;
        struct photo photos[] = {jitter_shoot(shots[0]), jitter_shoot(shots[1])};
        struct jitter_trial trial = jitter_try_photos(photos, 2, 60);
        assert_near(trial.result.pair_cells_over, count, 0);
        assert_int_equal(trial.result.verdict, count == 3 ? VERDICT_FAIL : VERDICT_PASS);
        assert_true(findings_have(&trial.findings, FINDING_PROVISIONAL));
        jitter_trial_free(&trial);
    }
}

TEST(a_spoilt_photograph_hides_no_failure_and_allows_no_pass)
{
    struct jitter_shot spoilt = steady_shot(24);
    spoilt.camera.level = 2;
    struct photo failing[] = {jitter_shoot(spoilt), jitter_shoot(pulled_down_shot())};
    struct jitter_trial trial = jitter_try_photos(failing, 2, 24);
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    assert_int_equal(trial.result.worse, 1);
    assert_true(isnan(trial.result.pair_cells_over));
    jitter_trial_free(&trial);
    struct photo passing[] = {jitter_shoot(steady_shot(24)), jitter_shoot(spoilt)};
    expect_refusal(jitter_try_photos(passing, 2, 24), FINDING_CLIPPED);
}

TEST(other_patterns_are_not_judged)
{
    const double shown_and_asked_hz[][2] = {{60, 48}, {24, 60}, {30, 25}, {25, 50}, {50, 25}};
    for (unsigned i = 0; i < 5; i++) {
        struct jitter_shot shot = steady_shot(shown_and_asked_hz[i][0]);
        shot.box.opens_s = 0.479;
        expect_refusal(jitter_try(shot, shown_and_asked_hz[i][1]), FINDING_NO_PATTERN);
    }
    struct jitter_shot shot = steady_shot(60);
    shot.box.has_bars = true;
    expect_refusal(jitter_try(shot, 60), FINDING_NO_PATTERN);
    shot.box.has_bars = false;
    shot.camera.level = 0;
    expect_refusal(jitter_try(shot, 60), FINDING_NO_PATTERN);
}

TEST(a_featureless_screen_passes_with_a_warning)
{
    struct jitter_shot shot = steady_shot(30);
    shot.box.exposure_s = 1;
    struct jitter_trial trial = jitter_try(shot, 30);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_true(findings_have(&trial.findings, FINDING_MARGINAL));
    jitter_trial_free(&trial);
}

TEST(one_cell_of_half_the_rate_passes_with_a_warning)
{
    struct jitter_trial trial = jitter_try(steady_shot(25), 50);
    assert_int_equal(trial.result.verdict, VERDICT_PASS);
    assert_true(findings_have(&trial.findings, FINDING_MARGINAL));
    jitter_trial_free(&trial);
}

TEST(the_seam_tells_an_exposure_that_the_file_does_not_record)
{
    const double exposures_s[] = {0.5, 0.8, 1.3, 1.6};
    for (unsigned i = 0; i < 4; i++) {
        struct jitter_shot shot = steady_shot(50);
        shot.box.exposure_s = exposures_s[i];
        struct photo photo = jitter_shoot(shot);
        photo.exposure_s = NAN;
        expect_refusal(jitter_try_photos(&photo, 1, 50), FINDING_WRONG_EXPOSURE);
    }
}

TEST(noise_as_large_as_the_limit_allows_no_verdict)
{
    struct jitter_shot shot = steady_shot(24);
    shot.camera.noise = 0.07;
    expect_refusal(jitter_try(shot, 24), FINDING_NOISY);
}

TEST(the_seam_is_found_between_the_frames_of_a_pull_down)
{
    /* The gap lies inside the long cell 6, and then across the short 13 and the long 14. */
    const double opens_s[] = {16.0 / 60, 33.3 / 60};
    struct photo photos[2];
    for (unsigned i = 0; i < 2; i++) {
        struct jitter_shot shot = steady_shot(25);
        for (unsigned cell = 0; cell < 25; cell++) {
            shot.durations_s[cell] = (cell % 5 == 1 || cell % 5 == 4 ? 3 : 2) / 60.0;
        }
        shot.box.opens_s = opens_s[i];
        shot.box.exposure_s = 0.99;
        photos[i] = jitter_shoot(shot);
    }
    struct jitter_trial trial = jitter_try_photos(photos, 2, 25);
    const struct jitter_reading *pair = trial.result.readings;
    for (unsigned cell = 0; cell < 25; cell++) {
        assert_int_equal(pair[0].cells[cell].state == CELL_SEAM, cell == 6);
        assert_int_equal(pair[1].cells[cell].state == CELL_SEAM, cell == 13 || cell == 14);
    }
    assert_near(trial.result.pair_cells_over, 0, 0);
    jitter_trial_free(&trial);
}

/* A soft patch of light, `share` as bright as a cell. */
static struct jitter_trial try_with_reflection(struct jitter_shot shot, double share,
                                               double radius_px)
{
    struct photo photo = jitter_shoot(shot);
    for (unsigned y = 0; y < photo.height; y++) {
        for (unsigned x = 0; x < photo.width; x++) {
            const double away = hypot(x - 205.0, y - 140.0) / radius_px;
            image_row(&photo.light, y)[x] +=
                (float)(share * shot.camera.level * exp(-pow(away, 4)));
        }
    }
    return jitter_try_photos(&photo, 1, 24);
}

TEST(a_reflection_fails_no_steady_display_and_excuses_no_pull_down)
{
    for (unsigned i = 0; i < 6; i++) {
        struct jitter_trial trial =
            try_with_reflection(steady_shot(24), i % 2 ? 0.1 : 0.05, 50 + 5 * i);
        assert_int_not_equal(trial.result.verdict, VERDICT_FAIL);
        jitter_trial_free(&trial);
    }
    struct jitter_trial trial = try_with_reflection(pulled_down_shot(), 0.05, 70);
    assert_int_equal(trial.result.verdict, VERDICT_FAIL);
    jitter_trial_free(&trial);
}

TEST(a_labs_limits_judge_the_range_and_the_pair)
{
    struct limit_override items[] = {{"jitter.code_range_at_60", 40}, {"jitter.pair_cells", 0}};
    const struct limits limits = {.items = items, .count = 2};
    struct jitter_shot late = steady_shot(60);
    late.durations_s[22] += 0.002;
    late.box.exposure_s += 0.002;
    struct photo photos[] = {jitter_shoot(late), jitter_shoot(steady_shot(60))};
    struct corners corners;
    memcpy(corners.at, late.camera.corners, sizeof corners.at);
    const struct jitter_options options = {
        .rate_hz = 60, .corners = {&corners, &corners}, .limits = &limits};
    for (size_t count = 1; count <= 2; count++) {
        struct jitter_trial trial = {0};
        struct error error;
        assert_succeeds(
            jitter_measure(photos, count, &options, &trial.result, &trial.findings, &error),
            &error);
        assert_true(trial.result.code_range > 5);
        assert_int_equal(trial.result.verdict, count == 1 ? VERDICT_PASS : VERDICT_FAIL);
        assert_true(findings_have(&trial.findings, FINDING_OVERRIDDEN));
        jitter_trial_free(&trial);
    }
    photo_free(&photos[0]);
    photo_free(&photos[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steady_frames_pass_wherever_the_seam_is),
        cmocka_unit_test(a_late_frame_is_measured_and_is_not_taken_for_the_seam),
        cmocka_unit_test(the_range_is_rounded_before_it_is_judged),
        cmocka_unit_test(pull_down_fails_by_name),
        cmocka_unit_test(vignetting_fails_only_the_hand_procedure),
        cmocka_unit_test(durations_that_look_like_shading_still_fail),
        cmocka_unit_test(three_cells_that_differ_fail_a_pair),
        cmocka_unit_test(a_spoilt_photograph_hides_no_failure_and_allows_no_pass),
        cmocka_unit_test(other_patterns_are_not_judged),
        cmocka_unit_test(a_featureless_screen_passes_with_a_warning),
        cmocka_unit_test(one_cell_of_half_the_rate_passes_with_a_warning),
        cmocka_unit_test(the_seam_tells_an_exposure_that_the_file_does_not_record),
        cmocka_unit_test(noise_as_large_as_the_limit_allows_no_verdict),
        cmocka_unit_test(the_seam_is_found_between_the_frames_of_a_pull_down),
        cmocka_unit_test(a_reflection_fails_no_steady_display_and_excuses_no_pull_down),
        cmocka_unit_test(a_labs_limits_judge_the_range_and_the_pair),
    };
    return RUN_TESTS(tests);
}
