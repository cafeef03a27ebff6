/* Telling the store what a capture folder looks like now. A folder's path is its session's
 * identity.
 *
 * Both functions set `*changed_id` to the session's id if that was news, and otherwise to 0, having
 * written nothing. */
#pragma once

#include <stdint.h>

#include "store/store.h"

struct sighting {
    const char *path;
    uint64_t fingerprint;
    int64_t due_ms;  /* When its analysis may start, on the clock given to store_claim_job. */
    bool is_watched; /* If not, another fingerprint is no reason to analyse it again. */
};

/* Queues the folder if it is new, has changed, or was analysed by another version of nitbench. */
bool store_note_folder(struct store *store, const struct sighting *sighting, int64_t *changed_id,
                       struct error *error);

/* The session and its results stay. */
bool store_note_absence(struct store *store, const char *path, int64_t *changed_id,
                        struct error *error);
