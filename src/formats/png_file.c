#include "formats/png_file.h"

#include <endian.h>

struct source {
    FILE *stream;
    struct error *error;
};

static void jump_back(png_structp png, const char *message)
{
    const struct source *source = png_get_error_ptr(png);
    if (feof(source->stream)) {
        error_set(source->error, "is a truncated PNG; copy or save it again");
    } else {
        error_set(source->error, "is a damaged PNG (%s); copy or save it again", message);
    }
    png_longjmp(png, 1);
}

/* libpng's warnings are of colour profiles and the like. Lost pixels are errors. */
static void ignore_warning(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

static bool decode_or_fail(png_structp png, png_infop info, const struct source *source,
                           png_file_decoder *decode, void *context)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_init_io(png, source->stream);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* Ours give a clearer message. */
    png_read_info(png, info);
    return decode(png, info, context, source->error);
}

bool png_file_read(FILE *stream, png_file_decoder *decode, void *context, struct error *error)
{
    struct source source = {stream, error};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &source, jump_back, ignore_warning);
    png_infop info = png_create_info_struct(png);
    const bool ok = info ? decode_or_fail(png, info, &source, decode, context) : FAIL_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}

void png_file_set_plain(png_structp png, png_infop info)
{
    png_set_expand(png);
    png_set_strip_alpha(png);
    if (BYTE_ORDER == LITTLE_ENDIAN) {
        png_set_swap(png);
    }
    png_read_update_info(png, info);
}
