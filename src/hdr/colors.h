/* The DisplayHDR tests that need colour: the gamut, PQ tracking and the patches. Thread-safe. */
#pragma once

#include "color/gamut.h"
#include "hdr/test.h"

/* Fills in the figure and the lack of `test->id`, if that is one of them. */
void hdr_measure_colors(const struct hdr_sheet *sheet, const struct hdr_rules *rules,
                        struct hdr_test *test);

/* The primaries that start at the spot `red`. False unless all three were read and gave light. */
bool hdr_gamut_of(const struct hdr_sheet *sheet, enum hdr_spot red, struct gamut *gamut);

/* The Delta-E ITP that a row of `tracking` may have; NAN if its level is only reported. */
double hdr_tracking_limit(const struct hdr_rules *rules, const struct hdr_row *row);
