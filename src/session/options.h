/* What a user asks of the analysis of a capture folder. */
#pragma once

#include "base/limits.h"
#include "base/progress.h"
#include "jitter/corners.h"
#include "session/goals.h"
#include "standards/displayhdr.h"
#include "standards/revision.h"

/* Where a user put the screen's corners in one photograph. */
struct corner_choice {
    const char *file; /* Relative to the capture folder. */
    struct corners corners;
};

struct session_options {
    enum cts_revision revision;
    enum hdr_revision hdr_revision;
    struct goals goals;                  /* If it names any, it outranks session.ini. */
    const struct limits *limits;         /* May be NULL. */
    const struct corner_choice *corners; /* These outrank the corners in session.ini. */
    size_t corner_count;
    const struct progress *progress; /* May be NULL. */
};

static inline struct session_options session_options_default(void)
{
    return (struct session_options){.revision = CTS_DEFAULT, .hdr_revision = HDR_CTS_DEFAULT};
}
