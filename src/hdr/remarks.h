/* What a judged DisplayHDR run lacks, fails and leaves in doubt, in words. Thread-safe. */
#pragma once

#include "hdr/ladder.h"

/* Fills the result's `missing` and `failures`, and adds the findings of its judged tier. */
bool hdr_add_remarks(struct hdr_result *result, const struct limits *limits,
                     struct findings *findings, struct error *error);
