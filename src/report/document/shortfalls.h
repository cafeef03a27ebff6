/* What fails, what is still to be captured, and the warnings about a session. Thread-safe. */
#pragma once

#include "report/document/wording.h"

void shortfalls_add(struct document *document, const json_t *session);
