#include "jitter/vrr_frames.h"

#include <math.h>
#include <stdlib.h>

#include "base/array.h"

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

static int by_duration(const void *first, const void *second)
{
    const struct vrr_frame *a = first;
    const struct vrr_frame *b = second;
    const double difference =
        a->duration_s != b->duration_s ? a->duration_s - b->duration_s : a->start_s - b->start_s;
    return (difference > 0) - (difference < 0);
}

bool vrr_frames_median(const struct vrr_frames *frames, struct vrr_frame *median,
                       struct error *error)
{
    struct vrr_frames sorted = {calloc(frames->count + 1, sizeof *sorted.items), frames->count,
                                frames->count + 1};
    if (!sorted.items) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < frames->count; i++) {
        sorted.items[i] = frames->items[i];
    }
    vrr_frames_keep_clear(&sorted);
    qsort(sorted.items, sorted.count, sizeof *sorted.items, by_duration);
    *median = sorted.count > 0 ? sorted.items[sorted.count / 2] : (struct vrr_frame){0};
    vrr_frames_free(&sorted);
    return true;
}
