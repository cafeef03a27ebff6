/* Every limit, as a limits file or as JSON. Thread-safe. */
#pragma once

#include "report/json.h"
#include "standards/limit_list.h"

/* A new reference, or NULL if memory ran out. */
json_t *limits_to_json(const struct limit_list *list);

/* Read back as a limits file, it gives the same limits. */
void limits_to_text(const struct limit_list *list, struct text *out);
