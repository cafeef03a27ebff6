/* A section for each test that was captured: method, figures, findings and plots. Thread-safe. */
#pragma once

#include "report/document/wording.h"

void measurements_add(struct document *document, const struct subject *subject);
