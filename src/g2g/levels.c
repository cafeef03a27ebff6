#include "g2g/levels.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

#include "dsp/stats.h"

/* Levels are compared as a tone: the root of their share of white, which evens out a gamma curve.
 * The pedestal keeps the root from stretching the noise of black. */
#define PEDESTAL 0.002
/* Readings of one level lie closer than this. Codes 0 and 31 are 0.024 apart at a gamma of 2.8, and
 * codes 223 and 255 are 0.11 apart at 1.8. */
#define SAME_TONE_AT_BLACK 0.008
#define SAME_TONE_PER_TONE 0.035
/* In a loop each level has a ninth of the holds at least; a rarer one is a stray. */
#define STRAY_SHARE 0.025
#define EXTREME_SHARE 0.03
#define MAX_CLUSTERS 32
/* The test tool returns to black every 16 holds. */
#define BLACK_WITHIN_HOLDS 12

/* Black has a ninth of the time in a loop of nine levels, and a fifth in one of five. */
#define BLACK_SHARE_BETWEEN 0.155
#define AT_RAIL_SHARE 0.01
#define MIN_UNCLIPPED_LEVELS 3
/* Upside down, any display's curve reads below 1. */
#define MIN_GAMMA 1.1
#define MAX_GAMMA 4.0

struct cluster {
    double least;
    double middle;
    double greatest;
};

struct grouping {
    struct holds *holds;
    double *tones; /* For each hold. */
    double *scratch;
    double white; /* As a reading times the sign. */
    double range;
    struct cluster clusters[MAX_CLUSTERS];
    size_t count;
};

static double same_tone(double tone)
{
    return SAME_TONE_AT_BLACK + SAME_TONE_PER_TONE * tone;
}

static double share_of_white(double tone)
{
    return tone * tone - PEDESTAL;
}

/* Copies the regular holds' tones to `scratch`, in rising order. Returns how many. */
static size_t sort_regular(const struct grouping *grouping)
{
    size_t count = 0;
    for (size_t i = 0; i < grouping->holds->count; i++) {
        if (holds_is_regular(grouping->holds, i)) {
            grouping->scratch[count++] = grouping->tones[i];
        }
    }
    gsl_sort(grouping->scratch, 1, count);
    return count;
}

static double nearby_black(const struct holds *holds, size_t index, double sign)
{
    double black = sign * holds->items[index].level;
    for (size_t i = index > BLACK_WITHIN_HOLDS ? index - BLACK_WITHIN_HOLDS : 0;
         i < holds->count && i <= index + BLACK_WITHIN_HOLDS; i++) {
        black = holds_is_regular(holds, i) ? fmin(black, sign * holds->items[i].level) : black;
    }
    return black;
}

static void set_tones(struct grouping *grouping, double sign, bool follows_black)
{
    const struct holds *holds = grouping->holds;
    for (size_t i = 0; i < holds->count; i++) {
        grouping->tones[i] = sign * holds->items[i].level;
    }
    const size_t count = sort_regular(grouping);
    const double black = stats_quantile(grouping->scratch, count, EXTREME_SHARE);
    grouping->white = stats_quantile(grouping->scratch, count, 1 - EXTREME_SHARE);
    grouping->range = grouping->white - black;
    for (size_t i = 0; i < holds->count; i++) {
        const double light =
            grouping->tones[i] - (follows_black ? nearby_black(holds, i, sign) : black);
        grouping->tones[i] = sqrt(fmax(light / grouping->range + PEDESTAL, 0));
    }
}

static void find_clusters(struct grouping *grouping)
{
    const size_t count = grouping->range > 0 ? sort_regular(grouping) : 0;
    const double *sorted = grouping->scratch;
    grouping->count = 0;
    size_t first = 0;
    for (size_t end = 1; end <= count && grouping->count < MAX_CLUSTERS; end++) {
        if (end < count && sorted[end] - sorted[end - 1] <= same_tone(sorted[end])) {
            continue;
        }
        if ((double)(end - first) > STRAY_SHARE * (double)count) {
            grouping->clusters[grouping->count++] =
                (struct cluster){sorted[first], sorted[(first + end) / 2], sorted[end - 1]};
        }
        first = end;
    }
}

static void label_holds(const struct grouping *grouping)
{
    for (size_t i = 0; i < grouping->holds->count; i++) {
        const double tone = grouping->tones[i];
        const double slack = same_tone(tone) / 2;
        grouping->holds->items[i].label = HOLD_UNKNOWN;
        for (size_t k = 0; k < grouping->count; k++) {
            const struct cluster *cluster = &grouping->clusters[k];
            if (tone >= cluster->least - slack && tone <= cluster->greatest + slack) {
                grouping->holds->items[i].label = (int)k;
            }
        }
    }
}

/* Of the time from the first black hold to the last. */
static double black_share(const struct holds *holds)
{
    double count = 0;
    double first = NAN;
    double last = NAN;
    for (size_t i = 0; i < holds->count; i++) {
        if (holds->items[i].label == 0 && holds_is_regular(holds, i)) {
            last = (double)holds->items[i].span.begin;
            first = fmin(first, last);
            count++;
        }
    }
    return (count - 1) * holds->typical / (last - first);
}

static bool has_display_gamma(const struct grouping *grouping, struct g2g_levels levels,
                              size_t unclipped)
{
    /* Codes 63 and 127 if it can be: darker ones are less sure, and brighter ones clip first. */
    const size_t low = levels.count == G2G_MAX_LEVELS && unclipped > 4 ? 2 : 1;
    const double black = share_of_white(grouping->clusters[0].middle);
    const double ratio = (share_of_white(grouping->clusters[2 * low].middle) - black) /
                         (share_of_white(grouping->clusters[low].middle) - black);
    const double gamma = log(ratio) / log((double)levels.codes[2 * low] / levels.codes[low]);
    return gamma >= MIN_GAMMA && gamma <= MAX_GAMMA;
}

static struct loop_levels identify(const struct grouping *grouping,
                                   const struct level_search *search)
{
    struct loop_levels found = {.seen = grouping->count};
    const bool is_clipped =
        grouping->white >= search->sign * search->white_rail - AT_RAIL_SHARE * grouping->range;
    if (found.seen < MIN_UNCLIPPED_LEVELS + (size_t)is_clipped) {
        return found;
    }
    const bool has_nine = found.seen == G2G_MAX_LEVELS ||
                          (is_clipped && black_share(grouping->holds) < BLACK_SHARE_BETWEEN);
    found.revision = has_nine ? CTS_1_1 : CTS_1_0;
    const struct g2g_levels levels = g2g_levels(found.revision);
    found.is_recognised =
        (found.seen == levels.count || (is_clipped && found.seen < levels.count)) &&
        has_display_gamma(grouping, levels, found.seen - is_clipped);
    const struct cluster *white = &grouping->clusters[found.seen - 1];
    found.white_wander = share_of_white(white->greatest) - share_of_white(white->least);
    return found;
}

bool levels_recognise(struct holds *holds, const struct level_search *search,
                      struct loop_levels *levels, struct error *error)
{
    struct grouping grouping = {.holds = holds};
    grouping.tones = calloc(2 * holds->count, sizeof *grouping.tones);
    if (!grouping.tones) {
        return FAIL_MEMORY(error);
    }
    grouping.scratch = grouping.tones + holds->count;
    /* A sensor's offset may drift by more than the darkest step. If so the second try, which
     * measures each hold from the darkest one nearby, tells them apart. */
    for (int follows_black = 0; follows_black < 2; follows_black++) {
        set_tones(&grouping, search->sign, follows_black);
        find_clusters(&grouping);
        label_holds(&grouping);
        const struct loop_levels found = identify(&grouping, search);
        if (found.is_recognised || !follows_black) {
            *levels = found;
        }
        if (found.is_recognised) {
            break;
        }
    }
    free(grouping.tones);
    return true;
}
