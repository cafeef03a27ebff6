#include "standards/flicker_limits.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/array.h"

/* IEC 61747-30-1, which CTS 6.4.2 cites: 0, -3, -6, -12 and -40 dB. */
static const struct {
    double hz;
    double weight;
} WEIGHTS[] = {{20, 1}, {30, 0.708}, {40, 0.501}, {50, 0.251}, {60, 0.010}};

/* IEEE 1789-2015: percent flicker must stay under a slope times the frequency. */
#define IEEE_1789_KNEE_HZ 90.0

struct ieee_1789_region {
    double percent_per_hz_below_knee;
    double percent_per_hz_from_knee;
    double unlimited_above_hz;
};

static const struct ieee_1789_region NO_OBSERVABLE_EFFECT = {0.01, 0.0333, 3000};
static const struct ieee_1789_region LOW_RISK = {0.025, 0.08, 1250};

struct flicker_limits flicker_limits(const struct limits *limits)
{
    return (struct flicker_limits){
        limit_find(limits, FLICKER_LIMIT_DB, false, "flicker.limit_db"),
        limit_find(limits, FLICKER_MORE_PLACES_DB, false, "flicker.more_places_db"),
    };
}

void flicker_list_limits(const struct limits *limits, struct limit_list *list)
{
    static const struct limit_kind LEVEL = {"greatest level, on the JEITA scale", "dB", -200, 0,
                                            false};
    static const struct limit_kind PLACES = {"above this, four more places are measured", "dB",
                                             -200, 0, false};
    const struct flicker_limits asked = flicker_limits(limits);
    limit_list_add(list, asked.limit_db, LEVEL);
    limit_list_add(list, asked.more_places_db, PLACES);
}

double flicker_weight(double hz)
{
    if (hz <= WEIGHTS[0].hz) {
        return WEIGHTS[0].weight;
    }
    for (size_t i = 1; i < COUNT_OF(WEIGHTS); i++) {
        if (hz <= WEIGHTS[i].hz) {
            const double share = (hz - WEIGHTS[i - 1].hz) / (WEIGHTS[i].hz - WEIGHTS[i - 1].hz);
            return WEIGHTS[i - 1].weight + share * (WEIGHTS[i].weight - WEIGHTS[i - 1].weight);
        }
    }
    return WEIGHTS[COUNT_OF(WEIGHTS) - 1].weight;
}

static bool is_within(const struct ieee_1789_region *region, double hz, double percent_flicker)
{
    const double slope = hz < IEEE_1789_KNEE_HZ ? region->percent_per_hz_below_knee
                                                : region->percent_per_hz_from_knee;
    return hz > region->unlimited_above_hz || percent_flicker < slope * hz;
}

enum ieee_1789_class ieee_1789_classify(double hz, double percent_flicker)
{
    if (isnan(hz) || isnan(percent_flicker)) {
        return IEEE_1789_UNKNOWN;
    }
    if (is_within(&NO_OBSERVABLE_EFFECT, hz, percent_flicker)) {
        return IEEE_1789_NO_OBSERVABLE_EFFECT;
    }
    return is_within(&LOW_RISK, hz, percent_flicker) ? IEEE_1789_LOW_RISK : IEEE_1789_HIGH_RISK;
}

/* IEC TR 63158. */
double svm_threshold(double hz)
{
    return 1 / (1 + exp(-0.00518 * (hz - 306.6))) + 20 * exp(-hz / 10);
}
