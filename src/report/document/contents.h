/* What a report says, and in which order. Thread-safe. */
#pragma once

#include "report/document/document.h"
#include "report/report.h"

/* The JSON must outlive the document, which the caller frees after a failure too. */
bool contents_fill(struct document *document, const struct report_input *inputs, size_t count,
                   const json_t *dual_mode, struct error *error);
