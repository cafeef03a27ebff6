/* What a ClearMR camera would find, estimated from how one spot's light changes. Thread-safe. */
#pragma once

#include "base/error.h"
#include "base/figure.h"
#include "cmr/result.h"
#include "cmr/step_blend.h"

/* It owns no memory. A zeroed one means that no estimate was asked for. */
struct cmr_estimate {
    struct cmr_mode mode;
    double ppf;
    struct figure cmr;
    unsigned
        tier; /* 0 if `cmr` is unknown or below every tier, or an excursion is over its limit. */
    double overshoot_percent;  /* The greatest of the leading edges' profiles, */
    double undershoot_percent; /* and of the trailing ones'. */
    char note[256]; /* Why `cmr` is unknown or reaches no tier, and what to change; or empty. */
};

static inline bool cmr_estimate_was_asked(const struct cmr_estimate *estimate)
{
    return estimate->mode.hz > 0;
}

/* The steps were measured at the display's refresh rate. Steps that cannot support an estimate give
 * one with a `note`; this fails only if memory is short or a value of `mode` is not positive. */
bool cmr_estimate_from_steps(struct cmr_steps steps, struct cmr_mode mode,
                             struct cmr_estimate *estimate, struct error *error);

/* Takes the figures away, and gives the reason. */
void cmr_estimate_withdraw(struct cmr_estimate *estimate, const char *format, ...)
    PRINTF_LIKE(2, 3);
