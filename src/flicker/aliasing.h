/* A recorder with no anti-alias filter folds the harmonics of sharp PWM into the JEITA band, where
 * they read as flicker that the display does not have. */
#pragma once

#include "flicker/flicker.h"
#include "flicker/survey.h"

/* Adds a finding if half the windows' peaks or more lie where such harmonics would. Thread-safe. */
void aliasing_check(const struct survey *survey, const struct flicker_result *result,
                    struct findings *findings);
