#include "session/session.h"

#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "base/path.h"
#include "session/conditions.h"
#include "session/logo_rules.h"
#include "session/placing.h"
#include "session/recorders.h"
#include "session/sync_rules.h"

/* "." and "run/" have names too. A symbolic link keeps the name that the user gave it. */
void session_name_of(const char *folder, char name[SESSION_NAME_SIZE])
{
    struct path path = {0};
    strncpy(path.string, folder, sizeof path.string - 1);
    for (size_t end = strlen(path.string); end > 1 && path.string[end - 1] == '/'; end--) {
        path.string[end - 1] = '\0';
    }
    const char *last = path_base_name(path.string);
    struct path resolved;
    if ((strcmp(last, ".") == 0 || strcmp(last, "..") == 0) && realpath(folder, resolved.string)) {
        last = path_base_name(resolved.string);
    }
    text_format(name, SESSION_NAME_SIZE, "%s", last);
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
            if (finding->code == FINDING_SIMULATED) {
                continue; /* The whole session is labelled. */
            }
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
        session->verdict = verdict_worse(session->verdict, VERDICT_INCONCLUSIVE);
    }
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const size_t count = session->programs[id].missing.count;
        if (count > 0 && session->programs[id].is_sought) {
            findings_add(&session->findings, FINDING_MISSING, "%s still needs %zu %s.",
                         program_title(id), count, count == 1 ? "item" : "items");
        }
    }
}

/* What could not be read may hold a dark level, a correction or a tier sought: no verdict stands.
 */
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
    logo_rules_judge_clearmr(&session->layout, options, &programs[PROGRAM_CLEARMR],
                             &session->findings);
    logo_rules_judge_displayhdr(&session->layout, &options->goals, &programs[PROGRAM_DISPLAYHDR]);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        doubt_program(&session->setup, &programs[id]);
    }
    conditions_check(&session->setup, options->revision, programs, &session->findings);
    session->verdict = programs_decide(programs, &options->goals);
}

static bool analyze(const char *folder, struct session_options options, struct session *session,
                    struct error *error)
{
    struct layout *layout = &session->layout;
    struct setup *setup = &session->setup;
    if (!layout_scan(folder, layout, error)) {
        return false;
    }
    setup_read(folder, &layout->files, setup, &session->findings);
    options.goals = session->goals =
        goals_are_named(&options.goals) ? options.goals : setup->settings.goals;
    if (!placing_find_captures(layout, setup, options.revision, &session->findings, error) ||
        !measure_captures(session, folder, &options, error) ||
        !recorders_gather(folder, layout, setup, &session->findings, error)) {
        return false;
    }
    gather_findings(session);
    judge_programs(session, &options);
    note_missing(session);
    if (!inputs_list(folder, layout, setup, options.progress, &session->inputs, error)) {
        return false;
    }
    inputs_note_copies(layout, &session->inputs, &session->findings);
    return true;
}

bool session_analyze(const char *folder, const struct session_options *options,
                     struct session *session, struct error *error)
{
    *session =
        (struct session){.revision = options->revision, .hdr_revision = options->hdr_revision};
    session_name_of(folder, session->name);
    if (!analyze(folder, *options, session, error)) {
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
    inputs_free(&session->inputs);
    findings_free(&session->findings);
}
