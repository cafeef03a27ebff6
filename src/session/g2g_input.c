#include "session/g2g_input.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "formats/osrtt.h"
#include "session/calibrated.h"
#include "standards/g2g_limits.h"

#define MAX_CODE_DIGITS 3

/* The recordings of one measurement, all in one folder. */
struct input {
    const char *folder; /* NULL if the one name is a whole path. */
    struct strings names;
    struct waveform_file_options file_options;
    const struct g2g_options *options;
    const struct calibration *profile;
    double stated_dark;
    /* What the profile has to say of each recording. Pairs are read on several threads. */
    struct findings *remarks;
};

static bool path_of(const struct input *input, size_t index, struct path *path, struct error *error)
{
    const char *name = input->names.items[index];
    if (input->folder) {
        return path_join(path, input->folder, name, error);
    }
    if (strlen(name) >= sizeof path->string) {
        return FAIL(error, "%s: the path is too long", name);
    }
    memcpy(path->string, name, strlen(name) + 1);
    return true;
}

static const char *skip_separators(const char *at)
{
    return at + strspn(at, "-_ ");
}

/* NULL if no code from 0 to 255 stands at `at`. */
static const char *read_code(const char *at, int *code)
{
    const size_t digits = strspn(at, "0123456789");
    *code = digits > 0 && digits <= MAX_CODE_DIGITS ? (int)strtol(at, NULL, 10) : G2G_CODES;
    return *code < G2G_CODES ? at + digits : NULL;
}

/* Words, then two codes, perhaps with "to" between: "63-191.csv", "g2g_063_191.wav". */
static bool pair_of_name(const char *name, struct g2g_pair *pair)
{
    const char *at = name;
    while (isalpha((unsigned char)*at) || skip_separators(at) != at) {
        at += strncasecmp(at, "g2g", 3) == 0 ? 3 : 1;
    }
    int first;
    int second;
    at = read_code(at, &first);
    if (!at) {
        return false;
    }
    at = skip_separators(at);
    at = read_code(strncasecmp(at, "to", 2) == 0 ? skip_separators(at + 2) : at, &second);
    if (!at || *at != '.' || at + 1 != path_extension(name) || first == second) {
        return false;
    }
    *pair = first < second ? (struct g2g_pair){first, second} : (struct g2g_pair){second, first};
    return true;
}

static bool read_recording(void *context, size_t index, struct waveform *light, struct error *error)
{
    const struct input *input = context;
    struct path path;
    return path_of(input, index, &path, error) &&
           calibrated_read(input->profile, input->stated_dark, path.string, &input->file_options,
                           light, &input->remarks[index], error);
}

static bool measure_loop(struct input *input, struct g2g_result *result, struct findings *findings,
                         struct error *error)
{
    struct waveform light;
    if (!read_recording(input, 0, &light, error)) {
        return false;
    }
    const bool is_done = g2g_measure_loop(&light, input->options, result, findings, error);
    waveform_free(&light);
    return is_done;
}

static bool measure_pairs(struct input *input, struct g2g_result *result, struct findings *findings,
                          struct error *error)
{
    struct g2g_pair *pairs = calloc(input->names.count, sizeof *pairs);
    if (!pairs) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < input->names.count; i++) {
        pair_of_name(path_base_name(input->names.items[i]), &pairs[i]);
    }
    /* Progress is counted in pairs; a file's own would make the bar jump about. */
    const struct progress *progress = input->file_options.progress;
    const struct progress silent = {.cancelled = progress ? progress->cancelled : NULL};
    struct input quiet = *input;
    quiet.file_options.progress = &silent;
    const struct g2g_pair_source source = {pairs, input->names.count, read_recording, &quiet};
    const bool is_done = g2g_measure_pairs(&source, input->options, result, findings, error);
    free(pairs);
    return is_done;
}

static bool measure_osrtt_rows(const struct input *input, const struct osrtt_file *files,
                               struct g2g_result *result, struct findings *findings,
                               struct error *error)
{
    size_t rows = 0;
    for (size_t i = 0; i < input->names.count; i++) {
        rows += files[i].row_count;
    }
    struct g2g_shot *shots = calloc(rows + 1, sizeof *shots);
    if (!shots) {
        return FAIL_MEMORY(error);
    }
    size_t count = 0;
    for (size_t i = 0; i < input->names.count; i++) {
        for (size_t k = 0; k < files[i].row_count; k++) {
            const struct osrtt_row *row = &files[i].rows[k];
            if (row->from != row->to) {
                shots[count++] = (struct g2g_shot){row->from, row->to, &row->light};
            }
        }
    }
    const bool is_done =
        count > 0 ? g2g_measure_shots(shots, count, input->options, result, findings, error)
                  : FAIL(error, "%s: its rows hold only steady levels, and no transition",
                         input->names.items[0]);
    free(shots);
    return is_done;
}

static bool read_osrtt(const struct input *input, size_t index, struct osrtt_file *file,
                       struct error *error)
{
    struct path path;
    if (!path_of(input, index, &path, error) ||
        !osrtt_read(path.string, input->file_options.progress, file, error)) {
        return false;
    }
    for (size_t i = 0; i < file->row_count; i++) {
        if (!calibrated_waveform(input->profile, input->stated_dark, path.string,
                                 &file->rows[i].light, &input->remarks[index], error)) {
            osrtt_free(file);
            return false;
        }
    }
    return true;
}

/* OSRTT saves each run of a test in a file of its own, so several files are repeats. */
static bool measure_osrtt(struct input *input, struct g2g_result *result, struct findings *findings,
                          struct error *error)
{
    struct osrtt_file *files = calloc(input->names.count, sizeof *files);
    if (!files) {
        return FAIL_MEMORY(error);
    }
    size_t read = 0;
    while (read < input->names.count && read_osrtt(input, read, &files[read], error)) {
        read++;
    }
    const bool is_done =
        read == input->names.count && measure_osrtt_rows(input, files, result, findings, error);
    for (size_t i = 0; i < read; i++) {
        osrtt_free(&files[i]);
    }
    free(files);
    return is_done;
}

/* What a file may be. A folder is measured by its files of the last kind that it has. */
enum kind {
    KIND_OTHER,
    KIND_TEXT, /* Notes more often than a recording. */
    KIND_RECORDING,
    KIND_OTHER_PAIR,
    KIND_OSRTT,
    KIND_NAMED_LOOP,
    KIND_CTS_PAIR,
};

static enum kind kind_of(const char *path, enum cts_revision revision)
{
    const char *name = path_base_name(path);
    struct g2g_pair pair;
    /* Trying a long WAV file as a text table would take a tenth of the whole run. */
    if (strcasecmp(path_extension(name), "wav") != 0 && osrtt_recognise(path)) {
        return KIND_OSRTT;
    }
    if (pair_of_name(name, &pair)) {
        const bool is_of_cts =
            g2g_is_level(revision, pair.low) && g2g_is_level(revision, pair.high);
        if (is_of_cts || !strcasestr(name, "loop")) {
            return is_of_cts ? KIND_CTS_PAIR : KIND_OTHER_PAIR;
        }
    }
    if (strcasestr(name, "loop")) {
        return KIND_NAMED_LOOP;
    }
    return strcasecmp(path_extension(name), "txt") == 0 ? KIND_TEXT : KIND_RECORDING;
}

static bool choose_files(struct input *input, const struct strings *entries, enum kind *kind,
                         struct error *error)
{
    for (size_t i = 0; i < entries->count; i++) {
        struct path path;
        if (!path_join(&path, input->folder, entries->items[i], error)) {
            return false;
        }
        if (!waveform_file_has_known_extension(path.string) || path_is_folder(path.string)) {
            continue;
        }
        const enum kind own = kind_of(path.string, input->options->revision);
        if (own > *kind) {
            *kind = own;
            strings_free(&input->names);
        }
        if (own == *kind) {
            strings_add(&input->names, "%s", entries->items[i]);
        }
    }
    return true;
}

static bool find_files(const char *path, struct input *input, enum kind *kind, struct error *error)
{
    if (!path_is_folder(path)) {
        *kind = kind_of(path, input->options->revision);
        strings_add(&input->names, "%s", path);
        return !input->names.failed || FAIL_MEMORY(error);
    }
    input->folder = path;
    struct strings entries = {0};
    const bool is_listed =
        path_list_folder(path, &entries, error) && choose_files(input, &entries, kind, error);
    strings_free(&entries);
    return is_listed && (!input->names.failed || FAIL_MEMORY(error));
}

static bool measure(struct input *input, enum kind kind, struct g2g_result *result,
                    struct findings *findings, struct error *error)
{
    if (kind == KIND_OTHER) {
        return FAIL(error,
                    "%s: the folder holds no recording of the loop, no pair files named as in "
                    "63-191.wav, and no OSRTT raw file",
                    input->folder);
    }
    if (kind == KIND_OSRTT) {
        return measure_osrtt(input, result, findings, error);
    }
    if (kind == KIND_CTS_PAIR || kind == KIND_OTHER_PAIR) {
        return measure_pairs(input, result, findings, error);
    }
    if (input->names.count > 1) {
        return FAIL(error,
                    "%s: both %s and %s could be the recording of the loop; keep one, or name "
                    "pair files for their codes, as in 63-191.wav",
                    input->folder, input->names.items[0], input->names.items[1]);
    }
    return measure_loop(input, result, findings, error);
}

static bool measure_with_remarks(struct input *input, enum kind kind, struct g2g_result *result,
                                 struct findings *findings, struct error *error)
{
    input->remarks = calloc(input->names.count + 1, sizeof *input->remarks);
    if (!input->remarks) {
        return FAIL_MEMORY(error);
    }
    const bool is_done = measure(input, kind, result, findings, error);
    for (size_t i = 0; i < input->names.count; i++) {
        findings_merge(findings, &input->remarks[i], NULL);
        findings_free(&input->remarks[i]);
    }
    free(input->remarks);
    return is_done;
}

/* NOLINTNEXTLINE(readability-function-size): the parameters of g2g_measure_path, and one. */
bool g2g_measure_calibrated(const struct calibration *profile, const char *path,
                            const struct waveform_file_options *file_options,
                            const struct g2g_options *options, struct g2g_result *result,
                            struct strings *used_files, struct findings *findings,
                            struct error *error)
{
    *result = (struct g2g_result){0};
    struct g2g_options corrected = *options;
    corrected.dark = calibrated_dark(profile, options->dark);
    struct input input = {.file_options = *file_options,
                          .options = &corrected,
                          .profile = profile,
                          .stated_dark = options->dark};
    input.file_options.needs_rate = true;
    enum kind kind = KIND_OTHER;
    const bool is_done = find_files(path, &input, &kind, error) &&
                         measure_with_remarks(&input, kind, result, findings, error);
    if (is_done) {
        calibrated_widen_g2g(profile, result, findings);
    }
    for (size_t i = 0; used_files && i < input.names.count; i++) {
        strings_add(used_files, "%s", path_base_name(input.names.items[i]));
    }
    strings_free(&input.names);
    return is_done;
}

bool g2g_measure_path(const char *path, const struct waveform_file_options *file_options,
                      const struct g2g_options *options, struct g2g_result *result,
                      struct strings *used_files, struct findings *findings, struct error *error)
{
    return g2g_measure_calibrated(NULL, path, file_options, options, result, used_files, findings,
                                  error);
}
