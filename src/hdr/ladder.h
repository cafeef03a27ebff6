/* Judges a DisplayHDR run against every tier of a revision. Thread-safe. */
#pragma once

#include "edid/edid.h"
#include "hdr/rise.h"
#include "hdr/test.h"

struct hdr_options {
    enum hdr_revision revision;
    const struct hdr_tier *tier; /* NULL for the highest that passes. */
    const struct edid *edid;     /* May be NULL, as may the next two. */
    const struct limits *limits;
    const char *bit_depth; /* The operator's answer, which outranks the table's. */
    /* The profiles that were applied, for their uncertainty and their names. Each may be NULL. */
    const struct calibration *colorimeter;
    const struct calibration *sensor;
};

struct hdr_rung {
    const struct hdr_tier *tier;
    enum verdict verdict;
    struct hdr_test tests[HDR_TEST_COUNT]; /* Those that the tier has. */
    size_t test_count;
    double *tracking_limits; /* For each row of the sheet's SPOT_TRACKING; NAN if not judged. */
};

struct hdr_result {
    enum verdict verdict; /* The judged tier's. */
    const char *tier;     /* Its name if it passed, or NULL. Static. */
    enum hdr_revision revision;
    struct strings missing;  /* For the judged tier, each behind the stem of its file. */
    struct strings failures; /* Its tests that fail, in words. */

    struct hdr_rung *ladder; /* One for each of HDR_TIERS. The next three point into it. */
    const struct hdr_rung *judged;
    const struct hdr_rung *highest; /* NULL if no tier passed. */
    const struct hdr_rung *next;    /* The one to aim for; NULL at the top. */

    char bit_depth[READING_NAME_SIZE]; /* Empty if the operator gave no answer. */
    struct calibration colorimeter;    /* Each zeroed if there was none. */
    struct calibration sensor;
    struct hdr_sheet sheet;
    bool has_rise;
    struct hdr_rise rise;
};

/* `rise` is taken over, and is NULL if there is no recording; its findings are the caller's to add.
 * The caller frees `result`, after a failure too. */
bool hdr_judge(const struct readings *readings, struct hdr_rise *rise,
               const struct hdr_options *options, struct hdr_result *result,
               struct findings *findings, struct error *error);

/* NULL if the tier does not have the test. */
const struct hdr_test *hdr_find_test(const struct hdr_rung *rung, enum hdr_criterion id);

/* Safe on a zeroed result, and twice. */
void hdr_result_free(struct hdr_result *result);
