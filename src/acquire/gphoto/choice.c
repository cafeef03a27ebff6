#include "acquire/gphoto/choice.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/span.h"

/* The halves of a pair are written one after the other, perhaps to two cards. A file of the same
 * name from longer ago is another photograph: the camera's counter has started again. */
#define PAIR_SPREAD_S 30

bool choice_add(struct choice *choice, const struct camera_file *file, struct error *error)
{
    struct camera_file *files =
        array_reserve(choice->files, &choice->capacity, choice->count + 1, sizeof *files);
    if (files == NULL) {
        return FAIL_MEMORY(error);
    }
    choice->files = files;
    files[choice->count++] = *file;
    return true;
}

bool choice_is_same_shot(const struct camera_file *a, const struct camera_file *b)
{
    const size_t stem_length = strlen(a->name) - strlen(path_extension(a->name));
    return stem_length == strlen(b->name) - strlen(path_extension(b->name)) &&
           strncmp(a->name, b->name, stem_length) == 0 &&
           llabs(a->time_s - b->time_s) <= PAIR_SPREAD_S;
}

/* A card keeps times to 2 s, so within a burst the numbers of folder and file decide. */
static bool is_newer(const struct camera_file *a, const struct camera_file *b)
{
    if (a->time_s != b->time_s) {
        return a->time_s > b->time_s;
    }
    const int by_folder = strverscmp(a->folder, b->folder);
    return (by_folder ? by_folder : strverscmp(a->name, b->name)) > 0;
}

static bool is_jpeg(const struct camera_file *file)
{
    return span_is_one_of(span_of(path_extension(file->name)), "jpg|jpeg|jpe");
}

const struct camera_file *choice_make(const struct choice *choice, bool prefers_jpeg)
{
    const struct camera_file *newest = NULL;
    for (size_t i = 0; i < choice->count; i++) {
        if (newest == NULL || is_newer(&choice->files[i], newest)) {
            newest = &choice->files[i];
        }
    }
    if (newest == NULL || is_jpeg(newest) == prefers_jpeg) {
        return newest;
    }
    for (size_t i = 0; i < choice->count; i++) {
        const struct camera_file *other = &choice->files[i];
        if (is_jpeg(other) == prefers_jpeg && choice_is_same_shot(newest, other)) {
            return other;
        }
    }
    return newest;
}

void choice_free(struct choice *choice)
{
    free(choice->files);
    *choice = (struct choice){0};
}
