/* The rising edges of the DisplayHDR rise-time test, for a plot. Thread-safe. */
#pragma once

#include "hdr/rise.h"
#include "report/json.h"

/* A new reference, which is JSON's null if no edge was found, and NULL if memory ran out. */
json_t *hdr_rise_evidence(const struct hdr_rise *rise);
