#include "sim/panel.h"

#include <math.h>

#define WHITE_CODE 255.0
/* How fast a refresh restores the charge that has leaked. */
#define RECHARGE_TAU_S 4e-4

double panel_level(const struct panel *panel, double code)
{
    return panel->black + (1 - panel->black) * pow(code / WHITE_CODE, panel->gamma);
}

double panel_tau_s(const struct panel *panel, int from_code, int to_code)
{
    if (to_code < from_code) {
        return panel->fall_tau_s;
    }
    /* Liquid crystal turns slowly under the small voltages of dark grays. */
    const double darkness = pow(1 - from_code / WHITE_CODE, 3) * (1 - to_code / (2 * WHITE_CODE));
    return panel->rise_tau_s * (1 + panel->dark_slowness * darkness);
}

struct pixel pixel_settled(const struct panel *panel, struct refresh refresh)
{
    const double light = panel_level(panel, refresh.code);
    return (struct pixel){.panel = panel,
                          .code = refresh.code,
                          .previous_duration_s = refresh.duration_s,
                          .start_light = light,
                          .target_light = light,
                          .tau_s = panel->fall_tau_s};
}

static double transmitted(const struct pixel *pixel, double age_s)
{
    const double to_go = pixel->start_light - pixel->target_light;
    return pixel->target_light + (to_go == 0 ? 0 : to_go * exp(-age_s / pixel->tau_s));
}

void pixel_refresh(struct pixel *pixel, int code, double time_s)
{
    const struct panel *panel = pixel->panel;
    const double aim = code + panel->overdrive * (code - pixel->code);
    pixel->previous_duration_s = time_s - pixel->start_s;
    pixel->start_light = transmitted(pixel, pixel->previous_duration_s);
    pixel->target_light = panel_level(panel, fmin(fmax(aim, 0), WHITE_CODE));
    if (code != pixel->code) {
        pixel->tau_s = panel_tau_s(panel, pixel->code, code);
    }
    pixel->code = code;
    pixel->start_s = time_s;
}

static double leak_gain(const struct pixel *pixel, double age_s)
{
    const double unrestored_s = pixel->previous_duration_s * exp(-age_s / RECHARGE_TAU_S);
    return 1 - pixel->panel->leak_per_s * (age_s + unrestored_s);
}

static double dip_gain(const struct panel *panel, double age_s)
{
    return age_s < panel->dip_s ? 1 - panel->dip_depth * pow(sin(M_PI * age_s / panel->dip_s), 2)
                                : 1;
}

/* For how many periods the backlight has been on since time 0. */
static double periods_lit(const struct panel *panel, double time_s)
{
    const double periods = time_s * panel->pwm_hz;
    return floor(periods) * panel->pwm_duty + fmin(periods - floor(periods), panel->pwm_duty);
}

static double pwm_gain(const struct panel *panel, double time_s, double aperture_s)
{
    if (panel->pwm_hz == 0) {
        return 1;
    }
    const double lit = periods_lit(panel, time_s + aperture_s) - periods_lit(panel, time_s);
    return lit / (aperture_s * panel->pwm_hz);
}

double pixel_light(const struct pixel *pixel, double time_s, double aperture_s)
{
    const double age_s = time_s - pixel->start_s;
    return transmitted(pixel, age_s) * leak_gain(pixel, age_s) * dip_gain(pixel->panel, age_s) *
           pwm_gain(pixel->panel, time_s, aperture_s);
}
