#include "color/four_color.h"

#include <math.h>

#include "color/gamut.h"

/* Of BT.709's area in u'v'. The poorest panels reach about half; below this the matrix would
 * mostly magnify noise. */
#define MIN_SPAN 0.1
/* In X + Y + Z, over the Y of white. Each primary of BT.709 gives more than 0.6. */
#define MIN_SHARE_OF_WHITE 0.05

const char *four_color_name(enum four_color color)
{
    static const char *const NAMES[] = {"red", "green", "blue", "white"};
    return NAMES[color];
}

static struct gamut gamut_of(const struct four_colors *colors)
{
    return (struct gamut){xy_from_xyz(colors->of[FOUR_RED]), xy_from_xyz(colors->of[FOUR_GREEN]),
                          xy_from_xyz(colors->of[FOUR_BLUE])};
}

static double signed_area(const struct gamut *gamut)
{
    const struct uv red = uv_from_xy(gamut->red);
    const struct uv green = uv_from_xy(gamut->green);
    const struct uv blue = uv_from_xy(gamut->blue);
    return ((green.u - red.u) * (blue.v - red.v) - (blue.u - red.u) * (green.v - red.v)) / 2;
}

/* The primaries, each scaled so that together they make white at a luminance of 1. */
static struct matrix3 relative_matrix(const struct four_colors *colors)
{
    const struct gamut gamut = gamut_of(colors);
    struct matrix3 to_xyz = {0};
    gamut_matrix(&gamut, xy_from_xyz(colors->of[FOUR_WHITE]), &to_xyz);
    return to_xyz;
}

static bool check_mixture(const struct four_colors *colors, struct error *error)
{
    const struct gamut gamut = gamut_of(colors);
    if (!(gamut.red.x > fmax(gamut.green.x, gamut.blue.x) && gamut.green.y > gamut.blue.y)) {
        return FAIL(error,
                    "red, green and blue seem to have changed places; check the names of the rows");
    }
    const struct matrix3 mixture = relative_matrix(colors);
    for (enum four_color color = FOUR_RED; color < FOUR_WHITE; color++) {
        if (!(mixture.at[0][color] + mixture.at[1][color] + mixture.at[2][color] >
              MIN_SHARE_OF_WHITE)) {
            return FAIL(error,
                        "white holds next to no %s, so it is not the mixture of these primaries; "
                        "check its row",
                        four_color_name(color));
        }
    }
    return true;
}

bool four_colors_check(const struct four_colors *colors, struct error *error)
{
    for (enum four_color color = FOUR_RED; color < FOUR_COLOR_COUNT; color++) {
        const struct xyz light = colors->of[color];
        if (!(light.Y > 0 && light.X + light.Y + light.Z > 0)) {
            return FAIL(error, "the reading of %s holds no light", four_color_name(color));
        }
    }
    const struct gamut gamut = gamut_of(colors);
    const double span = fabs(signed_area(&gamut) / signed_area(&GAMUT_BT709));
    if (!(span >= MIN_SPAN)) {
        return FAIL(error,
                    "red, green and blue span only %.1f %% of BT.709 in u'v', and a matrix needs "
                    "%g %%; look for a repeated row, or a pattern that did not change",
                    100 * span, 100 * MIN_SPAN);
    }
    return check_mixture(colors, error);
}

struct matrix3 four_color_matrix(const struct four_colors *reference,
                                 const struct four_colors *measured)
{
    const struct matrix3 to_reference = relative_matrix(reference);
    const struct matrix3 to_measured = relative_matrix(measured);
    struct matrix3 from_measured = {0};
    matrix3_invert(&to_measured, &from_measured);
    struct matrix3 matrix = matrix3_product(&to_reference, &from_measured);
    const double scale = reference->of[FOUR_WHITE].Y / measured->of[FOUR_WHITE].Y;
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++) {
            matrix.at[row][column] *= scale;
        }
    }
    return matrix;
}
