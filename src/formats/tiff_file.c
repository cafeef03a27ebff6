#include "formats/tiff_file.h"

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#include "base/text.h"

bool tiff_file_recognise(const struct input_file *input)
{
    return input_file_holds(input, 0, "II*\0", 4) || input_file_holds(input, 0, "MM\0*", 4) ||
           input_file_holds(input, 0, "II+\0", 4) || input_file_holds(input, 0, "MM\0+", 4);
}

/* Both return 1, which keeps libtiff from calling its process-wide handlers. */
PRINTF_LIKE(4, 0)
static int keep_error(TIFF *tiff, void *context, const char *module, const char *format,
                      va_list arguments)
{
    (void)tiff;
    (void)module;
    struct tiff_file *file = context;
    if (!file->complaint[0]) {
        text_vformat(file->complaint, sizeof file->complaint, format, arguments);
    }
    return 1;
}

PRINTF_LIKE(4, 0)
static int keep_warning(TIFF *tiff, void *context, const char *module, const char *format,
                        va_list arguments)
{
    const struct tiff_file *file = context;
    return file->counts_warnings ? keep_error(tiff, context, module, format, arguments) : 1;
}

bool tiff_file_check(const struct tiff_file *file, bool succeeded, struct error *error)
{
    return (succeeded && !file->complaint[0]) ||
           FAIL(error, "is a damaged, truncated or unsupported TIFF (%s); copy or save it again",
                file->complaint[0] ? file->complaint : "it cannot be decoded");
}

/* Takes over `descriptor`. The "m" keeps the file from being mapped into memory. */
static bool open_descriptor(int descriptor, struct tiff_file *file, struct error *error)
{
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (options) {
        TIFFOpenOptionsSetErrorHandlerExtR(options, keep_error, file);
        TIFFOpenOptionsSetWarningHandlerExtR(options, keep_warning, file);
        lseek(descriptor, 0, SEEK_SET);
        file->tiff = TIFFFdOpenExt(descriptor, "file", "rm", options);
        TIFFOpenOptionsFree(options);
    }
    if (!file->tiff) {
        close(descriptor);
        return tiff_file_check(file, false, error);
    }
    file->complaint[0] = '\0'; /* It was of a field that libtiff could do without. */
    return true;
}

bool tiff_file_open(const struct input_file *input, struct tiff_file *file, struct error *error)
{
    *file = (struct tiff_file){0};
    const int descriptor = fcntl(input->descriptor, F_DUPFD_CLOEXEC, 0);
    return descriptor >= 0 ? open_descriptor(descriptor, file, error)
                           : FAIL_ERRNO(error, "cannot be opened");
}

bool tiff_file_check_length(const struct tiff_file *file, const struct input_file *input,
                            struct error *error)
{
    TIFF *tiff = file->tiff;
    const uint32_t count = TIFFIsTiled(tiff) ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t offset = TIFFGetStrileOffset(tiff, i);
        if (offset > input->size || TIFFGetStrileByteCount(tiff, i) > input->size - offset) {
            return FAIL(error, "is truncated; copy or save it again");
        }
    }
    return true;
}

unsigned tiff_file_short(const struct tiff_file *file, uint32_t tag, uint16_t absent)
{
    uint16_t value = 0;
    return TIFFGetFieldDefaulted(file->tiff, tag, &value) ? value : absent;
}

/* Outside an EXIF directory libtiff does not know the tag, and hands it over as a list. */
static double exposure_in_directory(TIFF *tiff)
{
    const TIFFField *field = TIFFFindField(tiff, EXIFTAG_EXPOSURETIME, TIFF_ANY);
    if (!field || TIFFFieldDataType(field) != TIFF_RATIONAL ||
        TIFFFieldSetGetSize(field) != sizeof(float)) {
        return NAN;
    }
    float value = NAN;
    if (!TIFFFieldPassCount(field)) {
        return TIFFGetField(tiff, EXIFTAG_EXPOSURETIME, &value) ? value : NAN;
    }
    uint32_t count = 0;
    const float *values = NULL;
    return TIFFGetField(tiff, EXIFTAG_EXPOSURETIME, &count, &values) && count > 0 ? values[0] : NAN;
}

double tiff_file_exposure_s(struct tiff_file *file)
{
    double exposure_s = exposure_in_directory(file->tiff);
    uint64_t offset = 0;
    if (isnan(exposure_s) && TIFFGetField(file->tiff, TIFFTAG_EXIFIFD, &offset)) {
        if (TIFFReadEXIFDirectory(file->tiff, offset)) {
            exposure_s = exposure_in_directory(file->tiff);
        }
        TIFFSetDirectory(file->tiff, 0);
        file->complaint[0] = '\0'; /* Damaged EXIF does not spoil the pixels. */
    }
    return exposure_s;
}

void tiff_file_close(struct tiff_file *file)
{
    if (file->tiff) {
        TIFFClose(file->tiff);
    }
    file->tiff = NULL;
}
