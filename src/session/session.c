#include "session/session.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/path.h"
#include "session/logo_rules.h"
#include "session/sync_rules.h"

/* "." and "run/" have names too. A symbolic link keeps the name that the user gave it. */
static void name_session(struct session *session, const char *folder)
{
    struct path path = {0};
    strncpy(path.string, folder, sizeof path.string - 1);
    for (size_t end = strlen(path.string); end > 1 && path.string[end - 1] == '/'; end--) {
        path.string[end - 1] = '\0';
    }
    const char *name = path_base_name(path.string);
    struct path resolved;
    if ((strcmp(name, ".") == 0 || strcmp(name, "..") == 0) && realpath(folder, resolved.string)) {
        name = path_base_name(resolved.string);
    }
    text_format(session->name, sizeof session->name, "%s", name);
}

struct measuring {
    struct layout *layout;
    struct capture_conditions conditions;
    atomic_size_t done;
};

/* Turns one capture's progress into the session's. */
struct capture_progress {
    const struct measuring *measuring;
    const struct capture *capture;
};

static void report_capture(void *context, const char *stage, double fraction)
{
    (void)stage;
    const struct capture_progress *part = context;
    const struct measuring *measuring = part->measuring;
    const struct progress *whole = measuring->conditions.progress;
    const double done = (double)atomic_load(&measuring->done) + fraction;
    if (whole && whole->report) {
        whole->report(whole->context, part->capture->id,
                      done / (double)measuring->layout->capture_count);
    }
}

/* Last first: the long gray-to-gray capture should not be the one that all wait for. */
static void measure_one(void *context, size_t index)
{
    struct measuring *measuring = context;
    const struct layout *layout = measuring->layout;
    const struct progress *whole = measuring->conditions.progress;
    if (progress_is_cancelled(whole)) {
        return;
    }
    struct capture *capture = &layout->captures[layout->capture_count - 1 - index];
    struct capture_progress part = {measuring, capture};
    const struct progress progress = {report_capture, &part, whole ? whole->cancelled : NULL};
    struct capture_conditions conditions = measuring->conditions;
    conditions.progress = &progress;
    capture_measure(capture, &conditions);
    atomic_fetch_add(&measuring->done, 1);
}

static bool measure_captures(struct session *session, const char *folder,
                             const struct session_options *options, struct error *error)
{
    const struct progress *progress = options->progress;
    struct measuring measuring = {.layout = &session->layout,
                                  .conditions = {folder, options, &session->setup, progress}};
    parallel_for(session->layout.capture_count, measure_one, &measuring);
    return progress_step(progress, "judging", 1, error);
}

static bool list_unused_files(struct session *session)
{
    const struct layout *layout = &session->layout;
    struct strings used = {0};
    for (size_t i = 0; i < layout->capture_count; i++) {
        const struct strings *files = &layout->captures[i].files;
        used.failed |= files->failed;
        for (size_t file = 0; file < files->count; file++) {
            strings_add(&used, "%s", files->items[file]);
        }
    }
    for (size_t i = 0; i < session->setup.files.count; i++) {
        strings_add(&used, "%s", session->setup.files.items[i]);
    }
    strings_sort(&used);
    for (size_t i = 0; i < layout->files.count; i++) {
        const char *file = layout->files.items[i];
        if (!strings_sorted_contain(&used, file)) {
            strings_add(&session->unused_files, "%s", file);
        }
    }
    const bool done = !used.failed && !session->unused_files.failed;
    strings_free(&used);
    return done;
}

/* What is the same for every capture of a test stands once. */
static void gather_findings(struct session *session)
{
    for (size_t i = 0; i < session->layout.capture_count; i++) {
        const struct capture *capture = &session->layout.captures[i];
        if (!capture->is_measured) {
            findings_add(&session->findings, capture->obstacle, "%s", capture->error.message);
            continue;
        }
        for (size_t at = 0; at < capture->findings.count; at++) {
            const struct finding *finding = &capture->findings.items[at];
            const bool is_general =
                finding->code == FINDING_PROVISIONAL || finding->code == FINDING_OVERRIDDEN;
            findings_add(&session->findings, finding->code, "%s: %s",
                         is_general ? capture_test_name(capture->test) : capture->id,
                         finding->message);
        }
    }
}

static void note_missing(struct session *session)
{
    if (session->layout.capture_count == 0) {
        findings_add(&session->findings, FINDING_MISSING,
                     "The folder holds no captures. They belong in folders named after their test, "
                     "such as flicker/static-60-center.wav, vrr/sdr.wav and g2g/loop.wav.");
        session->verdict = VERDICT_INCONCLUSIVE;
    }
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const size_t count = session->programs[id].missing.count;
        if (count > 0) {
            findings_add(&session->findings, FINDING_MISSING, "%s still needs %zu %s.",
                         program_title(id), count, count == 1 ? "item" : "items");
        }
    }
}

/* The dark level, the range or a correction may be what could not be read, so no verdict stands. */
static void doubt_program(const struct setup *setup, struct program *program)
{
    for (size_t i = 0; program->verdict != VERDICT_NONE && i < setup->unreadable.count; i++) {
        program_lacks(program, "%s that can be read", setup->unreadable.items[i]);
        program->verdict = VERDICT_INCONCLUSIVE;
        program->tier[0] = '\0';
    }
}

static void judge_programs(struct session *session, const struct session_options *options)
{
    struct program *programs = session->programs;
    sync_rules_judge(&session->layout, &session->setup, options, programs, &session->findings);
    logo_rules_judge_clearmr(&session->layout, &programs[PROGRAM_CLEARMR]);
    logo_rules_judge_displayhdr(&session->layout, &programs[PROGRAM_DISPLAYHDR]);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        /* ClearMR's recordings carry all that they need. */
        if (id != PROGRAM_CLEARMR) {
            doubt_program(&session->setup, &programs[id]);
        }
    }
    session->verdict = programs_verdict(programs);
}

static bool analyze(const char *folder, const struct session_options *options,
                    struct session *session, struct error *error)
{
    if (!layout_scan(folder, options->revision, &session->layout, error)) {
        return false;
    }
    setup_read(folder, &session->layout.files, &session->setup, &session->findings);
    if (!measure_captures(session, folder, options, error)) {
        return false;
    }
    judge_programs(session, options);
    gather_findings(session);
    note_missing(session);
    return list_unused_files(session) || FAIL_MEMORY(error);
}

bool session_analyze(const char *folder, const struct session_options *options,
                     struct session *session, struct error *error)
{
    *session =
        (struct session){.revision = options->revision, .hdr_revision = options->hdr_revision};
    name_session(session, folder);
    if (!analyze(folder, options, session, error)) {
        session_free(session);
        return false;
    }
    return true;
}

void session_free(struct session *session)
{
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        program_free(&session->programs[id]);
    }
    layout_free(&session->layout);
    setup_free(&session->setup);
    strings_free(&session->unused_files);
    findings_free(&session->findings);
}
