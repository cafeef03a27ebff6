/* The strongest periodic part of the light, and the lighting standards' measures of it. */
#pragma once

#include "flicker/flicker.h"
#include "flicker/survey.h"

/* Fills in what can be had of the `periodic` of a result whose `mean_level` is positive, and adds
 * the findings that come of it. Thread-safe. */
bool periodic_measure(const struct waveform *light, const struct survey *survey,
                      const struct flicker_options *options, struct flicker_result *result,
                      struct findings *findings, struct error *error);
