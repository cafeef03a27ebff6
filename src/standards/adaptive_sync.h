/* What VESA's Adaptive-Sync Display CTS asks to be captured, and of a display's range. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "standards/limit_list.h"

/* How the refresh rate moves during a flicker test (CTS 6.3.2 and 6.3.3). */
enum rate_pattern {
    RATES_STATIC,
    RATES_ZIGZAG,
    RATES_SINE,
    RATES_SQUARE,
    RATES_RANDOM,
};

struct rate_sequence {
    const char *name;  /* As in file names, such as "static-23.976". */
    double content_hz; /* For RATES_STATIC; 0 stands for the least rate of the range. */
    enum rate_pattern pattern;
    bool in_mediasync;
};

#define RATE_SEQUENCE_COUNT 15
extern const struct rate_sequence RATE_SEQUENCES[RATE_SEQUENCE_COUNT];

/* The rates of film and video, at which jitter is tested (CTS Table 9-1). */
struct media_rate {
    const char *name; /* As in file names, such as "23.976". */
    double hz;
};

#define MEDIA_RATE_COUNT 10
extern const struct media_rate MEDIA_RATES[MEDIA_RATE_COUNT];

/* Where the sensor sits (CTS 6.4.1). The first is the centre. */
#define SENSOR_PLACE_COUNT 5
extern const char *const SENSOR_PLACES[SENSOR_PLACE_COUNT];

/* From this MaxLuminance on, gray to gray is tested at a higher level (CTS 3.4.2). */
#define HIGH_LUMINANCE_CD_M2 1000.0

enum logo {
    LOGO_ADAPTIVESYNC,
    LOGO_MEDIASYNC,
};

/* What a logo asks of a display (CTS Table 2-1). */
struct logo_limits {
    struct limit min_hz;      /* It must reach down to this, */
    struct limit max_hz;      /* and up to this. */
    struct limit increase_ms; /* It must tolerate a frame this much longer than the last, */
    struct limit decrease_ms; /* and one this much shorter. */
};

struct logo_limits logo_limits(const struct limits *limits, enum logo logo);
void logo_list_limits(const struct limits *limits, struct limit_list *list);
