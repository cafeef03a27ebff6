/* The size and depth of a frame that is an image of its own. All in a recording must agree. */
#pragma once

#include "base/frames.h"
#include "formats/unpack.h"

struct frame_shape {
    uint32_t width, height;
    unsigned bits;
};

static inline bool frame_shape_check(struct frame_shape found, struct frame_shape first,
                                     struct error *error)
{
    return (found.width == first.width && found.height == first.height &&
            found.bits == first.bits) ||
           FAIL(error,
                "has %u x %u pixels of %u bits, but the first frame has %u x %u of %u; save each "
                "recording apart",
                found.width, found.height, found.bits, first.width, first.height, first.bits);
}

static inline bool frame_shape_start(struct frame_shape shape, size_t count, const char *format,
                                     struct frames *frames, struct error *error)
{
    if (!frames_start(frames, shape.width, shape.height, count, error)) {
        return false;
    }
    frames->white = packing_white((struct packing){shape.bits, HIGH_BITS_FIRST});
    frames->format = format;
    return true;
}
