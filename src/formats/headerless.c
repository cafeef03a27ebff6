#include "formats/headerless.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/path.h"

struct headerless {
    struct path path;
    struct input_file file;
    struct packing packing;
};

static bool read_frame(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    const struct headerless *source = frames->context;
    const size_t count = frames_pixel_count(frames);
    const uint64_t offset = (uint64_t)index * packing_size(source->packing, count);
    return unpack_from_file(&source->file, offset, source->packing, count, pixels, error) ||
           FAIL_IN(error, source->path.string);
}

static void close_file(struct frames *frames)
{
    struct headerless *source = frames->context;
    input_file_close(&source->file);
    free(source);
}

bool headerless_start(const struct headerless_shape *shape, uint64_t size, struct frames *frames,
                      struct error *error)
{
    if (!frames_start(frames, shape->width, shape->height, shape->count ? shape->count : 1,
                      error)) {
        return false;
    }
    const unsigned bits = shape->packing.bits;
    if (frames_pixel_count(frames) * bits % 8 != 0) {
        return FAIL(error,
                    "cannot hold frames of %u x %u pixels in %u bits: they end within a byte",
                    frames->width, frames->height, bits);
    }
    const uint64_t frame_size = packing_size(shape->packing, frames_pixel_count(frames));
    const uint64_t count = shape->count ? shape->count : size / frame_size;
    if (shape->count && count * frame_size != size) {
        return FAIL(error,
                    "has %" PRIu64 " bytes, but its header's %" PRIu64 " frames take %" PRIu64
                    "; it is %s. Copy or save it again",
                    size, count, count * frame_size,
                    size < count * frame_size ? "truncated" : "of another recording");
    }
    if (count == 0 || count * frame_size != size) {
        return FAIL(error,
                    "has %" PRIu64 " bytes, which is no whole number of frames of %u x %u pixels "
                    "in %u bits; check --raw-width, --raw-height and --raw-packing",
                    size, frames->width, frames->height, bits);
    }
    if (!frames_start(frames, shape->width, shape->height, count, error)) {
        return false;
    }
    frames->white = packing_white(shape->packing);
    frames->format = "headerless raw";
    return true;
}

bool headerless_open(const char *path, const struct headerless_shape *shape, struct frames *frames,
                     struct error *error)
{
    struct headerless source = {.file = {.descriptor = -1}, .packing = shape->packing};
    const bool ok = path_join(&source.path, "", path, error) &&
                    input_file_open(path, &source.file, error) &&
                    headerless_start(shape, source.file.size, frames, error) &&
                    frames_attach(frames, read_frame, close_file, &source, sizeof source, error);
    if (!ok) {
        input_file_close(&source.file);
    }
    return ok || FAIL_IN(error, path);
}
