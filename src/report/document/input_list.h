/* The files of a session: each one used with its SHA-256, and those not used. Thread-safe. */
#pragma once

#include "report/document/wording.h"

void input_list_add(struct document *document, const json_t *session);
