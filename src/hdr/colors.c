#include "hdr/colors.h"

#define PRIMARIES 3

/* How near the top of its range the gray ramp must come. Codes are not round luminances. */
#define TRACKING_TOP_SHARE 0.8

/* A set may be named by what its white's code gives, such as 50.8 or 499.3. */
#define SET_NAME_SHARE 0.02

static const struct {
    enum hdr_spot red;
    const char *words;
} PRIMARY_SETS[] = {{SPOT_PATCH_RED, "as patches"}, {SPOT_FULL_RED, "on a full screen"}};

static struct xyz mean_color(const struct hdr_series *series)
{
    struct xyz sum = {0};
    for (size_t i = 0; i < series->count; i++) {
        sum = xyz_sum(sum, xyz_of_reading(&series->rows[i]->reading));
    }
    return xyz_scaled(sum, series->count ? 1.0 / (double)series->count : NAN);
}

/* With one primary, counted from 0, under one bias of the meter. */
static struct gamut biased_gamut(const struct hdr_sheet *sheet, enum hdr_spot red, size_t primary,
                                 size_t bias)
{
    struct xy corners[PRIMARIES];
    for (size_t i = 0; i < PRIMARIES; i++) {
        const struct xyz color = mean_color(&sheet->spots[red + i]);
        corners[i] = xy_from_xyz(hdr_meter_biased(&sheet->meter, color, i == primary ? bias : 0));
    }
    return (struct gamut){corners[0], corners[1], corners[2]};
}

bool hdr_gamut_of(const struct hdr_sheet *sheet, enum hdr_spot red, struct gamut *gamut)
{
    *gamut = biased_gamut(sheet, red, 0, 0);
    return isfinite(gamut->red.x + gamut->green.x + gamut->blue.x);
}

/* A meter errs on each primary in its own way. */
static struct figure coverage_of(const struct hdr_sheet *sheet, enum hdr_spot red,
                                 const struct gamut *target)
{
    struct figure coverage = {0, 0};
    for (size_t primary = 0; primary < PRIMARIES; primary++) {
        double percents[HDR_BIASES];
        for (size_t bias = 0; bias < HDR_BIASES; bias++) {
            const struct gamut gamut = biased_gamut(sheet, red, primary, bias);
            percents[bias] = gamut_coverage_percent(&gamut, target);
        }
        coverage =
            (struct figure){percents[0], hypot(coverage.u95, hdr_figure_from_biases(percents).u95)};
    }
    return coverage;
}

/* Returns the sum of their luminances. */
static double take_primaries(const struct hdr_sheet *sheet, enum hdr_spot red,
                             struct hdr_test *test)
{
    double sum_cd_m2 = 0;
    for (size_t i = 0; i < PRIMARIES; i++) {
        sum_cd_m2 += hdr_series_mean(hdr_test_takes(test, sheet, red + i, 1));
    }
    return sum_cd_m2;
}

static void measure_coverage(const struct hdr_sheet *sheet, const struct gamut *target,
                             struct hdr_test *test)
{
    for (size_t i = 0; i < sizeof PRIMARY_SETS / sizeof PRIMARY_SETS[0]; i++) {
        const enum hdr_spot red = PRIMARY_SETS[i].red;
        take_primaries(sheet, red, test);
        const struct figure coverage = coverage_of(sheet, red, target);
        if (!figure_is_known(coverage)) {
            hdr_test_lacks(test, FINDING_MISSING,
                           "the test %s with light in each of red, green and blue",
                           HDR_SPOT_NAMES[red].test);
        } else if (!(coverage.value >= test->figure.value)) {
            test->figure = coverage;
            text_format(test->detail, sizeof test->detail, "%s", PRIMARY_SETS[i].words);
        }
    }
}

double hdr_tracking_limit(const struct hdr_rules *rules, const struct hdr_row *row)
{
    const struct hdr_range range = hdr_tracking_range(rules);
    const double target = row->target.Y;
    return target >= range.from_cd_m2 && target <= range.to_cd_m2
               ? hdr_limit(rules, hdr_tracking_band(target)).value
               : NAN;
}

/* A row that cannot be judged might have been the worst. */
static void check_usable(const struct hdr_sheet *sheet, enum hdr_spot spot, struct hdr_test *test)
{
    if (sheet->spots[spot].unusable_line) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "the codes r, g and b%s in each row of the test %s (see line %zu)",
                       spot == SPOT_COLOR ? " and the set's white" : "", HDR_SPOT_NAMES[spot].test,
                       sheet->spots[spot].unusable_line);
    }
}

static void measure_tracking(const struct hdr_sheet *sheet, const struct hdr_rules *rules,
                             struct hdr_test *test)
{
    const struct hdr_series *ramp = &sheet->spots[SPOT_TRACKING];
    const struct hdr_range range = hdr_tracking_range(rules);
    double worst[HDR_BIASES] = {0};
    double reached_cd_m2 = 0;
    for (size_t i = 0; i < ramp->count; i++) {
        const struct hdr_row *row = ramp->rows[i];
        const double limit = hdr_tracking_limit(rules, row);
        if (isnan(limit)) {
            continue;
        }
        if (row->delta_e_itp[0] / limit >= worst[0]) {
            text_format(test->detail, sizeof test->detail,
                        "Delta-E ITP %.2f of %g allowed at %.4g cd/m²", row->delta_e_itp[0], limit,
                        row->target.Y);
        }
        for (size_t bias = 0; bias < HDR_BIASES; bias++) {
            worst[bias] = fmax(worst[bias], row->delta_e_itp[bias] / limit);
        }
        reached_cd_m2 = fmax(reached_cd_m2, row->target.Y);
        test->readings++;
    }
    test->figure = test->readings ? hdr_figure_from_biases(worst) : FIGURE_UNKNOWN;
    check_usable(sheet, SPOT_TRACKING, test);
    if (reached_cd_m2 < TRACKING_TOP_SHARE * range.to_cd_m2) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "the test tracking with gray levels from %g cd/m² up to between %g and %g",
                       range.from_cd_m2, TRACKING_TOP_SHARE * range.to_cd_m2, range.to_cd_m2);
    }
}

/* The rows from `first` on that share its white. */
static size_t size_of_set(const struct hdr_series *colors, size_t first)
{
    size_t end = first;
    while (end < colors->count && colors->rows[end]->set_cd_m2 == colors->rows[first]->set_cd_m2) {
        end++;
    }
    return end - first;
}

static void require_set(const struct hdr_series *colors, double white_cd_m2, bool may_be_brighter,
                        struct hdr_test *test)
{
    size_t most = 0;
    for (size_t first = 0, size = 0; first < colors->count; first += size) {
        size = size_of_set(colors, first);
        const double excess = colors->rows[first]->set_cd_m2 / white_cd_m2 - 1;
        const bool fits =
            excess >= -SET_NAME_SHARE && (may_be_brighter || excess <= SET_NAME_SHARE);
        most = fits && size > most ? size : most;
    }
    if (most < HDR_COLORS_IN_SET) {
        hdr_test_lacks(test, most ? FINDING_TOO_FEW_REPEATS : FINDING_MISSING,
                       "the test color with %d patches at a white of %g cd/m²%s (there are %zu)",
                       HDR_COLORS_IN_SET, white_cd_m2, may_be_brighter ? " or more" : "", most);
    }
}

static void measure_patches(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                            struct hdr_test *test)
{
    const struct hdr_series *colors = hdr_test_takes(test, sheet, SPOT_COLOR, 0);
    for (size_t first = 0, size = 0; first < colors->count; first += size) {
        size = size_of_set(colors, first);
        double means[HDR_BIASES] = {0};
        for (size_t i = first; i < first + size; i++) {
            for (size_t bias = 0; bias < HDR_BIASES; bias++) {
                means[bias] += colors->rows[i]->delta_tp[bias] / (double)size;
            }
        }
        if (!(means[0] <= test->figure.value)) {
            test->figure = hdr_figure_from_biases(means);
            text_format(test->detail, sizeof test->detail, "%zu patches at a white of %g cd/m²",
                        size, colors->rows[first]->set_cd_m2);
        }
    }
    check_usable(sheet, SPOT_COLOR, test);
    const double bright_cd_m2 = HDR_BRIGHT_SET_SHARE * tier->peak_cd_m2;
    if (colors->count == 0) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "the test color with %d patches at each white of %g, %g and %g cd/m²",
                       HDR_COLORS_IN_SET, HDR_DIM_SET_CD_M2, HDR_MIDDLE_SET_CD_M2, bright_cd_m2);
    }
    require_set(colors, HDR_DIM_SET_CD_M2, false, test);
    require_set(colors, HDR_MIDDLE_SET_CD_M2, false, test);
    require_set(colors, bright_cd_m2, true, test);
}

void hdr_measure_colors(const struct hdr_sheet *sheet, const struct hdr_rules *rules,
                        struct hdr_test *test)
{
    if (test->id == HDR_BT709 || test->id == HDR_P3) {
        measure_coverage(sheet, test->id == HDR_P3 ? &GAMUT_P3 : &GAMUT_BT709, test);
    } else if (test->id == HDR_RGB_PATCH || test->id == HDR_RGB_FULL) {
        const enum hdr_spot red = test->id == HDR_RGB_PATCH ? SPOT_PATCH_RED : SPOT_FULL_RED;
        test->figure = hdr_meter_white(&sheet->meter, take_primaries(sheet, red, test));
    } else if (test->id == HDR_TRACKING) {
        measure_tracking(sheet, rules, test);
    } else if (test->id == HDR_COLOR) {
        measure_patches(sheet, rules->tier, test);
    }
}
