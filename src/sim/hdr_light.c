#include "sim/hdr_light.h"

#include <math.h>

/* LEDs lose a little light as they warm. */
#define WARMING_LOSS 0.03
#define WARMING_TAU_S 500.0
/* The power supply gives the peak to the whole screen only at first. */
#define BOOST_TAU_S 20.0

static double greatest_cd_m2(const struct panel *panel, const struct hdr_scene *scene)
{
    const double lost = scene->is_full_screen ? panel->peak_cd_m2 - panel->full_screen_cd_m2 : 0;
    const double share = panel->limits_at_once ? 1 : -expm1(-scene->shown_s / BOOST_TAU_S);
    return panel->peak_cd_m2 - lost * share;
}

static double backlight_cd_m2(const struct panel *panel, const struct hdr_scene *scene,
                              struct rgb asked)
{
    const double spot = fmax(asked.r, fmax(asked.g, asked.b));
    const double others =
        fmax(scene->nearby_cd_m2, panel->dims_locally ? 0 : scene->elsewhere_cd_m2);
    const double least = (panel->dimming > 0 ? panel->dimming : 1) * panel->peak_cd_m2;
    return fmin(fmax(fmax(spot, others), least), greatest_cd_m2(panel, scene));
}

/* Each primary is in the cd/m² of the white that it would be part of. */
static double primary(const struct panel *panel, double asked, double backlight)
{
    const double share = fmax(asked, 0) / panel->peak_cd_m2;
    const double tracked = panel->peak_cd_m2 * pow(share, 1 + panel->tracking_error);
    return fmin(tracked + panel->black * backlight, backlight);
}

struct xyz hdr_light(const struct panel *panel, const struct hdr_scene *scene)
{
    const struct rgb asked = gamut_from_xyz(&panel->gamut, scene->target);
    const double backlight = backlight_cd_m2(panel, scene, asked);
    const struct rgb given = {primary(panel, asked.r, backlight) * (1 + panel->color_error),
                              primary(panel, asked.g, backlight),
                              primary(panel, asked.b, backlight) * (1 - panel->color_error)};
    return xyz_scaled(gamut_to_xyz(&panel->gamut, given),
                      1 + WARMING_LOSS * expm1(-scene->shown_s / WARMING_TAU_S));
}
