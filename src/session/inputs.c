#include "session/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/path.h"
#include "formats/photo_file.h"
#include "formats/waveform_file.h"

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

static const char *digest_of(const struct inputs *inputs, const char *file)
{
    for (size_t i = 0; i < inputs->used.count; i++) {
        if (strcmp(inputs->used.items[i], file) == 0) {
            return inputs->digests[i].sha256;
        }
    }
    return "";
}

/* The files of the tests that take one or two each. A recording's frames and headers may repeat. */
static void list_single_files(const struct layout *layout, const struct inputs *inputs,
                              struct strings *files, struct strings *digests)
{
    for (size_t i = 0; i < layout->capture_count; i++) {
        const struct capture *capture = &layout->captures[i];
        const bool is_single = capture->is_measured && capture->test != TEST_G2G &&
                               capture->test <= TEST_LAST_OF_ADAPTIVE_SYNC;
        for (size_t at = 0; is_single && at < capture->files.count; at++) {
            const char *file = capture->files.items[at];
            if (photo_file_has_known_extension(file) || waveform_file_has_known_extension(file)) {
                strings_add(files, "%s", file);
                strings_add(digests, "%s", digest_of(inputs, file));
            }
        }
    }
}

void inputs_note_copies(const struct layout *layout, const struct inputs *inputs,
                        struct findings *findings)
{
    struct strings files = {0};
    struct strings digests = {0};
    list_single_files(layout, inputs, &files, &digests);
    for (size_t later = 1; later < files.count && later < digests.count; later++) {
        size_t first = 0;
        while (strcmp(digests.items[first], digests.items[later]) != 0) {
            first++;
        }
        if (first < later && digests.items[later][0]) {
            findings_add(
                findings, FINDING_DOUBTFUL_VALUE,
                "%s and %s hold the same bytes, so one capture stands for two. Capture each "
                "by itself.",
                files.items[first], files.items[later]);
        }
    }
    strings_free(&files);
    strings_free(&digests);
}

void inputs_free(struct inputs *inputs)
{
    strings_free(&inputs->used);
    strings_free(&inputs->unused);
    free(inputs->digests);
    inputs->digests = NULL;
}
