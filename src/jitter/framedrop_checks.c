#include "jitter/framedrop_checks.h"

#include "dsp/stats.h"
#include "standards/photo_patterns.h"

#define SATURATED_PHOTO_SHARE 0.25 /* More than lamps and windows take up. */
#define GREATEST_NOISE 0.1         /* In ordinary cells: a lit one could then read black. */
#define DECIDING_NOISE 0.03        /* A black one could then read lit. */
#define BEZEL_LEVEL 0.3            /* A strip of bezel has no bars, and so reads nearly black. */
#define BEZEL_STRETCHES 2 /* For each row. More than a bezel explains are a failure anyway. */
#define HELD_LEVEL 1.15   /* Two frames in a narrow cell, blurred into the bezel. */
#define FEW_ROWS 3        /* One black cell can then move a side of the outline. */
#define LEAST_CELL_STEP 0.1
#define STEP_NOISES 8
#define EDGE_SHARE 0.05 /* Of a row, where a panel dims. */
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
                     "rate, that the bars are in focus, and that the shutter was open for 1 s. "
                     "If the outline is not the whole screen, " SCREEN_GIVE_CORNERS,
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

static bool all_rows_are_dark_at(const struct track *track, long x)
{
    for (long i = x; i < track->count; i += track->width) {
        if (!(track->points[i].level < BEZEL_LEVEL)) {
            return false;
        }
    }
    return true;
}

static bool ends_in_held_frame(const struct track *track, long cell)
{
    for (long i = 0; i < track->count; i++) {
        if (i % track->width >= track->width - 2 * cell &&
            track->points[i].level > HELD_LEVEL + 2 * track->noise) {
            return true;
        }
    }
    return false;
}

/* By the light itself: levels also follow what lies in the bars, such as a power lamp. */
static bool shows_a_cell(const struct track *track, long cell)
{
    const long edge = lround(EDGE_SHARE * track->width);
    const double least = fmax(LEAST_CELL_STEP, STEP_NOISES * track->noise);
    for (long i = edge; i + cell < track->count - edge; i++) {
        const double light = track->points[i].light;
        if (fabs(track->points[i + cell].light - light) > least * light) {
            return true;
        }
    }
    return false;
}

/* NULL if there is none. */
static const char *doubt_about_outline(const struct screen *screen, const struct track *track,
                                       long cell, size_t stretches)
{
    const size_t rows = (size_t)(track->count / track->width);
    if (stretches > 0) {
        const bool has_strip =
            all_rows_are_dark_at(track, 0) || all_rows_are_dark_at(track, track->width - 1);
        return has_strip && stretches <= BEZEL_STRETCHES * rows
                   ? "Every row is black at the same end, which may be a strip of bezel"
                   : NULL;
    }
    if (rows <= FEW_ROWS && ends_in_held_frame(track, cell)) {
        return "A row ends in a bright cell, so a black one may have been taken for the bezel";
    }
    if (rows == 1 && screen->bars_are_assumed && !shows_a_cell(track, cell)) {
        return "Neither a bar nor a cell can be made out, so any evenly lit screen would look the "
               "same";
    }
    return NULL;
}

bool framedrop_check_outline(const struct screen *screen, const struct track *track,
                             const struct frame_shapes *shapes, const struct drop_tally *tally,
                             struct findings *findings)
{
    const char *doubt =
        screen->is_given
            ? NULL
            : doubt_about_outline(screen, track, lround(shapes->short_width), tally->stretches);
    if (doubt) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "%s. Check that the frame-drop test was running, and " SCREEN_GIVE_CORNERS,
                     doubt);
    }
    return !doubt;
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
