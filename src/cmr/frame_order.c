#include "cmr/frame_order.h"

/* A tail or corona is looked for between these many 10-90 % widths from the middle. */
#define NEAR_WIDTHS 0.6
#define FAR_WIDTHS 2.0
/* RMS, as a share of the step, and against the other side. Subpixels and noise stay under these. */
#define MIN_TAIL_SHARE 0.01
#define MIN_TAIL_RATIO 2.0

/* The RMS departure from the plateau on one side of the edge. */
static double unrest(const struct cmr_recording *recording, bool is_behind)
{
    const struct cmr_profile *profile = &recording->profile;
    double squares = 0;
    double count = 0;
    for (size_t i = 0; i < profile->count; i++) {
        const double place_px = profile->first_px + (double)i * profile->step_px;
        const double widths =
            (is_behind ? place_px : -place_px) / recording->figures.bew_10_90_px.value;
        if (widths >= NEAR_WIDTHS && widths <= FAR_WIDTHS) {
            squares += pow(profile->level[i] - (is_behind ? 1 : 0), 2);
            count++;
        }
    }
    return count > 0 ? sqrt(squares / count) : NAN;
}

bool cmr_has_tail_behind(const struct cmr_recording *recording)
{
    const double behind = unrest(recording, true);
    return behind > MIN_TAIL_SHARE && behind > MIN_TAIL_RATIO * unrest(recording, false);
}

static bool read_reversed(const struct frames *view, size_t index, uint16_t *pixels,
                          struct error *error)
{
    return frames_read(view->context, view->count - 1 - index, pixels, error);
}

struct frames cmr_frames_reversed(struct frames *frames)
{
    struct frames view = *frames;
    view.read = read_reversed;
    view.close = NULL;
    view.context = frames;
    return view;
}

void cmr_report_order(bool is_reversed, struct findings *findings)
{
    findings_add(
        findings, FINDING_DOUBTFUL_VALUE,
        "The hyphen before the frames' numbers may be a minus, as in a Phantom export from "
        "before the trigger. %s If that is wrong, leading and trailing are swapped. Put "
        "the .chd file beside the frames, or number them upwards without a hyphen.",
        is_reversed ? "It is taken as one, since that puts the pixels' tail behind the edge."
                    : "The blur does not show which, so it is taken as a mere hyphen.");
}
