#include "hdr/basic.h"

#include <stdlib.h>

#include "color/gamut.h"
#include "color/temperature.h"

static double x_of(const struct xy *color)
{
    return color->x;
}

static double y_of(const struct xy *color)
{
    return color->y;
}

static double u_prime_of(const struct xy *color)
{
    return uv_from_xy(*color).u;
}

static double v_prime_of(const struct xy *color)
{
    return uv_from_xy(*color).v;
}

static double kelvin_of(const struct xy *color)
{
    return temperature_of(uv_from_xy(*color)).kelvin;
}

static double duv_of(const struct xy *color)
{
    return temperature_of(uv_from_xy(*color)).duv;
}

static double coverage_of(const struct xy *primaries, const struct gamut *target)
{
    return gamut_coverage_percent(&(struct gamut){primaries[0], primaries[1], primaries[2]},
                                  target);
}

static double bt709_of(const struct xy *primaries)
{
    return coverage_of(primaries, &GAMUT_BT709);
}

static double p3_of(const struct xy *primaries)
{
    return coverage_of(primaries, &GAMUT_P3);
}

static double bt2020_of(const struct xy *primaries)
{
    return coverage_of(primaries, &GAMUT_BT2020);
}

static struct basic_color color_of(const struct basic_patch *patch)
{
    return (struct basic_color){
        .count = patch->count,
        .cd_m2 = patch->cd_m2,
        .x = basic_color_figure(x_of, patch, 1),
        .y = basic_color_figure(y_of, patch, 1),
        .u_prime = basic_color_figure(u_prime_of, patch, 1),
        .v_prime = basic_color_figure(v_prime_of, patch, 1),
    };
}

static struct figure contrast_of(struct figure white, struct figure black,
                                 const struct calibration *profile, struct findings *findings)
{
    if (!figure_is_known(white) || !figure_is_known(black)) {
        return FIGURE_UNKNOWN;
    }
    if (black.value >= white.value) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "Black (%g cd/m²) is no darker than white (%g cd/m²). Check that each pattern "
                     "was on the screen, and that the rows are named rightly.",
                     black.value, white.value);
        return FIGURE_UNKNOWN;
    }
    const struct figure contrast = basic_ratio(white, black, profile);
    if (!figure_is_known(contrast)) {
        findings_add(
            findings, FINDING_SENSOR_LIMITED,
            "Black (%g cd/m²) cannot be told from 0, so the contrast is beyond what these "
            "readings can show. If the display gives light on black, take more readings or "
            "use a more sensitive meter.",
            black.value);
    }
    return contrast;
}

static void measure_temperature(const struct basic_patch *white, struct basic_result *result,
                                struct findings *findings)
{
    result->duv = basic_color_figure(duv_of, white, 1);
    result->cct_k = FIGURE_UNKNOWN;
    if (fabs(result->duv.value) <= TEMPERATURE_MAX_DUV) {
        result->cct_k = basic_color_figure(kelvin_of, white, 1);
    } else if (isfinite(white->color.x)) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "White, at x = %.4f and y = %.4f, is too far from any black body to have a "
                     "colour temperature. Check the pattern and the table's headings.",
                     white->color.x, white->color.y);
    }
}

static void check_primaries(const struct basic_patch *screens, struct findings *findings)
{
    const size_t read =
        screens[BASIC_RED].count + screens[BASIC_GREEN].count + screens[BASIC_BLUE].count;
    for (enum basic_screen i = BASIC_RED; i <= BASIC_BLUE && read > 0; i++) {
        if (isnan(screens[i].color.x)) {
            findings_add(findings, FINDING_MISSING,
                         "Coverage needs all three primaries, and there is no light read for %s. "
                         "Measure it on the full screen.",
                         basic_screen_name(i));
        }
    }
}

bool basic_measure(const struct readings *readings, const struct calibration *profile,
                   struct basic_result *result, struct findings *findings, struct error *error)
{
    struct basic_sheet sheet;
    const bool done = basic_sheet_fill(readings, profile, &sheet, findings, error);
    *result =
        (struct basic_result){.gray_scale = {.grays = sheet.grays, .count = sheet.gray_count}};
    if (!done) {
        return false;
    }
    const struct basic_patch *screens = sheet.screens;
    const struct figure black = screens[BASIC_BLACK].scattered_cd_m2;
    for (size_t i = 0; i < BASIC_SCREENS; i++) {
        result->screens[i] = color_of(&screens[i]);
    }
    result->contrast = contrast_of(screens[BASIC_WHITE].scattered_cd_m2, black, profile, findings);
    measure_temperature(&screens[BASIC_WHITE], result, findings);
    check_primaries(screens, findings);
    result->coverage_percent[BASIC_BT709] = basic_color_figure(bt709_of, &screens[BASIC_RED], 3);
    result->coverage_percent[BASIC_P3] = basic_color_figure(p3_of, &screens[BASIC_RED], 3);
    result->coverage_percent[BASIC_BT2020] = basic_color_figure(bt2020_of, &screens[BASIC_RED], 3);
    basic_gamma_fit(&result->gray_scale, black, profile, findings);
    result->uniformity =
        basic_uniformity_of(sheet.white_points, sheet.black_points, profile, findings);
    result->verdict = findings_block_verdict(findings) ? VERDICT_INCONCLUSIVE : VERDICT_NONE;
    return true;
}

void basic_result_free(struct basic_result *result)
{
    free(result->gray_scale.grays);
    *result = (struct basic_result){0};
}
