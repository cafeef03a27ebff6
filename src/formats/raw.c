#include "formats/raw.h"

#include <libraw/libraw.h>
#include <math.h>
#include <stdio.h>

#include "formats/raw_sensor.h"

#define XTRANS_FILTERS 9 /* LibRaw's mark for Fujifilm's 6 x 6 mosaic. */

static int open_input(libraw_data_t *raw, const struct input_file *input)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", input->descriptor);
    return libraw_open_file(raw, path);
}

bool raw_is_known(const struct input_file *input)
{
    libraw_data_t *raw = libraw_init(0);
    const bool is_known = raw && open_input(raw, input) == LIBRAW_SUCCESS;
    libraw_close(raw);
    return is_known;
}

/* LibRaw reports damage here, and then may well return success. */
static void note_damage(void *is_damaged, const char *file, const int offset)
{
    (void)file;
    (void)offset;
    *(bool *)is_damaged = true;
}

static bool check_status(int status, bool is_damaged, struct error *error)
{
    if (is_damaged || status == LIBRAW_IO_ERROR || status == LIBRAW_DATA_ERROR) {
        return FAIL(error, "is truncated or damaged, or is not a photograph; copy it from the "
                           "camera again");
    }
    if (status == LIBRAW_FILE_UNSUPPORTED) {
        return FAIL(
            error,
            "is not a JPEG, PNG or TIFF picture, nor a whole RAW file of a kind that LibRaw "
            "%s knows; convert a newer camera's RAW file to DNG",
            libraw_version());
    }
    return status == LIBRAW_SUCCESS ||
           FAIL(error, "cannot be decoded as RAW (%s); convert it to DNG", libraw_strerror(status));
}

static struct photo_header header_of(const libraw_data_t *raw, double exposure_s)
{
    static const unsigned ORIENTATION_OF_FLIP[] = {1, 2, 4, 3, 5, 8, 6, 7};
    const unsigned filters = raw->idata.filters;
    return (struct photo_header){
        .width = raw->sizes.width,
        .height = raw->sizes.height,
        .exif = {ORIENTATION_OF_FLIP[raw->sizes.flip & 7],
                 isnan(exposure_s) ? raw->other.shutter : exposure_s},
        .mosaic = filters == XTRANS_FILTERS ? 6
                  : filters                 ? 2
                                            : 0,
    };
}

static bool decode(libraw_data_t *raw, const struct input_file *input, double exposure_s,
                   struct photo_builder *builder, struct error *error)
{
    bool is_damaged = false;
    libraw_set_dataerror_handler(raw, note_damage, &is_damaged);
    if (!check_status(open_input(raw, input), false, error)) {
        return false;
    }
    const struct photo_header header = header_of(raw, exposure_s);
    if (!photo_builder_start(builder, &header, error)) {
        return false;
    }
    const int status = libraw_unpack(raw);
    return check_status(status, is_damaged, error) && raw_sensor_read(raw, builder, error);
}

bool raw_decode(const struct input_file *input, double exposure_s, struct photo_builder *builder,
                struct error *error)
{
    libraw_data_t *raw = libraw_init(0);
    if (!raw) {
        return FAIL_MEMORY(error);
    }
    const bool ok = decode(raw, input, exposure_s, builder, error);
    libraw_close(raw);
    return ok;
}
