/* A simulated colorimeter, and the DisplayHDR run that it reads from a simulated panel. */
#pragma once

#include "sim/photodiode.h"

struct colorimeter {
    double noise_share;       /* RMS, of each of X, Y and Z. */
    double floor_noise_cd_m2; /* RMS, at any light. */
    double least_cd_m2;       /* Less light than this reads as 0. */
    unsigned seed;
};

/* One reading of `light`. Its noise is drawn from `random`, not from the meter's seed. */
struct xyz colorimeter_read(const struct colorimeter *meter, struct xyz light,
                            const gsl_rng *random);

/* Creates `folder`, with every reading of CTS 1.2 in readings.csv and the rise time in rise.wav.
 * The panel must have a peak. The same arguments give the same files. Thread-safe. */
bool colorimeter_write_hdr_run(const char *folder, const struct colorimeter *meter,
                               const struct photodiode *photodiode, const struct panel *panel,
                               struct error *error);
