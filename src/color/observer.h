/* The CIE 1931 2° standard observer (CIE 15). */
#pragma once

#include "color/xyz.h"

#define OBSERVER_FIRST_NM 360
#define OBSERVER_STEP_NM 5
#define OBSERVER_STEPS 85

/* The colour-matching functions. Their chromaticities are the spectral locus. */
extern const struct xyz OBSERVER[OBSERVER_STEPS];
