#include "formats/stack_parts.h"

#include <stdlib.h>

#include "formats/stack_names.h"

static bool list_entries(struct stack_parts *parts, struct error *error)
{
    return path_list_folder(parts->folder.string[0] ? parts->folder.string : ".", &parts->entries,
                            error);
}

static bool set_part(const struct stack_parts *parts, struct path *part, const char *name,
                     struct error *error)
{
    return path_join(part, parts->folder.string, name, error);
}

/* The first of a camera's own files that is not of the recording `other`, or NULL. */
static const char *find_camera_file(const struct strings *entries, const char *other)
{
    for (size_t i = 0; i < entries->count; i++) {
        const char *name = entries->items[i];
        if (stack_extension_of(name) <= STACK_CHD &&
            !(other && span_equals(stack_stem_of(name), stack_stem_of(other))) &&
            stack_is_foremost(entries, name)) {
            return name;
        }
    }
    return NULL;
}

static bool choose_frames(struct stack_parts *parts, struct span prefix, struct error *error)
{
    struct frame_names names;
    const bool ok =
        frame_names_choose(&parts->entries, prefix, parts->facts.first_number, &names, error);
    free(parts->names.items);
    parts->names = names;
    return ok || FAIL_IN(error, parts->folder.string[0] ? parts->folder.string : ".");
}

/* Frames are named after their header, but need not be if it is the only one. */
static bool find_frames_of_header(struct stack_parts *parts, const char *name, struct error *error)
{
    const struct span stem = stack_stem_of(name);
    if (!choose_frames(parts, stem, error) ||
        (parts->names.count == 0 && !find_camera_file(&parts->entries, name) &&
         !choose_frames(parts, SPAN_EMPTY, error))) {
        return false;
    }
    return parts->names.count > 0 ||
           FAIL(error, "%s: is only a header; put %.*s.%s or the numbered frames beside it",
                parts->header.string, (int)stem.size, stem.start,
                stack_extension_of(name) == STACK_CHD ? "cine" : "mraw");
}

static bool find_from_header(struct stack_parts *parts, const char *name, struct error *error)
{
    const bool is_chd = stack_extension_of(name) == STACK_CHD;
    const char *pixels =
        stack_find_sibling(&parts->entries, name, is_chd ? STACK_CINE : STACK_MRAW);
    if (pixels) {
        return (is_chd || set_part(parts, &parts->header, name, error)) &&
               set_part(parts, &parts->pixels, pixels, error);
    }
    return set_part(parts, &parts->header, name, error) &&
           (!is_chd || cine_read_facts(parts->header.string, &parts->facts, error)) &&
           find_frames_of_header(parts, name, error);
}

static bool find_from_camera_file(struct stack_parts *parts, const char *name, struct error *error)
{
    const enum stack_extension extension = stack_extension_of(name);
    if (extension != STACK_CINE && extension != STACK_MRAW) {
        return find_from_header(parts, name, error);
    }
    const char *header = NULL;
    if (extension == STACK_MRAW) {
        header = stack_find_sibling(&parts->entries, name, STACK_CIHX);
        header = header ? header : stack_find_sibling(&parts->entries, name, STACK_CIH);
    }
    return set_part(parts, &parts->pixels, name, error) &&
           (!header || set_part(parts, &parts->header, header, error));
}

static bool find_in_folder(struct stack_parts *parts, struct error *error)
{
    const char *folder = parts->folder.string;
    const char *name = find_camera_file(&parts->entries, NULL);
    if (name) {
        const char *other = find_camera_file(&parts->entries, name);
        return other ? FAIL(error, "%s: holds several recordings, such as %s and %s; name one",
                            folder, name, other)
                     : find_from_camera_file(parts, name, error);
    }
    if (!choose_frames(parts, SPAN_EMPTY, error)) {
        return false;
    }
    if (parts->names.count == 1) { /* It may hold any number of frames. */
        parts->names.count = 0;
        return set_part(parts, &parts->pixels, parts->names.items[0].name, error);
    }
    return parts->names.count > 0 ||
           FAIL(error,
                "%s: is a folder with no recording in it: no CINE, no MRAW, and no TIFF, PNG or "
                "raw frames",
                folder);
}

bool stack_parts_find(const char *path, struct stack_parts *parts, struct error *error)
{
    *parts = (struct stack_parts){0};
    if (!path_join(&parts->folder, "", path, error)) {
        return false;
    }
    if (path_is_folder(path)) {
        return list_entries(parts, error) && find_in_folder(parts, error);
    }
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return FAIL_IN(error, path);
    }
    input_file_close(&file);
    const char *name = path_base_name(path);
    parts->folder.string[name - path] = '\0';
    return stack_extension_of(name) > STACK_CHD
               ? set_part(parts, &parts->pixels, name, error)
               : list_entries(parts, error) && find_from_camera_file(parts, name, error);
}

void stack_parts_free(struct stack_parts *parts)
{
    strings_free(&parts->entries);
    free(parts->names.items);
    parts->names = (struct frame_names){0};
}
