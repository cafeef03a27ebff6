#include "hdr/luminance.h"

#include "dsp/stats.h"

/* Readings taken by hand are not a minute apart to the second. */
#define MIN_SUSTAINED_SHARE 0.9
/* The least that the CTS asks any meter to resolve, which is for True Black. */
#define FLOOR_CD_M2 0.0005
/* The last digit of a meter that shows that floor. */
#define NOISE_CD_M2 0.0001

/* The white and the black of a pattern. */
struct spots {
    enum hdr_spot white;
    enum hdr_spot black;
};

/* What a meter reads below its last digit is noise, which must not decide a ratio or a step. */
static double resolved(double cd_m2)
{
    return cd_m2 < NOISE_CD_M2 ? 0 : cd_m2;
}

/* The patch or the full screen, held for half an hour. Times are checked where all rows have one.
 */
static const struct hdr_series *take_sustained(struct hdr_test *test, const struct hdr_sheet *sheet,
                                               enum hdr_spot spot)
{
    const struct hdr_series *series = hdr_test_takes(test, sheet, spot, HDR_SUSTAINED_READINGS);
    if (series->count == 0) {
        return series;
    }
    const double span_s =
        series->rows[series->count - 1]->reading.time_s - series->rows[0]->reading.time_s;
    if (span_s < MIN_SUSTAINED_SHARE * HDR_SUSTAINED_S) {
        hdr_test_lacks(
            test, FINDING_TOO_SHORT,
            "the test %s with its readings a minute apart (time_s spans %.0f s, not %.0f)",
            HDR_SPOT_NAMES[spot].test, span_s, HDR_SUSTAINED_S);
    }
    return series;
}

/* With no light there is no contrast, however black the black. */
static struct figure ratio_of(struct figure white, struct figure black)
{
    if (white.value == 0 && !isnan(black.value)) {
        return (struct figure){0, NAN};
    }
    const double ratio = white.value / black.value;
    const double u95 = ratio * hypot(white.u95 / white.value, black.u95 / black.value);
    return (struct figure){ratio, isfinite(ratio) ? u95 : NAN};
}

/* What the scatter of the readings leaves of their mean; nothing is known of it from one. */
static double scatter_u95(const struct hdr_series *series)
{
    return series->count > 1 ? stats_mean_figure(series->cd_m2, series->count).u95 : NAN;
}

/* The meter's scale cancels, which leaves its linearity and its noise. Second differences give the
 * noise free of the panel's slow drift; their variance is six times a reading's. */
static struct figure stability_of(const struct hdr_sheet *sheet, struct hdr_test *test)
{
    const struct hdr_series *patch = take_sustained(test, sheet, SPOT_PATCH);
    const double ratio = resolved(hdr_series_greatest(patch)) / resolved(hdr_series_least(patch));
    if (isnan(ratio)) {
        hdr_test_lacks(test, FINDING_MISSING, "the test patch with the meter on it (it read 0)");
    }
    if (patch->count < 3 || !isfinite(ratio)) {
        return (struct figure){ratio, NAN};
    }
    double squares = 0;
    for (size_t i = 2; i < patch->count; i++) {
        squares += pow(patch->cd_m2[i] - 2 * patch->cd_m2[i - 1] + patch->cd_m2[i - 2], 2);
    }
    const double freedom = (double)patch->count - 2;
    const double reading_u95 = stats_coverage_factor(freedom) * sqrt(squares / (6 * freedom));
    const double scatter = ratio * sqrt(2) * reading_u95 / hdr_series_mean(patch);
    return (struct figure){ratio, hypot(scatter, (ratio - 1) * sheet->meter.linearity)};
}

/* A checkerboard that is dimmer than the CTS says has a darker black, and so flatters the panel. */
static void check_checker_white(struct hdr_test *test, const struct hdr_sheet *sheet,
                                enum hdr_spot spot, double needed_cd_m2)
{
    const struct figure white =
        hdr_meter_white(&sheet->meter, hdr_series_mean(&sheet->spots[spot]));
    if (white.value + white.u95 < needed_cd_m2) {
        hdr_test_lacks(
            test, FINDING_MISSING,
            "the test %s with its code raised until the whites average just over %g cd/m² "
            "(they read %.3g)",
            HDR_SPOT_NAMES[spot].test, needed_cd_m2, white.value);
    }
}

static struct figure stops_of(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                              struct spots spots, double white_cd_m2, struct hdr_test *test)
{
    const double black =
        hdr_series_mean(hdr_test_takes(test, sheet, spots.black, HDR_CHECKER_BLACKS));
    if (isnan(black)) {
        return FIGURE_UNKNOWN; /* The patch's rows alone are no start on this test. */
    }
    check_checker_white(test, sheet, spots.white, white_cd_m2);
    const double patch = resolved(hdr_series_mean(take_sustained(test, sheet, SPOT_PATCH)));
    const struct figure ratio = ratio_of(hdr_meter_white(&sheet->meter, patch),
                                         hdr_meter_black(&sheet->meter, tier, black));
    if (ratio.value == 0) {
        return ratio;
    }
    return (struct figure){log2(ratio.value), ratio.u95 / ratio.value / log(2)};
}

static struct figure contrast_of(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                                 struct hdr_test *test)
{
    const double white =
        resolved(hdr_series_least(hdr_test_takes(test, sheet, SPOT_CONTRAST_WHITE, 1)));
    const double black = hdr_series_greatest(hdr_test_takes(test, sheet, SPOT_CONTRAST_BLACK, 1));
    return ratio_of(hdr_meter_white(&sheet->meter, white),
                    hdr_meter_black(&sheet->meter, tier, black));
}

/* The two whites are alike, so the meter's error on them cancels. */
static struct figure mode_contrast(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                                   struct spots spots, struct hdr_test *test)
{
    const double white = hdr_series_mean(hdr_test_takes(test, sheet, spots.white, 1));
    const double black = hdr_series_mean(hdr_test_takes(test, sheet, spots.black, 1));
    if (resolved(white) == 0) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "the test %s with the meter on the white half (it read 0)",
                       HDR_SPOT_NAMES[spots.white].test);
        return FIGURE_UNKNOWN;
    }
    return ratio_of((struct figure){white, 0}, hdr_meter_black(&sheet->meter, tier, black));
}

/* Noise must not fail a panel. An SDR black that the meter did not resolve may be as high as its
 * floor, so an HDR black within the floor equals it, and a higher one is held against the floor. */
static struct figure hdr_over_sdr(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                                  struct hdr_test *test)
{
    const struct figure sdr =
        mode_contrast(sheet, tier, (struct spots){SPOT_SDR_WHITE, SPOT_SDR_BLACK}, test);
    const struct figure hdr =
        mode_contrast(sheet, tier, (struct spots){SPOT_HDR_WHITE, SPOT_HDR_BLACK}, test);
    const struct figure as_read = ratio_of(hdr, sdr);
    if (isnan(sdr.value) || isnan(hdr.value) ||
        resolved(hdr_series_mean(&sheet->spots[SPOT_SDR_BLACK])) > 0 ||
        (isfinite(as_read.value) && as_read.value >= test->limit.value)) {
        return as_read;
    }
    if (hdr_series_mean(&sheet->spots[SPOT_HDR_BLACK]) <= FLOOR_CD_M2) {
        return (struct figure){1, NAN};
    }
    const struct figure white = {hdr_series_mean(&sheet->spots[SPOT_SDR_WHITE]), 0};
    return ratio_of(hdr, ratio_of(white, hdr_meter_black(&sheet->meter, tier, FLOOR_CD_M2)));
}

static double step_between(const struct hdr_series *below, const struct hdr_series *above)
{
    const double from = hdr_series_mean(below), to = hdr_series_mean(above);
    return resolved(from) == 0 && resolved(to) == 0 ? 0 : to - from;
}

/* The meter's scale shrinks or stretches a step, but cannot undo it; scatter can. */
static struct figure least_step(const struct hdr_sheet *sheet, struct hdr_test *test)
{
    struct figure least = FIGURE_UNKNOWN;
    const struct hdr_series *below = NULL;
    double below_cd_m2 = 0;
    for (size_t i = 0; i < HDR_CRUSH_LEVEL_COUNT; i++) {
        const struct hdr_series *level = hdr_test_takes(test, sheet, SPOT_CRUSH + i, 1);
        if (level->count == 0) {
            continue;
        }
        const double step = below ? step_between(below, level) : NAN;
        if (below && !(step >= least.value)) {
            const double scatter = hypot(fmax(scatter_u95(level), 0), fmax(scatter_u95(below), 0));
            const double u95 = hypot(step * sheet->meter.black_percent / 100, scatter);
            least = (struct figure){step, u95 > 0 ? u95 : NAN};
            text_format(test->detail, sizeof test->detail, "from the level %g to %g", below_cd_m2,
                        HDR_CRUSH_LEVELS_CD_M2[i]);
        }
        below = level;
        below_cd_m2 = HDR_CRUSH_LEVELS_CD_M2[i];
    }
    return least;
}

/* As in the patch's stability, the meter's scale cancels. */
static struct figure subtitle_change(const struct hdr_sheet *sheet, struct hdr_test *test)
{
    const struct hdr_series *with = hdr_test_takes(test, sheet, SPOT_SUBTITLE_ON, 1);
    const struct hdr_series *without = hdr_test_takes(test, sheet, SPOT_SUBTITLE_OFF, 1);
    const struct figure on = {resolved(hdr_series_mean(with)), scatter_u95(with)};
    const struct figure off = {resolved(hdr_series_mean(without)), scatter_u95(without)};
    if (on.value == 0 && off.value == 0) {
        hdr_test_lacks(test, FINDING_MISSING,
                       "the test subtitle with the meter on the gray patch (it read 0)");
        return FIGURE_UNKNOWN;
    }
    const struct figure ratio = on.value > off.value ? ratio_of(on, off) : ratio_of(off, on);
    const double percent = 100 * (ratio.value - 1);
    return (struct figure){percent, hypot(100 * ratio.u95, percent * sheet->meter.linearity)};
}

static struct figure figure_of(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                               struct hdr_test *test)
{
    const struct hdr_meter *meter = &sheet->meter;
    switch (test->id) {
    case HDR_PATCH:
        return hdr_meter_white(meter, hdr_series_least(take_sustained(test, sheet, SPOT_PATCH)));
    case HDR_PATCH_STABILITY:
        return stability_of(sheet, test);
    case HDR_FLASH:
        return hdr_meter_white(
            meter, hdr_series_least(hdr_test_takes(test, sheet, SPOT_FLASH, HDR_FLASHES)));
    case HDR_LONG:
        return hdr_meter_white(meter, hdr_series_least(take_sustained(test, sheet, SPOT_LONG)));
    case HDR_CORNER_WHITE:
        return hdr_meter_white(meter, hdr_series_least(hdr_test_takes(
                                          test, sheet, SPOT_CORNER_WHITE, HDR_CORNER_WHITES)));
    case HDR_CORNER_BLACK:
        return hdr_meter_black(
            meter, tier, hdr_series_greatest(hdr_test_takes(test, sheet, SPOT_CORNER_BLACK, 1)));
    case HDR_STOPS50:
        return stops_of(sheet, tier, (struct spots){SPOT_CHECKER50_WHITE, SPOT_CHECKER50_BLACK},
                        HDR_BRIGHT_CHECKER_CD_M2, test);
    case HDR_STOPS5:
        return stops_of(sheet, tier, (struct spots){SPOT_CHECKER5_WHITE, SPOT_CHECKER5_BLACK},
                        HDR_DIM_CHECKER_CD_M2, test);
    case HDR_CHECKER_BLACK:
        return hdr_meter_black(meter, tier,
                               hdr_series_mean(hdr_test_takes(test, sheet, SPOT_CHECKER_BLACK,
                                                              HDR_TRUE_BLACK_READINGS)));
    case HDR_CONTRAST:
        return contrast_of(sheet, tier, test);
    case HDR_VS_SDR:
        return hdr_over_sdr(sheet, tier, test);
    case HDR_CRUSH:
        return least_step(sheet, test);
    case HDR_SUBTITLE:
        return subtitle_change(sheet, test);
    default:
        return test->figure;
    }
}

void hdr_measure_luminance(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                           struct hdr_test *test)
{
    test->figure = figure_of(sheet, tier, test);
}
