#include "formats/tiff_frame.h"

#include <stdlib.h>
#include <string.h>

#define MAX_CHANNELS 4

static struct frame_shape shape_of(const struct tiff_file *file)
{
    struct frame_shape shape = {.bits = tiff_file_short(file, TIFFTAG_BITSPERSAMPLE, 1)};
    TIFFGetField(file->tiff, TIFFTAG_IMAGEWIDTH, &shape.width);
    TIFFGetField(file->tiff, TIFFTAG_IMAGELENGTH, &shape.height);
    return shape;
}

static unsigned channels_of(const struct tiff_file *file)
{
    return tiff_file_short(file, TIFFTAG_SAMPLESPERPIXEL, 1);
}

static unsigned photometric_of(const struct tiff_file *file)
{
    return tiff_file_short(file, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
}

bool tiff_frame_shape(const struct tiff_file *file, struct frame_shape *shape, struct error *error)
{
    *shape = shape_of(file);
    const unsigned channels = channels_of(file);
    if (shape->bits < 8 || shape->bits > 16 ||
        tiff_file_short(file, TIFFTAG_SAMPLEFORMAT, 0) != SAMPLEFORMAT_UINT) {
        return FAIL(error,
                    "has samples that are not unsigned integers of 8 to 16 bits; save it so");
    }
    const bool is_interleaved =
        channels <= MAX_CHANNELS && shape->bits % 8 == 0 &&
        tiff_file_short(file, TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_CONTIG;
    return (photometric_of(file) <= PHOTOMETRIC_RGB && (channels == 1 || is_interleaved)) ||
           FAIL(error, "is not a gray TIFF; record with a monochrome camera, and save as gray");
}

static struct packing packing_of(const struct tiff_file *file, unsigned bits)
{
    const bool is_little = bits == 16 && !TIFFIsBigEndian(file->tiff);
    return (struct packing){bits, is_little ? LITTLE_ENDIAN_WORDS : HIGH_BITS_FIRST};
}

/* Whether the pixels lie in the file as they are, strip after strip with nothing between. */
static bool is_plain_run(const struct tiff_file *file, struct frame_shape shape)
{
    TIFF *tiff = file->tiff;
    if (TIFFIsTiled(tiff) || channels_of(file) != 1 ||
        (uint64_t)shape.width * shape.bits % 8 != 0 ||
        tiff_file_short(file, TIFFTAG_COMPRESSION, 0) != COMPRESSION_NONE ||
        tiff_file_short(file, TIFFTAG_FILLORDER, 0) != FILLORDER_MSB2LSB ||
        photometric_of(file) != PHOTOMETRIC_MINISBLACK) {
        return false;
    }
    uint32_t rows = 0;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &rows);
    const uint64_t row_size = (uint64_t)shape.width * shape.bits / 8;
    const uint64_t start = TIFFGetStrileOffset(tiff, 0);
    uint64_t y = 0;
    for (uint32_t strip = 0; strip < TIFFNumberOfStrips(tiff) && y < shape.height; strip++) {
        const uint64_t held = rows < shape.height - y ? rows : shape.height - y;
        if (TIFFGetStrileOffset(tiff, strip) != start + y * row_size ||
            TIFFGetStrileByteCount(tiff, strip) < held * row_size) {
            return false;
        }
        y += held;
    }
    return start > 0 && y == shape.height;
}

/* A tile, or one row of a strip. */
struct block {
    uint32_t width, height;
    size_t row_size;
    uint8_t *bytes;
};

static bool create_block(const struct tiff_file *file, struct frame_shape shape,
                         struct block *block, struct error *error)
{
    *block = (struct block){.width = shape.width, .height = 1};
    const bool is_tiled = TIFFIsTiled(file->tiff);
    if (is_tiled) {
        TIFFGetField(file->tiff, TIFFTAG_TILEWIDTH, &block->width);
        TIFFGetField(file->tiff, TIFFTAG_TILELENGTH, &block->height);
    }
    const uint64_t count = (uint64_t)block->width * block->height;
    block->row_size = ((size_t)block->width * channels_of(file) * shape.bits + 7) / 8;
    const tmsize_t row_size = is_tiled ? TIFFTileRowSize(file->tiff) : TIFFScanlineSize(file->tiff);
    if (count == 0 || count > FRAMES_MAX_PIXELS || (size_t)row_size != block->row_size) {
        return tiff_file_check(file, false, error);
    }
    block->bytes = calloc(block->height, block->row_size);
    return block->bytes || FAIL_MEMORY(error);
}

static bool decode_block(const struct tiff_file *file, struct frame_shape shape,
                         const struct block *block, uint32_t x, uint32_t y, uint16_t *pixels,
                         struct error *error)
{
    TIFF *tiff = file->tiff;
    const bool is_read = TIFFIsTiled(tiff) ? TIFFReadTile(tiff, block->bytes, x, y, 0, 0) > 0
                                           : TIFFReadScanline(tiff, block->bytes, y, 0) > 0;
    bool ok = tiff_file_check(file, is_read, error);
    const size_t count = block->width < shape.width - x ? block->width : shape.width - x;
    for (size_t row = 0; ok && row < block->height && y + row < shape.height; row++) {
        ok = unpack_gray(block->bytes + row * block->row_size, shape.bits, channels_of(file), count,
                         pixels + (y + row) * shape.width + x, error);
    }
    return ok;
}

static bool decode(struct tiff_file *file, struct frame_shape shape, uint16_t *pixels,
                   struct error *error)
{
    struct block block;
    bool ok = create_block(file, shape, &block, error);
    file->complaint[0] = '\0';
    file->counts_warnings = true;
    for (uint32_t y = 0; ok && y < shape.height; y += block.height) {
        for (uint32_t x = 0; ok && x < shape.width; x += block.width) {
            ok = decode_block(file, shape, &block, x, y, pixels, error);
        }
    }
    file->counts_warnings = false;
    free(block.bytes);
    if (ok && photometric_of(file) == PHOTOMETRIC_MINISWHITE) {
        for (size_t i = 0; i < (size_t)shape.width * shape.height; i++) {
            pixels[i] ^= (uint16_t)((1U << shape.bits) - 1);
        }
    }
    return ok;
}

bool tiff_frame_read(struct tiff_file *file, const struct input_file *input,
                     struct frame_shape shape, uint16_t *pixels, struct error *error)
{
    struct frame_shape found;
    if (!tiff_frame_shape(file, &found, error) || !frame_shape_check(found, shape, error) ||
        !tiff_file_check_length(file, input, error)) {
        return false;
    }
    return is_plain_run(file, shape)
               ? unpack_from_file(input, TIFFGetStrileOffset(file->tiff, 0),
                                  packing_of(file, shape.bits), (size_t)shape.width * shape.height,
                                  pixels, error)
               : decode(file, shape, pixels, error);
}

bool tiff_frame_has_more(struct tiff_file *file)
{
    if (TIFFLastDirectory(file->tiff)) {
        return false;
    }
    const struct frame_shape first = shape_of(file);
    struct error ignored;
    return !TIFFReadDirectory(file->tiff) || frame_shape_check(shape_of(file), first, &ignored);
}

static bool read_envelope(const struct input_file *input, const struct tiff_envelope *envelope,
                          uint8_t *bytes)
{
    struct error ignored;
    return input_file_read(input, 0, bytes, envelope->before, &ignored) &&
           input_file_read(input, input->size - envelope->after, bytes + envelope->before,
                           envelope->after, &ignored);
}

static void learn_envelope(const struct tiff_file *file, const struct input_file *input,
                           struct frame_shape shape, struct tiff_envelope *envelope)
{
    envelope->file_size = 0;
    envelope->packing = packing_of(file, shape.bits);
    const uint64_t size = packing_size(envelope->packing, (size_t)shape.width * shape.height);
    if (!is_plain_run(file, shape) || input->size - size > TIFF_ENVELOPE_MAX_BYTES) {
        return;
    }
    envelope->before = TIFFGetStrileOffset(file->tiff, 0);
    envelope->after = input->size - size - envelope->before;
    if (read_envelope(input, envelope, envelope->bytes)) {
        envelope->file_size = input->size;
    }
}

bool tiff_frame_learn(const struct input_file *input, struct frame_shape *shape,
                      struct tiff_envelope *envelope, struct error *error)
{
    struct tiff_file file;
    bool ok = tiff_file_open(input, &file, error) && tiff_frame_shape(&file, shape, error) &&
              tiff_file_check_length(&file, input, error);
    if (ok) {
        learn_envelope(&file, input, *shape, envelope);
        ok = !tiff_frame_has_more(&file) ||
             FAIL(error, "has several pages, so it is a recording by itself; name it, not its "
                         "folder");
    }
    tiff_file_close(&file);
    return ok;
}

static bool has_envelope(const struct input_file *input, const struct tiff_envelope *envelope)
{
    uint8_t bytes[TIFF_ENVELOPE_MAX_BYTES];
    return envelope->file_size > 0 && input->size == envelope->file_size &&
           read_envelope(input, envelope, bytes) &&
           memcmp(bytes, envelope->bytes, envelope->before + envelope->after) == 0;
}

bool tiff_frame_read_file(const struct input_file *input, struct frame_shape shape,
                          const struct tiff_envelope *envelope, uint16_t *pixels,
                          struct error *error)
{
    if (has_envelope(input, envelope)) {
        return unpack_from_file(input, envelope->before, envelope->packing,
                                (size_t)shape.width * shape.height, pixels, error);
    }
    struct tiff_file file;
    const bool ok =
        tiff_file_open(input, &file, error) && tiff_frame_read(&file, input, shape, pixels, error);
    tiff_file_close(&file);
    return ok;
}
