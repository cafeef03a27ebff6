#include "emulators/mcc_device.h"

#include <math.h>
#include <string.h>

#define FIFO_SAMPLES 32768
#define PACKET_SAMPLES 32
#define CALIBRATION_BYTES 768
#define STALL (-1)

static const double RANGE_V[8] = {[0] = 10, [1] = 5, [3] = 2, [5] = 1};

/* They differ for every channel and range, by far more than a code. */
static float slope_of(unsigned range_code, unsigned channel)
{
    return 1.01F + 0.003F * (float)range_code + 0.0007F * (float)channel;
}

static float offset_of(unsigned range_code, unsigned channel)
{
    return -400.0F - 90.0F * (float)range_code + 11.0F * (float)channel;
}

static uint32_t get_number(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size-- > 0) {
        number = number << 8 | bytes[size];
    }
    return number;
}

static int refuse(struct daq *daq)
{
    daq->refused++;
    return STALL;
}

static int read_calibration(struct daq *daq, unsigned address, uint8_t *data, unsigned size)
{
    if (address + size > CALIBRATION_BYTES) {
        return refuse(daq);
    }
    for (unsigned i = 0; i < size; i++) {
        const unsigned at = address + i;
        const float value = (at % 8 < 4 ? slope_of : offset_of)(at / 64, at / 8 % 8);
        uint32_t bits;
        memcpy(&bits, &value, sizeof bits);
        data[i] = daq->setup.fault == DAQ_ERASED_CALIBRATION ? 0xff : bits >> 8 * (at % 4);
    }
    return (int)size - (daq->setup.fault == DAQ_SHORT_REPLY);
}

static int start_scan(struct daq *daq, const uint8_t *data, double now_s)
{
    daq->channel_count = 0;
    for (unsigned channel = 0; channel < 8; channel++) {
        if (data[8] >> channel & 1) {
            daq->channels[daq->channel_count++] = channel;
        }
    }
    daq->rate_hz = 40e6 / (get_number(data + 4, 4) + 1.0);
    daq->total = (uint64_t)get_number(data, 4) * daq->channel_count;
    /* Endless scans, triggers and immediate mode are not emulated. */
    if (daq->rate_hz > 100e3 || daq->total == 0 || data[9] & 0x7f) {
        return refuse(daq);
    }
    daq->stalls_on_overrun = !(data[9] & 0x80);
    daq->started_s = now_s;
    daq->sent = 0;
    daq->is_running = true;
    daq->has_overrun = false; /* A choice. */
    return 10;
}

int daq_control(struct daq *daq, uint8_t *request, double now_s)
{
    const unsigned size = get_number(request + 6, 2);
    uint8_t *data = request + 8;
    switch (request[0] << 8 | request[1]) {
    case 0x4011:
        return daq->is_running || size != 10 ? refuse(daq) : start_scan(daq, data, now_s);
    case 0x4012: /* A choice: what the FIFO holds is never delivered. */
        daq->is_running = false;
        return 0;
    case 0x4014:
        if (daq->is_running || size != sizeof daq->ranges) {
            return refuse(daq);
        }
        memcpy(daq->ranges, data, size);
        return (int)size;
    case 0x4015:
        return 0;
    case 0xc030:
        return read_calibration(daq, get_number(request + 2, 2), data, size);
    case 0xc044:
        if (size != 2) {
            return refuse(daq);
        }
        data[0] = daq->is_running << 1 | daq->has_overrun << 2;
        data[1] = 0;
        return 2;
    default:
        return refuse(daq);
    }
}

static uint64_t samples_due(const struct daq *daq, double now_s)
{
    const double paced = floor((now_s - daq->started_s) * daq->rate_hz) * daq->channel_count;
    return daq->setup.is_paced && paced < daq->total ? (uint64_t)paced : daq->total;
}

static void put_sample(struct daq *daq, uint8_t *bytes)
{
    const unsigned channel = daq->channels[daq->sent % daq->channel_count];
    const unsigned range = daq->ranges[channel] % 8;
    const double volts =
        daq->setup.volts(daq->setup.context, channel, daq->sent / daq->channel_count);
    const double raw = (32768 * (1 + volts / RANGE_V[range]) - offset_of(range, channel)) /
                       slope_of(range, channel);
    const long code = lround(fmin(fmax(raw, 0), 65535));
    bytes[0] = code & 0xff;
    bytes[1] = code >> 8;
    daq->sent++;
}

/* Returns whether the samples stop here. */
static bool strike(struct daq *daq)
{
    const enum daq_fault fault =
        daq->sent == daq->setup.fault_sample ? daq->setup.fault : DAQ_SOUND;
    daq->has_overrun |=
        fault == DAQ_OVERRUN || fault == DAQ_OVERRUN_STALL || fault == DAQ_OVERRUN_HIDDEN;
    daq->is_halted |= fault == DAQ_STALL || fault == DAQ_OVERRUN_STALL;
    daq->is_unplugged |= fault == DAQ_UNPLUG;
    return fault == DAQ_OVERRUN || fault == DAQ_SILENCE || daq->is_halted || daq->is_unplugged;
}

enum daq_flow daq_fill(struct daq *daq, uint8_t *bytes, int size, int *filled, double now_s)
{
    while (daq->is_running && *filled + 2 * PACKET_SAMPLES <= size) {
        uint64_t count = daq->total - daq->sent;
        count = count < PACKET_SAMPLES ? count : PACKET_SAMPLES;
        if (daq->sent + count > samples_due(daq, now_s) || strike(daq)) {
            break;
        }
        const bool is_cut =
            daq->setup.fault == DAQ_SHORT_PACKET && daq->sent == daq->setup.fault_sample;
        for (uint64_t i = 0; i < count; i++, *filled += 2) {
            put_sample(daq, bytes + *filled);
        }
        *filled -= is_cut ? 6 : 0;
        daq->is_running = count == PACKET_SAMPLES; /* The last packet is short, or empty. */
        if (is_cut || !daq->is_running || *filled == size) {
            return DAQ_ENDED;
        }
    }
    return daq->is_unplugged ? DAQ_GONE : daq->is_halted ? DAQ_HALTED : DAQ_WAITING;
}

void daq_check_fifo(struct daq *daq, double now_s)
{
    if (daq->setup.is_paced && daq->is_running &&
        samples_due(daq, now_s) - daq->sent > FIFO_SAMPLES) {
        daq->has_overrun = true;
        daq->is_halted = daq->stalls_on_overrun;
        daq->is_running = false; /* A choice: the stream dries up at once. */
    }
}
