#include "standards/displayhdr.h"

#include <math.h>
#include <strings.h>

const struct hdr_tier HDR_TIERS[HDR_TIER_COUNT] = {
    {"400", "400", 400, false},
    {"500", "500", 500, false},
    {"600", "600", 600, false},
    {"1000", "1000", 1000, false},
    {"1400", "1400", 1400, false},
    {"tb400", "True Black 400", 400, true},
    {"tb500", "True Black 500", 500, true},
    {"tb600", "True Black 600", 600, true},
    {"tb1000", "True Black 1000", 1000, true},
};

const struct hdr_criterion_kind HDR_CRITERIA[HDR_CRITERION_COUNT] = {
    [HDR_PATCH] = {"patch", "white patch, least", "cd/m²", HDR_ABOVE, 1},
    [HDR_PATCH_STABILITY] = {"patch_stability", "white patch, max / min", "", HDR_BELOW, 3},
    [HDR_FLASH] = {"flash", "full-screen flash, least", "cd/m²", HDR_ABOVE, 1},
    [HDR_LONG] = {"long", "full screen for 30 min, least", "cd/m²", HDR_ABOVE, 1},
    [HDR_CORNER_WHITE] = {"corner_white", "corner box, white", "cd/m²", HDR_AT_LEAST, 1},
    [HDR_CORNER_BLACK] = {"corner_black", "corner box, black", "cd/m²", HDR_AT_MOST, 5},
    [HDR_STOPS50] = {"stops50", "dimming at 50 cd/m²", "stops", HDR_ABOVE, 2},
    [HDR_STOPS5] = {"stops5", "dimming at 5 cd/m²", "stops", HDR_ABOVE, 2},
    [HDR_CHECKER_BLACK] = {"checker_black", "checkerboard, mean black", "cd/m²", HDR_AT_MOST, 5},
    [HDR_CONTRAST] = {"contrast", "static contrast", "", HDR_AT_LEAST, 0},
    [HDR_BT709] = {"bt709", "coverage of BT.709", "%", HDR_AT_LEAST, 2},
    [HDR_P3] = {"p3", "coverage of DCI-P3", "%", HDR_AT_LEAST, 2},
    [HDR_RGB_PATCH] = {"rgb_patch", "R + G + B as patches", "cd/m²", HDR_AT_LEAST, 1},
    [HDR_RGB_FULL] = {"rgb_full", "R + G + B on a full screen", "cd/m²", HDR_AT_LEAST, 1},
    [HDR_TRACKING] = {"tracking", "worst Delta-E ITP / allowed", "", HDR_AT_MOST, 3},
    [HDR_COLOR] = {"color", "worst set's mean Delta-TP", "", HDR_BELOW, 2},
    [HDR_VS_SDR] = {"hdr_vs_sdr", "contrast in HDR / in SDR", "", HDR_AT_LEAST, 3},
    [HDR_CRUSH] = {"crush", "least step near black", "cd/m²", HDR_ABOVE, 4},
    [HDR_SUBTITLE] = {"subtitle", "change with subtitles", "%", HDR_AT_MOST, 2},
    [HDR_RISE] = {"rise", "rise time at 60 Hz", "frames", HDR_AT_MOST, 2},
    [HDR_EDID] = {"edid", "luminance that the EDID claims", "cd/m²", HDR_AT_LEAST, 1},
    [HDR_TRACKING_UNDER_15] = {"tracking_under_15", "Delta-E ITP under 15 cd/m²", "", HDR_AT_MOST,
                               1},
    [HDR_TRACKING_FROM_15] = {"tracking_from_15", "Delta-E ITP from 15 cd/m²", "", HDR_AT_MOST, 1},
    [HDR_TRACKING_FROM_50] = {"tracking_from_50", "Delta-E ITP from 50 cd/m²", "", HDR_AT_MOST, 1},
    [HDR_TRACKING_FROM_100] = {"tracking_from_100", "Delta-E ITP from 100 cd/m²", "", HDR_AT_MOST,
                               1},
    [HDR_TRACKING_FROM_200] = {"tracking_from_200", "Delta-E ITP from 200 cd/m²", "", HDR_AT_MOST,
                               1},
};

const double HDR_CRUSH_LEVELS_CD_M2[HDR_CRUSH_LEVEL_COUNT] = {0, 0.05, 0.1, 0.3, 0.5};

/* Where the bands from HDR_TRACKING_FROM_15 on begin. The level of 15 is code 340: 14.958 cd/m². */
static const double BANDS_FROM_CD_M2[] = {14.9, 50, 100, 200};

const char *hdr_revision_name(enum hdr_revision revision)
{
    return revision == HDR_CTS_1_1 ? "1.1" : "1.2";
}

const struct hdr_tier *hdr_tier_named(const char *name)
{
    for (size_t i = 0; i < HDR_TIER_COUNT; i++) {
        if (strcasecmp(name, HDR_TIERS[i].name) == 0) {
            return &HDR_TIERS[i];
        }
    }
    return NULL;
}

const struct hdr_tier *hdr_tier_above(const struct hdr_tier *tier)
{
    const struct hdr_tier *next = tier + 1;
    return next < HDR_TIERS + HDR_TIER_COUNT && next->is_true_black == tier->is_true_black ? next
                                                                                           : NULL;
}

struct hdr_range hdr_tracking_range(const struct hdr_rules *rules)
{
    const double peak = rules->tier->peak_cd_m2;
    return rules->revision == HDR_CTS_1_1 ? (struct hdr_range){5, peak / 2}
                                          : (struct hdr_range){1, peak};
}

enum hdr_criterion hdr_tracking_band(double target_cd_m2)
{
    enum hdr_criterion band = HDR_TRACKING_UNDER_15;
    while (band + 1 < HDR_CRITERION_COUNT &&
           target_cd_m2 >= BANDS_FROM_CD_M2[band - HDR_TRACKING_UNDER_15]) {
        band++;
    }
    return band;
}

double hdr_meter_floor_cd_m2(const struct hdr_tier *tier)
{
    return tier->is_true_black ? 0.0005 : 0.05;
}
