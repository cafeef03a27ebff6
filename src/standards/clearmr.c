#include "standards/clearmr.h"

#include <math.h>

#define DISTANCE_HEIGHTS 1.5
#define FIELD_DEG 10.0
#define PURSUIT_DEG_PER_S 15.0
#define OVERSHOOT_LIMIT_PERCENT 20.0
#define UNDERSHOOT_LIMIT_PERCENT 10.0
#define RAD_PER_DEG (M_PI / 180)
#define CM_PER_INCH 2.54
#define MAX_COUNT 1e9 /* Keeps absurd input within an integer's range. */

/* 0, 33, 67 and 100 % of white, then 25 and 75 %, at a gamma of 2.2. */
const struct clearmr_pair CLEARMR_PAIRS[CLEARMR_PAIR_COUNT] = {
    {0, 155}, {0, 212}, {0, 255}, {155, 212}, {155, 255}, {212, 255}, {136, 224},
};

/* The slides stop at 13000. The three later tiers are as the trade press reports them. */
#define LAST_CONFIRMED_TIER 13000
static const struct {
    unsigned tier;
    double from_cmr;
} TIERS[CLEARMR_TIER_COUNT] = {
    {3000, 2500},   {4000, 3500},   {5000, 4500},   {6000, 5500},   {7000, 6500},
    {8000, 7500},   {9000, 8500},   {10000, 9500},  {11000, 10500}, {12000, 11500},
    {13000, 12500}, {15000, 14000}, {18000, 16500}, {21000, 19500},
};

double clearmr_viewed_px(unsigned vres)
{
    return 2 * DISTANCE_HEIGHTS * vres * tan(FIELD_DEG / 2 * RAD_PER_DEG);
}

double clearmr_cmr_of_width(double bew_e_px, unsigned vres)
{
    return 100 * (clearmr_viewed_px(vres) - bew_e_px) / bew_e_px;
}

double clearmr_exact_ppf(unsigned hres, unsigned vres, double hz)
{
    const double screen_deg = 2 * atan2(hres / 2.0, DISTANCE_HEIGHTS * vres) / RAD_PER_DEG;
    return PURSUIT_DEG_PER_S * hres / (screen_deg * hz);
}

struct clearmr_speeds clearmr_whole_ppfs(double exact_ppf)
{
    const double ppf = fmin(fmax(exact_ppf, 1), MAX_COUNT);
    const unsigned below = (unsigned)floor(ppf);
    const unsigned above = (unsigned)ceil(ppf);
    return (struct clearmr_speeds){{below, above}, below == above ? 1 : 2};
}

size_t clearmr_frames_per_refresh(double camera_fps, double hz)
{
    return (size_t)fmin(fmax(floor(camera_fps / hz), 0), MAX_COUNT);
}

double clearmr_display_px_per_cm(unsigned hres, unsigned vres, double diagonal_in)
{
    return hypot(hres, vres) / (diagonal_in * CM_PER_INCH);
}

double clearmr_ideal_magnification(unsigned hres, unsigned vres, double diagonal_in,
                                   double sensor_px_per_cm)
{
    return sensor_px_per_cm / clearmr_display_px_per_cm(hres, vres, diagonal_in);
}

struct clearmr_limits clearmr_limits(const struct limits *limits)
{
    struct clearmr_limits asked = {
        .overshoot_percent =
            limit_find(limits, OVERSHOOT_LIMIT_PERCENT, false, "clearmr.overshoot_percent"),
        .undershoot_percent =
            limit_find(limits, UNDERSHOOT_LIMIT_PERCENT, false, "clearmr.undershoot_percent"),
    };
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        const unsigned tier = TIERS[i].tier;
        asked.tiers[i] = (struct clearmr_tier){tier, limit_find(limits, TIERS[i].from_cmr,
                                                                tier > LAST_CONFIRMED_TIER,
                                                                "clearmr.tier_%u", tier)};
    }
    return asked;
}

void clearmr_list_limits(const struct limits *limits, struct limit_list *list)
{
    static const struct limit_kind PERCENT = {"every edge stays under this", "%", 0, 999, false};
    static const struct limit_kind FLOOR = {"least CMR", "", 0, 1e6, false};
    const struct clearmr_limits asked = clearmr_limits(limits);
    limit_list_add(list, asked.overshoot_percent, PERCENT);
    limit_list_add(list, asked.undershoot_percent, PERCENT);
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        limit_list_add(list, asked.tiers[i].from_cmr, FLOOR);
    }
}

unsigned clearmr_tier_of(const struct clearmr_limits *limits, double cmr)
{
    unsigned tier = 0;
    for (size_t i = 0; i < CLEARMR_TIER_COUNT && cmr >= limits->tiers[i].from_cmr.value; i++) {
        tier = limits->tiers[i].tier;
    }
    return tier;
}
