#include "session/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/path.h"
#include "formats/waveform_file.h"
#include "session/names.h"
#include "standards/adaptive_sync.h"

/* Deeper than any capture lies. It also ends a loop of symbolic links. */
#define MAX_DEPTH 6

bool layout_is_capture_entry(const char *name)
{
    static const char *const ENTRIES[] = {"edid.bin",  "flicker", "vrr", "g2g",
                                          "framedrop", "jitter",  "cmr", "hdr"};
    const struct name entry = name_canonical(name);
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (strcmp(entry.string, ENTRIES[i]) == 0) {
            return true;
        }
    }
    return name_is_settings(name);
}

void layout_flicker_slot(const char *sequence, const char *place, char slot[CAPTURE_ID_SIZE])
{
    text_format(slot, CAPTURE_ID_SIZE, "flicker/%s-%s", sequence, place);
}

static struct capture *add_capture(struct layout *layout, enum capture_test test, const char *slot,
                                   const char *source, size_t source_length)
{
    struct capture *captures = array_reserve(layout->captures, &layout->capacity,
                                             layout->capture_count + 1, sizeof *captures);
    if (!captures) {
        return NULL;
    }
    layout->captures = captures;
    size_t number = 1;
    for (size_t i = 0; i < layout->capture_count; i++) {
        number += strcmp(captures[i].slot, slot) == 0;
    }
    struct capture *capture = &captures[layout->capture_count++];
    memset(capture, 0, sizeof *capture);
    capture->test = test;
    capture->source = strndup(source, source_length);
    text_format(capture->slot, sizeof capture->slot, "%s", slot);
    if (number == 1) {
        text_format(capture->id, sizeof capture->id, "%s", slot);
    } else {
        text_format(capture->id, sizeof capture->id, "%s~%zu", slot, number);
    }
    return capture->source ? capture : NULL;
}

/* A waveform that lies directly in a test's folder, with its name made comparable. */
struct candidate {
    const char *file;
    struct name stem;
};

struct candidates {
    struct candidate *items;
    size_t count;
    size_t capacity;
};

static bool lies_in(const char *file, enum capture_test test)
{
    const char *folder = capture_test_name(test);
    const size_t length = strlen(folder);
    return strncasecmp(file, folder, length) == 0 && path_base_name(file) == file + length + 1;
}

static bool find_candidates(const struct layout *layout, enum capture_test test,
                            struct candidates *candidates)
{
    for (size_t i = 0; i < layout->files.count; i++) {
        const char *file = layout->files.items[i];
        if (!lies_in(file, test) || !waveform_file_has_known_extension(file)) {
            continue;
        }
        struct candidate *items = array_reserve(candidates->items, &candidates->capacity,
                                                candidates->count + 1, sizeof *items);
        if (!items) {
            return false;
        }
        items[candidates->count++] = (struct candidate){file, name_canonical_stem(file)};
        candidates->items = items;
    }
    return true;
}

static bool fill_slot(struct layout *layout, const struct candidates *candidates,
                      enum capture_test test, const char *slot)
{
    for (size_t i = 0; i < candidates->count; i++) {
        const char *file = candidates->items[i].file;
        if (strcmp(candidates->items[i].stem.string, slot) != 0) {
            continue;
        }
        struct capture *capture = add_capture(layout, test, slot, file, strlen(file));
        if (!capture) {
            return false;
        }
        strings_add(&capture->files, "%s", file);
    }
    return true;
}

static bool place_flicker(struct layout *layout, const struct candidates *candidates)
{
    for (size_t sequence = 0; sequence < RATE_SEQUENCE_COUNT; sequence++) {
        for (size_t place = 0; place < SENSOR_PLACE_COUNT; place++) {
            char slot[CAPTURE_ID_SIZE];
            layout_flicker_slot(RATE_SEQUENCES[sequence].name, SENSOR_PLACES[place], slot);
            if (!fill_slot(layout, candidates, TEST_FLICKER, slot)) {
                return false;
            }
        }
    }
    return true;
}

static bool place_vrr(struct layout *layout, const struct candidates *candidates)
{
    return fill_slot(layout, candidates, TEST_VRR, "vrr/sdr") &&
           fill_slot(layout, candidates, TEST_VRR, "vrr/hdr");
}

/* The folder is the capture; its reader picks the files that count. */
static bool place_g2g(struct layout *layout, const struct candidates *candidates)
{
    const char *slot = capture_test_name(TEST_G2G);
    struct capture *capture = NULL;
    for (size_t i = 0; i < candidates->count; i++) {
        const char *file = candidates->items[i].file;
        if (!capture || strncmp(file, capture->source, strlen(slot)) != 0) {
            capture = add_capture(layout, TEST_G2G, slot, file, strlen(slot));
        }
        if (!capture) {
            return false;
        }
        strings_add(&capture->files, "%s", file);
    }
    return true;
}

static bool place_captures(struct layout *layout)
{
    static bool (*const PLACE[TEST_COUNT])(struct layout *, const struct candidates *) = {
        [TEST_FLICKER] = place_flicker,
        [TEST_VRR] = place_vrr,
        [TEST_G2G] = place_g2g,
    };
    bool done = true;
    for (enum capture_test test = 0; done && test < TEST_COUNT; test++) {
        struct candidates candidates = {0};
        done = find_candidates(layout, test, &candidates) && PLACE[test](layout, &candidates);
        free(candidates.items);
    }
    return done;
}

bool layout_scan(const char *folder, struct layout *layout, struct error *error)
{
    *layout = (struct layout){0};
    if (!path_list_tree(folder, MAX_DEPTH, LAYOUT_MAX_FILES, &layout->files, error)) {
        return false;
    }
    for (size_t i = 0; i < layout->files.count && !layout->settings; i++) {
        if (name_is_settings(layout->files.items[i])) {
            layout->settings = layout->files.items[i];
        }
    }
    return place_captures(layout) || FAIL_MEMORY(error);
}

void layout_free(struct layout *layout)
{
    for (size_t i = 0; i < layout->capture_count; i++) {
        capture_free(&layout->captures[i]);
    }
    free(layout->captures);
    strings_free(&layout->files);
    *layout = (struct layout){0};
}
