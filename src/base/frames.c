#include "base/frames.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool frames_start(struct frames *frames, int64_t width, int64_t height, uint64_t count,
                  struct error *error)
{
    if (width < 1 || height < 1 || width > FRAMES_MAX_SIDE || height > FRAMES_MAX_SIDE ||
        (size_t)(width * height) > FRAMES_MAX_PIXELS) {
        return FAIL(error,
                    "has frames of %" PRId64 " x %" PRId64
                    " pixels; the limits are 1 to %u a side and %zu in all",
                    width, height, FRAMES_MAX_SIDE, FRAMES_MAX_PIXELS);
    }
    if (count < 1 || count > FRAMES_MAX_COUNT) {
        return FAIL(error, "has %" PRIu64 " frames; the limits are 1 to %zu", count,
                    FRAMES_MAX_COUNT);
    }
    *frames = (struct frames){.width = (unsigned)width,
                              .height = (unsigned)height,
                              .count = count,
                              .rate_hz = NAN,
                              .white = NAN,
                              .first_gap = count,
                              .sensor_px_per_cm = NAN};
    return true;
}

bool frames_attach(struct frames *frames,
                   bool (*read)(const struct frames *, size_t, uint16_t *, struct error *),
                   void (*close)(struct frames *), const void *context, size_t size,
                   struct error *error)
{
    frames->context = malloc(size);
    if (!frames->context) {
        return FAIL_MEMORY(error);
    }
    memcpy(frames->context, context, size);
    frames->read = read;
    frames->close = close;
    return true;
}

bool frames_read(const struct frames *frames, size_t index, uint16_t *pixels, struct error *error)
{
    if (index >= frames->count) {
        return FAIL(error, "has no frame %zu: it holds %zu", index + 1, frames->count);
    }
    return frames->read(frames, index, pixels, error);
}

void frames_close(struct frames *frames)
{
    if (frames->close) {
        frames->close(frames);
    }
    *frames = (struct frames){0};
}
