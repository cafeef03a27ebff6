#include "formats/exif.h"

#include <libexif/exif-data.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_EXIF_BYTES 65535 /* libexif looks no further. */
#define MICROSECONDS_PER_S 1000000

static const ExifEntry *find_entry(ExifData *data, ExifIfd ifd, ExifTag tag, ExifFormat format)
{
    const ExifEntry *entry = exif_content_get_entry(data->ifd[ifd], tag);
    return entry && entry->format == format && entry->size >= exif_format_get_size(format) ? entry
                                                                                           : NULL;
}

static struct exif fields_of(ExifData *data)
{
    const ExifByteOrder order = exif_data_get_byte_order(data);
    struct exif exif = {0};
    const ExifEntry *entry = find_entry(data, EXIF_IFD_0, EXIF_TAG_ORIENTATION, EXIF_FORMAT_SHORT);
    if (entry) {
        exif.orientation = exif_get_short(entry->data, order);
    }
    /* TIFF/EP keeps the exposure in the first directory. */
    entry = find_entry(data, EXIF_IFD_EXIF, EXIF_TAG_EXPOSURE_TIME, EXIF_FORMAT_RATIONAL);
    if (!entry) {
        entry = find_entry(data, EXIF_IFD_0, EXIF_TAG_EXPOSURE_TIME, EXIF_FORMAT_RATIONAL);
    }
    if (entry) {
        const ExifRational time = exif_get_rational(entry->data, order);
        exif.exposure_s = time.denominator ? (double)time.numerator / time.denominator : 0;
    }
    return exif;
}

struct exif exif_parse(const uint8_t *bytes, size_t size)
{
    uint8_t segment[EXIF_PREFIX_SIZE + MAX_EXIF_BYTES] = EXIF_PREFIX;
    size = size < MAX_EXIF_BYTES ? size : MAX_EXIF_BYTES;
    memcpy(segment + EXIF_PREFIX_SIZE, bytes, size);
    ExifData *data = exif_data_new();
    if (!data) {
        return (struct exif){0};
    }
    /* Or libexif would invent the fields that are absent, and drop those out of place. */
    exif_data_unset_option(data, EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);
    exif_data_unset_option(data, EXIF_DATA_OPTION_IGNORE_UNKNOWN_TAGS);
    exif_data_load_data(data, segment, (unsigned)(EXIF_PREFIX_SIZE + size));
    const struct exif exif = fields_of(data);
    exif_data_unref(data);
    return exif;
}

uint8_t *exif_of_exposure(double exposure_s, unsigned *size)
{
    ExifData *data = exif_data_new();
    ExifEntry *entry = exif_entry_new();
    uint8_t *bytes = NULL;
    if (data && entry) {
        entry->tag = EXIF_TAG_EXPOSURE_TIME;
        exif_content_add_entry(data->ifd[EXIF_IFD_EXIF], entry);
        exif_entry_initialize(entry, EXIF_TAG_EXPOSURE_TIME);
    }
    if (data && entry && entry->data) {
        const ExifLong microseconds = (ExifLong)llround(exposure_s * MICROSECONDS_PER_S);
        exif_set_rational(entry->data, exif_data_get_byte_order(data),
                          (ExifRational){microseconds, MICROSECONDS_PER_S});
        exif_data_save_data(data, &bytes, size);
    }
    exif_entry_unref(entry);
    exif_data_unref(data);
    return bytes;
}
