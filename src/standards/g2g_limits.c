#include "standards/g2g_limits.h"

#include <math.h>

#include "base/array.h"

/* Table 7-1. VESA's 2023 slides print 91 for the 95 of revision 1.1. */
static const int LEVELS_1_0[] = {0, 63, 127, 191, 255};
static const int LEVELS_1_1[G2G_MAX_LEVELS] = {0, 31, 63, 95, 127, 159, 191, 223, 255};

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

struct g2g_limits g2g_limits(enum cts_revision revision, int from, int to)
{
    if (revision == CTS_1_0) {
        /* 7.5: what ends in black is not judged. */
        const double percent = to > from ? OVERSHOOT_LIMIT_PERCENT : UNDERSHOOT_LIMIT_PERCENT;
        return (struct g2g_limits){true, to == 0 ? NAN : percent, NAN};
    }
    const struct g2g_levels levels = g2g_levels(revision);
    const double delta_pq = DELTA_PQ_LIMITS[index_of(levels, from)][index_of(levels, to)];
    return (struct g2g_limits){to != TOO_DARK_CODE, NAN, delta_pq > 0 ? delta_pq : NAN};
}

struct g2g_anchor g2g_anchor(bool high_luminance)
{
    /* 7.1 and Table 7-2. */
    return high_luminance ? (struct g2g_anchor){255, 185} : (struct g2g_anchor){127, 40};
}
