/* Between an analysis and the store: the corners chosen for it, and the photographs that it read.
 */
#pragma once

#include <jansson.h>

#include "jitter/corners.h"
#include "session/session.h"
#include "store/jobs.h"

struct corner_choices {
    struct corner_choice *items;
    size_t count;
    struct strings files; /* Owns the items' names. */
};

/* The choices whose file is still the photograph that they were made on. The caller frees
 * `choices`, after a failure too. */
bool corner_choices_load(struct store *store, const struct job *job, struct corner_choices *choices,
                         struct error *error);
void corner_choices_free(struct corner_choices *choices);

/* Reads [[x, y] x 4]. False for anything else, NULL included. */
bool corners_from_json(json_t *points, struct corners *corners);

/* Adds to `result` each photograph that a session's JSON and evidence show. False if memory ran
 * out. The caller frees `result->photographs` and their names, after a failure too. */
bool photographs_list(const char *folder, json_t *session, json_t *evidence,
                      struct stored_result *result);
