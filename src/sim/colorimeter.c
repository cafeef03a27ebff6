#include "sim/colorimeter.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#include "base/array.h"
#include "base/output_file.h"
#include "base/path.h"
#include "color/itp.h"
#include "color/pq.h"
#include "formats/wav.h"
#include "sim/hdr_light.h"
#include "standards/displayhdr.h"

/* The patterns and timers are those of VESA's test tool. */
#define FLASH_S 2.0
#define FLASH_PERIOD_S 12.0
#define TRUE_BLACK_WHITE_CD_M2 500.0
#define HALF_SCREEN_CD_M2 200.0
#define SUBTITLE_CD_M2 200.0
#define SUBTITLE_PATCH_CD_M2 10.0
#define RISE_HZ 60.0
#define RISE_HOLD_FRAMES 300
#define RISE_EDGES 5
static const int TRACKING_CODES[] = {120, 156, 256, 340, 384, 452, 488, 520, 592, 616,
                                     636, 660, 692, 704, 728, 756, 768, 788, 804, 844};

#define READING_S 4.0 /* From showing a pattern to having its reading. */
#define HUES 12
#define SATURATIONS 4

struct run {
    const struct panel *panel;
    const struct colorimeter *meter;
    gsl_rng *random;
    struct text table;
};

static double noisy(const struct run *run, double value)
{
    return value + gsl_ran_gaussian(run->random, hypot(run->meter->noise_share * value,
                                                       run->meter->floor_noise_cd_m2));
}

/* Up to the columns of the time and the codes. */
static void start_row(struct run *run, const char *test, const char *item, struct hdr_scene scene)
{
    const struct xyz light = hdr_light(run->panel, &scene);
    const double values[] = {light.X, light.Y, light.Z};
    text_append(&run->table, "%s,%s", test, item);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        text_append(&run->table, ",%.4f", noisy(run, values[i]));
    }
}

static void add_row(struct run *run, const char *test, const char *item, struct hdr_scene scene)
{
    start_row(run, test, item, scene);
    text_append(&run->table, ",,,,\n");
}

static void add_timed(struct run *run, const char *test, struct hdr_scene scene, double time_s)
{
    start_row(run, test, "white", scene);
    text_append(&run->table, ",%g,,,\n", time_s);
}

static void add_coded(struct run *run, const char *test, const char *item, struct rgb codes)
{
    start_row(run, test, item,
              (struct hdr_scene){.target = xyz_from_pq_codes(codes.r, codes.g, codes.b)});
    text_append(&run->table, ",,%g,%g,%g\n", codes.r, codes.g, codes.b);
}

static struct hdr_scene gray(double cd_m2)
{
    return (struct hdr_scene){.target = xyz_from_xy(XY_D65, cd_m2)};
}

static void add_whites(struct run *run)
{
    struct hdr_scene white = gray(run->panel->peak_cd_m2);
    for (int i = 0; i < HDR_SUSTAINED_READINGS; i++) {
        white.shown_s = READING_S + 60 * i;
        add_timed(run, "patch", white, white.shown_s);
    }
    white.is_full_screen = true;
    white.shown_s = FLASH_S / 2;
    for (int i = 0; i < HDR_FLASHES; i++) {
        add_timed(run, "flash", white, white.shown_s + FLASH_PERIOD_S * i);
    }
    for (int i = 0; i < HDR_SUSTAINED_READINGS; i++) {
        white.shown_s = READING_S + 60 * i;
        add_timed(run, "long", white, white.shown_s);
    }
}

/* `count` readings of a white, and as many of a black that lies far from it. */
static void add_apart(struct run *run, const char *test, double white_cd_m2, int count)
{
    for (int i = 0; i < count; i++) {
        add_row(run, test, "white", gray(white_cd_m2));
        add_row(run, test, "black", (struct hdr_scene){.elsewhere_cd_m2 = white_cd_m2});
    }
}

/* The same, where one backlight serves both. */
static void add_together(struct run *run, const char *test, double white_cd_m2, int count)
{
    for (int i = 0; i < count; i++) {
        add_row(run, test, "white", gray(white_cd_m2));
        add_row(run, test, "black", (struct hdr_scene){.nearby_cd_m2 = white_cd_m2});
    }
}

static void add_blacks(struct run *run)
{
    const double peak_cd_m2 = run->panel->peak_cd_m2;
    add_apart(run, "corner", peak_cd_m2, HDR_CORNER_WHITES);
    add_together(run, "checker", fmin(peak_cd_m2, TRUE_BLACK_WHITE_CD_M2), HDR_TRUE_BLACK_READINGS);
    /* The operator turns these up until they read just over 50 and 5 cd/m². */
    add_together(run, "checker50", 55, HDR_CHECKER_BLACKS);
    add_together(run, "checker5", 5.8, HDR_CHECKER_BLACKS);
    add_apart(run, "contrast", peak_cd_m2, 1);
    add_together(run, "sdr_mode", HALF_SCREEN_CD_M2, 1);
    add_apart(run, "hdr_mode", HALF_SCREEN_CD_M2, 1);
}

static void add_shadows(struct run *run)
{
    for (size_t i = 0; i < HDR_CRUSH_LEVEL_COUNT; i++) {
        char level[16];
        text_format(level, sizeof level, "%g", HDR_CRUSH_LEVELS_CD_M2[i]);
        add_row(run, "crush", level, gray(HDR_CRUSH_LEVELS_CD_M2[i]));
    }
    struct hdr_scene patch = gray(SUBTITLE_PATCH_CD_M2);
    add_row(run, "subtitle", "off", patch);
    patch.elsewhere_cd_m2 = SUBTITLE_CD_M2;
    add_row(run, "subtitle", "on", patch);
}

static void add_primaries(struct run *run, const char *test, bool is_full_screen)
{
    static const char *const NAMES[] = {"red", "green", "blue"};
    const double peak = run->panel->peak_cd_m2;
    const struct rgb lights[] = {{peak, 0, 0}, {0, peak, 0}, {0, 0, peak}};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        add_row(run, test, NAMES[i],
                (struct hdr_scene){.target = gamut_to_xyz(&run->panel->gamut, lights[i]),
                                   .is_full_screen = is_full_screen,
                                   .shown_s = READING_S});
    }
}

static void add_tracking(struct run *run)
{
    for (size_t i = 0; i < COUNT_OF(TRACKING_CODES); i++) {
        const double code = TRACKING_CODES[i];
        if (pq_to_cd_m2(code / PQ_10_BIT_MAX) <= run->panel->peak_cd_m2) {
            add_coded(run, "tracking", "gray", (struct rgb){code, code, code});
        }
    }
}

/* Not VESA's 96 colours: 12 hues at four saturations and two lightnesses, within BT.709. */
static struct rgb spread_color(int index, double white_cd_m2)
{
    const int hue = index % HUES;
    const int saturation = index / HUES % SATURATIONS + 1;
    const double brightest = (index < HUES * SATURATIONS ? 0.9 : 0.25) * white_cd_m2;
    double light[3];
    for (int i = 0; i < 3; i++) {
        const double absence = (1 - cos(2 * M_PI * ((double)hue / HUES - i / 3.0))) / 2;
        light[i] = brightest * pow(1 - 0.9 * absence * saturation / SATURATIONS, 2);
    }
    return (struct rgb){light[0], light[1], light[2]};
}

static double code_of(double cd_m2)
{
    return round(PQ_10_BIT_MAX * pq_from_cd_m2(cd_m2));
}

static void add_color_set(struct run *run, double white_cd_m2)
{
    char set[16];
    text_format(set, sizeof set, "%g", white_cd_m2);
    for (int i = 0; i < HDR_COLORS_IN_SET; i++) {
        const struct rgb light =
            gamut_from_xyz(&GAMUT_BT2020, gamut_to_xyz(&GAMUT_BT709, spread_color(i, white_cd_m2)));
        add_coded(run, "color", set,
                  (struct rgb){code_of(light.r), code_of(light.g), code_of(light.b)});
    }
}

static void add_readings(struct run *run)
{
    /* Tiers are whole hundreds, so this is at least any that the panel can reach. */
    const double tier_cd_m2 = 100 * floor(run->panel->peak_cd_m2 / 100);
    text_append(&run->table, "test,item,X,Y,Z,time_s,r,g,b\n");
    add_whites(run);
    add_blacks(run);
    add_primaries(run, "primaries_patch", false);
    add_primaries(run, "primaries_full", true);
    add_tracking(run);
    add_shadows(run);
    add_color_set(run, HDR_DIM_SET_CD_M2);
    add_color_set(run, HDR_MIDDLE_SET_CD_M2);
    add_color_set(run, HDR_BRIGHT_SET_SHARE * fmax(tier_cd_m2, HDR_TIERS[0].peak_cd_m2));
}

static bool write_readings(const char *path, const struct colorimeter *meter,
                           const struct panel *panel, struct error *error)
{
    struct run run = {.panel = panel, .meter = meter, .random = gsl_rng_alloc(gsl_rng_taus2)};
    if (!run.random) {
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(run.random, meter->seed);
    add_readings(&run);
    const bool done = (!run.table.failed || FAIL_MEMORY(error)) &&
                      output_file_write(path, run.table.data, run.table.length, error);
    gsl_rng_free(run.random);
    text_free(&run.table);
    return done;
}

static bool write_rise(const char *path, const struct photodiode *photodiode,
                       const struct panel *panel, struct error *error)
{
    struct show show = {0};
    for (int i = 0; i <= 2 * RISE_EDGES; i++) {
        show_hold(&show, i % 2 ? 255 : 0, RISE_HZ, RISE_HOLD_FRAMES);
    }
    struct waveform light = {0};
    const bool done = photodiode_record(photodiode, panel, &show, &light, error) &&
                      wav_write(path, &light, error);
    waveform_free(&light);
    show_free(&show);
    return done;
}

bool colorimeter_write_hdr_run(const char *folder, const struct colorimeter *meter,
                               const struct photodiode *photodiode, const struct panel *panel,
                               struct error *error)
{
    struct path readings;
    struct path rise;
    return (panel->peak_cd_m2 > 0 || FAIL(error, "the simulated panel has no HDR mode")) &&
           path_join(&readings, folder, "readings.csv", error) &&
           path_join(&rise, folder, "rise.wav", error) && path_make_folders(folder, error) &&
           write_readings(readings.string, meter, panel, error) &&
           write_rise(rise.string, photodiode, panel, error);
}
