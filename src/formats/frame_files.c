#include "formats/frame_files.h"

#include <stdlib.h>

#include "base/path.h"
#include "formats/png_frame.h"
#include "formats/tiff_frame.h"

struct frame_files {
    struct path folder;
    struct strings names;
    enum {
        TIFF_FILES,
        PNG_FILES,
        RAW_FILES
    } kind;
    struct frame_shape shape;
    struct tiff_envelope envelope;
    struct packing raw_packing;
};

static bool check_raw_size(const struct frame_files *files, const struct input_file *file,
                           struct error *error)
{
    const struct headerless_shape shape = {files->shape.width, files->shape.height, 0,
                                           files->raw_packing};
    struct frames held;
    return headerless_start(&shape, file->size, &held, error) &&
           (held.count == 1 ||
            FAIL(error, "holds %zu frames of that size; name it, not its folder", held.count));
}

static bool read_opened(const struct frames *frames, const struct input_file *file,
                        uint16_t *pixels, struct error *error)
{
    const struct frame_files *files = frames->context;
    switch (files->kind) {
    case TIFF_FILES:
        return tiff_frame_read_file(file, files->shape, &files->envelope, pixels, error);
    case PNG_FILES:
        return png_frame_read(file, files->shape, pixels, error);
    default:
        return check_raw_size(files, file, error) &&
               unpack_from_file(file, 0, files->raw_packing, frames_pixel_count(frames), pixels,
                                error);
    }
}

static bool read_frame(const struct frames *frames, size_t index, uint16_t *pixels,
                       struct error *error)
{
    const struct frame_files *files = frames->context;
    struct path path;
    if (!path_join(&path, files->folder.string, files->names.items[index], error)) {
        return false;
    }
    struct input_file file;
    const bool ok =
        input_file_open(path.string, &file, error) && read_opened(frames, &file, pixels, error);
    input_file_close(&file);
    return ok || FAIL_IN(error, path.string);
}

static void close_files(struct frames *frames)
{
    struct frame_files *files = frames->context;
    strings_free(&files->names);
    free(files);
}

static bool learn_shape(struct frame_files *files, const struct input_file *file,
                        const struct headerless_shape *raw, struct error *error)
{
    if (raw) {
        files->kind = RAW_FILES;
        files->shape = (struct frame_shape){raw->width, raw->height, raw->packing.bits};
        files->raw_packing = raw->packing;
        return check_raw_size(files, file, error);
    }
    if (input_file_holds(file, 0, "\x89PNG", 4)) {
        files->kind = PNG_FILES;
        return png_frame_shape(file, &files->shape, error);
    }
    files->kind = TIFF_FILES;
    return tiff_frame_learn(file, &files->shape, &files->envelope, error);
}

static bool start_from_first(struct frame_files *files, const struct headerless_shape *raw,
                             struct frames *frames, struct error *error)
{
    static const char *const FORMATS[] = {[TIFF_FILES] = "TIFF frames",
                                          [PNG_FILES] = "PNG frames",
                                          [RAW_FILES] = "headerless frames"};
    struct path path;
    if (!path_join(&path, files->folder.string, files->names.items[0], error)) {
        return false;
    }
    struct input_file file;
    const bool ok =
        input_file_open(path.string, &file, error) && learn_shape(files, &file, raw, error) &&
        frame_shape_start(files->shape, files->names.count, FORMATS[files->kind], frames, error);
    input_file_close(&file);
    return ok || FAIL_IN(error, path.string);
}

bool frame_files_open(const char *folder, const struct frame_names *names,
                      const struct headerless_shape *raw, struct frames *frames,
                      struct error *error)
{
    struct frame_files *files = calloc(1, sizeof *files);
    if (!files) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < names->count; i++) {
        strings_add(&files->names, "%s", names->items[i].name);
    }
    const bool ok = (!files->names.failed || FAIL_MEMORY(error)) &&
                    path_join(&files->folder, "", folder, error) &&
                    start_from_first(files, raw, frames, error);
    frames->first_gap = names->first_gap;
    frames->may_be_reversed = names->may_be_reversed;
    frames->read = read_frame;
    frames->close = close_files;
    frames->context = files;
    return ok;
}
