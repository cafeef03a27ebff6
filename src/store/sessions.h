/* Reading sessions back, as the JSON that the API serves.
 *
 * Each reader appends valid UTF-8 to `json`, and nothing if there is no such session or key. */
#pragma once

#include <stdint.h>

#include "base/text.h"
#include "store/store.h"

/* {"sessions": [...]}, newest first. */
bool store_list_sessions(struct store *store, struct text *json, struct error *error);

/* One row of that list. */
bool store_session_row(struct store *store, int64_t id, struct text *json, struct error *error);

/* The last finished result, with the session's id, state and chosen corners. */
bool store_session(struct store *store, int64_t id, struct text *json, struct error *error);

bool store_evidence(struct store *store, int64_t id, const char *key, struct text *json,
                    struct error *error);

/* {"session": ..., "evidence": {KEY: ...}}, both of the last finished analysis. The evidence is
 * empty unless it is asked for. */
bool store_result(struct store *store, int64_t id, bool with_evidence, struct text *json,
                  struct error *error);

/* Adds the folder of every session to `paths`. The caller frees it, after a failure too. */
bool store_list_folders(struct store *store, struct strings *paths, struct error *error);
