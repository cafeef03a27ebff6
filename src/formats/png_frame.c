#include "formats/png_frame.h"

#include <fcntl.h>
#include <stdlib.h>

#include "formats/png_file.h"

struct reader {
    struct frame_shape shape;
    uint16_t *pixels;
    uint8_t *rows;
};

static bool decode_shape(png_structp png, png_infop info, void *context, struct error *error)
{
    (void)error;
    struct frame_shape *shape = context;
    *shape = (struct frame_shape){png_get_image_width(png, info), png_get_image_height(png, info),
                                  png_get_bit_depth(png, info) == 16 ? 16 : 8};
    return true;
}

static bool decode_pixels(png_structp png, png_infop info, void *context, struct error *error)
{
    struct reader *reader = context;
    struct frame_shape shape;
    if (!decode_shape(png, info, &shape, error) ||
        !frame_shape_check(shape, reader->shape, error)) {
        return false;
    }
    const int passes = png_set_interlace_handling(png);
    png_file_set_plain(png, info);
    /* Only an interlaced picture has to be held whole. */
    const size_t row_size = png_get_rowbytes(png, info);
    reader->rows = calloc(passes > 1 ? shape.height : 1, row_size);
    bool ok = reader->rows || FAIL_MEMORY(error);
    for (int pass = 1; pass <= passes; pass++) {
        for (size_t y = 0; ok && y < shape.height; y++) {
            uint8_t *row = reader->rows + (passes > 1 ? y * row_size : 0);
            png_read_row(png, row, NULL);
            ok = pass < passes || unpack_gray(row, shape.bits, png_get_channels(png, info),
                                              shape.width, reader->pixels + y * shape.width, error);
        }
    }
    if (ok) {
        png_read_end(png, NULL);
    }
    return ok;
}

static bool read_stream(const struct input_file *input, png_file_decoder *decode, void *context,
                        struct error *error)
{
    const int descriptor = fcntl(input->descriptor, F_DUPFD_CLOEXEC, 0);
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, "rb") : NULL;
    if (!stream) {
        error_set_errno(error, "cannot be opened");
        input_file_close(&(struct input_file){.descriptor = descriptor});
        return false;
    }
    const bool ok = png_file_read(stream, decode, context, error);
    fclose(stream);
    return ok;
}

bool png_frame_shape(const struct input_file *input, struct frame_shape *shape, struct error *error)
{
    return read_stream(input, decode_shape, shape, error);
}

bool png_frame_read(const struct input_file *input, struct frame_shape shape, uint16_t *pixels,
                    struct error *error)
{
    struct reader reader = {.shape = shape, .pixels = pixels};
    const bool ok = read_stream(input, decode_pixels, &reader, error);
    free(reader.rows);
    return ok;
}
