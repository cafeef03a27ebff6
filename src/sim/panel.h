/* A simulated display panel: the light that one spot gives, as a share of white.
 *
 * A pixel approaches its target exponentially, so with no overdrive its 10 to 90 % time is
 * panel_tau_s times ln 9. Leakage, dips and PWM multiply that light. A field left 0 is off. */
#pragma once

#include "color/gamut.h"
#include "sim/show.h"

struct panel {
    const char *name;
    double min_hz;
    double max_hz;
    unsigned width; /* In pixels. */
    unsigned height;
    double diagonal_in;
    double gamma;
    double black; /* As a share of white. */

    double rise_tau_s;
    double fall_tau_s;
    double dark_slowness; /* A rise from black takes 1 + this times as long as one near white. */
    double overdrive;     /* For one refresh the pixel aims past its code by this share of the
                             step, as far as black and white allow. */

    double leak_per_s; /* The share of light lost between refreshes; negative if it brightens. */
    double dip_depth;  /* An OLED dims by this share just after each refresh, */
    double dip_s;      /* for this long. */
    double pwm_hz;
    double pwm_duty;

    double video_fixed_hz;     /* It shows video at this rate, rather than following it. */
    unsigned drop_every_frame; /* At its greatest rate it loses one frame in so many. */
    double increase_ms;        /* The frame-duration tolerances that its EDID states. */
    double decrease_ms;

    /* In HDR mode (sim/hdr_light.h), which it has if it has a peak. */
    double peak_cd_m2;
    double full_screen_cd_m2; /* What its power supply can keep up. */
    bool limits_at_once;      /* An OLED's limiter allows no flash above that. */
    double dimming;           /* The backlight can fall to this share of the peak, */
    bool dims_locally;        /* zone by zone rather than all at once. */
    struct gamut gamut;
    double tracking_error; /* Its light follows the target to the power of 1 + this. */
    double color_error;    /* Red is too strong, and blue too weak, by this share. */
};

extern const struct panel PANEL_GOOD_IPS;
extern const struct panel PANEL_FLICKERING_VA;

/* The settled light of a gray code. */
double panel_level(const struct panel *panel, double code);

double panel_tau_s(const struct panel *panel, int from_code, int to_code);

/* One spot's state during a refresh. */
struct pixel {
    const struct panel *panel;
    int code;
    double start_s;
    double previous_duration_s;
    double start_light;
    double target_light;
    double tau_s;
};

/* A pixel that has settled on the refresh's code, at time 0. */
struct pixel pixel_settled(const struct panel *panel, struct refresh refresh);

/* Starts the next refresh at `time_s`. */
void pixel_refresh(struct pixel *pixel, int code, double time_s);

/* The light at `time_s`, within the current refresh, averaged over `aperture_s` where that matters:
 * PWM has edges that would otherwise alias. */
double pixel_light(const struct pixel *pixel, double time_s, double aperture_s);
