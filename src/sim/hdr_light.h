/* The colour of one spot of a simulated panel in HDR mode, in cd/m². Thread-safe.
 *
 * The backlight falls as far as the picture lets it, the pixels make up for that, and the panel's
 * black is a share of whatever backlight is left. */
#pragma once

#include "sim/panel.h"

struct hdr_scene {
    struct xyz target;      /* What the spot is asked for. */
    double nearby_cd_m2;    /* The brightest thing in the spot's dimming zone, */
    double elsewhere_cd_m2; /* and outside it. */
    bool is_full_screen;
    double shown_s; /* For how long it has been on the screen. */
};

struct xyz hdr_light(const struct panel *panel, const struct hdr_scene *scene);
