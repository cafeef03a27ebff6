/* --plot FILE, which draws the evidence behind a command's result. */
#pragma once

#include "cli/command.h"
#include "session/capture.h"

/* clang-format off */
#define PLOT_FLAG {"plot", "FILE", "draw the evidence, as .png, .svg or .pdf"}
/* clang-format on */

/* Call it before the work. Fails if the file cannot be written, or is one that the command reads.
 * `reads_frames` says that its folders may hold PNG frames. Both functions do nothing without the
 * flag. */
bool plot_flag_check(const struct arguments *arguments, bool reads_frames, struct error *error);

/* `capture` needs only its test, verdict and result. */
bool plot_flag_write(const struct arguments *arguments, struct capture *capture,
                     struct error *error);

/* The same for the result of the analysis `name`, which stays the caller's. */
#define PLOT_RESULT(arguments, test_id, name, measured, error)                                     \
    plot_flag_write(arguments,                                                                     \
                    &(struct capture){.test = (test_id),                                           \
                                      .verdict = (measured).verdict,                               \
                                      .result.name = (measured)},                                  \
                    error)
