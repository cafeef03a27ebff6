/* Every limit of DisplayHDR. The columns are those of HDR_TIERS. */
#include <math.h>

#include "standards/displayhdr.h"

#define NO NAN /* The test is not applied. */
#define EVERY(value)                                                                               \
    {                                                                                              \
        value, value, value, value, value, value, value, value, value                              \
    }

/* Sets of tiers, a bit for each. */
#define ALL 0x1FFU
#define UP_TO_600 0x007U
#define TB1000 0x100U

#define GREATEST_LIMIT 1e7

struct row {
    double limits[HDR_TIER_COUNT];
    unsigned provisional_tiers; /* Where the figure or the method is not from VESA's own text. */
};

/* clang-format off */
/* CTS 1.1 with errata E2. True Black 1000 had no relaxed full-screen limits then; the rest of
 * that column follows the other True Black tiers, and all of it is provisional. */
static const struct row CTS_1_1_ROWS[HDR_CRITERION_COUNT] = {
    /*                          400   500   600   1000   1400   tb400 tb500 tb600 tb1000 */
    [HDR_PATCH]             = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, TB1000},
    [HDR_PATCH_STABILITY]   = {EVERY(1.1), TB1000},
    [HDR_FLASH]             = {{400,  500,  600,  1000,  1400,  250,  300,  350,  1000}, TB1000},
    [HDR_LONG]              = {{320,  320,  350,  600,   900,   250,  300,  350,  1000}, TB1000},
    [HDR_CORNER_WHITE]      = {{300,  375,  450,  750,   1050,  300,  375,  450,  750},  TB1000},
    [HDR_CORNER_BLACK]      = {{0.4,  0.1,  0.1,  0.05,  0.02,  5e-4, 5e-4, 5e-4, 5e-4}, TB1000},
    [HDR_STOPS50]           = {{11,   11.6, 12,   13,    13.5,  NO,   NO,   NO,   NO},   0},
    [HDR_STOPS5]            = {{12,   12.6, 13,   14,    14.5,  NO,   NO,   NO,   NO},   0},
    [HDR_CHECKER_BLACK]     = {{NO,   NO,   NO,   NO,    NO,    5e-4, 5e-4, 5e-4, 5e-4}, TB1000},
    [HDR_CONTRAST]          = {EVERY(NO), 0},
    [HDR_BT709]             = {{95,   99,   99,   99,    99,    99,   99,   99,   99},   TB1000},
    [HDR_P3]                = {{NO,   90,   90,   90,    95,    90,   90,   90,   90},   TB1000},
    [HDR_RGB_PATCH]         = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, TB1000},
    [HDR_RGB_FULL]          = {{320,  320,  350,  600,   900,   250,  300,  350,  1000}, TB1000},
    [HDR_TRACKING]          = {EVERY(1), TB1000},
    [HDR_COLOR]             = {EVERY(NO), 0},
    [HDR_VS_SDR]            = {EVERY(NO), 0},
    [HDR_CRUSH]             = {EVERY(NO), 0},
    [HDR_SUBTITLE]          = {EVERY(NO), 0},
    [HDR_RISE]              = {{8,    8,    8,    8,     8,     2,    2,    2,    2},    TB1000},
    [HDR_EDID]              = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, TB1000},
    [HDR_TRACKING_UNDER_15] = {EVERY(20), TB1000},
    [HDR_TRACKING_FROM_15]  = {EVERY(20), TB1000},
    [HDR_TRACKING_FROM_50]  = {EVERY(15), TB1000},
    [HDR_TRACKING_FROM_100] = {EVERY(15), TB1000},
    [HDR_TRACKING_FROM_200] = {EVERY(15), TB1000},
};

/* CTS 1.2, whose text is not public: VESA's table of performance criteria and its 2025 slides, and
 * summaries of that table for the rise time and True Black 1000. Neither says whether the
 * stability rule still holds, nor how the two blacks of the contrast pattern up to tier 600
 * combine. Delta-E ITP has the limits of 1.1, which 1.2 tightens by an amount not published. */
static const struct row CTS_1_2_ROWS[HDR_CRITERION_COUNT] = {
    /*                          400   500   600   1000   1400   tb400 tb500 tb600 tb1000 */
    [HDR_PATCH]             = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, 0},
    [HDR_PATCH_STABILITY]   = {EVERY(1.1), ALL},
    [HDR_FLASH]             = {{400,  500,  600,  1000,  1400,  250,  300,  350,  500},  0},
    [HDR_LONG]              = {{320,  320,  350,  600,   900,   250,  300,  350,  500},  0},
    [HDR_CORNER_WHITE]      = {{300,  375,  450,  750,   1050,  300,  375,  450,  750},  TB1000},
    [HDR_CORNER_BLACK]      = {{0.4,  0.1,  0.1,  0.05,  0.02,  5e-4, 5e-4, 5e-4, 5e-4}, 0},
    [HDR_STOPS50]           = {{11,   11.6, 12,   13,    13.5,  NO,   NO,   NO,   NO},   0},
    [HDR_STOPS5]            = {{12,   12.6, 13,   14,    14.5,  NO,   NO,   NO,   NO},   0},
    [HDR_CHECKER_BLACK]     = {{NO,   NO,   NO,   NO,    NO,    5e-4, 5e-4, 5e-4, 5e-4}, TB1000},
    [HDR_CONTRAST]          = {{1300, 7000, 8000, 30000, 50000, NO,   NO,   NO,   NO},   UP_TO_600},
    [HDR_BT709]             = {EVERY(99), 0},
    [HDR_P3]                = {{90,   95,   95,   95,    95,    95,   95,   95,   95},   0},
    [HDR_RGB_PATCH]         = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, TB1000},
    [HDR_RGB_FULL]          = {{320,  320,  350,  600,   900,   250,  300,  350,  500},  TB1000},
    [HDR_TRACKING]          = {EVERY(1), ALL},
    [HDR_COLOR]             = {{8,    8,    8,    6,     6,     8,    8,    8,    6},    ALL},
    [HDR_VS_SDR]            = {EVERY(0.9), ALL},
    [HDR_CRUSH]             = {EVERY(0), ALL},
    [HDR_SUBTITLE]          = {{13,   13,   13,   10,    10,    10,   10,   10,   10},   ALL},
    [HDR_RISE]              = {{8,    8,    8,    8,     8,     2,    2,    2,    2},    0},
    [HDR_EDID]              = {{400,  500,  600,  1000,  1400,  400,  500,  600,  1000}, 0},
    [HDR_TRACKING_UNDER_15] = {EVERY(20), ALL},
    [HDR_TRACKING_FROM_15]  = {EVERY(20), ALL},
    [HDR_TRACKING_FROM_50]  = {EVERY(15), ALL},
    [HDR_TRACKING_FROM_100] = {EVERY(15), ALL},
    [HDR_TRACKING_FROM_200] = {EVERY(15), ALL},
};
/* clang-format on */

struct limit hdr_limit(const struct hdr_rules *rules, enum hdr_criterion criterion)
{
    const struct row *row =
        &(rules->revision == HDR_CTS_1_1 ? CTS_1_1_ROWS : CTS_1_2_ROWS)[criterion];
    const size_t column = (size_t)(rules->tier - HDR_TIERS);
    if (isnan(row->limits[column])) {
        return (struct limit){.value = NAN, .standard = NAN};
    }
    return limit_find(rules->limits, row->limits[column], (row->provisional_tiers >> column) & 1U,
                      "displayhdr-%s.%s.%s", hdr_revision_name(rules->revision), rules->tier->name,
                      HDR_CRITERIA[criterion].name);
}

static struct limit_kind kind_of(enum hdr_criterion criterion)
{
    const bool is_coverage = criterion == HDR_BT709 || criterion == HDR_P3;
    const bool is_divisor = criterion >= HDR_TEST_COUNT;
    return (struct limit_kind){.meaning = HDR_CRITERIA[criterion].title,
                               .unit = HDR_CRITERIA[criterion].unit,
                               .least = is_divisor ? 0.1 : 0,
                               .greatest = is_coverage ? 100 : GREATEST_LIMIT};
}

void hdr_list_limits(const struct limits *limits, struct limit_list *list)
{
    for (enum hdr_revision revision = HDR_CTS_1_1; revision <= HDR_CTS_1_2; revision++) {
        for (size_t tier = 0; tier < HDR_TIER_COUNT; tier++) {
            const struct hdr_rules rules = {revision, &HDR_TIERS[tier], limits};
            for (enum hdr_criterion criterion = 0; criterion < HDR_CRITERION_COUNT; criterion++) {
                const struct limit limit = hdr_limit(&rules, criterion);
                if (!isnan(limit.value)) {
                    limit_list_add(list, limit, kind_of(criterion));
                }
            }
        }
    }
}
