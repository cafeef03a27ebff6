#include "formats/photo_file.h"

#include <math.h>
#include <stdio.h>

#include "base/isolate.h"
#include "base/path.h"
#include "base/span.h"
#include "formats/jpeg.h"
#include "formats/png.h"
#include "formats/raw.h"
#include "formats/tiff.h"
#include "formats/tiff_file.h"

/* Several times what the largest picture takes. */
#define DECODER_LIMIT_S 120
#define DECODER_LIMIT_BYTES ((size_t)2 << 30)

static bool is_jpeg(const struct input_file *file)
{
    return input_file_holds(file, 0, "\xFF\xD8\xFF", 3);
}

static bool is_png(const struct input_file *file)
{
    return input_file_holds(file, 0, "\x89PNG", 4);
}

static bool is_heif(const struct input_file *file)
{
    return input_file_holds(file, 4, "ftyphei", 7) || input_file_holds(file, 4, "ftypmif1", 8);
}

/* The RAW files of Canon, Fujifilm, Olympus and Panasonic that do not start as a TIFF does. */
static bool is_other_raw(const struct input_file *file)
{
    return input_file_holds(file, 4, "ftypcrx", 7) ||
           input_file_holds(file, 0, "FUJIFILMCCD", 11) || input_file_holds(file, 0, "IIRO", 4) ||
           input_file_holds(file, 0, "IIU\0", 4);
}

/* In the child, the file is standard input. */
static bool decode_by_content(const struct input_file *file, struct photo_builder *builder,
                              struct error *error)
{
    if (is_jpeg(file)) {
        return jpeg_decode(stdin, builder, error);
    }
    if (is_png(file)) {
        return png_decode(stdin, builder, error);
    }
    if (tiff_file_recognise(file)) {
        return tiff_decode(file, builder, error);
    }
    if (is_heif(file)) {
        return FAIL(error, "is a HEIF picture; set the camera to JPEG or RAW");
    }
    return raw_decode(file, NAN, builder, error);
}

static size_t bytes_of(const struct image *image)
{
    return image_pixel_count(image) * sizeof *image->pixels;
}

static bool decode_and_send(const struct input_file *file, const struct progress *progress,
                            struct error *error)
{
    struct photo_builder builder = {.progress = progress};
    struct photo photo = {0};
    const bool ok = decode_by_content(file, &builder, error) &&
                    photo_builder_finish(&builder, &photo, error) &&
                    isolate_send(&photo, sizeof photo, error) &&
                    isolate_send(photo.light.pixels, bytes_of(&photo.light), error) &&
                    isolate_send(photo.clipped.pixels, bytes_of(&photo.clipped), error);
    photo_free(&photo);
    photo_builder_free(&builder);
    return ok;
}

static const struct isolated_work DECODER = {"the photograph's decoder", "reading", DECODER_LIMIT_S,
                                             DECODER_LIMIT_BYTES, decode_and_send};
ISOLATE_REGISTER(DECODER)

static bool receive_image(struct isolate *child, const struct image *shape, struct image *image,
                          struct error *error)
{
    return image_create(image, shape->width, shape->height, error) &&
           isolate_receive(child, image->pixels, bytes_of(image), error);
}

static bool receive_photo(struct isolate *child, struct photo *photo, struct error *error)
{
    struct photo sent;
    if (!isolate_receive(child, &sent, sizeof sent, error)) {
        return false;
    }
    if (image_pixel_count(&sent.light) > PHOTO_MAX_REDUCED_PIXELS) {
        return FAIL(error, "%s gave a garbled answer", DECODER.name);
    }
    *photo = sent;
    photo->light = photo->clipped = (struct image){0}; /* Their addresses were the child's. */
    return receive_image(child, &sent.light, &photo->light, error) &&
           receive_image(child, &sent.light, &photo->clipped, error);
}

static bool read_isolated(const struct input_file *file, const struct progress *progress,
                          struct photo *photo, struct error *error)
{
    if (file->size == 0) {
        return FAIL(error, "is empty; copy it from the camera again");
    }
    struct isolate child;
    if (!isolate_start(&DECODER, file, progress, &child, error)) {
        return false;
    }
    const bool ok = receive_photo(&child, photo, error);
    isolate_end(&child);
    return ok;
}

bool photo_file_read(const char *path, const struct progress *progress, struct photo *photo,
                     struct error *error)
{
    *photo = (struct photo){0};
    struct input_file file;
    const bool ok =
        input_file_open(path, &file, error) && read_isolated(&file, progress, photo, error);
    input_file_close(&file);
    if (!ok) {
        photo_free(photo);
        error_prefix(error, "%s", path);
    }
    return ok;
}

bool photo_file_recognise(const char *path)
{
    struct input_file file;
    struct error ignored;
    const bool is_photo = input_file_open(path, &file, &ignored) &&
                          (is_jpeg(&file) || is_png(&file) || tiff_file_recognise(&file) ||
                           is_heif(&file) || is_other_raw(&file));
    input_file_close(&file);
    return is_photo || photo_file_has_known_extension(path);
}

bool photo_file_has_known_extension(const char *path)
{
    return span_is_one_of(span_of(path_extension(path)),
                          "jpg|jpeg|jpe|png|tif|tiff|dng|cr2|cr3|crw|nef|nrw|arw|sr2|srf|raf|orf|"
                          "rw2|rwl|pef|srw|3fr|mrw");
}
