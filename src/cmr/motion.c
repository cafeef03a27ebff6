#include "cmr/motion.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "dsp/stats.h"

/* The faintest pattern steps by a third of its light; lens shading stays well under this. */
#define MIN_CONTRAST 0.06
/* A corona also steps back, but by less than this share of the edge. */
#define SECOND_EDGE_SHARE 0.5
/* The edge is followed in this share of the room on each side; the rest gives the two levels. */
#define ZONE_SHARE 0.55
#define CLEARANCE_PX 1.5
/* A frame with less of the step than this was taken while a strobed backlight was off. */
#define LIT_SHARE 0.5
#define MIN_TRAVEL_SHARE 0.03
/* A jump shows in up to this many frames, and one of them holds over this share of it. */
#define JUMP_FRAMES 2
#define JUMP_SHARE 0.5
#define NOISE_SIGMAS 4.0
/* A level of this share of the other is bright enough to show their common flicker. */
#define REFERENCE_SHARE 0.25
/* Light is pulsed if a frame lacks this share of it; an LCD's sag between refreshes is less. */
#define PULSE_DEPTH 0.02
/* An OLED's dip, or a period of PWM, is over within this share of a refresh. */
#define PULSE_REFRESHES 0.25

/* The columns from `left` up to `right`, which the edge stays within. */
struct zone {
    size_t left, right;
};

/* The edge in each frame. */
struct track {
    double *left, *right; /* The levels outside the zone, in counts. */
    double *step;         /* Left less right. */
    double *place;        /* In columns, from an arbitrary origin. */
    double *scratch;
    double mean_step, lit_step;
};

/* Running sums along the mean frame; `sums` starts as width + 1 zeros. */
static void accumulate(const struct cmr_columns *columns, double *sums)
{
    for (size_t frame = 0; frame < columns->frame_count; frame++) {
        const float *means = cmr_columns_of_frame(columns, frame);
        for (size_t x = 0; x < columns->width; x++) {
            sums[x + 1] += means[x];
        }
    }
    for (size_t x = 0; x < columns->width; x++) {
        sums[x + 1] += sums[x];
    }
}

/* Compares stretches of whole display pixels either side of each column, so the grid cancels. */
static enum cmr_sight locate(const double *sums, size_t width, const struct cmr_pace *pace,
                             double *column)
{
    const double wanted = fmin(fmax(2 * pace->travel, 4 * pace->scale), width / 6.0);
    const size_t reach = (size_t)lround(floor(wanted / pace->scale) * pace->scale);
    if (reach == 0) {
        return CMR_SIGHT_AT_SIDE;
    }
    double greatest[2] = {0, 0}, light = 0;
    size_t at[2] = {0, 0};
    for (size_t x = reach; x + reach <= width; x++) {
        const double left = sums[x] - sums[x - reach], right = sums[x + reach] - sums[x];
        const bool rises = right > left;
        if (fabs(right - left) > greatest[rises]) {
            greatest[rises] = fabs(right - left);
            at[rises] = x;
        }
        light = fmax(light, fmax(left, right));
    }
    const bool rises = greatest[1] > greatest[0];
    *column = at[rises];
    if (greatest[rises] <= MIN_CONTRAST * light || light <= 0) {
        return CMR_SIGHT_NOTHING;
    }
    if (greatest[!rises] > SECOND_EDGE_SHARE * greatest[rises]) {
        return CMR_SIGHT_TWO_EDGES;
    }
    return at[rises] == reach || at[rises] + reach == width ? CMR_SIGHT_AT_SIDE : CMR_SIGHT_MOVING;
}

static bool choose_zone(size_t width, double column, const struct cmr_pace *pace, struct zone *zone)
{
    const double clearance = CLEARANCE_PX * pace->scale, least = pace->travel + clearance;
    const double left = column - fmax(ZONE_SHARE * column, least);
    const double right = column + fmax(ZONE_SHARE * (width - column), least);
    if (left < clearance + 1 || right > width - clearance - 1) {
        return false;
    }
    *zone = (struct zone){(size_t)left, (size_t)right};
    return true;
}

/* The light in the zone says how much of it lies on each side of the edge. Each frame brings its
 * own two levels, so that flicker is not taken for motion. */
static void follow(const struct cmr_columns *columns, struct zone zone, struct track *track)
{
    for (size_t frame = 0; frame < columns->frame_count; frame++) {
        const float *means = cmr_columns_of_frame(columns, frame);
        const double left = stats_mean_of_samples(means, zone.left);
        const double right = stats_mean_of_samples(means + zone.right, columns->width - zone.right);
        const double inside = stats_mean_of_samples(means + zone.left, zone.right - zone.left);
        track->left[frame] = left;
        track->right[frame] = right;
        track->step[frame] = left - right;
        track->place[frame] =
            left == right ? 0 : (zone.right - zone.left) * (inside - right) / (left - right);
        track->lit_step = fmax(track->lit_step, LIT_SHARE * fabs(left - right));
    }
    track->mean_step = stats_mean(track->step, columns->frame_count);
}

static bool is_lit(const struct track *track, size_t frame)
{
    return fabs(track->step[frame]) >= track->lit_step;
}

/* From the first lit frame of the stretch to the last. */
static double travel_within(const struct track *track, size_t first, size_t last)
{
    while (first < last && !is_lit(track, first)) {
        first++;
    }
    while (first < last && !is_lit(track, last)) {
        last--;
    }
    return track->place[last] - track->place[first];
}

/* The noise of a difference between two of the frames' `values`, from second differences. */
static double difference_noise(const struct track *track, const double *values, size_t frame_count)
{
    size_t count = 0;
    for (size_t i = 2; i < frame_count; i++) {
        if (is_lit(track, i - 2) && is_lit(track, i - 1) && is_lit(track, i)) {
            track->scratch[count++] = values[i] - 2 * values[i - 1] + values[i - 2];
        }
    }
    return count < 2 ? 0 : stats_robust_deviation(track->scratch, count) / sqrt(3);
}

/* Whole frames fall short of a refresh. The part left out should be one in which little happens:
 * instant pixels do all their moving in a frame or two. */
static size_t best_first_frame(const struct track *track, size_t frame_count, size_t used)
{
    size_t best = 0;
    for (size_t first = 1; first + used <= frame_count; first++) {
        if (fabs(travel_within(track, first, first + used - 1)) >
            fabs(travel_within(track, best, best + used - 1))) {
            best = first;
        }
    }
    return best;
}

/* Instant pixels move the edge in one jump. If that is under way as a recording of barely one
 * refresh starts or ends, any share of it may lie outside. */
static bool is_jump_cut(const struct track *track, size_t frame_count, const struct cmr_pace *pace,
                        double travel)
{
    const double at_ends =
        travel_within(track, 0, 1) + travel_within(track, frame_count - 2, frame_count - 1);
    return (double)frame_count < pace->refresh_frames + JUMP_FRAMES &&
           at_ends / travel > JUMP_SHARE;
}

static void read_track(const struct track *track, size_t frame_count, const struct cmr_pace *pace,
                       struct cmr_motion *motion)
{
    const size_t first = best_first_frame(track, frame_count, pace->frames);
    const size_t last = first + pace->frames - 1;
    const double travel = travel_within(track, first, last);
    const double noise = NOISE_SIGMAS * difference_noise(track, track->place, frame_count);
    if (!(fabs(travel) > fmax(noise, MIN_TRAVEL_SHARE * pace->travel))) {
        motion->sight = CMR_SIGHT_STILL;
        return;
    }
    const double unseen_frames = pace->refresh_frames - (double)(last - first);
    const double opening = fabs(travel_within(track, first, first + 2)) / 2 * unseen_frames;
    const double closing = fabs(travel_within(track, last - 2, last)) / 2 * unseen_frames;
    const double step = fabs(stats_mean(track->step + first, pace->frames));
    motion->first_frame = first;
    motion->is_rightward = travel > 0;
    motion->is_brightening = motion->is_rightward == (track->mean_step > 0);
    motion->swept_counts = (fabs(travel) + (opening + closing) / 2) * step;
    motion->swept_doubt = (noise + fmax(opening, closing)) * step;
    motion->is_seen_whole = is_lit(track, first) && is_lit(track, last) &&
                            !is_jump_cut(track, frame_count, pace, travel);
}

static double greatest_of(const double *values, size_t count)
{
    return gsl_stats_max(values, 1, count);
}

/* Whether the light has gaps, and comes back within every `span` frames. A strobe does not. */
static bool has_short_pulses(const double *level, size_t frame_count, size_t span)
{
    const double peak = greatest_of(level, frame_count);
    bool has_gap = false;
    for (size_t i = 0; i + span <= frame_count; i++) {
        const double top = greatest_of(level + i, span);
        if (top < LIT_SHARE * peak) {
            return false;
        }
        has_gap = has_gap || gsl_stats_min(level + i, 1, span) < (1 - PULSE_DEPTH) * top;
    }
    return has_gap && frame_count > 3 * span;
}

/* Frames a refresh apart catch a pulse at different phases, as neither the camera nor PWM need be
 * locked to the refresh. Pulses only take light away, so the brightest frame of each `span` shows
 * the pixels' own level. Returns how many such levels there are. */
static size_t bridge_pulses(struct track *track, size_t frame_count, size_t span)
{
    const size_t count = frame_count - span + 1;
    for (size_t i = 0; i < count; i++) {
        track->left[i] = greatest_of(track->left + i, span);
        track->right[i] = greatest_of(track->right + i, span);
    }
    return count;
}

/* Neighbours among bridged levels share their frames; those a span apart do not. */
static double bridged_noise(const double *level, size_t count, size_t span)
{
    double squares = 0;
    for (size_t i = 2 * span; i < count; i++) {
        squares += pow(level[i] - 2 * level[i - span] + level[i - 2 * span], 2);
    }
    return sqrt(squares / (3.0 * (double)(count - 2 * span)));
}

/* The change of the level behind the edge in one refresh, less what noise explains. Slow flicker
 * repeats with the refresh; what is left of it is divided out where the level ahead can show it. */
static double drift_behind(struct track *track, size_t frame_count, const struct cmr_pace *pace,
                           bool is_rightward)
{
    double *behind = is_rightward ? track->left : track->right;
    const double *ahead = is_rightward ? track->right : track->left;
    const size_t span = (size_t)ceil(PULSE_REFRESHES * pace->refresh_frames);
    const bool is_pulsed =
        has_short_pulses(track->mean_step > 0 ? track->left : track->right, frame_count, span);
    const size_t count = is_pulsed ? bridge_pulses(track, frame_count, span) : frame_count;
    const double ratio = stats_mean(behind, count) / stats_mean(ahead, count);
    for (size_t i = 0; fabs(ratio) < 1 / REFERENCE_SHARE && i < count; i++) {
        behind[i] -= ratio * ahead[i];
    }
    const size_t lag = (size_t)fmin(round(pace->refresh_frames), count - 1);
    const size_t pairs = count - lag;
    const double noise = is_pulsed ? bridged_noise(behind, count, span)
                                   : difference_noise(track, behind, count) / sqrt(pairs);
    for (size_t i = 0; i < pairs; i++) {
        track->scratch[i] = behind[i + lag] - behind[i];
    }
    const double change = fmax(fabs(stats_median(track->scratch, pairs)) - NOISE_SIGMAS * noise, 0);
    return change * pace->refresh_frames / (double)lag;
}

bool cmr_find_motion(const struct cmr_columns *columns, const struct cmr_pace *pace,
                     struct cmr_motion *motion, struct error *error)
{
    const size_t count = columns->frame_count;
    double *room = calloc(5 * count + columns->width + 1, sizeof *room);
    if (!room) {
        return FAIL_MEMORY(error);
    }
    struct track track = {.step = room,
                          .place = room + count,
                          .scratch = room + 2 * count,
                          .left = room + 3 * count,
                          .right = room + 4 * count};
    double *sums = room + 5 * count;
    accumulate(columns, sums);
    *motion = (struct cmr_motion){0};
    motion->sight = locate(sums, columns->width, pace, &motion->column);

    struct zone zone;
    if (motion->sight == CMR_SIGHT_MOVING) {
        if (choose_zone(columns->width, motion->column, pace, &zone)) {
            follow(columns, zone, &track);
            read_track(&track, count, pace, motion);
        } else {
            motion->sight = CMR_SIGHT_AT_SIDE;
        }
    }
    if (motion->sight == CMR_SIGHT_MOVING) {
        const double behind =
            motion->is_rightward ? motion->column : columns->width - motion->column;
        motion->tail_counts =
            drift_behind(&track, count, pace, motion->is_rightward) * behind / pace->travel;
    }
    free(room);
    return true;
}
