#include "sim/presets.h"

#include <strings.h>

/* clang-format off */
#define IPS(title, overdrive_share) {                                 \
    .name = (title),                                                  \
    .min_hz = 48,                                                     \
    .max_hz = 144,                                                    \
    .width = 1920,                                                    \
    .height = 1080,                                                   \
    .diagonal_in = 27,                                                \
    .gamma = 2.2,                                                     \
    .black = 1 / 1100.0,                                              \
    .rise_tau_s = 1.5e-3,                                             \
    .fall_tau_s = 1.3e-3,                                             \
    .dark_slowness = 0.6,                                             \
    .overdrive = (overdrive_share),                                   \
    .leak_per_s = 0.4,                                                \
    .increase_ms = 10,                                                \
    .decrease_ms = 12,                                                \
    .peak_cd_m2 = 680,                                                \
    .full_screen_cd_m2 = 430,                                         \
    .dimming = 0.09,                                                  \
    .dims_locally = true,                                             \
    .gamut = {{0.678, 0.314}, {0.268, 0.683}, {0.149, 0.055}},        \
    .tracking_error = 0.01,                                           \
    .color_error = 0.015,                                             \
}
/* clang-format on */

const struct panel PANEL_GOOD_IPS = IPS("Good IPS", 0.04);
static const struct panel OVERDRIVEN_IPS = IPS("Over-driven IPS", 0.45);

const struct panel PANEL_FLICKERING_VA = {
    .name = "Flickering VA",
    .min_hz = 40,
    .max_hz = 165,
    .width = 1920,
    .height = 1080,
    .diagonal_in = 27,
    .gamma = 2.3,
    .black = 1 / 3000.0,
    .rise_tau_s = 2.2e-3,
    .fall_tau_s = 2.4e-3,
    .dark_slowness = 5,
    .overdrive = 0.18,
    .leak_per_s = 3,
    .video_fixed_hz = 60,
    .drop_every_frame = 47,
    .peak_cd_m2 = 460,
    .full_screen_cd_m2 = 370,
    .dimming = 0.25,
    .gamut = {{0.668, 0.318}, {0.278, 0.665}, {0.149, 0.056}},
    .tracking_error = 0.025,
    .color_error = 0.04,
};

static const struct panel OLED = {
    .name = "OLED",
    .min_hz = 48,
    .max_hz = 240,
    .width = 2560,
    .height = 1440,
    .diagonal_in = 27,
    .gamma = 2.2,
    .rise_tau_s = 1.5e-4,
    .fall_tau_s = 1.2e-4,
    .dip_depth = 0.08,
    .dip_s = 4e-4,
    .peak_cd_m2 = 560,
    .full_screen_cd_m2 = 340,
    .limits_at_once = true,
    .gamut = {{0.684, 0.314}, {0.245, 0.715}, {0.143, 0.049}},
    .tracking_error = 0.005,
    .color_error = 0.01,
};

static const struct panel MINI_LED = {
    .name = "Mini-LED",
    .min_hz = 48,
    .max_hz = 160,
    .width = 1920,
    .height = 1080,
    .diagonal_in = 27,
    .gamma = 2.2,
    .black = 1 / 1200.0,
    .rise_tau_s = 1.4e-3,
    .fall_tau_s = 1.2e-3,
    .dark_slowness = 0.5,
    .overdrive = 0.03,
    .leak_per_s = 0.35,
    .pwm_hz = 2170,
    .pwm_duty = 0.9,
    .peak_cd_m2 = 1180,
    .full_screen_cd_m2 = 760,
    .dimming = 0.01,
    .dims_locally = true,
    .gamut = {{0.688, 0.308}, {0.235, 0.72}, {0.149, 0.052}},
    .tracking_error = 0.005,
    .color_error = 0.01,
};

const struct preset PRESETS[PRESET_COUNT] = {
    [PRESET_GOOD_IPS] = {"good-ips", &PANEL_GOOD_IPS, .blur_columns = 768},
    [PRESET_OVERDRIVEN_IPS] = {"overdriven-ips", &OVERDRIVEN_IPS, .blur_columns = 768},
    [PRESET_FLICKERING_VA] = {"flickering-va", &PANEL_FLICKERING_VA, .blur_columns = 1280,
                              .needs_five_places = true},
    [PRESET_OLED] = {"oled", &OLED, .blur_columns = 768},
    [PRESET_MINI_LED] = {"mini-led", &MINI_LED, .blur_columns = 768},
};

bool preset_find(const char *name, const struct preset **preset, struct error *error)
{
    for (size_t i = 0; i < PRESET_COUNT; i++) {
        if (strcasecmp(name, PRESETS[i].name) == 0) {
            *preset = &PRESETS[i];
            return true;
        }
    }
    return FAIL(error, "there is no preset '%s'; choose %s, %s, %s, %s or %s", name,
                PRESETS[0].name, PRESETS[1].name, PRESETS[2].name, PRESETS[3].name,
                PRESETS[4].name);
}
