#include "jitter/screen.h"

#include "jitter/screen_bars.h"
#include "jitter/screen_fit.h"
#include "standards/photo_patterns.h"

#define ADVICE                                                                                     \
    "Photograph the whole screen with the pattern running, square on, with a little of the bezel " \
    "showing all round and filling at least a third of the width; or " SCREEN_GIVE_CORNERS

static struct screen screen_as_given(const struct photo *photo, const struct sketch *sketch,
                                     const struct corners *given)
{
    struct corners in_sketch;
    for (int i = 0; i < CORNER_COUNT; i++) {
        in_sketch.at[i] =
            sketch_point_from_light(sketch, photo_point_to_light(photo, given->at[i]));
    }
    const struct outline outline = outline_near(sketch, &in_sketch);
    const struct lens lens = screen_fit_lens(photo, sketch, &outline);
    return (struct screen){
        .corners = *given, .is_given = true, .map = screen_map_through(&lens, given)};
}

/* A frame that cuts through a bar leaves what looks like a whole screen of fewer rows. */
static bool may_have_lost_rows(const struct photo *photo, unsigned rows,
                               const struct screen *screen)
{
    const double above = screen_map_point(&screen->map, 0.5, -1.0 / rows).y;
    const double below = screen_map_point(&screen->map, 0.5, 1 + 1.0 / rows).y;
    return (above < 0 || below > photo->height) && screen_bars_are_amiss(photo, rows, screen);
}

static bool search(const struct photo *photo, const struct sketch *sketch,
                   const struct screen_pattern *pattern, struct screen *screen,
                   struct findings *findings)
{
    struct outline outline;
    if (!outline_find(sketch, pattern, &outline) || !screen_fit(photo, sketch, &outline, screen)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "No lit screen with four straight sides was found in the photograph. " ADVICE);
        return false;
    }
    if (pattern->has_bars) {
        screen_take_in_bars(photo, pattern->rows, screen);
    }
    struct error unused;
    if (!corners_check(&screen->corners, photo->width, photo->height, &unused)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "The edge of the photograph cuts off a corner of the screen. " ADVICE);
        return false;
    }
    if (pattern->has_bars && may_have_lost_rows(photo, pattern->rows, screen)) {
        findings_add(findings, FINDING_NO_PATTERN,
                     "Black bars do not part the screen into the %u rows of this rate. Either the "
                     "rate is another, or the edge of the photograph cuts some off. " ADVICE,
                     pattern->rows);
        return false;
    }
    return true;
}

bool screen_locate(const struct photo *photo, const struct screen_pattern *pattern,
                   const struct corners *given, struct screen *screen, bool *found,
                   struct findings *findings, struct error *error)
{
    *found = false;
    struct sketch sketch;
    if ((given && !corners_check(given, photo->width, photo->height, error)) ||
        !sketch_make(&photo->light, &sketch, error)) {
        return false;
    }
    if (given) {
        *screen = screen_as_given(photo, &sketch, given);
    }
    *found = given || search(photo, &sketch, pattern, screen, findings);
    sketch_free(&sketch);
    return true;
}

bool screen_check_exposure(const struct photo *photo, struct findings *findings)
{
    const double exposure_s = photo->exposure_s;
    if (isnan(exposure_s) ||
        (exposure_s >= PHOTO_LEAST_EXPOSURE_S && exposure_s <= PHOTO_GREATEST_EXPOSURE_S)) {
        return true;
    }
    findings_add(findings, FINDING_WRONG_EXPOSURE,
                 "The photograph was exposed for %.3g s, and the pattern takes one second to fill "
                 "the screen: %s. Set the shutter to 1 s in manual mode, and adjust the "
                 "brightness with the ISO speed.",
                 exposure_s,
                 exposure_s < 1 ? "some frames were not caught"
                                : "a second pass lies over the first and hides its faults");
    return false;
}
