/* The corners of the screen that users have chosen on a session's photographs.
 *
 * A choice belongs to the photograph that the last result showed, which its fingerprint tells from
 * any other file of that name. Each change queues the session, and overtakes a job that is running.
 */
#pragma once

#include <stdint.h>

#include "store/store.h"

/* What the last result says of a file. */
struct photograph_facts {
    bool has_session;
    bool is_folder_present;
    bool is_photograph; /* The rest is set only then. */
    uint64_t fingerprint;
    unsigned width, height;
};

bool store_find_photograph(struct store *store, int64_t id, const char *file,
                           struct photograph_facts *facts, struct error *error);

/* It borrows its text. */
struct stored_corners {
    const char *file;
    uint64_t fingerprint;
    const char *json; /* [[x, y] x 4] */
};

/* Replaces any earlier choice for that file. */
bool store_choose_corners(struct store *store, int64_t id, const struct stored_corners *choice,
                          struct error *error);

/* Changes nothing if no corners were chosen. */
bool store_forget_corners(struct store *store, int64_t id, const char *file, struct error *error);

/* Called while the store is held, so it must be quick and leave the store alone. */
typedef void (*corners_reader)(void *context, const struct stored_corners *choice);

bool store_list_corners(struct store *store, int64_t id, corners_reader read, void *context,
                        struct error *error);
