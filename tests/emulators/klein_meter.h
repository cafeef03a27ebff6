/* A Klein colorimeter, for a serial_line. A test may change the fields between operations. */
#pragma once

#include "emulators/serial_line.h"

#define KLEIN_METER_FRAMES 12 /* It streams these at once, and then falls silent. */

struct klein_meter {
    _Atomic(const char *) model;
    _Atomic double luminance_cd_m2; /* X is half of it, and Z twice. */
    _Atomic double gain;            /* Of the light, from each reading to the next. */
    atomic_int status;
    atomic_int ranging_readings; /* How many more readings say 'v'. */
    atomic_int black_counts;
    atomic_int thermal_counts;
    atomic_int held_range; /* 0 while it picks its own, which is 4 for green. */
    atomic_bool has_lights_on;
    atomic_int lost_byte;       /* Of the stream; 0 for none. */
    atomic_int reranging_frame; /* 0 for none. */
};

#define KLEIN_METER                                                                                \
    ((struct klein_meter){.model = "K-10-A",                                                       \
                          .luminance_cd_m2 = 100,                                                  \
                          .gain = 1,                                                               \
                          .status = '0',                                                           \
                          .black_counts = 1000,                                                    \
                          .thermal_counts = 120,                                                   \
                          .has_lights_on = true})

line_answer klein_meter_answer;

/* Sample `index` of the stream. Their bytes take every value, CR and XOFF among them. */
uint16_t klein_meter_sample(size_t index);
