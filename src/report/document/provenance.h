/* What a session's results rest on: program, conditions, instruments, choices and files.
 * Thread-safe. */
#pragma once

#include "report/document/wording.h"

void provenance_add(struct document *document, const struct subject *subject);
