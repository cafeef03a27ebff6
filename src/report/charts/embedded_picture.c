#include "report/charts/embedded_picture.h"

#include "formats/jpeg_trap.h"

#include <nettle/base64.h>
#include <stdlib.h>
#include <string.h>

#define MAX_SIDE_PIXELS 8192 /* Far more than any picture of evidence has. */

static bool decode_base64(const char *uri, struct embedded_picture *picture)
{
    const char *comma = uri ? strchr(uri, ',') : NULL;
    if (comma == NULL) {
        return false;
    }
    const size_t length = strlen(comma + 1);
    struct base64_decode_ctx decoder;
    base64_decode_init(&decoder);
    picture->jpeg = malloc(BASE64_DECODE_LENGTH(length) + 1);
    return picture->jpeg != NULL &&
           base64_decode_update(&decoder, &picture->jpeg_size, picture->jpeg, length, comma + 1);
}

static bool decode_jpeg(struct jpeg_decompress_struct *codec, struct jpeg_trap *trap,
                        unsigned shrink, struct embedded_picture *picture)
{
    if (setjmp(trap->back)) {
        return false;
    }
    jpeg_create_decompress(codec);
    jpeg_mem_src(codec, picture->jpeg, picture->jpeg_size);
    jpeg_read_header(codec, TRUE);
    if (codec->image_width > MAX_SIDE_PIXELS || codec->image_height > MAX_SIDE_PIXELS) {
        return false;
    }
    codec->out_color_space = JCS_GRAYSCALE;
    codec->scale_num = 1;
    codec->scale_denom = shrink;
    jpeg_start_decompress(codec);
    picture->width = codec->output_width;
    picture->height = codec->output_height;
    picture->pixels = malloc((size_t)picture->width * picture->height);
    while (picture->pixels != NULL && codec->output_scanline < picture->height) {
        JSAMPROW row = picture->pixels + (size_t)codec->output_scanline * picture->width;
        jpeg_read_scanlines(codec, &row, 1);
    }
    return picture->pixels != NULL;
}

bool embedded_picture_read(const json_t *uri, unsigned shrink, struct embedded_picture *picture)
{
    *picture = (struct embedded_picture){0};
    struct jpeg_trap trap;
    struct jpeg_decompress_struct codec = {.err = jpeg_trap_set(&trap)};
    const bool ok = decode_base64(json_string_value(uri), picture) &&
                    decode_jpeg(&codec, &trap, shrink, picture);
    jpeg_destroy_decompress(&codec);
    if (shrink > 1) {
        free(picture->jpeg);
        picture->jpeg = NULL;
    }
    return ok;
}

void embedded_picture_free(struct embedded_picture *picture)
{
    free(picture->pixels);
    free(picture->jpeg);
    *picture = (struct embedded_picture){0};
}
