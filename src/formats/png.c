#include "formats/png.h"

#include <endian.h>
#include <png.h>
#include <stdlib.h>

struct reader {
    png_structp png;
    png_infop info;
    FILE *stream;
    uint8_t *row;
    struct photo_builder *builder;
    struct error *error;
};

static void jump_back(png_structp png, const char *message)
{
    const struct reader *reader = png_get_error_ptr(png);
    if (feof(reader->stream)) {
        error_set(reader->error, "is a truncated PNG; copy or save it again");
    } else {
        error_set(reader->error, "is a damaged PNG (%s); copy or save it again", message);
    }
    png_longjmp(png, 1);
}

/* libpng's warnings are of colour profiles and the like. Lost pixels are errors. */
static void ignore_warning(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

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

static bool decode(struct reader *reader)
{
    png_structp png = reader->png;
    png_init_io(png, reader->stream);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* Ours give a clearer message. */
    png_read_info(png, reader->info);
    const struct photo_header header = {
        png_get_image_width(png, reader->info), png_get_image_height(png, reader->info),
        .bits = png_get_bit_depth(png, reader->info) == 16 ? 16 : 8};
    if (!photo_builder_start(reader->builder, &header, reader->error)) {
        return false;
    }
    png_set_expand(png);
    png_set_strip_alpha(png);
    if (BYTE_ORDER == LITTLE_ENDIAN) {
        png_set_swap(png);
    }
    png_read_update_info(png, reader->info);
    reader->row = malloc(png_get_rowbytes(png, reader->info));
    if (!reader->row) {
        return FAIL_MEMORY(reader->error);
    }
    if (!read_rows(reader)) {
        return false;
    }
    png_read_end(png, reader->info); /* EXIF may follow the pixels. */
    reader->builder->header.exif = find_exif(reader);
    return true;
}

static bool decode_or_fail(struct reader *reader)
{
    if (setjmp(png_jmpbuf(reader->png))) {
        return false;
    }
    return decode(reader);
}

bool png_decode(FILE *stream, struct photo_builder *builder, struct error *error)
{
    struct reader reader = {.stream = stream, .builder = builder, .error = error};
    reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, jump_back, ignore_warning);
    reader.info = png_create_info_struct(reader.png);
    const bool ok = reader.info ? decode_or_fail(&reader) : FAIL_MEMORY(error);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.row);
    return ok;
}
