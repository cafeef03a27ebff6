/* The stroboscopic visibility measure of IEC TR 63158; 1 is just visible. */
#pragma once

#include "base/figure.h"
#include "flicker/fold.h"

/* Unknown if the range ends below 2 kHz, or the light is modulated but not periodic. Thread-safe.
 */
struct figure svm_measure(const struct survey_range *range, const struct fold *fold, double dark);
