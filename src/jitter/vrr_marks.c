#include "jitter/vrr_marks.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"

#define FLOOR_SAMPLES 4096
/* The width of the middle quarter of a normal distribution, in standard deviations. */
#define QUARTER_WIDTH_SIGMAS 0.6373
#define GOLDEN_SHARE 0.6180339887498949

/* A peak is a mark from the threshold up, and in doubt within DOUBT_FACTOR of it either way. Marks
 * that nearly all clear 6.25 sigma almost never fall below 4, and noise seldom rises above 4. */
#define THRESHOLD_SIGMAS 5.0
#define DOUBT_FACTOR 1.25
/* An LCD's mark grows with the frame before it, so true marks can differ widely in height. */
#define THRESHOLD_SHARE 0.12
/* A peak under this share of one that is less than a frame away is that one's ringing. */
#define RINGING_SHARE 0.6
#define MIN_SAMPLES_PER_FRAME 5.0
#define MIN_PWM_PERIODS_PER_FRAME 2.0

/* The scatter of a mark's time is about this much of its width over its height in sigmas. */
#define TIMING_FACTOR 0.5
/* Even without noise, the place of a peak between samples is uncertain by this many. */
#define TIMING_FLOOR_SAMPLES 0.15

/* A sawtooth's slope goes one way only. A dip's goes back soon, and a square wave's late. */
#define MAX_SAWTOOTH_REBOUND 0.55
#define MAX_DIP_SHARE 0.3
#define MAX_DIP_S 0.003

struct peak {
    size_t sample;
    double height;
    double threshold;
    bool is_ringing;
};

struct search {
    const struct vrr_segment *segment;
    struct vrr_floor floor;
    int sign;
    double shortest_frame_s;
    struct peak *peaks;
    size_t count;
    size_t capacity;
};

/* Marks may fill half the time, so the floor is the densest quarter of the values. */
struct vrr_floor vrr_find_floor(const struct vrr_segment *segment)
{
    double values[FLOOR_SAMPLES];
    for (size_t i = 0; i < FLOOR_SAMPLES; i++) {
        /* An even stride could keep step with the frames. */
        const double place = (double)i * GOLDEN_SHARE;
        values[i] = segment->slope[(size_t)((place - floor(place)) * segment->light.count)];
    }
    gsl_sort(values, 1, FLOOR_SAMPLES);
    const size_t quarter = FLOOR_SAMPLES / 4;
    size_t best = 0;
    for (size_t i = 1; i + quarter < FLOOR_SAMPLES; i++) {
        if (values[i + quarter] - values[i] < values[best + quarter] - values[best]) {
            best = i;
        }
    }
    const double noise = (values[best + quarter] - values[best]) / QUARTER_WIDTH_SIGMAS;
    return (struct vrr_floor){values[best + quarter / 2], fmax(noise, segment->least_noise)};
}

static double height_at(const struct search *search, size_t sample)
{
    return search->sign * (search->segment->slope[sample] - search->floor.level);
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
    const double least = THRESHOLD_SIGMAS / DOUBT_FACTOR * search->floor.noise;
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
        peak->threshold = fmax(THRESHOLD_SIGMAS * search->floor.noise, THRESHOLD_SHARE * flanks);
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
    const double scatter = TIMING_FACTOR * (right - left) * search->floor.noise / peak->height;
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

/* How many frames show each shape. */
struct votes {
    size_t sawtooth;
    size_t dip;
    double width_sum; /* In samples. */
};

static void vote(const struct search *search, const struct peak *first, const struct peak *last,
                 struct votes *votes)
{
    votes->width_sum += half_way(search, last, 1) - half_way(search, last, -1);
    size_t lowest = first->sample;
    for (size_t i = first->sample; i < last->sample; i++) {
        lowest = height_at(search, i) < height_at(search, lowest) ? i : lowest;
    }
    const double width = fmin(lowest - first->sample, last->sample - lowest);
    if (-height_at(search, lowest) < MAX_SAWTOOTH_REBOUND * fmax(first->height, last->height)) {
        votes->sawtooth++;
    } else if (width <= MAX_DIP_SHARE * (double)(last->sample - first->sample) &&
               width <= MAX_DIP_S * search->segment->light.rate_hz) {
        votes->dip++;
    }
}

static enum vrr_mark elect(struct votes votes, size_t frames)
{
    /* Noise alone puts the lowest point near a mark in 2 * MAX_DIP_SHARE of the frames. */
    if (frames == 0 || 5 * (votes.sawtooth + votes.dip) < 4 * frames) {
        return VRR_MARK_NONE;
    }
    return votes.sawtooth >= votes.dip ? VRR_MARK_SAWTOOTH : VRR_MARK_DIP;
}

static bool join_marks(const struct search *search, struct vrr_train *train, struct error *error)
{
    const struct vrr_segment *segment = search->segment;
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
    train->clarity = vrr_frames_clarity(&train->frames, segment->start_s,
                                        segment->start_s + waveform_duration_s(&segment->light));
    train->width_s = votes.width_sum / fmax(train->clarity.frames, 1) / segment->light.rate_hz;
    train->mark = elect(votes, train->clarity.frames);
    return vrr_frames_median(&train->frames, &train->median, error);
}

bool vrr_find_train(const struct vrr_segment *segment, struct vrr_floor floor, double scale_s,
                    int sign, struct vrr_train *train, struct error *error)
{
    const double rate_hz = segment->light.rate_hz;
    const double pwm_s = segment->pwm_hz > 0 ? 1 / segment->pwm_hz : 0;
    struct search search = {
        .segment = segment,
        .floor = floor,
        .sign = sign,
        .shortest_frame_s = fmax(fmax(1 / VRR_MAX_HZ, MIN_SAMPLES_PER_FRAME / rate_hz),
                                 MIN_PWM_PERIODS_PER_FRAME * pwm_s),
    };
    *train = (struct vrr_train){0};
    bool done = find_peaks(&search, (size_t)(2 * (scale_s + pwm_s) * rate_hz) + 2, error);
    set_thresholds(&search);
    done = done && join_marks(&search, train, error);
    free(search.peaks);
    return done;
}
