#include "standards/g2g_limits.h"

#include <math.h>

#include "base/array.h"

/* Table 7-1. VESA's 2023 slides print 91 for the 95 of revision 1.1. */
static const int LEVELS_1_0[] = {0, 63, 127, 191, 255};
static const int LEVELS_1_1[G2G_MAX_LEVELS] = {0, 31, 63, 95, 127, 159, 191, 223, 255};

#define AVERAGE_LIMIT_MS 5.0 /* Table 2-1 */
#define MIN_REPEATS 20       /* 7.5.1.2 */

/* Revision 1.0, Table 2-1. */
#define OVERSHOOT_LIMIT_PERCENT 20.0
#define UNDERSHOOT_LIMIT_PERCENT 15.0

/* Revision 1.1 leaves out what ends here: few probes are fast and accurate at 1.8 cd/m². */
#define TOO_DARK_CODE 31

/* The Delta-PQ tolerance table of revision 1.1, from the slides. A row is the starting level and a
 * column the final one; 0 is not judged. */
/* clang-format off */
static const unsigned char DELTA_PQ_LIMITS[G2G_MAX_LEVELS][G2G_MAX_LEVELS] = {
    {0, 0, 18, 18, 18, 18, 18, 18, 15},
    {0, 0, 15, 15, 18, 18, 18, 18, 10},
    {0, 0,  0, 13, 15, 15, 15, 18, 10},
    {0, 0, 20,  0, 10, 15, 15, 15, 10},
    {0, 0, 20, 20,  0, 10, 10, 10, 10},
    {0, 0, 20, 20, 15,  0,  8, 10, 10},
    {0, 0, 30, 20, 20, 13,  0,  8, 10},
    {0, 0, 30, 20, 20, 20, 12,  0,  5},
    {0, 0, 30, 30, 20, 20, 10, 10,  0},
};
/* clang-format on */

static const struct limit NOT_JUDGED = {.value = NAN, .standard = NAN};

struct g2g_levels g2g_levels(enum cts_revision revision)
{
    return revision == CTS_1_0 ? (struct g2g_levels){LEVELS_1_0, COUNT_OF(LEVELS_1_0)}
                               : (struct g2g_levels){LEVELS_1_1, COUNT_OF(LEVELS_1_1)};
}

/* The last level if the code is none. */
static size_t index_of(struct g2g_levels levels, int code)
{
    size_t index = 0;
    while (index + 1 < levels.count && levels.codes[index] != code) {
        index++;
    }
    return index;
}

bool g2g_is_level(enum cts_revision revision, int code)
{
    const struct g2g_levels levels = g2g_levels(revision);
    return levels.codes[index_of(levels, code)] == code;
}

static struct limit percent_limit(const struct limits *limits, bool is_rise)
{
    return is_rise
               ? limit_find(limits, OVERSHOOT_LIMIT_PERCENT, false, "g2g-1.0.overshoot_percent")
               : limit_find(limits, UNDERSHOOT_LIMIT_PERCENT, false, "g2g-1.0.undershoot_percent");
}

static struct limit delta_pq_limit(const struct limits *limits, int from, int to)
{
    const struct g2g_levels levels = g2g_levels(CTS_1_1);
    const double delta_pq = DELTA_PQ_LIMITS[index_of(levels, from)][index_of(levels, to)];
    return delta_pq > 0 ? limit_find(limits, delta_pq, true, "g2g-1.1.delta_pq_%d_to_%d", from, to)
                        : NOT_JUDGED;
}

struct g2g_limits g2g_limits(const struct limits *limits, enum cts_revision revision, int from,
                             int to)
{
    if (revision == CTS_1_0) {
        /* 7.5: what ends in black is not judged. */
        return (struct g2g_limits){true, to == 0 ? NOT_JUDGED : percent_limit(limits, to > from),
                                   NOT_JUDGED};
    }
    return (struct g2g_limits){to != TOO_DARK_CODE, NOT_JUDGED, delta_pq_limit(limits, from, to)};
}

struct limit g2g_average_limit_ms(const struct limits *limits, enum cts_revision revision)
{
    return limit_find(limits, AVERAGE_LIMIT_MS, false, "g2g-%s.average_ms",
                      cts_revision_name(revision));
}

struct limit g2g_min_repeats(const struct limits *limits, enum cts_revision revision)
{
    return limit_find(limits, MIN_REPEATS, false, "g2g-%s.repeats", cts_revision_name(revision));
}

static void list_timing(const struct limits *limits, enum cts_revision revision,
                        struct limit_list *list)
{
    static const struct limit_kind AVERAGE = {"greatest mean response time", "ms", 0, 999, false};
    static const struct limit_kind REPEATS = {"least count of each transition", "", 1, 999, true};
    limit_list_add(list, g2g_average_limit_ms(limits, revision), AVERAGE);
    limit_list_add(list, g2g_min_repeats(limits, revision), REPEATS);
}

void g2g_list_limits(const struct limits *limits, struct limit_list *list)
{
    static const struct limit_kind PERCENT = {"greatest, as a share of the step", "%", 0, 999,
                                              false};
    static const struct limit_kind DELTA_PQ = {"greatest excursion, in 10-bit PQ codes", "", 0, 999,
                                               false};
    list_timing(limits, CTS_1_0, list);
    limit_list_add(list, percent_limit(limits, true), PERCENT);
    limit_list_add(list, percent_limit(limits, false), PERCENT);
    list_timing(limits, CTS_1_1, list);
    for (size_t from = 0; from < G2G_MAX_LEVELS; from++) {
        for (size_t to = 0; to < G2G_MAX_LEVELS; to++) {
            if (DELTA_PQ_LIMITS[from][to] > 0) {
                limit_list_add(list, delta_pq_limit(limits, LEVELS_1_1[from], LEVELS_1_1[to]),
                               DELTA_PQ);
            }
        }
    }
}

struct g2g_anchor g2g_anchor(bool high_luminance)
{
    /* 7.1 and Table 7-2. */
    return high_luminance ? (struct g2g_anchor){255, 185} : (struct g2g_anchor){127, 40};
}
