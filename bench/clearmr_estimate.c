/* Prints the ClearMR estimate beside the camera's score, for simulated panels. */
#include <gsl/gsl_errno.h>
#include <stdio.h>

#include "base/array.h"
#include "g2g/g2g.h"
#include "session/cmr_estimate.h"
#include "session/cmr_input.h"
#include "sim/blur_folder.h"
#include "sim/photodiode.h"
#include "standards/g2g_limits.h"

#define LOOPS 10
#define TOLERANCE_PERCENT 10

static const struct photodiode PROBE = {.rate_hz = 10000,
                                        .gain = 0.7,
                                        .dark = 0.02,
                                        .floor_noise = 1e-4,
                                        .shot_noise = 6e-4,
                                        .seed = 1};

static const struct row {
    const char *name;
    double hz;
    unsigned height;
    double rise_tau_ms, fall_tau_ms, dark_slowness, overdrive, dip_depth, pwm_hz;
} ROWS[] = {
    {"Office LCD", 60, 1080, 4, 3.5, 0.6, 0, 0, 0},
    {"Overdriven LCD", 60, 1080, 4, 3.5, 0.6, 0.05, 0, 0},
    {"IPS", 144, 1080, 1.5, 1.3, 0.6, 0.04, 0, 0},
    {"IPS", 144, 2160, 1.5, 1.3, 0.6, 0.04, 0, 0},
    {"IPS, PWM at 2.5 kHz", 144, 1080, 1.5, 1.3, 0.6, 0.04, 0, 2500},
    {"VA, slow from black", 165, 1080, 2.2, 2.4, 5, 0.18, 0, 0},
    {"Slow LCD", 240, 1080, 3, 2.5, 0.6, 0, 0, 0},
    {"Fast LCD", 240, 1440, 0.8, 0.7, 0.3, 0, 0, 0},
    {"Overdriven LCD", 240, 1080, 1.8, 1.6, 0.6, 0.15, 0, 0},
    {"Fast LCD", 360, 1080, 0.8, 0.7, 0.3, 0.05, 0, 0},
    {"Fast LCD", 480, 1080, 0.6, 0.5, 0.3, 0, 0, 0},
    {"OLED", 60, 1080, 0.05, 0.05, 0, 0, 0.1, 0},
    {"OLED", 120, 2160, 0.05, 0.05, 0, 0, 0.1, 0},
    {"OLED", 240, 1440, 0.05, 0.05, 0, 0, 0.1, 0},
    {"OLED", 480, 1080, 0.05, 0.05, 0, 0, 0.1, 0},
    {"OLED", 480, 1440, 0.05, 0.05, 0, 0, 0.1, 0},
};

static struct panel panel_of(const struct row *row)
{
    return (struct panel){.max_hz = row->hz,
                          .width = row->height * 16 / 9,
                          .height = row->height,
                          .diagonal_in = 27,
                          .gamma = 2.2,
                          .black = 1e-3,
                          .rise_tau_s = row->rise_tau_ms / 1000,
                          .fall_tau_s = row->fall_tau_ms / 1000,
                          .dark_slowness = row->dark_slowness,
                          .overdrive = row->overdrive,
                          .dip_depth = row->dip_depth,
                          .dip_s = row->dip_depth > 0 ? 4e-4 : 0,
                          .pwm_hz = row->pwm_hz,
                          .pwm_duty = 0.7};
}

static bool film(const struct panel *panel, const char *folder, double *cmr, struct error *error)
{
    struct high_speed_camera camera = high_speed_camera_default();
    camera.scale *= 1080.0 / panel->height; /* The lens is the same, and the pixels are smaller. */
    struct cmr_result result = {0};
    struct findings findings = {0};
    const bool done = blur_folder_write(folder, &camera, panel, NULL, error) &&
                      cmr_measure_folder(folder, &(struct cmr_overrides){0}, NULL, &result, NULL,
                                         &findings, error);
    *cmr = result.cmr.value;
    cmr_result_free(&result);
    findings_free(&findings);
    return done;
}

static bool predict(const struct panel *panel, enum cts_revision revision, double *cmr,
                    struct error *error)
{
    const struct g2g_levels levels = g2g_levels(revision);
    const struct g2g_options options = {.revision = revision, .dark = PROBE.dark};
    struct show show = {0};
    show_g2g_loops(&show, levels.codes, levels.count, panel->max_hz, LOOPS);
    struct waveform light = {0};
    struct g2g_result result = {0};
    struct findings findings = {0};
    struct cmr_estimate estimate = {0};
    const bool done = photodiode_record(&PROBE, panel, &show, &light, error) &&
                      g2g_measure_loop(&light, &options, &result, &findings, error) &&
                      cmr_estimate_from_g2g(&result, panel->max_hz, panel->width, panel->height,
                                            &estimate, error);
    *cmr = estimate.cmr.value;
    g2g_result_free(&result);
    findings_free(&findings);
    waveform_free(&light);
    show_free(&show);
    return done;
}

static bool print_row(const struct row *row, const char *folder, bool *is_close,
                      struct error *error)
{
    static const enum cts_revision REVISIONS[] = {CTS_1_1, CTS_1_0};
    const struct panel panel = panel_of(row);
    double camera;
    if (!film(&panel, folder, &camera, error)) {
        return false;
    }
    printf("| %s | %up, %g Hz | %g, %g | %g %% | %.0f |", row->name, row->height, row->hz,
           row->rise_tau_ms, row->fall_tau_ms, 100 * row->overdrive, camera);
    for (size_t i = 0; i < COUNT_OF(REVISIONS); i++) {
        double estimate;
        if (!predict(&panel, REVISIONS[i], &estimate, error)) {
            return false;
        }
        const double off_percent = 100 * (estimate / camera - 1);
        *is_close &= fabs(off_percent) <= TOLERANCE_PERCENT;
        printf(" %.0f (%+.1f %%) |", estimate, off_percent);
    }
    printf("\n");
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: clearmr_estimate SCRATCH_FOLDER\n");
        return 2;
    }
    gsl_set_error_handler_off();
    printf("| Panel | Mode | Time constants, up and down (ms) | Overdrive | Camera | From 9 levels "
           "| From 5 levels |\n|---|---|---|---|---|---|---|\n");
    bool is_close = true;
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        struct error error;
        if (!print_row(&ROWS[i], argv[1], &is_close, &error)) {
            fprintf(stderr, "%s\n", error.message);
            return 2;
        }
    }
    return !is_close;
}
