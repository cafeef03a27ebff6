#include "cmr/recording_checks.h"

#include "cmr/smoothing.h"

/* A saturated corona alone is a few times this. */
#define MAX_CLIPPED_SHARE 0.0003
/* Less than one PPF in sixteen, and more than a careful reading of the magnification is out by. */
#define SPEED_TOLERANCE 0.05
/* RMS, as a share of the step. Beyond it the 10 and 90 % points are lost among the bumps. */
#define MAX_PLATEAU_NOISE 0.025
/* A tail that hides this much of the step can move the widths by several percent. */
#define MAX_TAIL_SHARE 0.025
/* A score is the mean of at least 28 recordings. With all of them at this limit it is uncertain by
 * 5 %, which is half a tier at ClearMR 10000. */
#define MAX_U95_SHARE 0.25

bool cmr_check_length(const struct frames *frames, size_t refresh_frames, struct findings *findings)
{
    if (refresh_frames < CMR_MIN_REFRESH_FRAMES) {
        findings_add(findings, FINDING_TOO_SHORT,
                     "The camera takes only %zu frames in a refresh, and at least %d are needed. "
                     "Record at 10,000 frames a second, save every frame, and check camera_fps "
                     "and hz.",
                     refresh_frames, CMR_MIN_REFRESH_FRAMES);
    } else if (frames->first_gap < frames->count && frames->first_gap < refresh_frames) {
        findings_add(findings, FINDING_GAP,
                     "The numbering breaks after %zu frames, and one refresh needs %zu in a row. "
                     "Copy or export the recording again.",
                     frames->first_gap, refresh_frames);
    } else if (frames->count < refresh_frames) {
        findings_add(findings, FINDING_TOO_SHORT,
                     "There are %zu frames, and one refresh needs %zu. Save at least that many, "
                     "and a few to spare.",
                     frames->count, refresh_frames);
    } else {
        return true;
    }
    return false;
}

bool cmr_check_clipping(const struct cmr_columns *columns, struct findings *findings)
{
    if (columns->clipped_share <= MAX_CLIPPED_SHARE) {
        return true;
    }
    findings_add(findings, FINDING_CLIPPED,
                 "%.2g %% of the pixels are saturated, at %u. Close the iris or shorten the "
                 "exposure until the brightest subpixels of white stay below that.",
                 100 * columns->clipped_share, columns->peak);
    return false;
}

bool cmr_check_sight(enum cmr_sight sight, struct findings *findings)
{
    static const char *const MESSAGES[] = {
        [CMR_SIGHT_NOTHING] = "No edge is in view. Save the frames in which a vertical edge "
                              "crosses the middle of the picture.",
        [CMR_SIGHT_TWO_EDGES] = "More than one edge is in view. Widen the bar, or save frames in "
                                "which only one of its edges is in the picture.",
        [CMR_SIGHT_AT_SIDE] = "The edge or its tail is too near the side of the picture for both "
                              "levels to be seen. Start the saved frames where the edge is in "
                              "the middle, or record a wider picture; and check scale and ppf.",
        [CMR_SIGHT_STILL] = "The edge does not move while it is lit. Check that the pattern is "
                            "running and the backlight is not strobed, and save a few frames "
                            "more than one refresh.",
    };
    if (sight != CMR_SIGHT_MOVING) {
        findings_add(findings, FINDING_NO_EDGE, "%s", MESSAGES[sight]);
    }
    return sight == CMR_SIGHT_MOVING;
}

bool cmr_check_speed(const struct cmr_motion *motion, const struct cmr_pace *pace,
                     const struct cmr_shading *shading, struct findings *findings)
{
    const double step = fabs(shading->behind - shading->ahead);
    const double travel = motion->swept_counts / step;
    const double allowed = SPEED_TOLERANCE * pace->travel + motion->swept_doubt / step;
    if (travel <= pace->travel + allowed &&
        (travel >= pace->travel - allowed || !motion->is_seen_whole)) {
        return true;
    }
    findings_add(findings, FINDING_NO_PATTERN,
                 "The edge moves %.1f camera pixels in a refresh, but ppf x scale is %.1f. Check "
                 "ppf, hz, scale and camera_fps for this recording, and that the pattern drops no "
                 "frames; save a few frames more than one refresh.",
                 travel, pace->travel);
    return false;
}

bool cmr_check_plateaus(const struct cmr_seen_edge *edge, struct findings *findings)
{
    double noise[2];
    cmr_plateau_noise(edge->profile, &edge->plateaus, noise);
    const double worst = fmax(noise[0], noise[1]);
    if (worst <= MAX_PLATEAU_NOISE) {
        return true;
    }
    findings_add(findings, FINDING_NOISY,
                 "The light beside the edge varies by %.1f %% of the step, so its levels are "
                 "unsure. Keep other edges and marks out of the picture, turn off strobing, check "
                 "scale, and let in more light.",
                 100 * worst);
    return false;
}

bool cmr_check_tail(const struct cmr_seen_edge *edge, struct findings *findings)
{
    if (edge->tail_share <= MAX_TAIL_SHARE) {
        return true;
    }
    findings_add(findings, FINDING_NOT_STEADY,
                 "The pixels have not settled within the picture: their light still changes by "
                 "about %.0f %% of the step behind the edge. Record a wider picture, or save later "
                 "frames, with more of the picture behind the edge.",
                 100 * edge->tail_share);
    return false;
}

bool cmr_check_noise(const struct cmr_figures *figures, struct findings *findings)
{
    const double share = figures->bew_e_px.u95 / figures->bew_e_px.value;
    if (share <= MAX_U95_SHARE) {
        return true;
    }
    findings_add(findings, FINDING_NOISY,
                 "Noise leaves the blur's width uncertain by %.0f %%. Open the iris, record more "
                 "rows, and calibrate the camera's black level or give a dark frame.",
                 isfinite(share) ? 100 * share : 100);
    return false;
}
