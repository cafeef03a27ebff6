#include "jitter/vrr_frames.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"

#define SPLIT_MATCH_SHARE 0.04

bool vrr_frames_add(struct vrr_frames *frames, struct vrr_frame frame, struct error *error)
{
    struct vrr_frame *items =
        array_reserve(frames->items, &frames->capacity, frames->count + 1, sizeof *items);
    if (!items) {
        return FAIL_MEMORY(error);
    }
    frames->items = items;
    items[frames->count++] = frame;
    return true;
}

void vrr_frames_free(struct vrr_frames *frames)
{
    free(frames->items);
    *frames = (struct vrr_frames){0};
}

struct vrr_clarity vrr_frames_clarity(const struct vrr_frames *frames, double start_s, double end_s)
{
    size_t clear = 0;
    double clear_s = 0;
    for (size_t i = 0; i < frames->count; i++) {
        clear += frames->items[i].is_clear;
        clear_s += frames->items[i].is_clear ? frames->items[i].duration_s : 0;
    }
    if (clear == 0) {
        return (struct vrr_clarity){0};
    }
    /* A frame is cut by each end of the stretch, and that is no fault. */
    const double cut_s =
        fmin(frames->items[0].start_s - start_s, 1 / VRR_MIN_HZ) +
        fmin(end_s - vrr_frame_end_s(&frames->items[frames->count - 1]), 1 / VRR_MIN_HZ);
    return (struct vrr_clarity){
        clear, fmin(clear_s / (end_s - start_s - cut_s), (double)clear / frames->count)};
}

void vrr_frames_keep_clear(struct vrr_frames *frames)
{
    size_t kept = 0;
    for (size_t i = 0; i < frames->count; i++) {
        if (frames->items[i].is_clear) {
            frames->items[kept++] = frames->items[i];
        }
    }
    frames->count = kept;
}

static bool lasts_about(const struct vrr_frame *frame, double duration_s)
{
    return fabs(frame->duration_s - duration_s) <= SPLIT_MATCH_SHARE * duration_s;
}

void vrr_frames_doubt_splits(struct vrr_frames *frames)
{
    for (size_t i = 2; i + 3 < frames->count; i++) {
        struct vrr_frame *pair = &frames->items[i];
        const double sum_s = pair[0].duration_s + pair[1].duration_s;
        const int alike = lasts_about(pair - 2, sum_s) + lasts_about(pair - 1, sum_s) +
                          lasts_about(pair + 2, sum_s) + lasts_about(pair + 3, sum_s);
        if (alike >= 3) {
            pair[0].is_clear = pair[1].is_clear = false;
        }
    }
}

static int by_duration(const void *first, const void *second)
{
    const struct vrr_frame *a = first;
    const struct vrr_frame *b = second;
    const double difference =
        a->duration_s != b->duration_s ? a->duration_s - b->duration_s : a->start_s - b->start_s;
    return (difference > 0) - (difference < 0);
}

bool vrr_frames_sort(const struct vrr_frames *frames, struct vrr_frames *sorted,
                     struct error *error)
{
    *sorted = (struct vrr_frames){calloc(frames->count + 1, sizeof *sorted->items), frames->count,
                                  frames->count + 1};
    if (!sorted->items) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < frames->count; i++) {
        sorted->items[i] = frames->items[i];
    }
    vrr_frames_keep_clear(sorted);
    qsort(sorted->items, sorted->count, sizeof *sorted->items, by_duration);
    return true;
}

double vrr_frames_roughness(const struct vrr_frames *frames)
{
    double sum = 0;
    for (size_t i = 1; i < frames->count; i++) {
        const double duration_s = frames->items[i].duration_s;
        const double previous_s = frames->items[i - 1].duration_s;
        sum += 2 * fabs(duration_s - previous_s) / (duration_s + previous_s);
    }
    return sum / (frames->count - 1);
}
