/* Matches a colorimeter to a reference, from each one's readings of one display. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "color/four_color.h"
#include "formats/ccmx.h"

struct meter_match {
    struct ccmx correction;
    struct four_colors reference; /* The means of the repeats. */
    struct four_colors measured;
    /* Of the corrected colour against the reference. The method does not fit the primaries'
     * luminances, so these show how well the two runs agree. */
    double luminance_error_percent[FOUR_COLOR_COUNT];
};

/* Each file is a .ti3 or a table of readings. Errors name the file. */
bool meter_match_files(const char *reference_path, const char *measured_path,
                       struct meter_match *match, struct findings *findings, struct error *error);
