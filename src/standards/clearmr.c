#include "standards/clearmr.h"

#include <math.h>

#define DISTANCE_HEIGHTS 1.5
#define FIELD_DEG 10.0
#define PURSUIT_DEG_PER_S 15.0
#define RAD_PER_DEG (M_PI / 180)
#define CM_PER_INCH 2.54
#define MAX_COUNT 1e9 /* Keeps absurd input within an integer's range. */

/* 0, 33, 67 and 100 % of white, then 25 and 75 %, at a gamma of 2.2. */
const struct clearmr_pair CLEARMR_PAIRS[CLEARMR_PAIR_COUNT] = {
    {0, 155}, {0, 212}, {0, 255}, {155, 212}, {155, 255}, {212, 255}, {136, 224},
};

/* The slides stop at 13000. The three later tiers are as the trade press reports them. */
const struct clearmr_tier CLEARMR_TIERS[CLEARMR_TIER_COUNT] = {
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

unsigned clearmr_tier_of(double cmr)
{
    unsigned tier = 0;
    for (size_t i = 0; i < CLEARMR_TIER_COUNT && cmr >= CLEARMR_TIERS[i].from_cmr; i++) {
        tier = CLEARMR_TIERS[i].tier;
    }
    return tier;
}
