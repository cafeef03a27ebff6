/* What a recording shows of the bench it was taken on, and what to change there. Thread-safe. */
#pragma once

#include "base/figure.h"
#include "base/findings.h"

struct cmr_columns;

/* NAN where the frames cannot tell. */
struct cmr_setup_readings {
    struct figure scale;    /* Camera pixels for each display pixel, from the pixel grid. */
    struct figure tilt_deg; /* Positive where the display's columns run down to the right. */
    double smear_px;  /* Display pixels by which the tilt shifts the last row from the first. */
    double lit_share; /* The mean light over its peak, in one refresh: 1 if it is steady. */
};

#define CMR_SETUP_UNKNOWN ((struct cmr_setup_readings){{NAN, NAN}, {NAN, NAN}, NAN, NAN})

/* `columns` holds one refresh. `stated_scale` only tells the grid from its harmonics where the
 * frames cannot, so the readings can check it. Fails only for memory. */
bool cmr_read_setup(const struct cmr_columns *columns, double stated_scale,
                    struct cmr_setup_readings *readings, struct error *error);

/* One recording, as the checks need it. */
struct cmr_setup_entry {
    const char *name;
    struct cmr_setup_readings readings;
    double stated_scale;
    double ideal_scale;  /* From clearmr_ideal_magnification; NAN if its inputs are not known. */
    double bew_10_90_px; /* NAN if it was not measured. */
};

/* Adds at most one finding of each kind for all the recordings. `ignore_mag` waives the floor of
 * 85 % of the ideal magnification, and nothing else. */
void cmr_check_setup(const struct cmr_setup_entry *entries, size_t count, bool ignore_mag,
                     struct findings *findings);
