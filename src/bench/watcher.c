#include "bench/watcher.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "bench/inbox.h"
#include "bench/shared.h"
#include "store/folders.h"
#include "store/sessions.h"

/* A folder that has changed this lately is being worked in, and is looked at in every round. */
#define ACTIVE_MS (5 * 60 * 1000)

/* The others take turns, for this long in each round. */
#define TURNS_MS 50

/* Resting this many times as long as a round took keeps watching to a twentieth of a core. */
#define REST_PER_WORK 19
#define MAX_REST_MS 5000

struct folder {
    char *path;
    bool is_watched; /* Found in a watched folder in this round, not only remembered. */
    bool is_unseen;  /* Not yet looked at. */
    int64_t active_until_ms;
};

struct watcher {
    struct bench *bench;
    struct folder *folders; /* In byte order of their paths. */
    size_t count;
    size_t capacity;
    size_t turn;
    struct error last_complaint;
};

/* The same trouble comes up in every round, and is worth one line. */
static void complain(struct watcher *watcher, const struct error *error)
{
    if (strcmp(error->message, watcher->last_complaint.message) != 0) {
        log_line(&watcher->bench->options.logger, "cannot watch: %s", error->message);
        watcher->last_complaint = *error;
    }
}

static int compare_folders(const void *a, const void *b)
{
    return strcmp(((const struct folder *)a)->path, ((const struct folder *)b)->path);
}

static bool append_folder(struct watcher *watcher, const char *path, bool is_watched)
{
    struct folder *folders =
        array_reserve(watcher->folders, &watcher->capacity, watcher->count + 1, sizeof *folders);
    if (!folders) {
        return false;
    }
    watcher->folders = folders;
    char *copy = strdup(path);
    if (copy) {
        folders[watcher->count++] = (struct folder){copy, is_watched, .is_unseen = true};
    }
    return copy != NULL;
}

/* No path may be in `paths` twice. */
static bool add_folders(struct watcher *watcher, const struct strings *paths, bool is_watched,
                        struct error *error)
{
    const size_t sorted = watcher->count;
    bool added = true;
    for (size_t i = 0; added && i < paths->count; i++) {
        const struct folder key = {.path = paths->items[i]};
        struct folder *known =
            sorted ? bsearch(&key, watcher->folders, sorted, sizeof key, compare_folders) : NULL;
        if (known) {
            known->is_watched = is_watched;
        } else {
            added = append_folder(watcher, key.path, is_watched);
        }
    }
    if (watcher->count > sorted) {
        qsort(watcher->folders, watcher->count, sizeof *watcher->folders, compare_folders);
    }
    return added || FAIL_MEMORY(error);
}

static void add_stored_folders(struct watcher *watcher)
{
    struct strings paths = {0};
    struct error error;
    if (!store_list_folders(watcher->bench->store, &paths, &error) ||
        !add_folders(watcher, &paths, false, &error)) {
        complain(watcher, &error);
    }
    strings_free(&paths);
}

static void add_inbox(struct watcher *watcher, const char *inbox)
{
    const char *data_folder = watcher->bench->options.data_folder.string;
    struct strings paths = {0};
    struct error error;
    if (inbox[0] && !(inbox_list_sessions(inbox, data_folder, &paths, &error) &&
                      add_folders(watcher, &paths, true, &error))) {
        complain(watcher, &error);
    }
    strings_free(&paths);
}

static bool note(struct bench *bench, const struct folder *folder, int64_t *changed_id,
                 struct error *error)
{
    if (!path_is_folder(folder->path)) {
        return store_note_absence(bench->store, folder->path, changed_id, error);
    }
    struct sighting sighting = {folder->path, lab_limits_fingerprint(&bench->limits, folder->path),
                                .is_watched = folder->is_watched};
    sighting.due_ms = settled_time_ms(bench);
    return store_note_folder(bench->store, &sighting, changed_id, error);
}

static void look_at(struct watcher *watcher, struct folder *folder)
{
    int64_t changed_id = 0;
    struct error error;
    folder->is_unseen = false;
    if (!note(watcher->bench, folder, &changed_id, &error)) {
        complain(watcher, &error);
    } else if (changed_id) {
        folder->active_until_ms = crew_clock_ms() + ACTIVE_MS;
        watcher->last_complaint.message[0] = '\0';
        announce_session(watcher->bench, changed_id);
    }
}

static void find_folders(struct watcher *watcher)
{
    for (size_t i = 0; i < watcher->count; i++) {
        watcher->folders[i].is_watched = false;
    }
    add_inbox(watcher, watcher->bench->options.watched_folder.string);
    add_inbox(watcher, watcher->bench->demo_folder.string);
}

static void look_at_folders(struct watcher *watcher)
{
    const struct bench *bench = watcher->bench;
    const int64_t now_ms = crew_clock_ms();
    for (size_t i = 0; i < watcher->count && !crew_is_dismissed(&bench->crew); i++) {
        struct folder *folder = &watcher->folders[i];
        if (folder->is_unseen || folder->active_until_ms > now_ms) {
            look_at(watcher, folder);
        }
    }
    const int64_t end_ms = crew_clock_ms() + TURNS_MS;
    for (size_t i = 0; i < watcher->count && crew_clock_ms() < end_ms; i++) {
        watcher->turn = (watcher->turn + 1) % watcher->count;
        struct folder *folder = &watcher->folders[watcher->turn];
        if (folder->active_until_ms <= now_ms) {
            look_at(watcher, folder);
        }
    }
}

static void refresh_limits(struct bench *bench)
{
    struct error error;
    if (!lab_limits_refresh(&bench->limits, &error)) {
        log_line(&bench->options.logger, "keeping the limits as they were: %s", error.message);
    }
}

static int64_t rest_after_ms(int64_t work_ms, int64_t poll_ms)
{
    const int64_t rest_ms = work_ms * REST_PER_WORK;
    return rest_ms < poll_ms ? poll_ms : rest_ms > MAX_REST_MS ? MAX_REST_MS : rest_ms;
}

void *watcher_run(void *context)
{
    struct watcher watcher = {.bench = context};
    add_stored_folders(&watcher);
    for (int64_t rest_ms = 0; crew_rest(&watcher.bench->crew, rest_ms);) {
        const int64_t start_ms = crew_clock_ms();
        refresh_limits(watcher.bench);
        find_folders(&watcher);
        look_at_folders(&watcher);
        rest_ms = rest_after_ms(crew_clock_ms() - start_ms, watcher.bench->options.pace.poll_ms);
    }
    for (size_t i = 0; i < watcher.count; i++) {
        free(watcher.folders[i].path);
    }
    free(watcher.folders);
    return NULL;
}
