#include <gsl/gsl_randist.h>

#include "cmr/columns.h"
#include "cmr/setup_checks.h"
#include "support/check.h"

#define WIDTH 768
#define FRAMES 10
#define BANDS 8

/* A grid of three harmonics, lit on the left of an edge that moves 2 display pixels. */
struct scene {
    double scale;
    double harmonics[3];
    unsigned height;
    double tilt_deg;
    double tread_px;    /* If not 0, the edge is a staircase of slow pixels with such treads. */
    bool is_sharp;      /* The edge is a step that stands still. */
    size_t dark_frames; /* The backlight is off in so many. */
};

static struct scene rgb_scene(double scale)
{
    return (struct scene){.scale = scale, .harmonics = {0.35, 0.2, 0.15}, .height = 16};
}

static double light_at(const struct scene *scene, size_t frame, unsigned band, unsigned x)
{
    const double row = (band + 0.5) * scene->height / BANDS;
    const double place_px = (x - row * tan(scene->tilt_deg * M_PI / 180)) / scene->scale;
    const double middle_px = WIDTH / 2.0 / scene->scale;
    const double edge_px = middle_px + 2.0 * (double)frame / FRAMES;
    double grid = 1;
    for (int k = 0; k < 3; k++) {
        grid += scene->harmonics[k] * cos(2 * M_PI * (k + 1) * place_px + k);
    }
    const double level =
        scene->tread_px > 0
            ? fmin(fmax(0.2 * floor((middle_px - place_px) / scene->tread_px) + 1, 0), 2)
            : erfc(scene->is_sharp ? 100 * (place_px - middle_px) : place_px - edge_px);
    return frame < scene->dark_frames ? 0 : 1000 * grid * level;
}

static struct cmr_setup_readings read_scene(struct scene scene, double stated_scale)
{
    static float whole[FRAMES][WIDTH];
    static float bands[FRAMES][BANDS][WIDTH];
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    require(rng);
    for (size_t frame = 0; frame < FRAMES; frame++) {
        for (unsigned x = 0; x < WIDTH; x++) {
            whole[frame][x] = 0;
            for (unsigned band = 0; band < BANDS; band++) {
                bands[frame][band][x] =
                    (float)(light_at(&scene, frame, band, x) + gsl_ran_gaussian(rng, 20));
                whole[frame][x] += bands[frame][band][x] / BANDS;
            }
        }
    }
    gsl_rng_free(rng);
    const struct cmr_columns columns = {.width = WIDTH,
                                        .height = scene.height,
                                        .frame_count = FRAMES,
                                        .band_count = BANDS,
                                        .whole = *whole,
                                        .bands = **bands};
    struct cmr_setup_readings readings;
    struct error error;
    assert_succeeds(cmr_read_setup(&columns, stated_scale, &readings, &error), &error);
    return readings;
}

TEST(the_scale_comes_from_the_grid_whatever_is_stated)
{
    static const double SCALES[] = {6.9, 8.95, 13.5, 15.566, 30};
    static const double ERRORS[] = {0.5, 0.93, 1, 2};
    for (size_t i = 0; i < sizeof SCALES / sizeof *SCALES; i++) {
        for (size_t j = 0; j < sizeof ERRORS / sizeof *ERRORS; j++) {
            const struct figure scale =
                read_scene(rgb_scene(SCALES[i]), SCALES[i] * ERRORS[j]).scale;
            assert_near(scale.value, SCALES[i], scale.u95);
            assert_true(scale.u95 < 0.015 * SCALES[i]);
        }
    }
}

TEST(a_stronger_harmonic_is_not_taken_for_the_pitch)
{
    struct scene scene = {.scale = 13.5, .harmonics = {0.1, 0.4, 0.1}, .height = 16};
    assert_near(read_scene(scene, 10).scale.value, 13.5, 0.02);
    scene = (struct scene){.scale = 13.5, .harmonics = {0.1, 0, 0.4}, .height = 16};
    assert_near(read_scene(scene, 10).scale.value, 13.5, 0.02);
}

TEST(a_first_harmonic_under_the_edges_own_spectrum_is_no_wrong_scale)
{
    const struct scene scene = {
        .scale = 27, .harmonics = {0.17, 0.4}, .height = 16, .is_sharp = true};
    assert_near(read_scene(scene, 27).scale.value, 27, 0.3);
    assert_near(
        read_scene(
            (struct scene){.scale = 13.5, .harmonics = {0.4}, .height = 16, .is_sharp = true}, 27)
            .scale.value,
        13.5, 0.15);
}

TEST(equal_stripes_still_check_the_scale)
{
    const struct scene scene = {.scale = 13.5, .harmonics = {0, 0, 0.3}, .height = 16};
    assert_near(read_scene(scene, 14.5).scale.value, 13.5, 0.02);
}

TEST(no_grid_or_only_its_alias_gives_no_scale)
{
    const struct cmr_setup_readings blurred =
        read_scene((struct scene){.scale = 13.5, .height = 256}, 13.5);
    assert_true(isnan(blurred.scale.value));
    assert_true(isnan(blurred.tilt_deg.value));
    const struct scene fine = {.scale = 4.5, .harmonics = {0, 0, 0.3}, .height = 16};
    assert_true(isnan(read_scene(fine, 4.5).scale.value));
}

TEST(the_staircase_of_slow_pixels_is_not_a_grid)
{
    struct scene scene = {.scale = 7.8, .harmonics = {0.2}, .height = 16, .tread_px = 4};
    assert_near(read_scene(scene, 7.8).scale.value, 7.8, 0.02);
    scene.harmonics[0] = 0;
    assert_true(isnan(read_scene(scene, 7.8).scale.value));
}

TEST(the_tilt_has_its_size_and_side)
{
    static const double TILTS_DEG[] = {-4, -0.3, 0, 0.1, 2};
    struct scene scene = rgb_scene(13.5);
    scene.height = 256;
    for (size_t i = 0; i < sizeof TILTS_DEG / sizeof *TILTS_DEG; i++) {
        scene.tilt_deg = TILTS_DEG[i];
        const struct cmr_setup_readings readings = read_scene(scene, 13.5);
        assert_near(readings.tilt_deg.value, TILTS_DEG[i], 0.03);
        assert_near(readings.smear_px, 256 * fabs(tan(TILTS_DEG[i] * M_PI / 180)) / 13.5, 0.01);
    }
    assert_true(isnan(read_scene(rgb_scene(13.5), 13.5).tilt_deg.value));
}

TEST(the_lit_share_is_the_backlights_duty_and_ignores_the_edge)
{
    struct scene scene = rgb_scene(13.5);
    assert_near(read_scene(scene, 13.5).lit_share, 1, 0.01);
    scene.dark_frames = 7;
    assert_near(read_scene(scene, 13.5).lit_share, 0.3, 0.01);
    scene.dark_frames = FRAMES;
    assert_true(isnan(read_scene(scene, 13.5).lit_share));
}

static struct cmr_setup_entry sound_entry(void)
{
    return (struct cmr_setup_entry){
        .name = "first",
        .readings = {.scale = {13.2, 0.03},
                     .tilt_deg = {0.01, 0.01},
                     .smear_px = 0.01,
                     .lit_share = 0.95},
        .stated_scale = 13.23, /* The slides' least for this ideal. */
        .ideal_scale = 15.566,
        .bew_10_90_px = 2,
    };
}

/* The entry stands between two sound ones. With NULL for `words`, nothing may be found. */
static void assert_found(struct cmr_setup_entry entry, bool ignore_mag, const char *code,
                         bool blocks, const char *words)
{
    const struct cmr_setup_entry entries[] = {sound_entry(), entry, sound_entry()};
    struct findings findings = {0};
    cmr_check_setup(entries, 3, ignore_mag, &findings);
    require(findings.count == (words ? 1 : 0));
    assert_int_equal(findings_block_verdict(&findings), blocks);
    if (words) {
        assert_string_equal(finding_name(findings.items[0].code), code);
        assert_contains(findings.items[0].message, words);
    }
    findings_free(&findings);
}

TEST(a_sound_or_unknown_bench_has_no_finding)
{
    struct cmr_setup_entry entry = sound_entry();
    assert_found(entry, false, NULL, false, NULL);
    entry.readings = CMR_SETUP_UNKNOWN;
    entry.ideal_scale = NAN;
    assert_found(entry, false, NULL, false, NULL);
}

TEST(ignore_mag_waives_the_floor_but_not_a_wrong_scale)
{
    struct cmr_setup_entry entry = sound_entry();
    entry.stated_scale = entry.readings.scale.value = 12;
    assert_found(entry, false, "magnification", true, "77.1 %");
    assert_found(entry, true, NULL, false, NULL);
    entry.stated_scale = 13.5;
    assert_found(entry, true, "wrong_scale", true, "--scale 12.00");
}

TEST(a_tilt_blocks_only_when_it_costs_much)
{
    struct cmr_setup_entry entry = sound_entry();
    entry.readings.tilt_deg.value = -0.5;
    entry.readings.smear_px = 0.2;
    assert_found(entry, false, "tilted", false, "down to the left");
    entry.readings.smear_px = 0.6;
    assert_found(entry, false, "misaligned", true, "0.60 display pixels");
    entry.readings.tilt_deg.u95 = 0.6;
    assert_found(entry, false, NULL, false, NULL);
}

TEST(strobing_is_reported_once_for_all_recordings)
{
    struct cmr_setup_entry entries[] = {sound_entry(), sound_entry(), sound_entry()};
    entries[0].readings.lit_share = 0.5;
    entries[2].readings.lit_share = 0.3;
    entries[2].name = "last";
    assert_found(entries[2], false, "strobing", false, "last: ");
    struct findings findings = {0};
    cmr_check_setup(entries, 3, false, &findings);
    require(findings.count == 1);
    assert_contains(findings.items[0].message, "2 of 3 recordings, at worst last");
    findings_free(&findings);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_scale_comes_from_the_grid_whatever_is_stated),
        cmocka_unit_test(a_stronger_harmonic_is_not_taken_for_the_pitch),
        cmocka_unit_test(a_first_harmonic_under_the_edges_own_spectrum_is_no_wrong_scale),
        cmocka_unit_test(equal_stripes_still_check_the_scale),
        cmocka_unit_test(no_grid_or_only_its_alias_gives_no_scale),
        cmocka_unit_test(the_staircase_of_slow_pixels_is_not_a_grid),
        cmocka_unit_test(the_tilt_has_its_size_and_side),
        cmocka_unit_test(the_lit_share_is_the_backlights_duty_and_ignores_the_edge),
        cmocka_unit_test(a_sound_or_unknown_bench_has_no_finding),
        cmocka_unit_test(ignore_mag_waives_the_floor_but_not_a_wrong_scale),
        cmocka_unit_test(a_tilt_blocks_only_when_it_costs_much),
        cmocka_unit_test(strobing_is_reported_once_for_all_recordings),
    };
    return RUN_TESTS(tests);
}
