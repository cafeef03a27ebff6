#include "session/placing.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/names.h"
#include "base/path.h"
#include "base/span.h"
#include "formats/photo_file.h"
#include "formats/stack_names.h"
#include "formats/waveform_file.h"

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
    struct setup *setup;
    enum cts_revision revision;
    struct findings *findings;
    bool is_followed[SETTINGS_MAX_FILES]; /* For each line of [files]. */
    struct candidate *candidates;
    size_t count;
    bool failed; /* Memory ran out. */
};

/* The name that [files] gives for a role, or NULL. */
static const char *follow(struct placing *placing, const char *role)
{
    const struct settings *settings = &placing->setup->settings;
    for (size_t i = 0; i < settings->file_count; i++) {
        if (strcmp(settings->files[i].role, role) == 0) {
            placing->is_followed[i] = true;
            return settings->files[i].file;
        }
    }
    return NULL;
}

static const char *find_named(const struct placing *placing, const char *name)
{
    const char *file = name_find(&placing->layout->files, name);
    if (!file) {
        setup_refuse_absent(placing->setup, name, placing->findings);
    }
    return file;
}

/* A file that session.ini gives to one test no longer belongs to the one that its name says. */
static bool is_assigned(const struct placing *placing, const char *file)
{
    const struct settings *settings = &placing->setup->settings;
    for (size_t i = 0; i < settings->file_count; i++) {
        if (name_means(settings->files[i].file, file)) {
            return true;
        }
    }
    return false;
}

static void find_candidates(struct placing *placing)
{
    const struct strings *files = &placing->layout->files;
    size_t capacity = 0;
    for (size_t i = 0; i < files->count; i++) {
        const char *file = files->items[i];
        const bool is_photo = photo_file_has_known_extension(file);
        if (!strchr(file, '/') || strchr(file, '/') != strrchr(file, '/') ||
            !(is_photo || waveform_file_has_known_extension(file)) || is_assigned(placing, file)) {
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

/* What is displaced may be a later take, captured after the line was written. */
static const char *find_in_place_of(const struct placing *placing, const char *name,
                                    const char *stem)
{
    for (size_t i = 0; i < placing->count; i++) {
        if (strcmp(placing->candidates[i].stem.string, stem) == 0) {
            findings_add(placing->findings, FINDING_NOT_COUNTED,
                         "%s is not used, because session.ini assigns %s in its place. Remove that "
                         "line if this is the take that counts.",
                         placing->candidates[i].file, name);
        }
    }
    return find_named(placing, name);
}

/* The next file of that stem and kind from `*at` on, or NULL. One that is assigned is the only one.
 */
static const char *next_file(struct placing *placing, const char *stem, bool is_photo, size_t *at)
{
    const char *name = follow(placing, stem);
    if (name) {
        return (*at)++ == 0 ? find_in_place_of(placing, name, stem) : NULL;
    }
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

/* The length of the start of `file` that is `name` itself or the folder of that name; or 0. */
static size_t start_named(const char *file, const char *name)
{
    struct name wanted = name_canonical(name);
    size_t length = strlen(wanted.string);
    length -= length > 0 && wanted.string[length - 1] == '/';
    const bool starts = strncmp(name_canonical(file).string, wanted.string, length) == 0;
    return starts && (file[length] == '/' || file[length] == '\0') ? length : 0;
}

/* A folder is the capture, if it holds a file that `may_count`. Its reader picks them. */
static void place_folder(struct placing *placing, enum capture_test test, const char *assigned,
                         bool (*may_count)(const char *path))
{
    const struct strings *files = &placing->layout->files;
    const char *slot = capture_test_name(test);
    struct capture *capture = NULL;
    for (size_t i = 0; i < files->count; i++) {
        const char *file = files->items[i];
        const size_t length = start_named(file, assigned ? assigned : slot);
        /* A folder that cannot be listed stands among the files itself. */
        if (length == 0 || (file[length] && !may_count(file + length + 1))) {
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
    if (assigned && !capture) {
        setup_refuse_absent(placing->setup, assigned, placing->findings);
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
    return stack_extension_of(path) != STACK_OTHER ||
           strcmp(name_canonical_stem(path_base_name(path)).string, "blur-params") == 0;
}

static void place_hdr(struct placing *placing)
{
    const struct settings *settings = &placing->setup->settings;
    if (!settings_file(settings, "hdr/readings") && !settings_file(settings, "hdr/rise")) {
        place_folder(placing, TEST_HDR, follow(placing, "hdr"), is_part_of_hdr_run);
        return;
    }
    size_t at[2] = {0};
    const char *readings = next_file(placing, "hdr/readings", false, &at[0]);
    const char *rise = next_file(placing, "hdr/rise", false, &at[1]);
    const struct model model = {.test = TEST_HDR, .slot = "hdr"};
    struct capture *capture =
        readings || rise ? place_file(placing, &model, readings ? readings : rise) : NULL;
    if (!capture) {
        return;
    }
    capture->readings = readings;
    capture->rise = rise;
    if (readings && rise) {
        strings_add(&capture->files, "%s", rise);
    }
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
    const char *loop = follow(placing, "g2g/loop");
    place_folder(placing, TEST_G2G, loop ? loop : follow(placing, "g2g"), is_waveform_on_top);
    place_folder(placing, TEST_CMR, follow(placing, "cmr"), is_part_of_recording);
    place_hdr(placing);
}

static void check_roles(const struct placing *placing)
{
    const struct settings *settings = &placing->setup->settings;
    for (size_t i = 0; i < settings->file_count; i++) {
        const char *role = settings->files[i].role;
        if (!placing->is_followed[i] && strcmp(role, "edid") != 0) {
            findings_add(
                placing->findings, FINDING_UNREADABLE,
                "session.ini: %s under [files] is not a capture that can be assigned; write "
                "it as in flicker/zigzag-center, jitter/24-a, g2g or hdr/readings",
                role);
            strings_add(&placing->setup->unreadable, "a line for %s in session.ini", role);
        }
    }
}

bool placing_find_captures(struct layout *layout, struct setup *setup, enum cts_revision revision,
                           struct findings *findings, struct error *error)
{
    struct placing placing = {
        .layout = layout, .setup = setup, .revision = revision, .findings = findings};
    find_candidates(&placing);
    place_captures(&placing);
    check_roles(&placing);
    free(placing.candidates);
    return !placing.failed || FAIL_MEMORY(error);
}
