#include "color/swatch.h"

#include <math.h>

#include "base/text.h"
#include "color/gamut.h"

/* The transfer function of IEC 61966-2-1. */
static unsigned srgb_code(double light)
{
    const double share = fmin(fmax(light, 0), 1);
    const double signal = share <= 0.0031308 ? 12.92 * share : 1.055 * pow(share, 1 / 2.4) - 0.055;
    return (unsigned)lround(255 * signal);
}

struct swatch swatch_from_xyz(struct xyz color, double white_cd_m2)
{
    const struct rgb light = gamut_from_xyz(&GAMUT_BT709, xyz_scaled(color, 1 / white_cd_m2));
    struct swatch swatch;
    text_format(swatch.hex, sizeof swatch.hex, "#%02x%02x%02x", srgb_code(light.r),
                srgb_code(light.g), srgb_code(light.b));
    return swatch;
}
