#include "formats/photron.h"

#include <endian.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/output_file.h"
#include "base/text.h"
#include "formats/cih.h"
#include "formats/headerless.h"

bool photron_open(const char *header_path, const char *mraw_path, struct frames *frames,
                  struct error *error)
{
    struct cih header;
    if (!cih_read(header_path, &header, error)) {
        return false;
    }
    const int64_t bits = header.stored_bits;
    if (bits != 8 && bits != 12 && bits != 16) {
        return FAIL(error, "%s: has %" PRId64 " bits a pixel; save it as gray, in 8, 12 or 16",
                    header_path, bits);
    }
    if (!frames_start(frames, header.width, header.height, (uint64_t)header.count, error)) {
        return FAIL_IN(error, header_path);
    }
    const struct headerless_shape shape = {
        header.width,
        header.height,
        frames->count,
        {(unsigned)bits, bits == 16 ? LITTLE_ENDIAN_WORDS : HIGH_BITS_FIRST}};
    if (!headerless_open(mraw_path, &shape, frames, error)) {
        return false;
    }
    frames->format = "Photron MRAW";
    frames->rate_hz = header.record_rate_hz / (double)header.step;
    if (bits == 16) {
        frames->white = cih_white_in_16_bits(&header);
    }
    return true;
}

static bool write_frames(const struct frames *frames, FILE *stream, const char *path,
                         struct error *error)
{
    const size_t count = frames_pixel_count(frames);
    uint16_t *pixels = malloc(count * sizeof *pixels);
    bool ok = pixels || FAIL_MEMORY(error);
    for (size_t index = 0; ok && index < frames->count; index++) {
        ok = frames_read(frames, index, pixels, error);
        for (size_t i = 0; ok && i < count; i++) {
            pixels[i] = htole16(pixels[i]);
        }
        ok = ok &&
             (fwrite(pixels, sizeof *pixels, count, stream) == count || FAIL_ERRNO(error, path));
    }
    free(pixels);
    return ok;
}

static bool write_mraw(const char *path, const struct frames *frames, struct error *error)
{
    if (!output_file_check(path, error)) {
        return false;
    }
    FILE *stream = fopen(path, "wbe");
    if (!stream) {
        return FAIL_ERRNO(error, path);
    }
    const bool ok = write_frames(frames, stream, path, error);
    const bool is_closed = fclose(stream) == 0;
    return ok && (is_closed || FAIL_ERRNO(error, path));
}

bool photron_write_header(const char *path, const struct frames *frames, struct error *error)
{
    struct text text = {0};
    text_append(&text, "#Camera Information Header\r\n");
    if (frames->rate_hz > 0) {
        /* Three decimals could be taken for thousands. */
        text_append(&text, "Record Rate(fps) : %.*f\r\n",
                    frames->rate_hz == floor(frames->rate_hz) ? 0 : 6, frames->rate_hz);
    }
    text_append(&text,
                "Total Frame : %zu\r\nStart Frame : 0\r\nSave Step : 1\r\nImage Width : %u\r\n"
                "Image Height : %u\r\nColor Type : Mono\r\nColor Bit : 16\r\nFile Format : MRaw\r\n"
                "EffectiveBit Depth : %.0f\r\nEffectiveBit Side : Lower\r\n\r\nEND\r\n",
                frames->count, frames->width, frames->height,
                frames->white > 0 ? ceil(log2(frames->white + 1)) : 16);
    const bool ok = (!text.failed || FAIL_MEMORY(error)) &&
                    output_file_write(path, text.data, text.length, error);
    text_free(&text);
    return ok;
}

/* The header comes last, so that half a recording is never taken for a whole one. */
bool photron_write(const char *stem, const struct frames *frames, struct error *error)
{
    struct strings paths = {0};
    strings_add(&paths, "%s.mraw", stem);
    strings_add(&paths, "%s.cih", stem);
    const bool ok = (!paths.failed || FAIL_MEMORY(error)) &&
                    write_mraw(paths.items[0], frames, error) &&
                    photron_write_header(paths.items[1], frames, error);
    strings_free(&paths);
    return ok;
}
