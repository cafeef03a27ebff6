#include "sim/hdr_patterns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "color/itp.h"
#include "color/pq.h"

#define FLASH_S 2.0
#define SUBTITLE_CD_M2 200.0
#define SUBTITLE_PATCH_CD_M2 10.0

/* The patterns that have a white and a black. */
static const struct {
    const char *test;
    double white_cd_m2; /* If the panel reaches it. */
    bool is_apart;      /* The black lies outside the white's dimming zone. */
} CONTRASTS[] = {
    {"corner", INFINITY, true},
    {"contrast", INFINITY, true},
    {"hdr_mode", 200, true},
    {"sdr_mode", 200, false},
    {"checker", 500, false},
    /* The operator turns these up until they read just over 50 and 5 cd/m². */
    {"checker50", 55, false},
    {"checker5", 5.8, false},
};

static bool is(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

static struct hdr_scene gray(double cd_m2)
{
    return (struct hdr_scene){.target = xyz_from_xy(XY_D65, cd_m2)};
}

static bool find_white(const struct panel *panel, const char *test, struct hdr_scene *scene)
{
    *scene = gray(panel->peak_cd_m2);
    scene->is_full_screen = !is(test, "patch");
    scene->shown_s = is(test, "flash") ? FLASH_S / 2 : HDR_READING_S;
    return is(test, "patch") || is(test, "flash") || is(test, "long");
}

static bool find_contrast(const struct panel *panel, const char *test, const char *item,
                          struct hdr_scene *scene)
{
    for (size_t i = 0; i < COUNT_OF(CONTRASTS); i++) {
        if (is(test, CONTRASTS[i].test)) {
            const double white_cd_m2 = fmin(CONTRASTS[i].white_cd_m2, panel->peak_cd_m2);
            *scene = gray(is(item, "white") ? white_cd_m2 : 0);
            scene->elsewhere_cd_m2 = white_cd_m2;
            scene->nearby_cd_m2 = CONTRASTS[i].is_apart ? 0 : white_cd_m2;
            return is(item, "white") || is(item, "black");
        }
    }
    return false;
}

static bool find_primary(const struct panel *panel, const char *test, const char *item,
                         struct hdr_scene *scene)
{
    const struct rgb lit = {is(item, "red"), is(item, "green"), is(item, "blue")};
    *scene = (struct hdr_scene){.target =
                                    xyz_scaled(gamut_to_xyz(&panel->gamut, lit), panel->peak_cd_m2),
                                .is_full_screen = is(test, "primaries_full"),
                                .shown_s = HDR_READING_S};
    return (scene->is_full_screen || is(test, "primaries_patch")) && lit.r + lit.g + lit.b > 0;
}

static bool find_subtitle(const char *test, const char *item, struct hdr_scene *scene)
{
    *scene = gray(SUBTITLE_PATCH_CD_M2);
    scene->elsewhere_cd_m2 = is(item, "on") ? SUBTITLE_CD_M2 : 0;
    return is(test, "subtitle") && (is(item, "on") || is(item, "off"));
}

/* Exactly `count` numbers from 0 to 1023, parted by '-'. */
static bool parse_numbers(const char *item, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        numbers[i] = strtod(item, &end);
        if (end == item || *end != (i + 1 < count ? '-' : 0) ||
            !(numbers[i] >= 0 && numbers[i] <= PQ_10_BIT_MAX)) {
            return false;
        }
        item = end + 1;
    }
    return true;
}

static bool find_numbered(const char *test, const char *item, struct hdr_scene *scene)
{
    double numbers[3];
    if (is(test, "crush") && parse_numbers(item, numbers, 1)) {
        *scene = gray(numbers[0]);
        return true;
    }
    if (is(test, "tracking") && parse_numbers(item, numbers, 1)) {
        numbers[2] = numbers[1] = numbers[0];
    } else if (!is(test, "color") || !parse_numbers(item, numbers, 3)) {
        return false;
    }
    *scene = (struct hdr_scene){.target = xyz_from_pq_codes(numbers[0], numbers[1], numbers[2])};
    return true;
}

bool hdr_pattern_find(const struct panel *panel, const char *test, const char *item,
                      struct hdr_scene *scene, struct error *error)
{
    return find_white(panel, test, scene) || find_contrast(panel, test, item, scene) ||
           find_primary(panel, test, item, scene) || find_subtitle(test, item, scene) ||
           find_numbered(test, item, scene) ||
           FAIL(error,
                "the virtual display has no pattern '%s/%s'; name one such as patch/white, "
                "corner/black, primaries_full/red, tracking/520 or color/520-480-300",
                test, item);
}
