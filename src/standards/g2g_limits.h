/* The gray-to-gray levels and limits of the Adaptive-Sync Display CTS, by revision. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "standards/limit_list.h"
#include "standards/revision.h"

#define G2G_MAX_LEVELS 9
#define G2G_HOLD_S 0.25         /* 7.5.1.2 */
#define G2G_MIN_RATE_HZ 10000.0 /* Of the recorder, as summaries of revision 1.1 give it. */

struct g2g_levels {
    const int *codes; /* Rising. */
    size_t count;
};

struct g2g_levels g2g_levels(enum cts_revision revision);
bool g2g_is_level(enum cts_revision revision, int code);

/* What applies to one transition. A limit that does not apply has the value NAN. */
struct g2g_limits {
    bool in_average;
    struct limit percent;
    struct limit delta_pq;
};

/* For two different levels of the revision. */
struct g2g_limits g2g_limits(const struct limits *limits, enum cts_revision revision, int from,
                             int to);

struct limit g2g_average_limit_ms(const struct limits *limits, enum cts_revision revision);
struct limit g2g_min_repeats(const struct limits *limits, enum cts_revision revision);
void g2g_list_limits(const struct limits *limits, struct limit_list *list);

/* The code by which the panel's luminance is set for the test, and that luminance. */
struct g2g_anchor {
    int code;
    double cd_m2;
};

struct g2g_anchor g2g_anchor(bool high_luminance);
