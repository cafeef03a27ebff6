#include "session/cmr_estimate.h"

#include <stdlib.h>

/* With fewer pulses in a refresh, the eye sees separate edges rather than one smear. */
#define MIN_PULSES_PER_REFRESH 10

static struct cmr_step step_of(const struct g2g_transition *row)
{
    const struct edge_picture *picture = &row->picture;
    const bool is_whole = row->flaw == G2G_SOUND || row->flaw == G2G_NO_SCALE;
    return (struct cmr_step){.from = row->from,
                             .to = row->to,
                             .percent = picture->mean,
                             .count = is_whole && picture->is_normalised ? picture->count : 0,
                             .start_s = picture->start_s,
                             .step_s = picture->step_s,
                             .duration_u95_s = row->response_ms.u95 / 1000};
}

bool cmr_estimate_from_g2g(const struct g2g_result *result, double hz, unsigned hres, unsigned vres,
                           struct cmr_estimate *estimate, struct error *error)
{
    struct cmr_step *steps = calloc(result->transition_count + 1, sizeof *steps);
    if (!steps) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < result->transition_count; i++) {
        steps[i] = step_of(&result->transitions[i]);
    }
    const bool done = cmr_estimate_from_steps((struct cmr_steps){steps, result->transition_count},
                                              (struct cmr_mode){hz, hres, vres}, estimate, error);
    free(steps);
    if (done && result->pwm_hz < MIN_PULSES_PER_REFRESH * hz) {
        cmr_estimate_withdraw(estimate,
                              "The light is pulsed at %.0f Hz, which breaks up the smear of a held "
                              "frame. Turn off strobing or raise the brightness, or use a camera.",
                              result->pwm_hz);
    }
    return done;
}
