#include "sim/colorimeter.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#include "base/array.h"
#include "base/output_file.h"
#include "base/path.h"
#include "color/pq.h"
#include "formats/wav.h"
#include "sim/hdr_patterns.h"
#include "standards/displayhdr.h"

/* The patterns and timers are those of VESA's test tool. */
#define FLASH_PERIOD_S 12.0
static const int TRACKING_CODES[] = {120, 156, 256, 340, 384, 452, 488, 520, 592, 616,
                                     636, 660, 692, 704, 728, 756, 768, 788, 804, 844};

#define HUES 12
#define SATURATIONS 4

struct run {
    const struct panel *panel;
    const struct colorimeter *meter;
    gsl_rng *random;
    struct text table;
    struct error *error;
    bool failed;
};

static double noisy(const struct colorimeter *meter, double value, const gsl_rng *random)
{
    return value +
           gsl_ran_gaussian(random, hypot(meter->noise_share * value, meter->floor_noise_cd_m2));
}

struct xyz colorimeter_read(const struct colorimeter *meter, struct xyz light,
                            const gsl_rng *random)
{
    light.X = noisy(meter, light.X, random);
    light.Y = noisy(meter, light.Y, random);
    light.Z = noisy(meter, light.Z, random);
    return fabs(light.Y) < meter->least_cd_m2 ? (struct xyz){0} : light;
}

static struct hdr_scene pattern(struct run *run, const char *test, const char *item)
{
    struct hdr_scene scene = {0};
    run->failed = run->failed || !hdr_pattern_find(run->panel, test, item, &scene, run->error);
    return scene;
}

/* Up to the columns of the time and the codes. */
static void start_row(struct run *run, const char *test, const char *item, struct hdr_scene scene)
{
    const struct xyz read =
        colorimeter_read(run->meter, hdr_light(run->panel, &scene), run->random);
    text_append(&run->table, "%s,%s,%.5f,%.5f,%.5f", test, item, read.X, read.Y, read.Z);
}

static void add_row(struct run *run, const char *test, const char *item)
{
    start_row(run, test, item, pattern(run, test, item));
    text_append(&run->table, ",,,,\n");
}

static void add_coded(struct run *run, const char *test, const char *item, struct rgb codes)
{
    char name[32];
    text_format(name, sizeof name, "%g-%g-%g", codes.r, codes.g, codes.b);
    start_row(run, test, item, pattern(run, "color", name));
    text_append(&run->table, ",,%g,%g,%g\n", codes.r, codes.g, codes.b);
}

static void add_sustained(struct run *run, const char *test)
{
    struct hdr_scene white = pattern(run, test, "white");
    for (int i = 0; i < HDR_SUSTAINED_READINGS; i++) {
        white.shown_s = HDR_READING_S + 60 * i;
        start_row(run, test, "white", white);
        text_append(&run->table, ",%g,,,\n", white.shown_s);
    }
}

static void add_whites(struct run *run)
{
    add_sustained(run, "patch");
    const struct hdr_scene flash = pattern(run, "flash", "white");
    for (int i = 0; i < HDR_FLASHES; i++) {
        start_row(run, "flash", "white", flash);
        text_append(&run->table, ",%g,,,\n", flash.shown_s + FLASH_PERIOD_S * i);
    }
    add_sustained(run, "long");
}

static void add_contrast(struct run *run, const char *test, int count)
{
    for (int i = 0; i < count; i++) {
        add_row(run, test, "white");
        add_row(run, test, "black");
    }
}

static void add_blacks(struct run *run)
{
    add_contrast(run, "corner", HDR_CORNER_WHITES);
    add_contrast(run, "checker", HDR_TRUE_BLACK_READINGS);
    add_contrast(run, "checker50", HDR_CHECKER_BLACKS);
    add_contrast(run, "checker5", HDR_CHECKER_BLACKS);
    add_contrast(run, "contrast", 1);
    add_contrast(run, "sdr_mode", 1);
    add_contrast(run, "hdr_mode", 1);
}

static void add_shadows(struct run *run)
{
    for (size_t i = 0; i < HDR_CRUSH_LEVEL_COUNT; i++) {
        char level[16];
        text_format(level, sizeof level, "%g", HDR_CRUSH_LEVELS_CD_M2[i]);
        add_row(run, "crush", level);
    }
    add_row(run, "subtitle", "off");
    add_row(run, "subtitle", "on");
}

static void add_primaries(struct run *run, const char *test)
{
    add_row(run, test, "red");
    add_row(run, test, "green");
    add_row(run, test, "blue");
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
    add_primaries(run, "primaries_patch");
    add_primaries(run, "primaries_full");
    add_tracking(run);
    add_shadows(run);
    add_color_set(run, HDR_DIM_SET_CD_M2);
    add_color_set(run, HDR_MIDDLE_SET_CD_M2);
    add_color_set(run, HDR_BRIGHT_SET_SHARE * fmax(tier_cd_m2, HDR_TIERS[0].peak_cd_m2));
}

static bool write_readings(const char *path, const struct colorimeter *meter,
                           const struct panel *panel, struct error *error)
{
    struct run run = {
        .panel = panel, .meter = meter, .random = gsl_rng_alloc(gsl_rng_taus2), .error = error};
    if (!run.random) {
        return FAIL_MEMORY(error);
    }
    gsl_rng_set(run.random, meter->seed);
    add_readings(&run);
    const bool done = !run.failed && (!run.table.failed || FAIL_MEMORY(error)) &&
                      output_file_write(path, run.table.data, run.table.length, error);
    gsl_rng_free(run.random);
    text_free(&run.table);
    return done;
}

static bool write_rise(const char *path, const struct photodiode *photodiode,
                       const struct panel *panel, struct error *error)
{
    struct show show = {0};
    show_rise(&show, SHOW_RISE_CYCLES);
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
