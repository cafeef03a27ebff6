/* The DisplayHDR tests that need only luminance. Thread-safe. */
#pragma once

#include "hdr/test.h"

/* Fills in the figure and the lack of `test->id`, if that is one of them. */
void hdr_measure_luminance(const struct hdr_sheet *sheet, const struct hdr_tier *tier,
                           struct hdr_test *test);
