#include "jitter/screen_map.h"

/* Newton's method is then good to 0.001 pixel for a barrel of 10 %. */
#define LENS_ROUNDS 2

struct lens lens_of_picture(unsigned width, unsigned height, double barrel)
{
    return (struct lens){{(width - 1.0) / 2, (height - 1.0) / 2}, hypot(width, height) / 2, barrel};
}

static double squeeze_at(const struct lens *lens, struct point at)
{
    const double x = at.x - lens->axis.x;
    const double y = at.y - lens->axis.y;
    return lens->barrel * (x * x + y * y) / (lens->reach_px * lens->reach_px);
}

struct point lens_undo(const struct lens *lens, struct point seen)
{
    return point_between(lens->axis, seen, 1 + squeeze_at(lens, seen));
}

struct point lens_apply(const struct lens *lens, struct point ideal)
{
    const double squeeze = squeeze_at(lens, ideal);
    double share = 1 - squeeze;
    for (int round = 0; round < LENS_ROUNDS; round++) {
        const double bend = squeeze * share * share;
        share -= (share * (1 + bend) - 1) / (1 + 3 * bend);
    }
    return point_between(lens->axis, ideal, share);
}

struct screen_map screen_map_through(const struct lens *lens, const struct corners *seen)
{
    struct point ideal[CORNER_COUNT];
    for (int i = 0; i < CORNER_COUNT; i++) {
        ideal[i] = lens_undo(lens, seen->at[i]);
    }
    return (struct screen_map){*lens, homography_from_square(ideal)};
}

struct point screen_map_point(const struct screen_map *map, double across, double down)
{
    return lens_apply(&map->lens,
                      homography_apply(&map->perspective, (struct point){across, down}));
}
