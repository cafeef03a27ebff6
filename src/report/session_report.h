/* A whole session as JSON and as text. The JSON builders follow report/json.h. */
#pragma once

#include <jansson.h>

#include "session/session.h"

json_t *session_to_json(const struct session *session);

/* An object that maps each evidence key, such as "vrr/sdr" or "g2g/63-191", to a plot's data. */
json_t *session_evidence(const struct session *session);

void session_to_text(const struct session *session, struct text *out);
