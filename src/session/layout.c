#include "session/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/path.h"
#include "base/span.h"
#include "formats/photo_file.h"
#include "formats/waveform_file.h"
#include "session/names.h"

/* Deeper than any capture lies. It also ends a loop of symbolic links. */
#define MAX_DEPTH 6

bool layout_is_capture_entry(const char *name)
{
    static const char *const ENTRIES[] = {"calibration", "flicker", "vrr", "g2g",
                                          "framedrop",   "jitter",  "cmr", "hdr"};
    const struct name entry = name_canonical(name);
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (strcmp(entry.string, ENTRIES[i]) == 0) {
            return true;
        }
    }
    return name_is_settings(name) || name_is_edid(name);
}

void layout_flicker_slot(const char *sequence, const char *place, char slot[CAPTURE_ID_SIZE])
{
    text_format(slot, CAPTURE_ID_SIZE, "flicker/%s-%s", sequence, place);
}

void layout_jitter_slot(const struct media_rate *rate, char slot[CAPTURE_ID_SIZE])
{
    text_format(slot, CAPTURE_ID_SIZE, "jitter/%s", rate->name);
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

/* A file that lies directly in a folder of the capture folder, with its name made comparable. */
struct candidate {
    const char *file;
    struct name stem; /* With its folder. */
    bool is_photo;    /* Otherwise a waveform. */
};

struct placing {
    struct layout *layout;
    enum cts_revision revision;
    struct candidate *candidates;
    size_t count;
    bool failed; /* Memory ran out. */
};

static void find_candidates(struct placing *placing)
{
    const struct strings *files = &placing->layout->files;
    size_t capacity = 0;
    for (size_t i = 0; i < files->count; i++) {
        const char *file = files->items[i];
        const bool is_photo = photo_file_has_known_extension(file);
        if (!strchr(file, '/') || strchr(file, '/') != strrchr(file, '/') ||
            !(is_photo || waveform_file_has_known_extension(file))) {
            continue;
        }
        struct candidate *all =
            array_reserve(placing->candidates, &capacity, placing->count + 1, sizeof *all);
        if (!all) {
            placing->failed = true;
            return;
        }
        all[placing->count++] = (struct candidate){file, name_canonical_stem(file), is_photo};
        placing->candidates = all;
    }
}

/* The next file of that stem and kind from `*at` on, or NULL. */
static const char *next_file(const struct placing *placing, const char *stem, bool is_photo,
                             size_t *at)
{
    while (*at < placing->count) {
        const struct candidate *candidate = &placing->candidates[(*at)++];
        if (candidate->is_photo == is_photo && strcmp(candidate->stem.string, stem) == 0) {
            return candidate->file;
        }
    }
    return NULL;
}

/* What a file's name says that it is a capture of. */
struct model {
    enum capture_test test;
    char slot[CAPTURE_ID_SIZE];
    bool is_random;
    double rate_hz;
};

static struct capture *place_file(struct placing *placing, const struct model *model,
                                  const char *file)
{
    struct capture *capture =
        add_capture(placing->layout, model->test, model->slot, file, strlen(file));
    if (!capture) {
        placing->failed = true;
        return NULL;
    }
    capture->rate_hz = model->rate_hz;
    capture->is_random = model->is_random;
    strings_add(&capture->files, "%s", file);
    return capture;
}

static void place_stem(struct placing *placing, const struct model *model, const char *stem)
{
    const bool is_photo = model->test == TEST_FRAMEDROP || model->test == TEST_JITTER;
    size_t at = 0;
    for (const char *file; (file = next_file(placing, stem, is_photo, &at));) {
        place_file(placing, model, file);
    }
}

static void place_flicker(struct placing *placing)
{
    struct model model = {.test = TEST_FLICKER};
    for (size_t sequence = 0; sequence < RATE_SEQUENCE_COUNT; sequence++) {
        for (size_t place = 0; place < SENSOR_PLACE_COUNT; place++) {
            layout_flicker_slot(RATE_SEQUENCES[sequence].name, SENSOR_PLACES[place], model.slot);
            place_stem(placing, &model, model.slot);
        }
    }
}

/* The test's folder is the capture, if it holds a file that `may_count`. Its reader picks them. */
static void place_folder(struct placing *placing, enum capture_test test,
                         bool (*may_count)(const char *path))
{
    const struct strings *files = &placing->layout->files;
    const char *slot = capture_test_name(test);
    const size_t length = strlen(slot);
    struct capture *capture = NULL;
    for (size_t i = 0; i < files->count; i++) {
        const char *file = files->items[i];
        if (strncasecmp(file, slot, length) != 0 || file[length] != '/' ||
            !may_count(file + length + 1)) {
            continue;
        }
        if (!capture || strncmp(file, capture->source, length) != 0) {
            capture = add_capture(placing->layout, test, slot, file, length);
        }
        if (!capture) {
            placing->failed = true;
            return;
        }
        strings_add(&capture->files, "%s", file);
    }
}

static bool is_waveform_on_top(const char *path)
{
    return !strchr(path, '/') && waveform_file_has_known_extension(path);
}

static bool is_part_of_hdr_run(const char *path)
{
    return span_is_one_of(span_of(name_canonical_stem(path).string), "readings|rise");
}

static bool is_part_of_recording(const char *path)
{
    return span_is_one_of(span_of(path_extension(path)), "mraw|cih|cihx|cine|tif|tiff|png|raw");
}

/* Revision 1.1 compares two photographs; 1.0 judges each alone. A camera that saves RAW and JPEG
 * gives two pairs. */
static void place_jitter(struct placing *placing, const struct media_rate *rate)
{
    struct model model = {.test = TEST_JITTER, .rate_hz = rate->hz};
    char stems[2][CAPTURE_ID_SIZE];
    layout_jitter_slot(rate, model.slot);
    text_format(stems[0], sizeof stems[0], "%s-a", model.slot);
    text_format(stems[1], sizeof stems[1], "%s-b", model.slot);
    size_t at[2] = {0};
    for (const char *first; (first = next_file(placing, stems[0], true, &at[0]));) {
        struct capture *capture = place_file(placing, &model, first);
        const char *second =
            placing->revision == CTS_1_0 ? NULL : next_file(placing, stems[1], true, &at[1]);
        if (capture && second) {
            strings_add(&capture->files, "%s", second);
        }
    }
    for (const char *second; (second = next_file(placing, stems[1], true, &at[1]));) {
        place_file(placing, &model, second);
    }
    place_stem(placing, &model, model.slot);
}

static void place_captures(struct placing *placing)
{
    /* Files that are named for their slot. */
    static const struct model SINGLES[] = {
        {.test = TEST_VRR, .slot = "vrr/sdr"},
        {.test = TEST_VRR, .slot = "vrr/hdr"},
        {.test = TEST_JITTER, .slot = "vrr/hdr-24", .rate_hz = 24},
        {.test = TEST_JITTER, .slot = "vrr/hdr-25", .rate_hz = 25},
        {.test = TEST_FRAMEDROP, .slot = "framedrop/max"},
        {.test = TEST_FRAMEDROP, .slot = "framedrop/random", .is_random = true},
    };
    place_flicker(placing);
    for (size_t i = 0; i < COUNT_OF(SINGLES); i++) {
        place_stem(placing, &SINGLES[i], SINGLES[i].slot);
    }
    for (size_t i = 0; i < MEDIA_RATE_COUNT; i++) {
        place_jitter(placing, &MEDIA_RATES[i]);
    }
    place_folder(placing, TEST_G2G, is_waveform_on_top);
    place_folder(placing, TEST_CMR, is_part_of_recording);
    place_folder(placing, TEST_HDR, is_part_of_hdr_run);
}

bool layout_scan(const char *folder, enum cts_revision revision, struct layout *layout,
                 struct error *error)
{
    *layout = (struct layout){0};
    if (!path_list_tree(folder, MAX_DEPTH, LAYOUT_MAX_FILES, &layout->files, error)) {
        return false;
    }
    struct placing placing = {.layout = layout, .revision = revision};
    find_candidates(&placing);
    place_captures(&placing);
    free(placing.candidates);
    return !placing.failed || FAIL_MEMORY(error);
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

const struct capture *layout_next_in_slot(const struct layout *layout, const char *slot,
                                          const struct capture *previous)
{
    for (size_t i = previous ? (size_t)(previous - layout->captures) + 1 : 0;
         i < layout->capture_count; i++) {
        if (strcmp(layout->captures[i].slot, slot) == 0) {
            return &layout->captures[i];
        }
    }
    return NULL;
}
