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

const struct logo_range ADAPTIVESYNC_RANGE = {.min_hz = 60, .max_hz = 144};
const struct logo_range MEDIASYNC_RANGE = {.min_hz = 48, .max_hz = 60};
