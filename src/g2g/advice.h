/* The findings of a gray-to-gray measurement: what was seen, and what to change. */
#pragma once

#include "base/findings.h"
#include "g2g/result.h"

/* Adds `too_short` if the levels were held for less time than the CTS asks. */
void advice_on_holds(double hold_s, struct findings *findings);

/* For a result that has all its figures and its rows' verdicts. */
void advice_on_result(const struct g2g_result *result, struct findings *findings);
