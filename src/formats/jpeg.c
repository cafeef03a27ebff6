#include "formats/jpeg.h"

#include <string.h>

#include "formats/jpeg_trap.h"

#include <jerror.h>

#define EXIF_MARKER (JPEG_APP0 + 1)
#define MAX_MARKER_BYTES 0xFFFF

static struct exif find_exif(const struct jpeg_decompress_struct *codec)
{
    for (jpeg_saved_marker_ptr marker = codec->marker_list; marker; marker = marker->next) {
        if (marker->data_length > EXIF_PREFIX_SIZE &&
            memcmp(marker->data, EXIF_PREFIX, EXIF_PREFIX_SIZE) == 0) {
            return exif_parse(marker->data + EXIF_PREFIX_SIZE,
                              marker->data_length - EXIF_PREFIX_SIZE);
        }
    }
    return (struct exif){0};
}

/* Scaling inside the inverse DCT is what makes a large picture quick. It averages codes, not light,
 * which under a power law dims a fine texture by the same factor in every cell. */
static unsigned choose_shrink(unsigned factor)
{
    return factor % 4 == 0 ? 4 : factor == 6 ? 2 : 1;
}

static bool read_rows(struct jpeg_decompress_struct *codec, struct photo_builder *builder,
                      struct error *error)
{
    const unsigned colours = (unsigned)codec->output_components;
    JSAMPARRAY row = codec->mem->alloc_sarray((j_common_ptr)codec, JPOOL_IMAGE,
                                              codec->output_width * colours, 1);
    const struct photo_codes codes = photo_codes_interleaved(row[0], 8, colours, colours);
    while (codec->output_scanline < codec->output_height) {
        const struct photo_run run = {0, codec->output_scanline, 1, codec->output_width};
        jpeg_read_scanlines(codec, row, 1);
        if (!photo_builder_add_codes(builder, run, &codes, error)) {
            return false;
        }
    }
    jpeg_finish_decompress(codec);
    return true;
}

static bool decode(struct jpeg_decompress_struct *codec, FILE *stream,
                   struct photo_builder *builder, struct error *error)
{
    jpeg_create_decompress(codec);
    jpeg_stdio_src(codec, stream);
    jpeg_save_markers(codec, EXIF_MARKER, MAX_MARKER_BYTES);
    jpeg_read_header(codec, TRUE);
    if (codec->out_color_space != JCS_RGB && codec->out_color_space != JCS_GRAYSCALE) {
        return FAIL(error, "is a JPEG in printing colours; save it as RGB or gray");
    }
    const struct photo_header header = {codec->image_width, codec->image_height, find_exif(codec),
                                        .bits = 8};
    if (!photo_builder_start(builder, &header, error)) {
        return false;
    }
    builder->shrink = choose_shrink(builder->factor);
    codec->scale_num = 1;
    codec->scale_denom = builder->shrink;
    jpeg_start_decompress(codec);
    return read_rows(codec, builder, error);
}

static bool decode_or_explain(struct jpeg_decompress_struct *codec, struct jpeg_trap *trap,
                              FILE *stream, struct photo_builder *builder, struct error *error)
{
    if (setjmp(trap->back) == 0) {
        return decode(codec, stream, builder, error);
    }
    if (trap->manager.msg_code == JWRN_JPEG_EOF) {
        return FAIL(error, "is a truncated JPEG; copy it from the camera again");
    }
    return FAIL(error, "is a damaged or unsupported JPEG (%s); copy it from the camera again",
                trap->message);
}

bool jpeg_decode(FILE *stream, struct photo_builder *builder, struct error *error)
{
    struct jpeg_trap trap;
    struct jpeg_decompress_struct codec = {.err = jpeg_trap_set(&trap)};
    const bool ok = decode_or_explain(&codec, &trap, stream, builder, error);
    jpeg_destroy_decompress(&codec);
    return ok;
}
