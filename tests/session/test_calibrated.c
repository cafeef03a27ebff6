#include <sys/time.h>

#include "dsp/clipping.h"
#include "session/calibrated.h"
#include "support/flicker_trial.h"
#include "support/scratch.h"

#define DARK_V 0.05

static struct calibration sensor(void)
{
    struct calibration profile = calibration_blank();
    profile.kind = CALIBRATION_PHOTOSENSOR;
    profile.unit[0] = 'V';
    profile.dark[0] = DARK_V;
    return profile;
}

/* A sensor that loses a tenth of its reading, and a fifth of its slope, at 200 cd/m². */
static double compressed_v(double cd_m2)
{
    return cd_m2 / 100 * (1 - cd_m2 / 2000);
}

static struct calibration compressing_sensor(double sign)
{
    struct calibration profile = sensor();
    for (; profile.point_count < 10; profile.point_count++) {
        const double cd_m2 = 30.0 * (double)(profile.point_count + 1);
        profile.points[profile.point_count] =
            (struct calibration_point){sign * compressed_v(cd_m2), cd_m2};
    }
    return profile;
}

/* Returns the codes of the findings. */
static uint32_t correct(const struct calibration *profile, double dark, const char *unit,
                        struct waveform *light)
{
    struct findings findings = {0};
    struct error error;
    text_format(light->unit, sizeof light->unit, "%s", unit);
    assert_succeeds(calibrated_waveform(profile, dark, "", light, &findings, &error), &error);
    const uint32_t codes = findings.codes;
    findings_free(&findings);
    return codes;
}

TEST(linearity_restores_the_flicker_level_of_either_polarity)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        struct waveform light = flickering_light(15, depth_of_db(-45), 20, 1000);
        for (size_t i = 0; i < light.count; i++) {
            light.samples[i] = (float)(DARK_V + sign * compressed_v(200.0 * light.samples[i]));
        }
        const struct calibration profile = compressing_sensor(sign);
        assert_int_equal(correct(&profile, NAN, "V", &light), 0);
        const struct flicker_result *result = &trial_of(light)->result;
        assert_near(result->jeita_db.value, -45, 0.03); /* Uncorrected it is 1 dB lower. */
        assert_near(result->mean_level, 200, 0.05);
        assert_string_equal(result->unit, "cd/m²");
    }
}

TEST(clipping_is_still_found)
{
    struct waveform light = flickering_light(15, 0.5, 1, 5000);
    tones_clip(&light, -10, 1.4F);
    const size_t clipped = clipping_find_rails(&light).high_count;
    require(clipped > 0);
    struct calibration profile = sensor();
    profile.cd_m2_per_unit = -100;
    correct(&profile, NAN, "V", &light);
    const struct rails rails = clipping_find_rails(&light);
    assert_int_equal(rails.low_count, clipped);
    assert_int_equal(rails.high_count, 0);
    waveform_free(&light);
}

static double corrected_level(double level, const char *unit, double dark, uint32_t codes)
{
    const struct calibration profile = compressing_sensor(1);
    struct waveform light = tones_level(level, 1, 10);
    assert_int_equal(correct(&profile, dark, unit, &light), codes);
    const double cd_m2 = light.samples[0];
    waveform_free(&light);
    return cd_m2;
}

TEST(units_are_converted_doubted_or_refused)
{
    const uint32_t doubt = 1U << FINDING_DOUBTFUL_VALUE;
    const double volts = compressed_v(90);
    assert_near(corrected_level(1000 * (volts + DARK_V), "mV", NAN, 0), 90, 1e-4);
    assert_near(corrected_level(1000 * volts + 7, "mV", 7, 0), 90, 1e-4);
    assert_near(corrected_level(volts, "", 0, doubt), 90, 1e-4);
    assert_true(corrected_level(5, "V", NAN, doubt) > 300);

    const struct calibration profile = sensor();
    struct waveform pcm = tones_level(0.5, 1, 10);
    pcm.floor = -1;
    pcm.ceiling = 1;
    struct error error;
    assert_false(calibrated_waveform(&profile, NAN, "a.wav", &pcm, &(struct findings){0}, &error));
    assert_contains(error.message, "a.wav: the recording is in FS");
    waveform_free(&pcm);
}

TEST(is_overdue_from_the_day_after)
{
    const struct path path = scratch_write_text("capture", "");
    const struct timeval first_second_of_2000 = {.tv_sec = 946684800};
    require(utimes(path.string, (struct timeval[]){first_second_of_2000, first_second_of_2000}) ==
            0);
    struct calibration profile = sensor();
    struct findings findings = {0};
    profile.due = (struct date){"2000-01-01"};
    calibrated_check_date(&profile, path.string, &findings);
    assert_int_equal(findings.count, 0);
    profile.due = (struct date){"1999-12-31"};
    calibrated_check_date(&profile, path.string, &findings);
    assert_true(findings_have(&findings, FINDING_OVERDUE) && !findings_block_verdict(&findings));
    findings_free(&findings);
}

TEST(flicker_feels_dark_and_linearity_but_not_the_scale)
{
    struct calibration profile = sensor();
    profile.cd_m2_per_unit = 100;
    profile.u95_percent = 10;
    struct flicker_result result = {.flicker_db = {-50.3, 0},
                                    .limit_db = -50,
                                    .mean_level = 50,
                                    .periodic.percent_flicker = {2, 0}};
    struct findings findings = {0};
    calibrated_widen_flicker(&profile, &result, &findings);
    assert_near(result.jeita_db.u95, 0, 0);

    profile.linearity_u95_percent = 3;
    profile.dark_u95 = 0.02; /* 4 % of the mean, so 5 % in all. */
    calibrated_widen_flicker(&profile, &result, &findings);
    assert_near(result.jeita_db.u95, 20 * log10(1.05), 1e-12);
    assert_near(result.periodic.percent_flicker.u95, 0.1, 1e-12);
    assert_true(findings_have(&findings, FINDING_MARGINAL));
    findings_free(&findings);
}

/* The 10 to 90 % time of an exponential edge, in time constants, when both levels are misread
 * outwards by as much as a slope that is off by `error` allows. */
static double worst_time(double error)
{
    const double shift = 2 * error * 0.1 * 0.9;
    return log((0.9 + shift) / (0.1 - shift));
}

TEST(g2g_covers_a_bent_response)
{
    struct calibration profile = sensor();
    profile.linearity_u95_percent = 1;
    struct g2g_transition row = {.response_ms = {log(9), 0},
                                 .overshoot_percent = {19.8, 0},
                                 .limit_percent = 20,
                                 .limit_delta_pq = NAN};
    struct g2g_result result = {.average_ms = {log(9), 0},
                                .average_limit_ms = 5,
                                .transitions = &row,
                                .transition_count = 1};
    struct findings findings = {0};
    calibrated_widen_g2g(&profile, &result, &findings);
    assert_near(row.response_ms.u95, worst_time(0.01) - log(9), 3e-4);
    assert_near(result.average_ms.u95, row.response_ms.u95, 1e-12);
    assert_int_equal(findings.count, 1);
    assert_true(findings_have(&findings, FINDING_MARGINAL));
    findings_free(&findings);
}

TEST(readings_lose_dark_then_pass_the_matrix_and_the_points)
{
    const struct calibration profile = {.kind = CALIBRATION_COLORIMETER,
                                        .dark = {1, 2, 3},
                                        .has_matrix = true,
                                        .matrix = {{1, 0.5, 0}, {0, 2, 0}, {0, 0, 1}},
                                        .points = {{40, 44}, {100, 105}},
                                        .point_count = 2};
    struct reading items[] = {{.X = 11, .Y = 22, .Z = 33}, {.X = 1, .Y = 2, .Z = 3}};
    struct findings findings = {0};
    struct error error;
    assert_succeeds(
        calibrated_readings(&profile, "", &(struct readings){items, 2}, &findings, &error), &error);
    assert_near(items[0].X, 22, 1e-12);
    assert_near(items[0].Y, 44, 1e-12);
    assert_near(items[0].Z, 33, 1e-12);
    assert_near(items[1].X, 0, 0);
    assert_int_equal(findings.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linearity_restores_the_flicker_level_of_either_polarity),
        cmocka_unit_test(clipping_is_still_found),
        cmocka_unit_test(units_are_converted_doubted_or_refused),
        cmocka_unit_test(is_overdue_from_the_day_after),
        cmocka_unit_test(flicker_feels_dark_and_linearity_but_not_the_scale),
        cmocka_unit_test(g2g_covers_a_bent_response),
        cmocka_unit_test(readings_lose_dark_then_pass_the_matrix_and_the_points),
    };
    return RUN_TESTS(tests);
}
