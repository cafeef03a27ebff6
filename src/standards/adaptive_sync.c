#include "standards/adaptive_sync.h"

/* The film rates are 1000/1001 of a whole number. */
#define NTSC(hz) ((hz)*1000.0 / 1001.0)

const struct rate_sequence RATE_SEQUENCES[RATE_SEQUENCE_COUNT] = {
    {"static-23.976", NTSC(24), RATES_STATIC, true},
    {"static-24", 24, RATES_STATIC, true},
    {"static-25", 25, RATES_STATIC, true},
    {"static-29.97", NTSC(30), RATES_STATIC, true},
    {"static-30", 30, RATES_STATIC, true},
    {"static-47.952", NTSC(48), RATES_STATIC, true},
    {"static-48", 48, RATES_STATIC, true},
    {"static-50", 50, RATES_STATIC, true},
    {"static-59.94", NTSC(60), RATES_STATIC, true},
    {"static-60", 60, RATES_STATIC, true},
    {"static-min", 0, RATES_STATIC, true},
    {"zigzag", 0, RATES_ZIGZAG, true},
    {"sine", 0, RATES_SINE, true},
    {"square", 0, RATES_SQUARE, false},
    {"random", 0, RATES_RANDOM, false},
};

const struct media_rate MEDIA_RATES[MEDIA_RATE_COUNT] = {
    {"23.976", NTSC(24)}, {"24", 24}, {"25", 25}, {"29.97", NTSC(30)}, {"30", 30},
    {"47.952", NTSC(48)}, {"48", 48}, {"50", 50}, {"59.94", NTSC(60)}, {"60", 60},
};

const char *const SENSOR_PLACES[SENSOR_PLACE_COUNT] = {"center", "top-left", "top-right",
                                                       "bottom-left", "bottom-right"};

static const struct {
    const char *name;
    double min_hz, max_hz, increase_ms, decrease_ms;
} LOGOS[] = {
    [LOGO_ADAPTIVESYNC] = {"adaptivesync", 60, 144, 8.5, 9.75},
    [LOGO_MEDIASYNC] = {"mediasync", 48, 60, 1, 1},
};

struct logo_limits logo_limits(const struct limits *limits, enum logo logo)
{
    const char *name = LOGOS[logo].name;
    return (struct logo_limits){
        limit_find(limits, LOGOS[logo].min_hz, false, "%s.min_hz", name),
        limit_find(limits, LOGOS[logo].max_hz, false, "%s.max_hz", name),
        limit_find(limits, LOGOS[logo].increase_ms, false, "%s.increase_ms", name),
        limit_find(limits, LOGOS[logo].decrease_ms, false, "%s.decrease_ms", name),
    };
}

void logo_list_limits(const struct limits *limits, struct limit_list *list)
{
    static const struct limit_kind MIN_HZ = {"the range reaches down to this", "Hz", 1, 999, false};
    static const struct limit_kind MAX_HZ = {"the range reaches up to this", "Hz", 1, 999, false};
    static const struct limit_kind TOLERANCE = {"least frame-duration tolerance", "ms", 0, 999,
                                                false};
    for (enum logo logo = LOGO_ADAPTIVESYNC; logo <= LOGO_MEDIASYNC; logo++) {
        const struct logo_limits asked = logo_limits(limits, logo);
        limit_list_add(list, asked.min_hz, MIN_HZ);
        limit_list_add(list, asked.max_hz, MAX_HZ);
        limit_list_add(list, asked.increase_ms, TOLERANCE);
        limit_list_add(list, asked.decrease_ms, TOLERANCE);
    }
}
