/* The flag that names an instrument's calibration profile. */
#pragma once

#include "cli/output.h"
#include "report/calibration_report.h"

/* clang-format off */
#define PROFILE_FLAG \
    {"profile", "FILE", "the instrument's calibration profile, as `nitbench calibrate` makes it"}
/* clang-format on */

/* Without the flag `name`, it is the one that the first input was recorded with, or else zeroed.
 * Refuses one of another kind. */
bool profile_flag_read(const struct arguments *arguments, const char *name,
                       enum calibration_kind kind, struct calibration *profile,
                       struct error *error);

/* OUTPUT_RESULT, with the profile named. */
#define OUTPUT_CALIBRATED_RESULT(arguments, name, result, findings, profile)                       \
    (flag_is_given(arguments, "json")                                                              \
         ? output_json(calibration_named_in(name##_to_json(result, findings), profile),            \
                       (result)->verdict)                                                          \
         : (calibration_label_text(profile, output_draft()),                                       \
            name##_to_text(result, findings, output_draft()),                                      \
            output_text(output_draft(), (result)->verdict)))
