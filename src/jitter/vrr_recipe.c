#include "jitter/vrr_recipe.h"

#include <math.h>

#include "base/array.h"
#include "dsp/stats.h"

/* From an OLED's dip to a slow LCD's recharge. */
static const double SCALES_S[] = {0.00015, 0.0003, 0.0006, 0.0012, 0.0024};
/* Most lamps have few harmonics, and taking only those spares a panel that runs at their rate.
 * Some LED lamps have edges, which take many. */
static const double GRID_HARMONICS_HZ[] = {390, 2000};

/* Less than this is chance, not a pattern. */
#define MIN_VISIBLE_CLARITY 0.25
#define MIN_VISIBLE_FRAMES 3
/* A later recipe, with more filtering, must be better by this much. */
#define CLARITY_MARGIN 0.01
#define SIGMA_GAIN 0.75

#define LAMP_RATE_SHARE 0.01
#define REGULAR_WITHIN_SHARE 0.03
#define REGULAR_FRAMES_SHARE 0.8
/* A lamp's ripple is rounded: read at a coarser scale than this, it could pass for a mark. */
#define MAX_SHARP_WIDTH_S 0.0012
/* Light that falls under this share of its top is being switched off, as PWM does. */
#define SWITCHED_OFF_SHARE 0.1
#define LEVEL_SAMPLES 2048

enum rank {
    RANK_NOTHING,
    RANK_UNCLEAR,
    RANK_LIKE_RIPPLE, /* Clear and steady, at a rate that a lamp or the backlight could have. */
    RANK_CLEAR,
};

struct reading {
    struct vrr_recipe recipe;
    enum rank rank;
    double clarity;
    double sigma_s;
};

struct contest {
    struct vrr_segment *segment;
    struct vrr_lines lines;
    bool is_switched_off;
    struct reading best;
};

bool vrr_is_lamp_rate(double hz)
{
    return fabs(hz / 100 - 1) <= LAMP_RATE_SHARE || fabs(hz / 120 - 1) <= LAMP_RATE_SHARE;
}

static bool is_switched_off(const struct waveform *light, double dark)
{
    double levels[LEVEL_SAMPLES];
    const size_t count = light->count < LEVEL_SAMPLES ? light->count : LEVEL_SAMPLES;
    for (size_t i = 0; i < count; i++) {
        levels[i] = light->samples[(light->count - count) / 2 + i] - dark;
    }
    const double low = stats_quantile(levels, count, 0.02);
    return fabs(low) < SWITCHED_OFF_SHARE * stats_quantile(levels, count, 0.98);
}

static bool is_regular(const struct vrr_train *train)
{
    size_t alike = 0;
    for (size_t i = 0; i < train->frames.count; i++) {
        const struct vrr_frame *frame = &train->frames.items[i];
        const double tolerance_s = REGULAR_WITHIN_SHARE * frame->duration_s + 3 * frame->sigma_s;
        alike +=
            frame->is_clear && fabs(frame->duration_s - train->median.duration_s) <= tolerance_s;
    }
    return alike >= REGULAR_FRAMES_SHARE * train->clarity.frames;
}

/* Taking a lamp's first harmonics leaves the cusps of its ripple, which look like dips. */
static bool could_be_lamp(const struct vrr_recipe *recipe, const struct vrr_train *train)
{
    return train->width_s > MAX_SHARP_WIDTH_S ||
           (recipe->ripple.grid_hz > 0 && train->mark == VRR_MARK_DIP);
}

static enum rank rank_train(const struct contest *contest, const struct vrr_recipe *recipe,
                            const struct vrr_train *train)
{
    if (train->mark == VRR_MARK_NONE || train->clarity.frames < MIN_VISIBLE_FRAMES ||
        train->clarity.share < MIN_VISIBLE_CLARITY) {
        return RANK_NOTHING;
    }
    const double hz = 1 / train->median.duration_s;
    const bool is_steady = is_regular(train);
    const bool is_like_lamp = is_steady && vrr_is_lamp_rate(hz);
    const bool is_like_pwm = is_steady && fabs(contest->lines.pwm_hz / hz - 1) <= LAMP_RATE_SHARE;
    if ((is_like_lamp && could_be_lamp(recipe, train)) ||
        (contest->is_switched_off && recipe->ripple.pwm_hz == 0 && is_like_pwm)) {
        return RANK_NOTHING;
    }
    if (train->clarity.share < VRR_MIN_CLARITY) {
        return RANK_UNCLEAR;
    }
    return is_like_lamp || is_like_pwm ? RANK_LIKE_RIPPLE : RANK_CLEAR;
}

static bool is_better(const struct reading *reading, const struct reading *best)
{
    if (reading->rank != best->rank || reading->rank == RANK_NOTHING) {
        return reading->rank > best->rank;
    }
    if (fabs(reading->clarity - best->clarity) > CLARITY_MARGIN) {
        return reading->clarity > best->clarity;
    }
    return reading->sigma_s < SIGMA_GAIN * best->sigma_s;
}

static bool try_recipe(struct contest *contest, struct vrr_recipe recipe, struct vrr_floor floor,
                       struct error *error)
{
    struct vrr_train train;
    const bool done =
        vrr_find_train(contest->segment, floor, recipe.scale_s, recipe.sign, &train, error);
    if (done) {
        recipe.mark = train.mark;
        const struct reading reading = {recipe, rank_train(contest, &recipe, &train),
                                        train.clarity.share, train.median.sigma_s};
        if (is_better(&reading, &contest->best)) {
            contest->best = reading;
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
        .is_switched_off = is_switched_off(&segment->light, dark),
        .best.recipe = {.scale_s = SCALES_S[0], .sign = 1},
    };
    const bool done =
        vrr_segment_find_lines(segment, &contest.lines, error) && try_grids(&contest, 0, error) &&
        (contest.lines.pwm_hz == 0 || try_grids(&contest, contest.lines.pwm_hz, error));
    *recipe = contest.best.recipe;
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
