/* A Dual Mode display (revision 1.1a): one session for each mode, judged together. */
#pragma once

#include <jansson.h>

/* From two results of session_to_json. NULL if memory ran out. Its `verdict` is AdaptiveSync's in
 * the worse mode. */
json_t *dual_mode_to_json(const json_t *first, const json_t *second);
