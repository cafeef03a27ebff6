/* Which recordings a folder holds, and what is stated about each. Thread-safe. */
#pragma once

#include "session/cmr_input.h"

struct cmr_plan {
    /* Each has every value that a measurement needs, but for a frame rate that its header gives. */
    struct blur_params params;
    struct strings paths; /* Of each row's recording; "" if it was not found. */
    struct path table;    /* "" if there is none. */
};

/* Asks in one error for all that is needed and stated nowhere. The caller frees `plan`, after a
 * failure too. */
bool cmr_plan_make(const char *folder, const struct cmr_overrides *overrides, struct cmr_plan *plan,
                   struct findings *findings, struct error *error);

void cmr_plan_free(struct cmr_plan *plan);
