#include "formats/tiff.h"

#include <math.h>
#include <stdlib.h>

#include "formats/raw.h"
#include "formats/tiff_file.h"

#define PHOTOMETRIC_LINEAR_RAW 34892 /* DNG's. */
#define PHOTOMETRIC_ABSENT 0xFFFF

/* The picture comes in blocks: tiles, strips or single rows. */
struct reader {
    struct tiff_file *file;
    struct photo_builder *builder;
    unsigned colours, samples;
    unsigned planes; /* 3 if each colour is stored apart. */
    enum {
        BY_ROW,
        BY_STRIP,
        BY_TILE
    } unit;
    uint32_t block_width, block_height;
    size_t row_bytes, plane_bytes;
    uint8_t *block;
};

static unsigned photometric_of(const struct tiff_file *file)
{
    return tiff_file_short(file, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_ABSENT);
}

/* A RAW file's first picture is the sensor's, or else a preview, which must never be measured. */
static bool is_raw(const struct tiff_file *file, const struct input_file *input)
{
    uint32_t kind = 0;
    const uint8_t *version = NULL;
    TIFFGetField(file->tiff, TIFFTAG_SUBFILETYPE, &kind);
    return (kind & FILETYPE_REDUCEDIMAGE) ||
           TIFFGetField(file->tiff, TIFFTAG_DNGVERSION, &version) ||
           input_file_holds(input, 8, "CR\2", 3) || photometric_of(file) == PHOTOMETRIC_CFA ||
           photometric_of(file) == PHOTOMETRIC_LINEAR_RAW;
}

static bool choose_colours(struct reader *reader, struct error *error)
{
    const struct tiff_file *file = reader->file;
    unsigned photometric = photometric_of(file);
    const bool is_planar = tiff_file_short(file, TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE;
    if (photometric == PHOTOMETRIC_YCBCR && !is_planar &&
        tiff_file_short(file, TIFFTAG_COMPRESSION, 0) == COMPRESSION_JPEG) {
        TIFFSetField(file->tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        photometric = PHOTOMETRIC_RGB;
    }
    const unsigned samples = tiff_file_short(file, TIFFTAG_SAMPLESPERPIXEL, 1);
    reader->colours = photometric == PHOTOMETRIC_RGB ? 3 : 1;
    reader->samples = is_planar ? 1 : samples;
    reader->planes = is_planar ? reader->colours : 1;
    return (photometric <= PHOTOMETRIC_RGB && samples >= reader->colours) ||
           FAIL(error, "is a TIFF that is neither RGB nor gray; save it as one of them");
}

static bool read_header(const struct reader *reader, double exposure_s, struct error *error)
{
    const struct tiff_file *file = reader->file;
    struct photo_header header = {
        .exif = {tiff_file_short(file, TIFFTAG_ORIENTATION, 1), exposure_s},
        .bits = tiff_file_short(file, TIFFTAG_BITSPERSAMPLE, 1),
        .is_negative = photometric_of(file) == PHOTOMETRIC_MINISWHITE,
    };
    if ((header.bits != 8 && header.bits != 16) ||
        tiff_file_short(file, TIFFTAG_SAMPLEFORMAT, 0) != SAMPLEFORMAT_UINT) {
        return FAIL(error,
                    "is a TIFF of %u-bit samples; save it with unsigned integers of 8 or 16 bits",
                    header.bits);
    }
    TIFFGetField(file->tiff, TIFFTAG_IMAGEWIDTH, &header.width);
    TIFFGetField(file->tiff, TIFFTAG_IMAGELENGTH, &header.height);
    return photo_builder_start(reader->builder, &header, error);
}

/* Row by row needs the least memory, but a compressed plane cannot be left and taken up again. */
static bool plan_blocks(struct reader *reader, struct error *error)
{
    TIFF *tiff = reader->file->tiff;
    const struct photo_header *header = &reader->builder->header;
    reader->unit = TIFFIsTiled(tiff) ? BY_TILE : reader->planes > 1 ? BY_STRIP : BY_ROW;
    reader->block_width = header->width;
    reader->block_height = 1;
    if (reader->unit == BY_TILE) {
        TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &reader->block_width);
        TIFFGetField(tiff, TIFFTAG_TILELENGTH, &reader->block_height);
    } else if (reader->unit == BY_STRIP) {
        TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &reader->block_height);
        reader->block_height = (uint32_t)fmin(reader->block_height, header->height);
    }
    if (reader->block_width == 0 || reader->block_width > PHOTO_MAX_SIDE ||
        reader->block_height == 0 || reader->block_height > PHOTO_MAX_SIDE) {
        return tiff_file_check(reader->file, false, error);
    }
    reader->row_bytes = (size_t)reader->block_width * reader->samples * (header->bits / 8);
    reader->plane_bytes = reader->row_bytes * reader->block_height;
    reader->block = calloc(reader->planes, reader->plane_bytes);
    return reader->block || FAIL_MEMORY(error);
}

static bool read_plane(const struct reader *reader, uint32_t x, uint32_t y, uint16_t plane)
{
    TIFF *tiff = reader->file->tiff;
    uint8_t *bytes = reader->block + plane * reader->plane_bytes;
    const tmsize_t size = (tmsize_t)reader->plane_bytes;
    switch (reader->unit) {
    case BY_TILE:
        return TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, y, 0, plane), bytes, size) > 0;
    case BY_STRIP:
        return TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane), bytes, size) > 0;
    default:
        return TIFFScanlineSize(tiff) == size && TIFFReadScanline(tiff, bytes, y, 0) > 0;
    }
}

static struct photo_codes codes_of_row(const struct reader *reader, unsigned row)
{
    const uint8_t *first = reader->block + row * reader->row_bytes;
    const size_t apart = reader->plane_bytes;
    return reader->planes > 1 ? (struct photo_codes){{first, first + apart, first + 2 * apart}, 1}
                              : photo_codes_interleaved(first, reader->builder->header.bits,
                                                        reader->colours, reader->samples);
}

static bool read_block(const struct reader *reader, uint32_t x, uint32_t y, struct error *error)
{
    for (uint16_t plane = 0; plane < (uint16_t)reader->planes; plane++) {
        if (!tiff_file_check(reader->file, read_plane(reader, x, y, plane), error)) {
            return false;
        }
    }
    const struct photo_header *header = &reader->builder->header;
    const unsigned count = (unsigned)fmin(reader->block_width, header->width - x);
    for (unsigned row = 0; row < reader->block_height && y + row < header->height; row++) {
        const struct photo_codes codes = codes_of_row(reader, row);
        if (!photo_builder_add_codes(reader->builder, (struct photo_run){x, y + row, 1, count},
                                     &codes, error)) {
            return false;
        }
    }
    return true;
}

static bool read_blocks(const struct reader *reader, struct error *error)
{
    const struct photo_header *header = &reader->builder->header;
    reader->file->complaint[0] = '\0';
    reader->file->counts_warnings = true;
    for (uint32_t y = 0; y < header->height; y += reader->block_height) {
        for (uint32_t x = 0; x < header->width; x += reader->block_width) {
            if (!read_block(reader, x, y, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool decode_opened(struct tiff_file *file, const struct input_file *input,
                          struct photo_builder *builder, struct error *error)
{
    const double exposure_s = tiff_file_exposure_s(file);
    if (is_raw(file, input)) {
        return tiff_file_check_length(file, input, error) &&
               raw_decode(input, exposure_s, builder, error);
    }
    struct reader reader = {.file = file, .builder = builder};
    const bool ok = choose_colours(&reader, error) && read_header(&reader, exposure_s, error) &&
                    tiff_file_check_length(file, input, error) && plan_blocks(&reader, error) &&
                    read_blocks(&reader, error);
    free(reader.block);
    return ok;
}

bool tiff_decode(const struct input_file *input, struct photo_builder *builder, struct error *error)
{
    struct tiff_file file;
    if (!tiff_file_open(input, &file, error)) {
        /* Some makers' RAW files are too far from the standard for libtiff. */
        return raw_is_known(input) && raw_decode(input, NAN, builder, error);
    }
    const bool ok = decode_opened(&file, input, builder, error);
    tiff_file_close(&file);
    return ok;
}
