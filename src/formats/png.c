#include "formats/png.h"

#include <stdlib.h>

#include "formats/png_file.h"

struct reader {
    png_structp png;
    png_infop info;
    uint8_t *row;
    struct photo_builder *builder;
    struct error *error;
};

static struct exif find_exif(const struct reader *reader)
{
    png_uint_32 size = 0;
    png_bytep bytes = NULL;
    return png_get_eXIf_1(reader->png, reader->info, &size, &bytes) ? exif_parse(bytes, size)
                                                                    : (struct exif){0};
}

/* Reads the rows from `run.y` on, `y_step` apart. */
static bool read_pass(const struct reader *reader, struct photo_run run, unsigned y_step)
{
    const struct photo_header *header = &reader->builder->header;
    const unsigned colours = png_get_channels(reader->png, reader->info);
    const struct photo_codes codes =
        photo_codes_interleaved(reader->row, header->bits, colours, colours);
    for (; run.count > 0 && run.y < header->height; run.y += y_step) {
        png_read_row(reader->png, reader->row, NULL);
        if (!photo_builder_add_codes(reader->builder, run, &codes, reader->error)) {
            return false;
        }
    }
    return true;
}

/* The passes of an interlaced file are taken as they come, so it is never held whole. */
static bool read_rows(const struct reader *reader)
{
    const unsigned width = reader->builder->header.width;
    if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE) {
        return read_pass(reader, (struct photo_run){0, 0, 1, width}, 1);
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const struct photo_run run = {PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
                                      PNG_PASS_COL_OFFSET(pass), PNG_PASS_COLS(width, pass)};
        if (!read_pass(reader, run, PNG_PASS_ROW_OFFSET(pass))) {
            return false;
        }
    }
    return true;
}

static bool decode(png_structp png, png_infop info, void *context, struct error *error)
{
    struct reader *reader = context;
    reader->png = png;
    reader->info = info;
    const struct photo_header header = {png_get_image_width(png, info),
                                        png_get_image_height(png, info),
                                        .bits = png_get_bit_depth(png, info) == 16 ? 16 : 8};
    if (!photo_builder_start(reader->builder, &header, error)) {
        return false;
    }
    png_file_set_plain(png, info);
    reader->row = malloc(png_get_rowbytes(png, info));
    if (!reader->row) {
        return FAIL_MEMORY(error);
    }
    if (!read_rows(reader)) {
        return false;
    }
    png_read_end(png, info); /* EXIF may follow the pixels. */
    reader->builder->header.exif = find_exif(reader);
    return true;
}

bool png_decode(FILE *stream, struct photo_builder *builder, struct error *error)
{
    struct reader reader = {.builder = builder, .error = error};
    const bool ok = png_file_read(stream, decode, &reader, error);
    free(reader.row);
    return ok;
}
