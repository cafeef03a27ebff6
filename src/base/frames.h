/* A high-speed recording, read a frame at a time: it may be larger than memory. One thread at a
 * time may use a recording; different recordings may be read at once. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* Well past any high-speed sensor, and small enough that a damaged size cannot exhaust memory. */
#define FRAMES_MAX_SIDE 16384U
#define FRAMES_MAX_PIXELS ((size_t)1 << 25)
#define FRAMES_MAX_COUNT ((size_t)100000000)

struct frames {
    unsigned width, height;
    size_t count;
    double rate_hz;   /* Of the saved frames, so after any decimation. NAN if unknown. */
    double black;     /* The header's black level, or 0. It is not taken off the pixels. */
    double white;     /* The greatest value; NAN if the file cannot say, as for 12 bits in 16. */
    size_t first_gap; /* The first frame after a break in the numbering; `count` if none. */
    bool may_be_reversed;    /* The files' numbers may be negative, and so run back in time. */
    double sensor_px_per_cm; /* NAN unless the header gives it. */
    const char *format;      /* In words, such as "Phantom CINE, P10". A literal, or NULL. */

    /* Fills width x height linear values, top row first. An error names the file. */
    bool (*read)(const struct frames *frames, size_t index, uint16_t *pixels, struct error *error);
    void (*close)(struct frames *frames); /* May be NULL. */
    void *context;
};

static inline size_t frames_pixel_count(const struct frames *frames)
{
    return (size_t)frames->width * frames->height;
}

/* Starts a recording of which only the size is known. Fails if that is empty or past the limits. */
bool frames_start(struct frames *frames, int64_t width, int64_t height, uint64_t count,
                  struct error *error);

/* Sets `read` and `close`, and `context` to a copy on the heap, which `close` frees. */
bool frames_attach(struct frames *frames,
                   bool (*read)(const struct frames *, size_t, uint16_t *, struct error *),
                   void (*close)(struct frames *), const void *context, size_t size,
                   struct error *error);

/* Calls `read`, unless there is no such frame. */
bool frames_read(const struct frames *frames, size_t index, uint16_t *pixels, struct error *error);

/* Leaves it zeroed. Safe on a zeroed one. */
void frames_close(struct frames *frames);
