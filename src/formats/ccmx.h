/* ArgyllCMS's colorimeter correction matrix, .ccmx. Errors name the file. Thread-safe. */
#pragma once

#include "base/calibration.h"

/* What is said of the meter and the display. A text that is not stated is "". */
struct ccmx_labels {
    char instrument[CALIBRATION_TEXT_SIZE];
    char display[CALIBRATION_TEXT_SIZE];
    char reference[CALIBRATION_TEXT_SIZE];
    unsigned base_id; /* The meter's own display type that it was read with; 0 if not stated. */
    bool is_refresh;  /* The meter was timed to the display's refresh. */
};

struct ccmx {
    struct ccmx_labels labels;
    double matrix[3][3]; /* Corrected XYZ = matrix x measured XYZ. */
};

struct cgats;

/* What a .ti3 or a .ccmx says, where `instrument_keyword` names the meter. */
struct ccmx_labels ccmx_labels_of(const struct cgats *table, const char *instrument_keyword);

bool ccmx_read(const char *path, struct ccmx *ccmx, struct error *error);

/* spotread refuses a file with no instrument, display or base id, so those get stand-ins. */
bool ccmx_write(const char *path, const struct ccmx *ccmx, struct error *error);
