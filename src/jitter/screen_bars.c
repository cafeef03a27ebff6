#include "jitter/screen_bars.h"

#include "dsp/image_sample.h"
#include "standards/photo_patterns.h"

#define PROFILE_SIZE 2048
#define SAMPLES_ACROSS 16

/* From this many rows on, the bars between them tell where the screen ends. */
#define MANY_ROWS 4
#define SHIFT_STEP_ROWS 0.01
#define SHIFT_STEPS 20 /* Each way. */

#define LEAST_CONTRAST 0.03 /* Of the bars between rows. */
#define LEAST_IN_PLACE 0.75 /* The share of them that must have it. */
#define LEAST_RISE 1.15     /* From one bar to its row. */
#define SATURATED 0.97

/* The running sum of the light from the top of the screen, as found, to its bottom. */
struct profile {
    double sums[PROFILE_SIZE + 1];
};

/* The true top and bottom, where 0 and 1 are those found. */
struct ends {
    double top, bottom;
};

static void read_profile(const struct photo *photo, const struct screen_map *map, double left,
                         double width, struct profile *profile)
{
    profile->sums[0] = 0;
    for (int i = 0; i < PROFILE_SIZE; i++) {
        double sum = 0;
        for (int k = 0; k < SAMPLES_ACROSS; k++) {
            const struct point at = screen_map_point(map, left + width * (k + 0.5) / SAMPLES_ACROSS,
                                                     (i + 0.5) / PROFILE_SIZE);
            sum += image_sample(&photo->light, photo_point_to_light(photo, at));
        }
        profile->sums[i + 1] = profile->sums[i] + sum / (SAMPLES_ACROSS * PROFILE_SIZE);
    }
}

static double sum_to(const struct profile *profile, double down)
{
    const double place = image_sample_clamp(down * PROFILE_SIZE, PROFILE_SIZE);
    const double *sums = &profile->sums[(size_t)place];
    return sums[0] + (place - (size_t)place) * (sums[1] - sums[0]);
}

static double mean_between(const struct profile *profile, double from, double to)
{
    return (sum_to(profile, to) - sum_to(profile, from)) / (to - from);
}

/* How much darker a bar is than what lies beside it. */
static double bar_depth(const struct profile *profile, unsigned rows, struct ends ends,
                        unsigned bar)
{
    const double row = (ends.bottom - ends.top) / rows;
    const double reach = FRAMEDROP_BAR_REACH * row;
    const double at = ends.top + bar * row;
    return 2 * (mean_between(profile, at - 2 * reach, at + 2 * reach) -
                mean_between(profile, at - reach, at + reach));
}

static double mean_bar_depth(const struct profile *profile, unsigned rows, struct ends ends)
{
    double sum = 0;
    for (unsigned bar = 1; bar < rows; bar++) {
        sum += bar_depth(profile, rows, ends, bar);
    }
    return sum / (rows - 1);
}

static struct ends ends_from_inner_bars(const struct profile *profile, unsigned rows)
{
    struct ends best = {0, 1};
    double deepest = LEAST_CONTRAST * mean_between(profile, 0, 1);
    for (int top = -SHIFT_STEPS; top <= SHIFT_STEPS; top++) {
        for (int bottom = -SHIFT_STEPS; bottom <= SHIFT_STEPS; bottom++) {
            const struct ends ends = {top * SHIFT_STEP_ROWS / rows,
                                      1 + bottom * SHIFT_STEP_ROWS / rows};
            const double depth = mean_bar_depth(profile, rows, ends);
            if (depth > deepest) {
                deepest = depth;
                best = ends;
            }
        }
    }
    return best;
}

/* Whether the row begins at `end` itself, with no bar before it. `reach` is a bar's, inward. */
static bool lacks_bar(const struct profile *profile, double end, double reach)
{
    const double bar = mean_between(profile, end + 0.4 * reach, end + 0.8 * reach);
    const double row = mean_between(profile, end + 1.3 * reach, end + 1.7 * reach);
    return row < LEAST_RISE * bar;
}

static struct ends ends_from_outer_bars(const struct profile *profile, unsigned rows)
{
    if (rows > 1 && mean_between(profile, 0, 1) >= SATURATED) {
        return (struct ends){0, 1}; /* The bars are as white as the rows. */
    }
    const double reach = FRAMEDROP_BAR_REACH / rows;
    const double above = lacks_bar(profile, 0, reach) ? reach : 0;
    const double below = lacks_bar(profile, 1, -reach) ? reach : 0;
    const double found = 1 - above - below;
    return (struct ends){-above / found, 1 + below / found};
}

/* The two halves are taken apart, since a side may have been drawn from the outside of a thin bar
 * at one end to its inside at the other. */
static void fit_inner_bars(const struct photo *photo, const struct screen_map *map, unsigned rows,
                           struct ends *left, struct ends *right)
{
    struct profile profile;
    read_profile(photo, map, 0, 0.5, &profile);
    *left = ends_from_inner_bars(&profile, rows);
    read_profile(photo, map, 0.5, 0.5, &profile);
    *right = ends_from_inner_bars(&profile, rows);
    const struct ends lean = {(right->top - left->top) / 2, (right->bottom - left->bottom) / 2};
    *left = (struct ends){left->top - lean.top, left->bottom - lean.bottom};
    *right = (struct ends){right->top + lean.top, right->bottom + lean.bottom};
}

void screen_take_in_bars(const struct photo *photo, unsigned rows, struct screen *screen)
{
    const struct screen_map map = screen->map;
    struct ends left;
    struct ends right;
    if (rows >= MANY_ROWS) {
        fit_inner_bars(photo, &map, rows, &left, &right);
    } else {
        struct profile profile;
        read_profile(photo, &map, 0, 1, &profile);
        left = right = ends_from_outer_bars(&profile, rows);
        screen->bars_are_assumed = left.top < 0 && left.bottom > 1;
    }
    screen->corners = (struct corners){{
        screen_map_point(&map, 0, left.top),
        screen_map_point(&map, 1, right.top),
        screen_map_point(&map, 1, right.bottom),
        screen_map_point(&map, 0, left.bottom),
    }};
    screen->map = screen_map_through(&map.lens, &screen->corners);
}

bool screen_bars_are_amiss(const struct photo *photo, unsigned rows, const struct screen *screen)
{
    struct profile profile;
    read_profile(photo, &screen->map, 0, 1, &profile);
    const double mean = mean_between(&profile, 0, 1);
    unsigned in_place = 0;
    for (unsigned bar = 1; bar < rows; bar++) {
        in_place += bar_depth(&profile, rows, (struct ends){0, 1}, bar) > LEAST_CONTRAST * mean;
    }
    return mean < SATURATED && in_place < LEAST_IN_PLACE * (rows - 1);
}
