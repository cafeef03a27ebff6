#include "jitter/framedrop_checks.h"

#include "dsp/stats.h"
#include "standards/photo_patterns.h"

#define SATURATED_PHOTO_SHARE 0.25 /* More than lamps and windows take up. */
#define GREATEST_NOISE 0.1         /* In ordinary cells: a lit one could then read black. */
#define DECIDING_NOISE 0.03        /* A black one could then read lit. */
#define LESS_LIGHT "Lower the ISO speed until the cells are mid-gray, and keep the 1 s exposure."
#define MORE_SIGNAL                                                                                \
    "Fill the frame with the screen, open the aperture and lower the ISO speed, darken the room, " \
    "or shoot RAW."

void framedrop_check_saturation(const struct photo *photo, struct findings *findings)
{
    const double share =
        stats_mean_of_samples(photo->clipped.pixels, image_pixel_count(&photo->clipped));
    if (share > SATURATED_PHOTO_SHARE) {
        findings_add(findings, FINDING_CLIPPED,
                     "%.0f %% of the photograph is saturated, which may hide the bars. " LESS_LIGHT,
                     100 * share);
    }
}

static double share_lost(const struct track *track)
{
    long lost = 0;
    for (long i = 0; i < track->count; i++) {
        lost += track->points[i].state == CELL_CLIPPED;
    }
    return (double)lost / track->count;
}

bool framedrop_check_bars(const struct bars *bars, const struct track *track,
                          const struct framedrop_result *result, struct findings *findings)
{
    const double lost = share_lost(track);
    if (lost > 0) {
        findings_add(findings, FINDING_CLIPPED,
                     "The black bars are saturated over %.2g %% of the screen, where a black cell "
                     "cannot be told from a lit one. Shield the screen from lamps. " LESS_LIGHT,
                     fmin(100 * lost, 99));
    }
    if (lost > 0.5) {
        return false;
    }
    if (!bars->match_rows) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The screen does not show the %u row%s between black bars that the %s pattern "
                     "has at %g Hz. Check that the test tool's frame-drop test was running at that "
                     "rate, that the bars are in focus, that the shutter was open for 1 s, and "
                     "that the corners take in the whole screen.",
                     bars->rows, bars->rows == 1 ? "" : "s",
                     result->random ? "random" : "maximum-rate", result->rate_hz);
        return false;
    }
    if (!(track->noise < GREATEST_NOISE)) {
        findings_add(findings, FINDING_NOISY,
                     "Noise is %.0f %% of a cell's light above the bars, so black cannot be told "
                     "from lit. Check that the shutter was open for 1 s. " MORE_SIGNAL,
                     100 * track->noise);
        return false;
    }
    return true;
}

/* What an exposure within bounds can leave out or show twice. A cycle of random frames also varies
 * in length: three standard deviations are allowed. */
static double greatest_seam_share(const struct track *track, const struct frame_shapes *shapes)
{
    const double mean_width = (shapes->short_width + shapes->long_width) / 2;
    const double scatter =
        sqrt(track->count / mean_width) * (shapes->long_width - shapes->short_width) / 2;
    return 1 - PHOTO_LEAST_EXPOSURE_S + (2 * shapes->long_width + 3 * scatter) / track->count;
}

/* The longest part of the track, in points, that is entered by a doubling of the light and left by
 * a halving. Levels cannot show it, for they are relative to the cells nearby. */
static long longest_second_pass(const struct track *track, long cell)
{
    const double ratio = 1.3; /* Of all the light, leakage included. */
    long longest = 0;
    long start = -1;
    for (long i = cell / 2; i < 2 * track->count; i += cell) {
        const double before =
            fmax(track_at(track, i - 2 * cell)->light, track_at(track, i - 3 * cell)->light);
        const double now = fmin(track_at(track, i)->light, track_at(track, i + cell)->light);
        const double after =
            fmax(track_at(track, i + 3 * cell)->light, track_at(track, i + 4 * cell)->light);
        if (now > ratio * before) {
            start = i;
        }
        if (start >= 0 && now > ratio * after) {
            longest = i - start > longest ? i - start : longest;
            start = -1;
        }
    }
    return longest;
}

static void check_seam(const struct photo *photo, const struct track *track,
                       const struct frame_shapes *shapes, const struct drop_tally *tally,
                       struct findings *findings)
{
    const double greatest = greatest_seam_share(track, shapes);
    if (findings_have(findings, FINDING_WRONG_EXPOSURE)) {
        return;
    }
    if (tally->gap_share > greatest) {
        findings_add(findings, FINDING_WRONG_EXPOSURE,
                     "%.0f %% of the pattern is black in one stretch, more than a 1 s exposure "
                     "leaves. Set the shutter to 1 s. If it was, the display went blank or ran "
                     "below the pattern's rate: take another photograph.",
                     100 * tally->gap_share);
    } else if (isnan(photo->exposure_s) && !shapes->random && tally->stretches == 0 &&
               tally->gap_share == 0 &&
               longest_second_pass(track, lround(shapes->short_width)) > greatest * track->count) {
        findings_add(findings, FINDING_WRONG_EXPOSURE,
                     "A long stretch of the pattern was exposed twice, which would hide a dropped "
                     "frame, and the file records no exposure time. Set the shutter to 1 s.");
    }
    if (tally->seam_is_doubtful && tally->stretches == 0) {
        findings_add(findings, FINDING_MARGINAL,
                     "The one black stretch is allowed as the exposure's seam (CTS 8.5), but it is "
                     "as narrow as a dropped short frame. Take another photograph.");
    }
    if (tally->seam_is_clipped && tally->stretches == 0) {
        findings_add(findings, FINDING_CLIPPED,
                     "The cell before the black stretch is at or near saturation, so a dropped "
                     "frame cannot be told from the exposure's seam. " LESS_LIGHT);
    }
}

static void check_dark_cells(const struct track *track, const struct drop_tally *tally,
                             struct findings *findings)
{
    const long at = tally->marginal_at;
    if (at >= 0) {
        findings_add(findings, FINDING_MARGINAL,
                     "In row %ld, %.0f %% of the way across, a cell is %.0f %% of an ordinary one "
                     "above the bars, within its uncertainty of the %.0f %% that counts as black. "
                     "Take another photograph, in RAW and in a darker room.",
                     at / track->width + 1, 100.0 * (at % track->width) / track->width,
                     100 * fmax(track->points[at].level, 0), 100 * BLACK_LEVEL);
    }
    if (at >= 0 && tally->sure == 0 && track->noise > DECIDING_NOISE) {
        findings_add(findings, FINDING_NOISY,
                     "Noise is %.0f %% of a cell's light above the bars, too much to tell whether "
                     "the darkest cell is black. " MORE_SIGNAL,
                     100 * track->noise);
    }
    if (tally->blurred_at >= 0) {
        findings_add(findings, tally->stretches == 0 ? FINDING_NOISY : FINDING_MARGINAL,
                     "Row %ld has a dark cell after a bright one, and the cells are so narrow that "
                     "blur may have filled a black one. Fill the frame with the screen and focus "
                     "on it.",
                     tally->blurred_at / track->width + 1);
    }
}

void framedrop_check_tally(const struct photo *photo, const struct track *track,
                           const struct frame_shapes *shapes, const struct drop_tally *tally,
                           struct findings *findings)
{
    check_seam(photo, track, shapes, tally, findings);
    check_dark_cells(track, tally, findings);
}
