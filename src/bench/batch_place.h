/* Where in an output folder each capture folder's files go.
 *
 * A place is named after its capture folder, and belongs for good to the first one that claims it:
 * a namesake gets NAME-2, NAME-3 and so on. Claims are made under a file lock, so they hold between
 * runs, and between processes that share the output folder. All functions are thread-safe. */
#pragma once

#include "base/path.h"

struct batch_places {
    struct path root;      /* The output folder, with links followed. */
    struct strings inputs; /* Likewise the capture folders; sorted. */
};

/* Creates `out`, unless that lies in one of `folders`. The caller frees `places` with
 * batch_places_free, after a failure too. */
bool batch_places_open(const char *out, char *const *folders, size_t count,
                       struct batch_places *places, struct error *error);
void batch_places_free(struct batch_places *places);

/* Finds or creates the place of `owner`, which is usually a capture folder's real path. */
bool batch_place_claim(const struct batch_places *places, const char *name, const char *owner,
                       struct path *place, struct error *error);

/* False if nobody has claimed `place`. */
bool batch_place_owner(const char *place, struct path *owner);

/* Waits until no one else works in `place`, and removes the half-written files of a run that was
 * killed. Closing the descriptor ends the lock. */
bool batch_place_lock(const char *place, int *descriptor, struct error *error);
