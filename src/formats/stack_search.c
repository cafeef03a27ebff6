/* The part of stack_file.h that looks for recordings. */
#include <ctype.h>
#include <fnmatch.h>
#include <string.h>
#include <strings.h>

#include "formats/cine.h"
#include "formats/photo_file.h"
#include "formats/stack_file.h"
#include "formats/stack_names.h"
#include "formats/tiff_pages.h"

/* Photron's viewer adds the camera's, the head's and the session's number to a name. */
#define PHOTRON_SUFFIX "_C[0-9][0-9][0-9]H[0-9][0-9][0-9]S[0-9][0-9][0-9][0-9]"

/* Still cameras and data loggers name their files .raw too. */
static bool looks_headerless(const char *path, const struct input_file *file)
{
    char start[256] = {0};
    const size_t size = file->size < sizeof start ? file->size : sizeof start;
    struct error ignored;
    bool is_text = input_file_read(file, 0, start, size, &ignored);
    for (size_t i = 0; i < size; i++) {
        is_text = is_text && ((unsigned char)start[i] >= ' ' || isspace(start[i]));
    }
    return !is_text && !input_file_holds(file, 8, "WAVE", 4) &&
           !input_file_holds(file, 1, "NUMPY", 5) && !photo_file_recognise(path);
}

static bool is_recording_file(const char *path)
{
    const enum stack_extension extension = stack_extension_of(path);
    if (extension <= STACK_CHD) {
        return true;
    }
    struct input_file file;
    struct error ignored;
    const bool is_recording =
        input_file_open(path, &file, &ignored) &&
        (cine_recognise(&file) || (extension == STACK_TIFF && tiff_pages_recognise(&file)) ||
         (extension == STACK_RAW && looks_headerless(path, &file)));
    input_file_close(&file);
    return is_recording;
}

/* One lone picture, such as a plot or a dark frame, does not make a recording. */
static bool is_recording_folder(const char *folder)
{
    struct strings entries = {0};
    struct error ignored;
    bool is_recording = false;
    size_t numbered = 0;
    const bool is_listed = path_list_folder(folder, &entries, &ignored);
    for (size_t i = 0; is_listed && !is_recording && i < entries.count; i++) {
        const char *name = entries.items[i];
        struct path path;
        is_recording =
            stack_extension_of(name) != STACK_OTHER &&
            ((strpbrk(name, "0123456789") && ++numbered > 1) ||
             (path_join(&path, folder, name, &ignored) && is_recording_file(path.string)));
    }
    strings_free(&entries);
    return is_recording;
}

bool stack_recognise(const char *path)
{
    return path_is_folder(path) ? is_recording_folder(path) : is_recording_file(path);
}

bool stack_list_recordings(const char *folder, struct strings *names, struct error *error)
{
    struct strings entries = {0};
    bool ok = path_list_folder(folder, &entries, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        const char *name = entries.items[i];
        struct path path;
        ok = path_join(&path, folder, name, error);
        if (ok && stack_recognise(path.string) &&
            (path_is_folder(path.string) || stack_is_foremost(&entries, name))) {
            strings_add(names, "%s", name);
        }
    }
    strings_free(&entries);
    return ok && (!names->failed || FAIL_MEMORY(error));
}

/* How well an entry answers to a name: the less, the better. */
struct match {
    enum {
        SAME_CASE,
        OTHER_CASE,
        WITH_SUFFIX,
        NO_MATCH
    } spelling;
    int extension; /* -1 if the entry is the whole name. */
};

static struct match match_entry(const char *entry, struct span name, bool needs_whole)
{
    if (strncasecmp(entry, name.start, name.size) != 0) {
        return (struct match){NO_MATCH, 0};
    }
    const enum stack_extension extension = stack_extension_of(entry);
    const char *rest = entry + name.size;
    struct match match = {strncmp(entry, name.start, name.size) == 0 ? SAME_CASE : OTHER_CASE,
                          *rest ? (int)extension : -1};
    if (!*rest) {
        return match;
    }
    const bool is_known = extension != STACK_OTHER;
    if (needs_whole || !is_known || stack_stem_of(entry).size != name.size) {
        const bool has_suffix =
            fnmatch(is_known ? PHOTRON_SUFFIX ".*" : PHOTRON_SUFFIX, rest, FNM_CASEFOLD) == 0;
        match.spelling = has_suffix ? WITH_SUFFIX : NO_MATCH;
    }
    return match;
}

static bool is_better(struct match a, struct match b)
{
    return a.spelling != b.spelling ? a.spelling < b.spelling : a.extension < b.extension;
}

static bool choose_entry(const struct strings *entries, struct span name, bool needs_whole,
                         const char **chosen, struct error *error)
{
    struct match best = {NO_MATCH, -1};
    const char *rival = NULL;
    for (size_t i = 0; i < entries->count; i++) {
        const struct match match = match_entry(entries->items[i], name, needs_whole);
        if (is_better(match, best)) {
            best = match;
            *chosen = entries->items[i];
            rival = NULL;
        } else if (match.spelling != NO_MATCH && !is_better(best, match)) {
            rival = entries->items[i];
        }
    }
    if (best.spelling == NO_MATCH) {
        return FAIL(error, "there is no such recording; copy it into the folder, or mend the name");
    }
    return !rival || FAIL(error, "may be %s or %s; give the whole name", *chosen, rival);
}

/* Only what a folder lists is followed, so a name cannot climb out of it with "..". */
static bool descend(struct path *path, struct span part, bool is_last, struct error *error)
{
    const struct path folder = *path;
    struct strings entries = {0};
    const char *chosen = "";
    const bool ok = path_list_folder(folder.string, &entries, error) &&
                    choose_entry(&entries, part, !is_last, &chosen, error) &&
                    path_join(path, folder.string, chosen, error);
    strings_free(&entries);
    return ok;
}

/* Of a full path from the computer that made the table, only the last part can hold here. */
static const char *without_foreign_folders(const char *name)
{
    const bool is_full = strspn(name, "/\\") > 0 || fnmatch("?:[/\\\\]*", name, 0) == 0;
    const char *last = name;
    for (const char *at = name; is_full && *at; at++) {
        if (strchr("/\\", *at) && at[strspn(at, "/\\")]) {
            last = at + 1;
        }
    }
    return last;
}

bool stack_resolve(const char *folder, const char *name, struct path *path, struct error *error)
{
    bool ok = path_join(path, "", folder, error);
    size_t depth = 0;
    for (const char *at = without_foreign_folders(name); ok && *at;) {
        const struct span part = {at, strcspn(at, "/\\")};
        at = span_end(part) + strspn(span_end(part), "/\\");
        if (part.size > 0 && !span_is(part, ".")) {
            ok = descend(path, part, !*at, error);
            depth++;
        }
    }
    if (!ok || depth == 0) {
        return ok ? FAIL(error, "'%s' is not the name of a recording", name) : FAIL_IN(error, name);
    }
    return true;
}
