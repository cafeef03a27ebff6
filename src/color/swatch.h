/* A colour as an ordinary screen can show it: for the eye, not for measuring. Thread-safe. */
#pragma once

#include "color/xyz.h"

struct swatch {
    char hex[sizeof "#rrggbb"];
};

/* In sRGB, where a D65 of `white_cd_m2` is #ffffff. What lies outside sRGB is clipped, and what is
 * unknown is black. */
struct swatch swatch_from_xyz(struct xyz color, double white_cd_m2);
