/* The basic colorimeter suite, as JSON and as text. Thread-safe. */
#pragma once

#include "hdr/basic.h"
#include "report/json.h"

json_t *basic_to_json(const struct basic_result *result, const struct findings *findings);

void basic_to_text(const struct basic_result *result, const struct findings *findings,
                   struct text *out);
