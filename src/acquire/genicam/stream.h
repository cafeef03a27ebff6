/* The frames of one take, in order and with none left out. One thread at a time. */
#pragma once

#include "acquire/driver.h"
#include "acquire/genicam/aravis_library.h"
#include "acquire/genicam/mono_format.h"

/* Start from {0}, and set the first four members. */
struct genicam_stream {
    ArvCamera *camera;
    const struct mono_format *format;
    double timeout_s;    /* On top of the frame period. */
    double buffer_bytes; /* How much may wait to be read. */

    struct camera_take take;
    ArvStream *stream; /* NULL between takes. */
    uint8_t *memory;   /* Of all buffers. */
    size_t read_count;
    size_t queued_count; /* Buffers given to Aravis, which are sure to come back without a gap. */
    uint64_t underruns_before;
    uint64_t last_id;
};

/* `take` is as genicam_set_take left it. Stop the stream after a failure too. */
bool genicam_stream_start(struct genicam_stream *stream, const struct camera_take *take,
                          struct error *error);

bool genicam_stream_read(struct genicam_stream *stream, uint16_t *pixels,
                         const struct progress *progress, struct error *error);

/* Safe at any time. */
void genicam_stream_stop(struct genicam_stream *stream);
