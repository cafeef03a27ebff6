#include "g2g/result.h"

#include <stdlib.h>

static int compare_rows(const void *a, const void *b)
{
    const struct g2g_transition *left = a;
    const struct g2g_transition *right = b;
    return left->from != right->from ? left->from - right->from : left->to - right->to;
}

struct g2g_transition *g2g_find_transition(const struct g2g_result *result, int from, int to)
{
    const struct g2g_transition key = {.from = from, .to = to};
    return result->transitions ? bsearch(&key, result->transitions, result->transition_count,
                                         sizeof key, compare_rows)
                               : NULL;
}

const char *g2g_flaw_note(enum g2g_flaw flaw)
{
    static const char *const NOTES[] = {
        [G2G_SOUND] = NULL,
        [G2G_NOT_CAPTURED] = "not in the capture",
        [G2G_NO_EDGE] = "the recording holds no such edge",
        [G2G_UNSETTLED] = "the light has not settled on both sides of the edge",
        [G2G_EDGE_UNLIT] = "the edge passes while the backlight is off",
        [G2G_PWM_UNSTEADY] = "the backlight's pulses are too unsteady to remove",
        [G2G_LEVEL_CLIPPED] = "a settled level is clipped",
        [G2G_PEAK_CLIPPED] = "the peak is clipped",
        [G2G_NO_SCALE] = "the levels that scale Delta-PQ are not known",
    };
    return NOTES[flaw];
}

void g2g_result_free(struct g2g_result *result)
{
    for (size_t i = 0; i < result->transition_count; i++) {
        edge_picture_free(&result->transitions[i].picture);
    }
    free(result->transitions);
    *result = (struct g2g_result){0};
}
