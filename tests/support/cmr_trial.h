/* A ClearMR result whose recordings have given figures, without any frames. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "cmr/score.h"
#include "support/check.h"

#define TRIAL_MAX_CAPTURES 100

struct cmr_trial {
    struct cmr_result result;
    const struct limits *limits;
    struct findings findings;
    struct cmr_mode mode;
};

static inline struct cmr_trial cmr_trial_at(double hz)
{
    struct cmr_capture *captures = calloc(TRIAL_MAX_CAPTURES, sizeof *captures);
    require(captures);
    return (struct cmr_trial){.result.captures = captures, .mode = {hz, 1920, 1080}};
}

static inline struct cmr_capture *cmr_trial_add(struct cmr_trial *trial, unsigned ppf,
                                                struct clearmr_pair pair, enum cmr_edge edge,
                                                double cmr)
{
    require(trial->result.capture_count < TRIAL_MAX_CAPTURES);
    char name[32];
    text_format(name, sizeof name, "take%zu", trial->result.capture_count);
    struct cmr_capture *capture = &trial->result.captures[trial->result.capture_count++];
    *capture = (struct cmr_capture){
        .name = strdup(name),
        .mode = trial->mode,
        .ppf = ppf,
        .has_levels = true,
        .low = (unsigned)pair.low,
        .high = (unsigned)pair.high,
        .recording = {.edge = edge, .is_usable = true, .figures = cmr_figures_unknown()},
    };
    capture->recording.figures.cmr = (struct figure){cmr, 0};
    capture->recording.figures.overshoot_percent = (struct figure){0, 0.5};
    return capture;
}

/* Each of the 14 edges once: a leading one, then a trailing one, for each pair. */
static inline void cmr_trial_add_set(struct cmr_trial *trial, unsigned ppf, double cmr)
{
    for (size_t i = 0; i < CLEARMR_PAIR_COUNT; i++) {
        cmr_trial_add(trial, ppf, CLEARMR_PAIRS[i], CMR_EDGE_LEADING, cmr);
        cmr_trial_add(trial, ppf, CLEARMR_PAIRS[i], CMR_EDGE_TRAILING, cmr);
    }
}

static inline void cmr_trial_score(struct cmr_trial *trial)
{
    struct error error;
    assert_succeeds(cmr_score(&trial->result, trial->limits, &trial->findings, &error), &error);
}

static inline void cmr_trial_free(struct cmr_trial *trial)
{
    cmr_result_free(&trial->result);
    findings_free(&trial->findings);
}
