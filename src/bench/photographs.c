#include "bench/photographs.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "bench/fingerprint.h"
#include "store/chosen_corners.h"

bool corners_from_json(json_t *points, struct corners *corners)
{
    bool is_read = json_array_size(points) == CORNER_COUNT;
    for (size_t i = 0; is_read && i < CORNER_COUNT; i++) {
        struct point *corner = &corners->at[i];
        is_read = json_unpack(json_array_get(points, i), "[F, F!]", &corner->x, &corner->y) == 0;
    }
    return is_read;
}

/* Kept while the store is held; the files are read once it is free again. */
struct candidates {
    struct strings *files;
    struct strings corners;
    uint64_t *fingerprints;
    size_t capacity;
};

static void add_candidate(void *context, const struct stored_corners *choice)
{
    struct candidates *all = context;
    const size_t index = all->files->count;
    uint64_t *grown = array_reserve(all->fingerprints, &all->capacity, index + 1, sizeof *grown);
    if (!grown) {
        all->files->failed = true;
        return;
    }
    all->fingerprints = grown;
    grown[index] = choice->fingerprint;
    strings_add(all->files, "%s", choice->file);
    strings_add(&all->corners, "%s", choice->json);
}

static bool keep_those_that_apply(const char *folder, const struct candidates *all,
                                  struct corner_choices *choices)
{
    /* One to spare, as calloc may answer a count of 0 with NULL. */
    choices->items = calloc(all->files->count + 1, sizeof *choices->items);
    bool is_whole = choices->items && !all->files->failed && !all->corners.failed;
    for (size_t i = 0; is_whole && all->fingerprints && i < all->files->count; i++) {
        struct corner_choice choice = {.file = all->files->items[i]};
        if (photograph_fingerprint(folder, choice.file) == all->fingerprints[i]) {
            json_t *points = json_loads(all->corners.items[i], 0, NULL);
            is_whole = corners_from_json(points, &choice.corners);
            json_decref(points);
            choices->items[choices->count++] = choice;
        }
    }
    return is_whole;
}

bool corner_choices_load(struct store *store, const struct job *job, struct corner_choices *choices,
                         struct error *error)
{
    *choices = (struct corner_choices){0};
    struct candidates all = {.files = &choices->files};
    const bool succeeded =
        store_list_corners(store, job->session_id, add_candidate, &all, error) &&
        (keep_those_that_apply(job->folder.string, &all, choices) || FAIL_MEMORY(error));
    strings_free(&all.corners);
    free(all.fingerprints);
    return succeeded;
}

void corner_choices_free(struct corner_choices *choices)
{
    free(choices->items);
    strings_free(&choices->files);
}

static bool add_photograph(const char *folder, const char *file, json_t *view,
                           struct stored_result *result)
{
    struct stored_photograph *grown =
        reallocarray(result->photographs, result->photograph_count + 1, sizeof *grown);
    if (!grown) {
        return false;
    }
    result->photographs = grown;
    struct stored_photograph *added = &grown[result->photograph_count++];
    *added = (struct stored_photograph){
        .file = strdup(file),
        .fingerprint = photograph_fingerprint(folder, file),
        .width = (unsigned)json_number_value(json_object_get(view, "width")),
        .height = (unsigned)json_number_value(json_object_get(view, "height")),
    };
    return added->file != NULL;
}

bool photographs_list(const char *folder, json_t *session, json_t *evidence,
                      struct stored_result *result)
{
    size_t index = 0;
    json_t *capture = NULL;
    json_array_foreach (json_object_get(session, "captures"), index, capture) {
        const char *id = json_string_value(json_object_get(capture, "id"));
        json_t *views = json_object_get(json_object_get(evidence, id), "photos");
        json_t *files = json_object_get(capture, "files");
        for (size_t i = 0; i < json_array_size(views) && i < json_array_size(files); i++) {
            const char *file = json_string_value(json_array_get(files, i));
            if (!add_photograph(folder, file, json_array_get(views, i), result)) {
                return false;
            }
        }
    }
    return true;
}
