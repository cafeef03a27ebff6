/* Whether frame durations really vary, and their figures. Thread-safe. */
#pragma once

#include "jitter/vrr.h"
#include "jitter/vrr_frames.h"

enum vrr_variation {
    VRR_TOO_FEW_FRAMES,
    VRR_STEADY,
    VRR_IRREGULAR, /* Durations differ, but not as a change of rate makes them. */
    VRR_VARIES,
};

struct vrr_timing {
    /* A refresh is seen only once the backlight is on, so its mark may be this late. */
    double delay_s;
    bool may_hide_marks; /* A mark can fall wholly between two samples or two pulses of light. */
};

/* `frames` are clear ones, in order. */
bool vrr_judge_variation(const struct vrr_frames *frames, struct vrr_timing timing,
                         enum vrr_variation *variation, struct error *error);

/* Sets the count and the three rates of `result`, from one clear frame or more. */
bool vrr_find_rates(const struct vrr_frames *frames, struct vrr_timing timing, bool is_steady,
                    struct vrr_result *result, struct error *error);
