#include "hdr/basic_uniformity.h"

/* Sets of points, with a bit for each. */
#define ALL_NINE 0x1FFU
#define CORNERS_AND_CENTRE 0x155U
#define FIRST_FIVE 0x01FU

struct screen {
    struct basic_patch at[BASIC_POINTS];
    struct figure scattered_cd_m2[BASIC_POINTS];
    unsigned present;
};

static unsigned points_read(const struct basic_patch *patches)
{
    unsigned present = 0;
    for (unsigned i = 0; i < BASIC_POINTS; i++) {
        present |= patches[i].count > 0 ? 1U << i : 0;
    }
    return present;
}

static size_t pattern_size(unsigned present)
{
    return present == ALL_NINE ? BASIC_POINTS : present == CORNERS_AND_CENTRE ? 5 : 0;
}

/* The report sheet numbers the five points either 1 to 5, or as the odd ones of the nine. */
static struct screen place(const struct basic_patch *patches, bool counts_to_five, const char *name,
                           struct findings *findings)
{
    struct screen screen;
    for (size_t i = 0; i < BASIC_POINTS; i++) {
        screen.at[i] = !counts_to_five ? patches[i]
                       : i % 2 == 0    ? patches[i / 2]
                                       : basic_patch_of(NULL, 0, NULL);
        screen.scattered_cd_m2[i] = screen.at[i].scattered_cd_m2;
    }
    screen.present = points_read(screen.at);
    if (screen.present != 0 && pattern_size(screen.present) == 0) {
        findings_add(
            findings, FINDING_MISSING,
            "The uniformity of %s lacks some points. Measure points 1 to 9, or the corners "
            "and the centre, and number them alike for white and black.",
            name);
    }
    return screen;
}

/* `own` are the points without the errors that they share. One that was read but has no value
 * leaves the whole map without figures. */
static void summarise(struct basic_map *map, unsigned present, const struct figure *own,
                      const struct calibration *profile)
{
    map->least = map->greatest = map->nonuniformity_percent = FIGURE_UNKNOWN;
    map->mean = NAN;
    map->points = pattern_size(present);
    unsigned least = 0;
    unsigned greatest = 0;
    double total = 0;
    for (unsigned i = 0; i < BASIC_POINTS; i++) {
        if (present & 1U << i) {
            least = own[i].value < own[least].value ? i : least;
            greatest = own[i].value > own[greatest].value ? i : greatest;
            total += own[i].value;
        }
    }
    if (map->points > 0 && isfinite(total)) {
        const struct figure share = basic_ratio(own[least], own[greatest], profile);
        map->least = map->at[least];
        map->greatest = map->at[greatest];
        map->mean = total / map->points;
        map->nonuniformity_percent = (struct figure){100 * (1 - share.value), 100 * share.u95};
    }
}

static double distance_of_pair(const struct xy *colors)
{
    return uv_distance(uv_from_xy(colors[0]), uv_from_xy(colors[1]));
}

static struct figure greatest_distance(const struct screen *screen)
{
    struct figure greatest = FIGURE_UNKNOWN;
    for (size_t i = 0; i < BASIC_POINTS && pattern_size(screen->present) > 0; i++) {
        for (size_t j = 0; j < i; j++) {
            const struct basic_patch pair[] = {screen->at[i], screen->at[j]};
            const struct figure distance = basic_color_figure(distance_of_pair, pair, 2);
            if (!figure_is_known(greatest) || distance.value > greatest.value) {
                greatest = distance;
            }
        }
    }
    return greatest;
}

struct basic_uniformity basic_uniformity_of(const struct basic_patch white[BASIC_POINTS],
                                            const struct basic_patch black[BASIC_POINTS],
                                            const struct calibration *profile,
                                            struct findings *findings)
{
    const bool counts_to_five = (points_read(white) | points_read(black)) == FIRST_FIVE;
    const struct screen lit = place(white, counts_to_five, "white", findings);
    const struct screen dark = place(black, counts_to_five, "black", findings);
    struct basic_uniformity result = {.delta_uv = greatest_distance(&lit)};
    for (size_t i = 0; i < BASIC_POINTS; i++) {
        result.white.at[i] = lit.at[i].cd_m2;
        result.black.at[i] = dark.at[i].cd_m2;
        result.contrast.at[i] =
            basic_ratio(lit.scattered_cd_m2[i], dark.scattered_cd_m2[i], profile);
    }
    summarise(&result.white, lit.present, lit.scattered_cd_m2, profile);
    summarise(&result.black, dark.present, dark.scattered_cd_m2, profile);
    summarise(&result.contrast, lit.present & dark.present, result.contrast.at, NULL);
    return result;
}
