#include "bench/new_folder.h"

#include <string.h>

#include "base/names.h"
#include "base/output_file.h"
#include "base/path.h"
#include "base/text_file.h"
#include "report/text_summary.h"
#include "session/session.h"

#define MAX_CHECKLIST_BYTES (1 << 20)
#define CHECKLIST_HEAD                                                                             \
    "Still to be captured. `nitbench init` on this folder brings this list up to date.\n"

static const char SETTINGS[] = "\n"
                               "[display]\n"
                               "; What is left empty comes from edid.bin.\n"
                               "name =\nmin_hz =\nmax_hz =\n"
                               "\n"
                               "[bench]\n"
                               "ambient_c =\nwarmup_min =\ngray127_cd_m2 =\n"
                               "; The photosensor's reading with no light, in the files' unit.\n"
                               "dark =\n"
                               "; Calibration profiles, copied into this folder.\n"
                               "sensor_profile =\ncolorimeter_profile =\n"
                               "\n"
                               "[report]\n"
                               "lab =\noperator =\ncustomer =\nsample =\ndate =\nnotes =\n"
                               "\n"
                               "[files]\n"
                               "; For a file that keeps its own name:\n"
                               "; jitter/24-a = DCIM/IMG_0042.JPG\n";

static enum program_id program_of(enum capture_test test)
{
    return test == TEST_CMR   ? PROGRAM_CLEARMR
           : test == TEST_HDR ? PROGRAM_DISPLAYHDR
                              : PROGRAM_ADAPTIVESYNC;
}

static bool make_test_folders(const char *folder, const struct goals *goals, struct error *error)
{
    for (enum capture_test test = 0; test < TEST_COUNT; test++) {
        const enum program_id id = program_of(test);
        const bool is_needed = goals->is_named[id] ||
                               (id == PROGRAM_ADAPTIVESYNC && goals->is_named[PROGRAM_MEDIASYNC]);
        struct path path;
        if (is_needed && !(path_join(&path, folder, capture_test_name(test), error) &&
                           path_make_folders(path.string, error))) {
            return false;
        }
    }
    return true;
}

static bool write_text(const char *folder, const char *name, const struct text *text,
                       struct error *error)
{
    struct path path;
    return (!text->failed || FAIL_MEMORY(error)) && path_join(&path, folder, name, error) &&
           output_file_write(path.string, text->data, text->length, error);
}

static bool write_settings(const char *folder, const struct goals *goals, struct error *error)
{
    struct text text = {0};
    text_append(&text, "[session]\n; The programs and tiers sought, as in: adaptivesync 144, "
                       "displayhdr 600\nprograms =");
    const char *lead = " ";
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        if (goals->is_named[id]) {
            text_append(&text, "%s%s%s%s", lead, program_key(id), goals->tier[id][0] ? " " : "",
                        goals->tier[id]);
            lead = ", ";
        }
    }
    text_append(&text, "\n%s", SETTINGS);
    const bool done = write_text(folder, "session.ini", &text, error);
    text_free(&text);
    return done;
}

/* A checklist.txt of the lab's own is not ours to replace. */
static bool may_write_checklist(const char *folder, const struct layout *layout,
                                struct error *error)
{
    struct path path;
    struct text text = {0};
    const bool is_free = !name_find(&layout->files, CHECKLIST_NAME) ||
                         (path_join(&path, folder, CHECKLIST_NAME, error) &&
                          text_file_read(path.string, MAX_CHECKLIST_BYTES, &text, error) &&
                          strncmp(text_string(&text), CHECKLIST_HEAD, strlen(CHECKLIST_HEAD)) == 0);
    text_free(&text);
    return is_free || FAIL(error, "%s: it holds a %s that nitbench did not write; rename that",
                           folder, CHECKLIST_NAME);
}

static void append_checklist(const struct session *session, struct text *out)
{
    text_append(out, "%s", CHECKLIST_HEAD);
    const struct program *programs = session->programs;
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        if (!programs[id].is_sought) {
            continue;
        }
        text_append(out, "\n%s\n", program_title(id));
        if (id == PROGRAM_MEDIASYNC && programs[PROGRAM_ADAPTIVESYNC].is_sought) {
            text_append(out, "  The captures for AdaptiveSync serve for it too.\n");
            continue;
        }
        for (size_t i = 0; i < programs[id].missing.count; i++) {
            text_wrapped(out, "  [ ] ", programs[id].missing.items[i]);
        }
        text_append(out, "%s", programs[id].missing.count == 0 ? "  Nothing.\n" : "");
    }
}

static bool prepare(const char *folder, const struct layout *layout, struct session_options options,
                    struct text *checklist, struct error *error)
{
    struct setup setup;
    struct findings findings = {0};
    setup_read(folder, &layout->files, &setup, &findings);
    const bool has_settings =
        name_find(&layout->files, "session.ini") || name_find(&layout->files, "session.ini.txt");
    const struct goals asked =
        goals_are_named(&options.goals) ? options.goals : setup.settings.goals;
    const bool is_kept = !has_settings || memcmp(&asked, &setup.settings.goals, sizeof asked) == 0;
    findings_free(&findings);
    setup_free(&setup);
    if (!is_kept) {
        return FAIL(error, "%s: its session.ini stays as it is, so set `programs` there", folder);
    }

    options.goals =
        goals_are_named(&asked) ? asked : (struct goals){.is_named = {true, true, true, true}};
    struct session session;
    if (!may_write_checklist(folder, layout, error) ||
        !make_test_folders(folder, &options.goals, error) ||
        !(has_settings || write_settings(folder, &asked, error)) ||
        !session_analyze(folder, &options, &session, error)) {
        return false;
    }
    append_checklist(&session, checklist);
    session_free(&session);
    return write_text(folder, CHECKLIST_NAME, checklist, error);
}

bool new_folder_prepare(const char *folder, const struct session_options *options,
                        struct text *checklist, struct error *error)
{
    struct layout layout = {0};
    const bool done = path_make_folders(folder, error) && layout_scan(folder, &layout, error) &&
                      prepare(folder, &layout, *options, checklist, error);
    layout_free(&layout);
    return done;
}
