#include "formats/gray_picture.h"

#include <png.h>
#include <stdlib.h>

#include "base/output_file.h"
#include "formats/exif.h"
#include "formats/jpeg_trap.h"

struct encoder {
    struct jpeg_compress_struct codec;
    struct jpeg_trap trap;
    uint8_t *exif;
    unsigned exif_size;
};

static bool compress_rows(struct encoder *encoder, const struct gray_picture *picture, int quality,
                          FILE *stream, struct error *error)
{
    if (setjmp(encoder->trap.back)) {
        return FAIL(error, "cannot be written as JPEG (%s)", encoder->trap.message);
    }
    struct jpeg_compress_struct *codec = &encoder->codec;
    jpeg_create_compress(codec);
    jpeg_stdio_dest(codec, stream);
    codec->image_width = picture->width;
    codec->image_height = picture->height;
    codec->input_components = 1;
    codec->in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(codec);
    jpeg_set_quality(codec, quality, TRUE);
    jpeg_start_compress(codec, TRUE);
    if (encoder->exif) {
        jpeg_write_marker(codec, JPEG_APP0 + 1, encoder->exif, encoder->exif_size);
    }
    while (codec->next_scanline < picture->height) {
        JSAMPROW row = (JSAMPROW)picture->codes + (size_t)codec->next_scanline * picture->width;
        jpeg_write_scanlines(codec, &row, 1);
    }
    jpeg_finish_compress(codec);
    return true;
}

/* Closes `stream`, which is NULL if it could not be opened. */
static bool write_jpeg(const struct gray_picture *picture, int quality, FILE *stream,
                       struct error *error)
{
    if (!stream) {
        return FAIL_ERRNO(error, "cannot be written");
    }
    struct encoder encoder = {0};
    encoder.codec.err = jpeg_trap_set(&encoder.trap);
    bool ok = true;
    if (picture->exposure_s > 0) {
        encoder.exif = exif_of_exposure(picture->exposure_s, &encoder.exif_size);
        ok = encoder.exif || FAIL_MEMORY(error);
    }
    ok = ok && compress_rows(&encoder, picture, quality, stream, error);
    jpeg_destroy_compress(&encoder.codec);
    free(encoder.exif);
    const bool closed = fclose(stream) == 0;
    return ok && (closed || FAIL_ERRNO(error, "cannot be written"));
}

bool gray_picture_to_jpeg(const struct gray_picture *picture, int quality, uint8_t **bytes,
                          size_t *size, struct error *error)
{
    char *buffer = NULL;
    const bool ok = write_jpeg(picture, quality, open_memstream(&buffer, size), error);
    if (!ok) {
        free(buffer);
    }
    *bytes = ok ? (uint8_t *)buffer : NULL;
    return ok;
}

bool gray_picture_write_jpeg(const struct gray_picture *picture, int quality, const char *path,
                             struct error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    if (!gray_picture_to_jpeg(picture, quality, &bytes, &size, error)) {
        error_prefix(error, "%s", path);
        return false;
    }
    const bool ok = output_file_write(path, bytes, size, error);
    free(bytes);
    return ok;
}

bool gray_picture_write_png(const struct gray_picture *picture, const char *path,
                            struct error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = picture->width,
                       .height = picture->height,
                       .format = PNG_FORMAT_GRAY};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *bytes = malloc(size);
    if (!bytes) {
        return FAIL_MEMORY(error);
    }
    const bool ok = png_image_write_to_memory(&image, bytes, &size, 0, picture->codes, 0, NULL)
                        ? output_file_write(path, bytes, size, error)
                        : FAIL(error, "%s: cannot be written as PNG (%s)", path, image.message);
    free(bytes);
    return ok;
}
