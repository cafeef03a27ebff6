/* A calibration profile put together key by key, from a file or from flags. Errors name the key but
 * not the file. One thread at a time may use a draft. */
#pragma once

#include "base/calibration.h"
#include "formats/ini_file.h"

struct calibration_draft {
    struct calibration profile;
    unsigned given; /* A bit for each key. */
    size_t dark_count;
    /* 1,250 is 1.25 only beside numbers with a decimal comma, and 1.250 only without them. */
    bool has_decimal_comma;
    char doubtful_comma[32];
    char doubtful_point[32];
};

struct calibration_draft calibration_draft_start(void);

/* Refuses a key that is not known or was given before. The entry's section plays no part. */
bool calibration_draft_set(struct calibration_draft *draft, const struct ini_entry *entry,
                           struct error *error);

bool calibration_draft_add_point(struct calibration_draft *draft, struct calibration_point point,
                                 struct error *error);

/* Puts the points in order, and checks that the profile is whole and agrees with itself. */
bool calibration_draft_finish(struct calibration_draft *draft, struct error *error);
