#include "jitter/vrr_marks.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"

/* A peak is a mark from the threshold up, and in doubt within DOUBT_FACTOR of it either way. Marks
 * that nearly all clear 6.25 sigma almost never fall below 4, and noise seldom rises above 4. */
#define THRESHOLD_SIGMAS 5.0
#define DOUBT_FACTOR 1.25
/* An LCD's mark grows with the frame before it, so true marks can differ widely in height. */
#define THRESHOLD_SHARE 0.12
/* A peak under this share of one that is less than a frame away is that one's ringing. */
#define RINGING_SHARE 0.6
#define MIN_SAMPLES_PER_FRAME 5.0

/* The scatter of a mark's time is about this much of its width over its height in sigmas. */
#define TIMING_FACTOR 0.6
/* Even without noise, the place of a peak between samples is uncertain by this many. */
#define TIMING_FLOOR_SAMPLES 0.15

/* A sawtooth's slope goes one way only. A dip's goes back soon, and a square wave's late. */
#define MAX_SAWTOOTH_REBOUND 0.55
/* Of a frame, at half height. A sine's slope is high for half the time. */
#define MAX_MARK_SHARE 0.42
#define MAX_DIP_SHARE 0.3
#define MAX_DIP_S 0.003
/* Chance alone puts the lowest point near a mark in 2 * MAX_DIP_SHARE of the frames. */
#define MIN_VOTE_SHARE 0.8

struct peak {
    size_t sample;
    double height;
    double threshold;
    bool is_ringing;
};

struct search {
    const struct vrr_segment *segment;
    double level;
    double noise;
    int sign;
    double shortest_frame_s;
    struct peak *peaks;
    size_t count;
    size_t capacity;
};

static double height_at(const struct search *search, size_t sample)
{
    return search->sign * (search->segment->slope[sample] - search->level);
}

static bool add_peak(struct search *search, struct peak peak, struct error *error)
{
    struct peak *peaks =
        array_reserve(search->peaks, &search->capacity, search->count + 1, sizeof *peaks);
    if (!peaks) {
        return FAIL_MEMORY(error);
    }
    search->peaks = peaks;
    peaks[search->count++] = peak;
    return true;
}

/* Two peaks are separate if the slope falls to half of the lesser between them. Those that the
 * filters' ends may have bent, within `margin` samples, are left out. */
static bool find_peaks(struct search *search, size_t margin, struct error *error)
{
    const double least = THRESHOLD_SIGMAS / DOUBT_FACTOR * search->noise;
    const size_t count = search->segment->light.count;
    struct peak top = {0};
    double valley = 0;
    for (size_t i = margin; i + margin < count; i++) {
        const double height = height_at(search, i);
        valley = height < valley ? height : valley;
        if (!(height > least)) {
            continue;
        }
        const bool is_separate = 2 * valley < fmin(top.height, height);
        if (is_separate && top.sample > margin && !add_peak(search, top, error)) {
            return false;
        }
        if (is_separate || height > top.height) {
            top = (struct peak){.sample = i, .height = height};
            valley = height;
        }
    }
    return top.sample <= margin || 2 * valley >= top.height || add_peak(search, top, error);
}

/* The highest of a peak and those within `reach_s` before it (`step` -1) or after it (1). */
static double highest_beside(const struct search *search, size_t index, int step, double reach_s)
{
    const double reach = reach_s * search->segment->light.rate_hz;
    const struct peak *peaks = search->peaks;
    double highest = 0;
    for (size_t i = index;
         i < search->count && fabs((double)peaks[i].sample - (double)peaks[index].sample) <= reach;
         i += (size_t)step) {
        highest = fmax(highest, peaks[i].height);
    }
    return highest;
}

static void set_thresholds(struct search *search)
{
    for (size_t i = 0; i < search->count; i++) {
        struct peak *peak = &search->peaks[i];
        const double flanks = fmin(highest_beside(search, i, -1, 1 / VRR_MIN_HZ),
                                   highest_beside(search, i, 1, 1 / VRR_MIN_HZ));
        const double close = fmax(highest_beside(search, i, -1, 1 / VRR_MAX_HZ),
                                  highest_beside(search, i, 1, 1 / VRR_MAX_HZ));
        peak->threshold = fmax(THRESHOLD_SIGMAS * search->noise, THRESHOLD_SHARE * flanks);
        peak->is_ringing = peak->height < RINGING_SHARE * close;
    }
}

static bool reaches(const struct peak *peak, double share_of_threshold)
{
    return !peak->is_ringing && peak->height >= share_of_threshold * peak->threshold;
}

/* Where the slope falls to half of the peak, before it (`step` -1) or after it (1), in samples. */
static double half_way(const struct search *search, const struct peak *peak, int step)
{
    const double half = peak->height / 2;
    for (size_t i = peak->sample; i + (size_t)step < search->segment->light.count;
         i += (size_t)step) {
        const double next = height_at(search, i + (size_t)step);
        if (next < half) {
            return (double)i + step * (height_at(search, i) - half) / (height_at(search, i) - next);
        }
    }
    return (double)peak->sample;
}

/* The middle between the flanks: noise moves that far less than it moves a flat top. */
static double time_mark(const struct search *search, const struct peak *peak, double *sigma_s)
{
    const double rate_hz = search->segment->light.rate_hz;
    const double left = half_way(search, peak, -1);
    const double right = half_way(search, peak, 1);
    const double scatter = TIMING_FACTOR * (right - left) * search->noise / peak->height;
    *sigma_s = hypot(scatter, TIMING_FLOOR_SAMPLES) / rate_hz;
    return search->segment->start_s + (left + right) / 2 / rate_hz;
}

static struct vrr_frame frame_between(const struct search *search, const struct peak *first,
                                      const struct peak *last)
{
    double start_sigma_s;
    double end_sigma_s;
    struct vrr_frame frame = {.start_s = time_mark(search, first, &start_sigma_s)};
    frame.duration_s = time_mark(search, last, &end_sigma_s) - frame.start_s;
    frame.sigma_s = hypot(start_sigma_s, end_sigma_s);
    frame.is_clear = reaches(first, DOUBT_FACTOR) && reaches(last, DOUBT_FACTOR) &&
                     frame.duration_s >= search->shortest_frame_s &&
                     frame.duration_s <= 1 / VRR_MIN_HZ;
    for (const struct peak *between = first + 1; between < last; between++) {
        frame.is_clear &= !reaches(between, 1 / DOUBT_FACTOR);
    }
    return frame;
}

/* What the frames say of the marks' shape. Widths are in samples. */
struct votes {
    size_t frames;
    size_t sawtooth;
    size_t dip;
    double width_sum;
    double height_sum;
    double dip_width_sum;
};

/* An LCD whose two drive polarities differ steps up and down by turns. Reading only its steps up
 * would halve the rate. */
static bool is_reversed_mark(const struct search *search, size_t lowest, const struct peak *first,
                             const struct peak *last)
{
    const size_t length = last->sample - first->sample;
    const double depth = -height_at(search, lowest);
    return lowest > first->sample + length / 3 && lowest < last->sample - length / 3 &&
           depth > DOUBT_FACTOR * last->threshold &&
           -height_at(search, lowest - length / 8) < depth / 2 &&
           -height_at(search, lowest + length / 8) < depth / 2;
}

static void vote(const struct search *search, const struct peak *first, const struct peak *last,
                 struct votes *votes)
{
    const double length = (double)(last->sample - first->sample);
    const double width = half_way(search, last, 1) - half_way(search, last, -1);
    votes->frames++;
    votes->width_sum += width;
    votes->height_sum += last->height;
    size_t lowest = first->sample;
    for (size_t i = first->sample; i < last->sample; i++) {
        lowest = height_at(search, i) < height_at(search, lowest) ? i : lowest;
    }
    if (width > MAX_MARK_SHARE * length || is_reversed_mark(search, lowest, first, last)) {
        return;
    }
    const double dip_width = fmin(lowest - first->sample, last->sample - lowest);
    if (-height_at(search, lowest) < MAX_SAWTOOTH_REBOUND * fmax(first->height, last->height)) {
        votes->sawtooth++;
    } else if (dip_width <=
               fmin(MAX_DIP_SHARE * length, MAX_DIP_S * search->segment->light.rate_hz)) {
        votes->dip++;
        votes->dip_width_sum += dip_width;
    }
}

static void count_votes(const struct votes *votes, double rate_hz, struct vrr_train *train)
{
    if (votes->frames == 0 || votes->sawtooth + votes->dip < MIN_VOTE_SHARE * votes->frames) {
        return;
    }
    train->mark = votes->sawtooth >= votes->dip ? VRR_MARK_SAWTOOTH : VRR_MARK_DIP;
    train->width_s = votes->width_sum / votes->frames / rate_hz;
    train->height = votes->height_sum / votes->frames;
    train->dip_s = votes->dip_width_sum / fmax(votes->dip, 1) / rate_hz;
}

static bool join_marks(const struct search *search, struct vrr_train *train, struct error *error)
{
    const struct peak *previous = NULL;
    struct votes votes = {0};
    for (size_t i = 0; i < search->count; i++) {
        const struct peak *peak = &search->peaks[i];
        if (!reaches(peak, 1)) {
            continue;
        }
        if (previous) {
            const struct vrr_frame frame = frame_between(search, previous, peak);
            if (!vrr_frames_add(&train->frames, frame, error)) {
                return false;
            }
            if (frame.is_clear) {
                vote(search, previous, peak, &votes);
            }
        }
        previous = peak;
    }
    count_votes(&votes, search->segment->light.rate_hz, train);
    return true;
}

static bool summarise(const struct vrr_segment *segment, struct vrr_train *train,
                      struct error *error)
{
    vrr_frames_doubt_splits(&train->frames);
    train->clarity = vrr_frames_clarity(&train->frames, segment->start_s,
                                        segment->start_s + waveform_duration_s(&segment->light));
    struct vrr_frames sorted;
    if (!vrr_frames_sort(&train->frames, &sorted, error)) {
        return false;
    }
    if (sorted.count > 0) {
        train->median = sorted.items[sorted.count / 2];
    }
    vrr_frames_free(&sorted);
    return true;
}

bool vrr_find_train(const struct vrr_segment *segment, struct vrr_floor floor, double scale_s,
                    int sign, struct vrr_train *train, struct error *error)
{
    const double rate_hz = segment->light.rate_hz;
    const double pwm_s = segment->pwm_hz > 0 ? 1 / segment->pwm_hz : 0;
    struct search search = {
        .segment = segment,
        .level = floor.level,
        .noise = sign > 0 ? floor.rising_noise : floor.falling_noise,
        .sign = sign,
        .shortest_frame_s = fmax(fmax(1 / VRR_MAX_HZ, MIN_SAMPLES_PER_FRAME / rate_hz),
                                 VRR_MIN_PWM_PERIODS * pwm_s),
    };
    *train = (struct vrr_train){0};
    bool done = find_peaks(&search,
                           (size_t)((2 * (scale_s + pwm_s) + 1 / VRR_MAX_HZ) * rate_hz) + 2, error);
    set_thresholds(&search);
    done = done && join_marks(&search, train, error) && summarise(segment, train, error);
    free(search.peaks);
    return done;
}
