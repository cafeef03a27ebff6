#include "acquire/mcc/protocol.h"

#include <endian.h>
#include <math.h>
#include <string.h>

#define CLOCK_HZ 40e6
#define MIN_RATE_HZ 1.0
#define MAX_RATE_HZ 100e3
#define MAX_STREAM_HZ 400e3 /* Over all channels, unless the whole scan fits the FIFO. */
#define FIFO_SAMPLES 32768
#define MID_CODE 32768.0
#define TOP_CODE 65535
#define NO_STALL_ON_OVERRUN 0x80

/* Far more than a working converter needs. Erased memory reads as NaN. */
#define MAX_SLOPE_ERROR 0.2
#define MAX_OFFSET_CODES 8192

const struct sensor_abilities MCC_ABILITIES = {
    .channels = MCC_CHANNELS,
    .default_rate_hz = MAX_RATE_HZ,
    .max_rate_hz = MAX_RATE_HZ,
    .ranges = {1, 2, 5, 10},
    .range_count = 4,
    .unit = "V",
};
static const uint8_t RANGE_CODES[] = {5, 3, 1, 0};

static float get_float(const uint8_t *bytes)
{
    uint32_t bits;
    float value;
    memcpy(&bits, bytes, sizeof bits);
    bits = le32toh(bits);
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void put_u32(uint8_t *bytes, uint32_t value)
{
    value = htole32(value);
    memcpy(bytes, &value, sizeof value);
}

static float volts_of(struct mcc_scale scale, unsigned code)
{
    return (float)(scale.volts_at_zero + scale.volts_per_code * code);
}

static bool find_scale(const uint8_t *calibration, size_t range, unsigned channel,
                       struct mcc_scale *scale, struct error *error)
{
    const uint8_t *pair =
        calibration + 2 * sizeof(float) * (MCC_CHANNELS * RANGE_CODES[range] + channel - 1);
    const double slope = get_float(pair);
    const double offset = get_float(pair + sizeof(float));
    const double range_v = MCC_ABILITIES.ranges[range];
    if (!(fabs(slope - 1) <= MAX_SLOPE_ERROR && fabs(offset) <= MAX_OFFSET_CODES)) {
        return FAIL(error,
                    "the calibration of channel %u at ±%g V is garbled (slope %g, offset %g); plug "
                    "the device in again, and have it recalibrated if this stays",
                    channel, range_v, slope, offset);
    }
    *scale = (struct mcc_scale){slope * range_v / MID_CODE, (offset / MID_CODE - 1) * range_v};
    return true;
}

static bool check_inputs(const struct sensor_scan *scan, struct error *error)
{
    bool is_valid = scan->channel_count >= 1 && scan->channel_count <= MCC_CHANNELS;
    for (size_t i = 0; is_valid && i < scan->channel_count; i++) {
        is_valid = scan->channels[i] > (i > 0 ? scan->channels[i - 1] : 0) &&
                   scan->channels[i] <= MCC_CHANNELS;
    }
    if (!is_valid) {
        return FAIL(error, "the channels must be among 1 to %d, in rising order", MCC_CHANNELS);
    }
    return scan->range < MCC_ABILITIES.range_count ||
           FAIL(error, "the ranges are ±1, ±2, ±5 and ±10 V");
}

static bool plan_timing(struct sensor_scan *scan, struct mcc_plan *plan, struct error *error)
{
    if (!(scan->rate_hz >= MIN_RATE_HZ && scan->rate_hz <= MAX_RATE_HZ)) {
        return FAIL(error, "it cannot sample at %g Hz; ask for %g to %g Hz", scan->rate_hz,
                    MIN_RATE_HZ, MAX_RATE_HZ);
    }
    const double ticks = round(CLOCK_HZ / scan->rate_hz);
    const double rate_hz = CLOCK_HZ / ticks;
    const double rows = round(scan->duration_s * rate_hz);
    const double channels = scan->channel_count;
    if (!(rows >= 1 && rows <= UINT32_MAX)) {
        return FAIL(error, "at %g Hz a scan can last from %g to %.0f s, not %g s", rate_hz,
                    1 / rate_hz, floor(UINT32_MAX / rate_hz), scan->duration_s);
    }
    if (rate_hz * channels > MAX_STREAM_HZ && rows * channels > FIFO_SAMPLES) {
        return FAIL(error, "it streams %g channels at up to %.0f Hz; lower the rate or use fewer",
                    channels, floor(CLOCK_HZ / ceil(CLOCK_HZ * channels / MAX_STREAM_HZ)));
    }
    scan->rate_hz = rate_hz;
    scan->row_count = (uint64_t)rows;
    put_u32(plan->start, (uint32_t)rows);
    put_u32(plan->start + 4, (uint32_t)ticks - 1);
    return true;
}

bool mcc_plan_scan(const uint8_t calibration[MCC_CALIBRATION_BYTES], struct sensor_scan *scan,
                   struct mcc_plan *plan, struct error *error)
{
    *plan = (struct mcc_plan){.row_bytes = scan->channel_count * sizeof(uint16_t)};
    if (!check_inputs(scan, error) || !plan_timing(scan, plan, error)) {
        return false;
    }
    memset(plan->ranges, RANGE_CODES[scan->range], sizeof plan->ranges);
    plan->start[9] = NO_STALL_ON_OVERRUN;
    scan->floor = -INFINITY;
    scan->ceiling = INFINITY;
    for (size_t i = 0; i < scan->channel_count; i++) {
        if (!find_scale(calibration, scan->range, scan->channels[i], &plan->scales[i], error)) {
            return false;
        }
        plan->start[8] |= 1U << (scan->channels[i] - 1);
        scan->floor = fmaxf(scan->floor, volts_of(plan->scales[i], 0));
        scan->ceiling = fminf(scan->ceiling, volts_of(plan->scales[i], TOP_CODE));
    }
    return true;
}

void mcc_to_volts(const struct mcc_plan *plan, const uint8_t *bytes, size_t row_count, float *rows)
{
    const size_t columns = plan->row_bytes / sizeof(uint16_t);
    for (size_t i = 0; i < row_count * columns; i++) {
        rows[i] = volts_of(plan->scales[i % columns], bytes[2 * i] | bytes[2 * i + 1] << 8);
    }
}
