#include "jitter/screen.h"

#include "standards/photo_patterns.h"

bool screen_locate(const struct photo *photo, const struct screen_pattern *pattern,
                   const struct corners *given, struct screen *screen, bool *found,
                   struct findings *findings, struct error *error)
{
    (void)pattern;
    *found = false;
    if (!given) {
        findings_add(findings, FINDING_NO_PATTERN, "No screen was found. Give --corners.");
        return true;
    }
    if (!corners_check(given, photo->width, photo->height, error)) {
        return false;
    }
    const struct lens lens = lens_of_picture(photo->width, photo->height, 0);
    *screen = (struct screen){*given, true, screen_map_through(&lens, given)};
    *found = true;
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
