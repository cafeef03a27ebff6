#include "jitter/vrr_recipe.h"

#include "base/array.h"
#include "jitter/vrr_reading.h"

/* From an OLED's dip to a slow LCD's recharge. */
static const double SCALES_S[] = {0.00015, 0.0003, 0.0006, 0.0012, 0.0024};
/* Most lamps have few harmonics, and taking only those spares a panel that runs at their rate.
 * Some LED lamps have edges, which take many. */
static const double GRID_HARMONICS_HZ[] = {390, 2000};

struct contest {
    struct vrr_segment *segment;
    struct vrr_lines lines;
    struct vrr_scene scene;
    struct vrr_reading best;
    struct vrr_recipe recipe; /* That gave `best`. */
};

static bool try_recipe(struct contest *contest, struct vrr_recipe recipe, struct vrr_floor floor,
                       struct error *error)
{
    struct vrr_train train;
    const bool done =
        vrr_find_train(contest->segment, floor, recipe.scale_s, recipe.sign, &train, error);
    if (done) {
        const struct vrr_reading reading = vrr_reading_of(&contest->scene, &recipe.ripple, &train);
        if (vrr_reading_is_better(&reading, &contest->best)) {
            contest->best = reading;
            contest->recipe = recipe;
            contest->recipe.mark = train.mark;
        }
    }
    vrr_frames_free(&train.frames);
    return done;
}

static bool try_ripple(struct contest *contest, struct vrr_ripple ripple, struct error *error)
{
    vrr_segment_clean(contest->segment, &ripple);
    for (size_t i = 0; i < COUNT_OF(SCALES_S); i++) {
        vrr_segment_slope(contest->segment, SCALES_S[i]);
        const struct vrr_floor floor = vrr_find_floor(contest->segment);
        for (int sign = 1; sign >= -1; sign -= 2) {
            const struct vrr_recipe recipe = {ripple, SCALES_S[i], sign, VRR_MARK_NONE};
            if (!try_recipe(contest, recipe, floor, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool try_grids(struct contest *contest, double pwm_hz, struct error *error)
{
    bool done = try_ripple(contest, (struct vrr_ripple){.pwm_hz = pwm_hz}, error);
    for (size_t i = 0; i < COUNT_OF(GRID_HARMONICS_HZ); i++) {
        for (size_t grid = 0; grid < VRR_GRID_COUNT && done; grid++) {
            const struct vrr_ripple ripple = {pwm_hz, contest->lines.grid_hz[grid],
                                              GRID_HARMONICS_HZ[i]};
            done = ripple.grid_hz == 0 || try_ripple(contest, ripple, error);
        }
    }
    return done;
}

bool vrr_recipe_choose(struct vrr_segment *segment, double dark, struct vrr_recipe *recipe,
                       struct error *error)
{
    struct contest contest = {
        .segment = segment,
        .scene = vrr_scene_of(segment, dark),
        .recipe = {.scale_s = SCALES_S[0], .sign = 1},
    };
    const bool done =
        vrr_segment_find_lines(segment, &contest.lines, error) && try_grids(&contest, 0, error) &&
        (contest.lines.pwm_hz == 0 || try_grids(&contest, contest.lines.pwm_hz, error));
    *recipe = contest.recipe;
    return done;
}

bool vrr_recipe_apply(const struct vrr_recipe *recipe, struct vrr_segment *segment,
                      struct vrr_train *train, struct error *error)
{
    struct vrr_ripple ripple = recipe->ripple;
    *train = (struct vrr_train){0};
    if (!vrr_segment_follow(segment, &ripple, error)) {
        return false;
    }
    vrr_segment_clean(segment, &ripple);
    vrr_segment_slope(segment, recipe->scale_s);
    return vrr_find_train(segment, vrr_find_floor(segment), recipe->scale_s, recipe->sign, train,
                          error);
}
