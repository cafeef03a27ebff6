#include "session/inputs.h"

#include <stdlib.h>

#include "base/parallel.h"
#include "base/path.h"

static void add_all(struct strings *to, const struct strings *from)
{
    to->failed |= from->failed;
    for (size_t i = 0; i < from->count; i++) {
        strings_add(to, "%s", from->items[i]);
    }
}

static bool sort_out(const struct layout *layout, const struct setup *setup, struct inputs *inputs)
{
    struct strings read = {0};
    add_all(&read, &setup->files);
    for (size_t i = 0; i < layout->capture_count; i++) {
        add_all(&read, &layout->captures[i].files);
    }
    strings_sort(&read);
    for (size_t i = 0; i < layout->files.count; i++) {
        const char *file = layout->files.items[i];
        strings_add(strings_sorted_contain(&read, file) ? &inputs->used : &inputs->unused, "%s",
                    file);
    }
    strings_sort(&inputs->used);
    const bool done = !read.failed && !inputs->used.failed && !inputs->unused.failed;
    strings_free(&read);
    return done;
}

struct hashing {
    const char *folder;
    const struct progress *progress;
    struct inputs *inputs;
};

/* A file that cannot be read already has its finding. */
static void hash_one(void *context, size_t index)
{
    const struct hashing *hashing = context;
    struct path path;
    struct error error;
    if (path_join(&path, hashing->folder, hashing->inputs->used.items[index], &error)) {
        sha256_of_file(path.string, hashing->progress, &hashing->inputs->digests[index], &error);
    }
}

bool inputs_list(const char *folder, const struct layout *layout, const struct setup *setup,
                 const struct progress *progress, struct inputs *inputs, struct error *error)
{
    *inputs = (struct inputs){0};
    if (!sort_out(layout, setup, inputs)) {
        return FAIL_MEMORY(error);
    }
    inputs->digests = calloc(inputs->used.count + 1, sizeof *inputs->digests);
    if (!inputs->digests) {
        return FAIL_MEMORY(error);
    }
    parallel_for(inputs->used.count, hash_one, &(struct hashing){folder, progress, inputs});
    return progress_step(progress, "judging", 1, error);
}

void inputs_free(struct inputs *inputs)
{
    strings_free(&inputs->used);
    strings_free(&inputs->unused);
    free(inputs->digests);
    inputs->digests = NULL;
}
