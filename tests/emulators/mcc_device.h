/* What the firmware of a USB-1608FS-Plus does, apart from any bus. It shares nothing with the
 * driver. Where the real behaviour is not published, the choice is marked. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum daq_fault {
    DAQ_SOUND,
    DAQ_OVERRUN,
    DAQ_OVERRUN_STALL,  /* It stalls although asked not to. */
    DAQ_OVERRUN_HIDDEN, /* Only the status tells. */
    DAQ_STALL,
    DAQ_UNPLUG,
    DAQ_SILENCE,
    DAQ_SHORT_PACKET,
    DAQ_SHORT_REPLY,
    DAQ_ERASED_CALIBRATION,
};

struct daq_setup {
    /* The input of `channel`, from 0. Each scan starts at row 0. Called on umockdev's thread. */
    double (*volts)(const void *context, unsigned channel, uint64_t row);
    const void *context;
    bool is_paced; /* In real time, so that the FIFO can overrun; else as fast as it is asked. */
    enum daq_fault fault;
    uint64_t fault_sample; /* How many samples come before it. Whole packets: a multiple of 32. */
};

/* Start from {.setup = ...}. */
struct daq {
    struct daq_setup setup;
    uint8_t ranges[8];
    unsigned channels[8];
    unsigned channel_count;
    double rate_hz;
    double started_s;
    uint64_t total; /* In samples, as is the next. */
    uint64_t sent;
    bool is_running;
    bool stalls_on_overrun;
    bool has_overrun;
    bool is_halted;
    bool is_unplugged;
    unsigned refused; /* Requests that no driver should have made. */
};

enum daq_flow {
    DAQ_WAITING,
    DAQ_ENDED,
    DAQ_HALTED,
    DAQ_GONE
};

/* `request` is the 8 setup bytes and then the data. Returns the data's size, or -1 for a stall. */
int daq_control(struct daq *daq, uint8_t *request, double now_s);

/* Adds to the `*filled` bytes of a bulk transfer what is due by `now_s`. */
enum daq_flow daq_fill(struct daq *daq, uint8_t *bytes, int size, int *filled, double now_s);

/* Call it once every queued transfer has had its fill. */
void daq_check_fifo(struct daq *daq, double now_s);
