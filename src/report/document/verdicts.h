/* The opening of a report: what the display reaches, and what stands in its way. Thread-safe. */
#pragma once

#include "report/document/wording.h"

void verdicts_add(struct document *document, const struct subject *subject);

/* `dual_mode` is what dual_mode_to_json gives. */
void verdicts_add_dual_mode(struct document *document, const json_t *dual_mode);
