/* The header of a Photron recording: CIH, which is text, or CIHX, which is XML in a binary
 * wrapper. Thread-safe. */
#pragma once

#include <stdint.h>

#include "base/error.h"

struct cih {
    int64_t width, height, count;
    int64_t step;          /* Every n-th frame was saved. */
    double record_rate_hz; /* NAN if absent. */
    int64_t stored_bits;
    int64_t sensor_bits; /* 0 if absent. */
    bool fills_high_bits;
    bool is_mraw; /* Otherwise the frames are image files, or the header does not say. */
};

/* Refuses a colour recording. Errors name the file. */
bool cih_read(const char *path, struct cih *header, struct error *error);

/* The greatest value in frames of 16 bits, or NAN if the header does not say. */
double cih_white_in_16_bits(const struct cih *header);
