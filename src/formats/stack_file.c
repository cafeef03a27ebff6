#include "formats/stack_file.h"

#include <inttypes.h>
#include <math.h>

#include "formats/cih.h"
#include "formats/frame_files.h"
#include "formats/photron.h"
#include "formats/stack_names.h"
#include "formats/stack_parts.h"
#include "formats/tiff_file.h"
#include "formats/tiff_pages.h"

static bool describe_raw(const char *path, const struct stack_options *options,
                         struct headerless_shape *shape, struct error *error)
{
    static const struct packing PACKINGS[] = {[RAW_16_BIT] = {16, LITTLE_ENDIAN_WORDS},
                                              [RAW_8_BIT] = {8, HIGH_BITS_FIRST},
                                              [RAW_12_BIT] = {12, HIGH_BITS_FIRST},
                                              [RAW_CHRONOS] = {12, CHRONOS_PAIRS}};
    if (!options || !options->raw_width || !options->raw_height) {
        return FAIL(error, "%s: %s give --raw-width, --raw-height and --raw-packing", path,
                    stack_extension_of(path) == STACK_MRAW
                        ? "has no header; put its .cih or .cihx file beside it, or"
                        : "has no header that is known; if it is raw frames,");
    }
    *shape = (struct headerless_shape){options->raw_width, options->raw_height, 0,
                                       PACKINGS[options->raw_packing]};
    return true;
}

static bool open_one_file(const char *path, const struct stack_options *options,
                          struct frames *frames, struct error *error)
{
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return FAIL_IN(error, path);
    }
    const enum stack_extension extension = stack_extension_of(path);
    const bool is_cine = cine_recognise(&file) || extension == STACK_CINE;
    const bool is_tiff = tiff_file_recognise(&file) || extension == STACK_TIFF;
    const bool is_mikrotron = input_file_holds(&file, 0, "[RAWHEADER]", 11);
    input_file_close(&file);
    if (is_cine || is_tiff) {
        return is_cine ? cine_open(path, frames, error) : tiff_pages_open(path, frames, error);
    }
    if (is_mikrotron) {
        return FAIL(error, "%s: is Mikrotron's MRAW, which is not read; export it as TIFF", path);
    }
    if (extension == STACK_PNG) {
        const struct frame_names one = {&(struct frame_name){path, 0}, 1, 1, 1, false};
        return frame_files_open("", &one, NULL, frames, error);
    }
    struct headerless_shape shape;
    return describe_raw(path, options, &shape, error) &&
           headerless_open(path, &shape, frames, error);
}

/* Files are numbered by the frames saved or by those recorded. If the header has no decimation and
 * the numbers go up in steps, someone has thinned them out. */
static double rate_of_files(double record_rate_hz, double decimation, int64_t number_step)
{
    if (number_step == 1 || (double)number_step == decimation) {
        return record_rate_hz / decimation;
    }
    return decimation == 1 ? record_rate_hz / (double)number_step : NAN;
}

static bool has_raw_frames(const struct stack_parts *parts)
{
    return stack_extension_of(parts->names.items[0].name) == STACK_RAW;
}

static bool open_photron_frames(const struct stack_parts *parts, struct frames *frames,
                                struct error *error)
{
    const char *path = parts->header.string;
    struct cih header;
    if (!cih_read(path, &header, error)) {
        return false;
    }
    if (header.is_mraw) {
        const struct span stem = stack_stem_of(path);
        return FAIL(error, "%s: is only a header; put %.*s.mraw beside it", path, (int)stem.size,
                    stem.start);
    }
    const struct headerless_shape raw = {
        header.width, header.height, 0, {header.stored_bits == 8 ? 8 : 16, LITTLE_ENDIAN_WORDS}};
    if (!frame_files_open(parts->folder.string, &parts->names, has_raw_frames(parts) ? &raw : NULL,
                          frames, error)) {
        return false;
    }
    frames->rate_hz = rate_of_files(header.record_rate_hz, (double)header.step, parts->names.step);
    frames->may_be_reversed = false; /* Photron counts its files up from 1. */
    if (isnan(frames->white)) {
        frames->white = cih_white_in_16_bits(&header);
    }
    return (frames->width == header.width && frames->height == header.height) ||
           FAIL(error,
                "%s: states %" PRId64 " x %" PRId64 " pixels, but the frames beside it have %u x "
                "%u; if it is of another recording, remove it",
                path, header.width, header.height, frames->width, frames->height);
}

static bool open_frames(const struct stack_parts *parts, const struct stack_options *options,
                        struct frames *frames, struct error *error)
{
    const bool has_chd = stack_extension_of(parts->header.string) == STACK_CHD;
    if (parts->header.string[0] && !has_chd) {
        return open_photron_frames(parts, frames, error);
    }
    struct headerless_shape raw;
    const bool is_raw = has_raw_frames(parts);
    if ((is_raw && !describe_raw(parts->folder.string, options, &raw, error)) ||
        !frame_files_open(parts->folder.string, &parts->names, is_raw ? &raw : NULL, frames,
                          error)) {
        return false;
    }
    if (has_chd) {
        const struct cine_facts *facts = &parts->facts;
        frames->rate_hz =
            rate_of_files(facts->record_rate_hz, facts->decimation, parts->names.step);
        frames->sensor_px_per_cm = facts->sensor_px_per_cm;
    }
    return true;
}

static bool open_parts(const struct stack_parts *parts, const struct stack_options *options,
                       struct frames *frames, struct error *error)
{
    if (!parts->pixels.string[0]) {
        return open_frames(parts, options, frames, error);
    }
    return parts->header.string[0]
               ? photron_open(parts->header.string, parts->pixels.string, frames, error)
               : open_one_file(parts->pixels.string, options, frames, error);
}

bool stack_open(const char *path, const struct stack_options *options, struct frames *frames,
                struct error *error)
{
    *frames = (struct frames){0};
    struct stack_parts parts;
    const bool ok =
        stack_parts_find(path, &parts, error) && open_parts(&parts, options, frames, error);
    stack_parts_free(&parts);
    if (!ok) {
        frames_close(frames);
    }
    return ok;
}

bool stack_list_files(const char *path, struct strings *files, struct error *error)
{
    struct stack_parts parts;
    bool ok = stack_parts_find(path, &parts, error);
    if (ok && parts.header.string[0]) {
        strings_add(files, "%s", parts.header.string);
    }
    if (ok && parts.pixels.string[0]) {
        strings_add(files, "%s", parts.pixels.string);
    }
    for (size_t i = 0; ok && i < parts.names.count; i++) {
        struct path file;
        ok = path_join(&file, parts.folder.string, parts.names.items[i].name, error);
        strings_add(files, "%s", file.string);
    }
    stack_parts_free(&parts);
    return ok && (!files->failed || FAIL_MEMORY(error));
}
