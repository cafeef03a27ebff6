/* Measures the two transitions between a pair of levels, from all their repeats. */
#pragma once

#include "dsp/clipping.h"
#include "dsp/ripple.h"
#include "g2g/g2g.h"

/* One repeat. */
struct take {
    struct sweep_cut cut;
    struct rails rails;
    bool is_rise; /* From the lower code to the higher. */
};

/* Start from {0}. */
struct takes {
    struct take *items;
    size_t count;
    size_t capacity;
    struct ripples ripples; /* Those known from a brighter pair; once measured, those found. */
};

bool takes_add(struct takes *takes, struct take take, struct error *error);
void takes_free(struct takes *takes);

/* Fills in the pair's rows for which there are takes, and touches nothing else of `result`, so
 * several threads may measure different pairs at once. Drops the takes that it cannot use. */
bool takes_measure(struct takes *takes, struct g2g_pair pair, double dark,
                   const struct g2g_result *result, struct error *error);

/* Marks a row as having no figures, with the readings in `span` as its evidence. */
bool takes_reject(struct g2g_transition *row, enum g2g_flaw flaw, const struct waveform *light,
                  struct stretch span, struct error *error);
