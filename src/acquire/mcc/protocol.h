/* The bytes that a Measurement Computing USB-1608FS-Plus takes and gives, as in the maker's uldaq
 * library. All fields are little-endian. Thread-safe. */
#pragma once

#include "acquire/driver.h"

#define MCC_VENDOR 0x09db
#define MCC_PRODUCT 0x00ea
#define MCC_ENDPOINT 0x81
#define MCC_PACKET_BYTES 64
#define MCC_CHANNELS 8
#define MCC_CALIBRATION_BYTES 512
#define MCC_STATUS_OVERRUN 0x0004

enum mcc_request {
    MCC_START_SCAN = 0x11,
    MCC_STOP_SCAN = 0x12,
    MCC_SET_RANGES = 0x14,
    MCC_EMPTY_FIFO = 0x15,
    MCC_READ_CALIBRATION = 0x30, /* Only ever inwards: outwards it overwrites the memory. */
    MCC_READ_STATUS = 0x44,
};

extern const struct sensor_abilities MCC_ABILITIES;

/* A scan in the device's terms. */
struct mcc_plan {
    uint8_t ranges[MCC_CHANNELS]; /* The data of MCC_SET_RANGES. */
    uint8_t start[10];            /* The data of MCC_START_SCAN. */
    size_t row_bytes;
    struct mcc_scale {
        double volts_per_code;
        double volts_at_zero;
    } scales[MCC_CHANNELS]; /* By column. */
};

/* Also fills in what `start` sets of `scan`. */
bool mcc_plan_scan(const uint8_t calibration[MCC_CALIBRATION_BYTES], struct sensor_scan *scan,
                   struct mcc_plan *plan, struct error *error);

void mcc_to_volts(const struct mcc_plan *plan, const uint8_t *bytes, size_t row_count, float *rows);
