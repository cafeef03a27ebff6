#include "cmr/step_blend.h"

#include <math.h>

#define WHITE_CODE 255
/* The widest spacing of the five levels of the Adaptive-Sync Display CTS 1.0. */
#define MAX_LEVEL_GAP 64
/* Neighbours may stand in for an unmeasured transition with up to this share of the weight. */
#define MAX_MISSING_SHARE 0.25

/* The nearest levels at or below a code, and at or above it. */
struct bracket {
    int codes[2];
    double weights[2];
};

static void narrow(struct bracket *bracket, int code, int level)
{
    if (level <= code && level > bracket->codes[0]) {
        bracket->codes[0] = level;
    }
    if (level >= code && level < bracket->codes[1]) {
        bracket->codes[1] = level;
    }
}

static bool find_bracket(struct cmr_steps steps, int code, struct bracket *bracket)
{
    *bracket = (struct bracket){.codes = {code - MAX_LEVEL_GAP - 1, code + MAX_LEVEL_GAP + 1}};
    for (size_t i = 0; i < steps.count; i++) {
        narrow(bracket, code, steps.items[i].from);
        narrow(bracket, code, steps.items[i].to);
    }
    const int gap = bracket->codes[1] - bracket->codes[0];
    bracket->weights[1] = gap > 0 ? (double)(code - bracket->codes[0]) / gap : 0;
    bracket->weights[0] = 1 - bracket->weights[1];
    return gap <= MAX_LEVEL_GAP;
}

/* No pixel can be driven past white, so a rise to white says little about an overdriven rise to a
 * gray. If the gray level below is the nearer, that alone is used. */
static void shun_white(struct bracket *end)
{
    if (end->codes[1] == WHITE_CODE && end->weights[0] > end->weights[1]) {
        end->weights[0] = 1;
        end->weights[1] = 0;
    }
}

static const struct cmr_step *find_measured(struct cmr_steps steps, int from, int to)
{
    for (size_t i = 0; i < steps.count; i++) {
        const struct cmr_step *step = &steps.items[i];
        if (step->from == from && step->to == to && step->count > 0) {
            return step;
        }
    }
    return NULL;
}

bool step_blend_find(struct cmr_steps steps, int from, int to, struct step_blend *blend)
{
    *blend = (struct step_blend){0};
    struct bracket start;
    struct bracket end;
    if (!find_bracket(steps, from, &start) || !find_bracket(steps, to, &end)) {
        return false;
    }
    if (to > from) {
        shun_white(&end);
    }
    double wanted = 0;
    double found = 0;
    for (size_t corner = 0; corner < STEP_BLEND_CORNERS; corner++) {
        const int corner_from = start.codes[corner / 2];
        const int corner_to = end.codes[corner % 2];
        const double weight = start.weights[corner / 2] * end.weights[corner % 2];
        /* A corner on the matrix's diagonal is no transition, and one past it goes the other way.
         */
        if (weight == 0 || (corner_to - corner_from) * (to - from) <= 0) {
            continue;
        }
        wanted += weight;
        const struct cmr_step *step = find_measured(steps, corner_from, corner_to);
        if (step) {
            found += weight;
            blend->steps[blend->count] = step;
            blend->weights[blend->count++] = weight;
        }
    }
    for (size_t i = 0; i < blend->count; i++) {
        blend->weights[i] /= found;
    }
    return found > 0 && found >= (1 - MAX_MISSING_SHARE) * wanted;
}

static double share_at(const struct cmr_step *step, long index)
{
    if (index < 0) {
        return 0;
    }
    return index < (long)step->count ? step->percent[index] / 100.0 : 1;
}

/* A straight line bridges what was not seen. */
static double step_share(const struct cmr_step *step, double time_s)
{
    const double place = (time_s - step->start_s) / step->step_s;
    long before = lround(floor(place));
    long after = before + 1;
    while (isnan(share_at(step, before))) {
        before--;
    }
    while (isnan(share_at(step, after))) {
        after++;
    }
    const double along = (place - (double)before) / (double)(after - before);
    return (1 - along) * share_at(step, before) + along * share_at(step, after);
}

double step_blend_share(const struct step_blend *blend, double time_s)
{
    double share = 0;
    for (size_t i = 0; i < blend->count; i++) {
        share += blend->weights[i] * step_share(blend->steps[i], time_s);
    }
    return share;
}
