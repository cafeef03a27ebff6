/* One capture of a session, whatever its test. The JSON builders follow report/json.h. */
#pragma once

#include <jansson.h>

#include "report/text_table.h"
#include "session/capture.h"

json_t *capture_to_json(const struct capture *capture);

/* Adds the data of the capture's plots to `evidence`, under keys that start with its id. */
void capture_put_evidence(const struct capture *capture, json_t **evidence);

/* Adds one cell with the capture's main figure. */
void capture_headline(const struct capture *capture, struct text_table *table);
