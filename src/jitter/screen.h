/* Finding the lit screen in a photograph of the moving box, and straightening it. Thread-safe. */
#pragma once

#include "base/findings.h"
#include "base/photo.h"
#include "jitter/corners.h"
#include "jitter/screen_map.h"

/* Ends the advice of each finding that a misplaced outline can cause. */
#define SCREEN_GIVE_CORNERS                                                                        \
    "give the screen's corners with --corners, or drag them in the dashboard."

/* What the screen is expected to show. */
struct screen_pattern {
    unsigned rows;
    unsigned columns;
    bool has_bars; /* The frame-drop pattern. Its top and bottom bars are part of the screen. */
};

struct screen {
    struct corners corners;
    bool is_given;         /* By the user, rather than found. */
    struct screen_map map; /* To the file's pixels. */
    bool bars_are_assumed; /* Neither outer bar could be told from the bezel. */
};

/* Takes the `given` corners, or looks for the screen if that is NULL. Where there is no credible
 * screen, clears `found` and adds `no_pattern`. Whether the screen shows the pattern is for the
 * caller to judge. Fails if the given corners do not suit the photograph. */
bool screen_locate(const struct photo *photo, const struct screen_pattern *pattern,
                   const struct corners *given, struct screen *screen, bool *found,
                   struct findings *findings, struct error *error);

/* Makes upright pictures of the whole screen, each pixel the mean over its area. `clipped` may be
 * NULL. After success the caller frees them with image_free. */
bool screen_straighten(const struct photo *photo, const struct screen *screen, unsigned width,
                       unsigned height, struct image *light, struct image *clipped,
                       struct error *error);

/* A quicker picture, for the eye alone: each pixel is the mean along one line through it. After
 * success the caller frees it. */
bool screen_glimpse(const struct photo *photo, const struct screen *screen, unsigned width,
                    unsigned height, struct image *light, struct error *error);

/* Adds `wrong_exposure` and returns false if the file records an exposure that is not a second. */
bool screen_check_exposure(const struct photo *photo, struct findings *findings);
