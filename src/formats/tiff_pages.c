#include "formats/tiff_pages.h"

#include <stdlib.h>

#include "base/path.h"
#include "formats/tiff_frame.h"

struct pages {
    struct path path;
    struct input_file input;
    struct tiff_file file;
    struct frame_shape shape;
    size_t next; /* The page after the current one; 0 if that is not known. */
};

bool tiff_pages_recognise(const struct input_file *input)
{
    struct tiff_file file = {0};
    struct error ignored;
    const bool has_more = tiff_file_recognise(input) && tiff_file_open(input, &file, &ignored) &&
                          tiff_frame_has_more(&file);
    tiff_file_close(&file);
    return has_more;
}

/* Going to a page by its number walks through all before it. */
static bool turn_to(struct pages *pages, size_t index, struct error *error)
{
    TIFF *tiff = pages->file.tiff;
    const bool is_turned = index > 0 && index == pages->next
                               ? TIFFReadDirectory(tiff)
                               : TIFFSetDirectory(tiff, (tdir_t)index);
    pages->next = is_turned ? index + 1 : 0;
    return is_turned || tiff_file_check(&pages->file, false, error);
}

static bool read_page(const struct frames *frames, size_t index, uint16_t *pixels,
                      struct error *error)
{
    struct pages *pages = frames->context;
    pages->file.complaint[0] = '\0';
    if (!turn_to(pages, index, error) ||
        !tiff_frame_read(&pages->file, &pages->input, pages->shape, pixels, error)) {
        error_prefix(error, "%s: page %zu", pages->path.string, index + 1);
        return false;
    }
    return true;
}

static void close_pages(struct frames *frames)
{
    struct pages *pages = frames->context;
    tiff_file_close(&pages->file);
    input_file_close(&pages->input);
    free(pages);
}

static bool count_pages(struct pages *pages, size_t *count, struct error *error)
{
    *count = 1;
    if (tiff_frame_has_more(&pages->file)) {
        pages->file.complaint[0] = '\0';
        *count = TIFFNumberOfDirectories(pages->file.tiff);
        return tiff_file_check(&pages->file, *count > 1, error);
    }
    return true;
}

bool tiff_pages_open(const char *path, struct frames *frames, struct error *error)
{
    struct pages *pages = calloc(1, sizeof *pages);
    if (!pages) {
        return FAIL_MEMORY(error);
    }
    pages->input.descriptor = -1;
    size_t count = 0;
    const bool ok =
        path_join(&pages->path, "", path, error) && input_file_open(path, &pages->input, error) &&
        tiff_file_open(&pages->input, &pages->file, error) &&
        tiff_frame_shape(&pages->file, &pages->shape, error) && count_pages(pages, &count, error) &&
        frame_shape_start(pages->shape, count, "TIFF pages", frames, error);
    frames->read = read_page;
    frames->close = close_pages;
    frames->context = pages;
    return ok || FAIL_IN(error, path);
}
