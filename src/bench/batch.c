#include "bench/batch.h"

#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/parallel.h"
#include "base/version.h"
#include "bench/batch_place.h"
#include "bench/fingerprint.h"
#include "report/dual_mode.h"
#include "report/json.h"
#include "report/session_report.h"

/* Finished folders wait in memory for their turn, so work may run only so far ahead of a slow one.
 */
#define SLOTS_PER_THREAD 8
/* Blocks from this size on get pages of their own. Left to itself, glibc raises that size as such
 * blocks are freed, and its heaps then fragment a little more with each folder. */
#define OWN_PAGES_FROM_BYTES (512 * 1024)
#define DUAL_MODE_PLACE "dual-mode"
/* Of a folder's time, roughly; the rest goes into its reports. */
#define ANALYSIS_SHARE 0.7
#define PROGRESS_STEPS 1000

/* One folder, from its start to its delivery. */
struct slot {
    struct run *run;
    const char *folder;
    struct path real_folder;
    struct path place; /* "" without one. */
    struct batch_result result;
    struct error error;
    bool has_failed;
    bool was_skipped;
    bool is_finished;
    atomic_int steps; /* Up to PROGRESS_STEPS. */
};

struct run {
    const struct batch *batch;
    struct batch_outcome *outcome;
    struct batch_places places;
    struct slot *slots; /* A ring. */
    size_t slot_count;
    struct batch_result modes[2];
    atomic_llong steps; /* Of all folders. */
    pthread_mutex_t lock;
    pthread_cond_t has_delivered;
    atomic_size_t delivered;
};

static bool check_folder(const char *folder, struct error *error)
{
    if (access(folder, R_OK) != 0) {
        return FAIL_ERRNO(error, folder);
    }
    return path_is_folder(folder) ||
           FAIL(error, "%s: it is a file; analyze takes capture folders", folder);
}

static void advance(struct slot *slot, const char *stage, double fraction)
{
    struct run *run = slot->run;
    const int steps = (int)(PROGRESS_STEPS * fraction);
    atomic_fetch_add(&run->steps, steps - atomic_exchange(&slot->steps, steps));
    const struct progress *whole = run->batch->options.progress;
    if (!whole || !whole->report) {
        return;
    }
    const size_t count = run->batch->count;
    const double done = (double)atomic_load(&run->steps) / PROGRESS_STEPS;
    char words[64];
    text_format(words, sizeof words, "%zu of %zu folders done", atomic_load(&run->delivered),
                count);
    whole->report(whole->context, count > 1 ? words : stage, done / (double)count);
}

static void report_analysis(void *context, const char *stage, double fraction)
{
    struct slot *slot = context;
    advance(slot, stage, fraction * (slot->run->batch->out ? ANALYSIS_SHARE : 1));
}

/* Rounded as in result.json, so that a fresh result and a reused one lead to the same bytes. */
static json_t *as_saved(json_t *value)
{
    char *string = json_finish(value, false);
    json_t *saved = string ? json_loads(string, 0, NULL) : NULL;
    free(string);
    return saved;
}

/* glibc would keep each thread's highest use for good, and so grow with the folders. */
static void return_free_memory(void)
{
    malloc_trim(0);
}

static bool analyze(struct slot *slot)
{
    const struct batch *batch = slot->run->batch;
    const struct progress *whole = batch->options.progress;
    const struct progress progress = {report_analysis, slot, whole ? whole->cancelled : NULL};
    struct session_options options = batch->options;
    options.progress = &progress;
    struct session session;
    if (!session_analyze(slot->folder, &options, &session, &slot->error)) {
        return false;
    }
    struct batch_result *result = &slot->result;
    result->session = as_saved(session_to_json(&session));
    result->evidence = batch->out ? session_evidence(&session) : NULL;
    session_to_text(&session, &result->text);
    session_free(&session);
    return_free_memory();
    if (!result->session || (batch->out && !result->evidence) || result->text.failed) {
        batch_result_free(result);
        return FAIL_MEMORY(&slot->error);
    }
    return true;
}

static uint64_t fingerprint_of(const char *folder, const struct session_options *options)
{
    char choices[128];
    text_format(choices, sizeof choices, "%s %d %d", NITBENCH_VERSION, options->revision,
                options->hdr_revision);
    uint64_t fingerprint = fingerprint_with_text(folder_fingerprint(folder), choices);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        const struct goals *goals = &options->goals;
        fingerprint =
            fingerprint_with_text(fingerprint, goals->is_named[id] ? goals->tier[id] : "-");
    }
    return options->limits ? fingerprint_with_limits(fingerprint, options->limits) : fingerprint;
}

static bool bring_up_to_date(struct slot *slot)
{
    const struct batch *batch = slot->run->batch;
    const char *place = slot->place.string;
    const struct batch_origin origin = {slot->folder,
                                        fingerprint_of(slot->folder, &batch->options)};
    if (batch->redoes_all || batch->is_dual_mode) {
        batch_files_remove_stamp(place);
    } else if (batch_files_reuse(place, origin, &slot->result)) {
        slot->was_skipped = true;
        return true;
    }
    if (!analyze(slot)) {
        return false;
    }
    advance(slot, "reports", ANALYSIS_SHARE);
    return batch_files_write(place, origin, &slot->result, &slot->error);
}

static bool find_folder(const char *folder, struct path *real, struct error *error)
{
    return check_folder(folder, error) &&
           (realpath(folder, real->string) || FAIL_ERRNO(error, folder));
}

static bool claim_place(const struct run *run, const char *folder, const struct path *real,
                        struct path *place, struct error *error)
{
    char name[NAME_MAX + 1];
    session_name_of(folder, name);
    return batch_place_claim(&run->places, name, real->string, place, error);
}

static bool process(struct slot *slot)
{
    struct error *error = &slot->error;
    struct path real;
    if (!find_folder(slot->folder, &real, error)) {
        return false;
    }
    slot->real_folder = real;
    if (!slot->run->batch->out) {
        return analyze(slot);
    }
    struct path place;
    int lock = -1;
    if (!claim_place(slot->run, slot->folder, &real, &place, error) ||
        !batch_place_lock(place.string, &lock, error)) {
        return false;
    }
    slot->place = place;
    const bool done = bring_up_to_date(slot);
    close(lock);
    return done;
}

static void deliver(struct run *run, struct slot *slot)
{
    const struct batch_item item = {
        .folder = slot->folder,
        .output = slot->place.string[0] ? path_base_name(slot->place.string) : NULL,
        .result = slot->result.session ? &slot->result : NULL,
        .error = slot->has_failed ? &slot->error : NULL};
    const struct summary_row row = {.folder = slot->real_folder.string[0] ? slot->real_folder.string
                                                                          : slot->folder,
                                    .output = item.output,
                                    .session = slot->result.session,
                                    .error = slot->has_failed ? slot->error.message : NULL};
    summary_add(&run->outcome->summary, &row);
    run->outcome->skipped_count += slot->was_skipped;
    run->batch->deliver(run->batch->context, &item);
    if (run->batch->is_dual_mode) {
        run->modes[run->delivered] = slot->result;
    } else {
        batch_result_free(&slot->result);
    }
    *slot = (struct slot){0};
}

static struct slot *take_slot(struct run *run, size_t index)
{
    pthread_mutex_lock(&run->lock);
    while (index >= run->delivered + run->slot_count) {
        pthread_cond_wait(&run->has_delivered, &run->lock);
    }
    pthread_mutex_unlock(&run->lock);
    return &run->slots[index % run->slot_count];
}

static void finish_slot(struct run *run, struct slot *slot)
{
    pthread_mutex_lock(&run->lock);
    slot->is_finished = true;
    for (; run->slots[run->delivered % run->slot_count].is_finished; run->delivered++) {
        deliver(run, &run->slots[run->delivered % run->slot_count]);
    }
    pthread_cond_broadcast(&run->has_delivered);
    pthread_mutex_unlock(&run->lock);
}

static void run_folder(void *context, size_t index)
{
    struct run *run = context;
    struct slot *slot = take_slot(run, index);
    slot->run = run;
    slot->folder = run->batch->folders[index];
    slot->has_failed = !process(slot);
    if (!run->batch->is_dual_mode) {
        json_decref(slot->result.evidence);
        slot->result.evidence = NULL;
    }
    advance(slot, "done", 1);
    finish_slot(run, slot);
    return_free_memory();
}

/* In the order given, so that no race decides which of two namesakes gets the plain name. An error
 * comes up again in the folder's turn. */
static void claim_places(const struct run *run)
{
    for (size_t i = 0; i < run->batch->count; i++) {
        const char *folder = run->batch->folders[i];
        struct path real;
        struct path place;
        struct error later;
        if (find_folder(folder, &real, &later)) {
            claim_place(run, folder, &real, &place, &later);
        }
    }
}

static bool write_joint_report(const struct run *run, struct error *error)
{
    struct path first;
    struct path second;
    struct path owner;
    struct path place;
    if (!find_folder(run->batch->folders[0], &first, error) ||
        !find_folder(run->batch->folders[1], &second, error)) {
        return false;
    }
    text_format(owner.string, sizeof owner.string, "%s\n%s", first.string, second.string);
    struct batch_outcome *outcome = run->outcome;
    if (!batch_place_claim(&run->places, DUAL_MODE_PLACE, owner.string, &place, error)) {
        return false;
    }
    text_format(outcome->dual_mode_output, sizeof outcome->dual_mode_output, "%s",
                path_base_name(place.string));
    return batch_files_write_dual_mode(place.string, run->modes, outcome->dual_mode, error);
}

static bool join_modes(const struct run *run, struct error *error)
{
    if (!run->modes[0].session || !run->modes[1].session) {
        return true;
    }
    run->outcome->dual_mode = dual_mode_to_json(run->modes[0].session, run->modes[1].session);
    if (!run->outcome->dual_mode) {
        return FAIL_MEMORY(error);
    }
    return !run->batch->out || write_joint_report(run, error);
}

static bool run_folders(struct run *run, struct error *error)
{
    const struct batch *batch = run->batch;
    if (batch->out) {
        if (!batch_places_open(batch->out, batch->folders, batch->count, &run->places, error)) {
            return false;
        }
        claim_places(run);
    }
    parallel_for(batch->count, run_folder, run);
    return join_modes(run, error) &&
           (!batch->out || summary_write(&run->outcome->summary, run->places.root.string, error));
}

bool batch_run(const struct batch *batch, struct batch_outcome *outcome, struct error *error)
{
    *outcome = (struct batch_outcome){0};
    struct run run = {.batch = batch,
                      .outcome = outcome,
                      .slot_count = (size_t)SLOTS_PER_THREAD * parallel_limit(),
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .has_delivered = PTHREAD_COND_INITIALIZER};
    mallopt(M_MMAP_THRESHOLD, OWN_PAGES_FROM_BYTES);
    run.slots = calloc(run.slot_count, sizeof *run.slots);
    const bool done = run.slots ? run_folders(&run, error) : FAIL_MEMORY(error);
    batch_result_free(&run.modes[0]);
    batch_result_free(&run.modes[1]);
    batch_places_free(&run.places);
    free(run.slots);
    return done;
}

void batch_outcome_free(struct batch_outcome *outcome)
{
    summary_free(&outcome->summary);
    json_decref(outcome->dual_mode);
}
