#include "jitter/vrr_evidence.h"

#include <math.h>
#include <stdlib.h>

#include "dsp/stats.h"

#define MAX_DURATION_POINTS 4000
#define EXCERPT_S 0.25
#define MAX_EXCERPT_POINTS 2000

static bool series_reserve(struct vrr_series *series, size_t capacity, struct error *error)
{
    series->time_s = calloc(capacity + 1, sizeof *series->time_s);
    series->value = calloc(capacity + 1, sizeof *series->value);
    return (series->time_s && series->value) || FAIL_MEMORY(error);
}

static void series_add(struct vrr_series *series, double time_s, double value)
{
    series->time_s[series->count] = time_s;
    series->value[series->count++] = value;
}

static void add_extremes(const struct vrr_frame *frames, size_t count, struct vrr_series *series)
{
    size_t shortest = 0;
    size_t longest = 0;
    for (size_t i = 1; i < count; i++) {
        shortest = frames[i].duration_s < frames[shortest].duration_s ? i : shortest;
        longest = frames[i].duration_s >= frames[longest].duration_s ? i : longest;
    }
    for (size_t i = 0; i < count; i++) {
        if (i == shortest || i == longest) {
            series_add(series, frames[i].start_s, 1000 * frames[i].duration_s);
        }
    }
}

bool vrr_evidence_durations(const struct vrr_frames *frames, struct vrr_evidence *evidence,
                            struct error *error)
{
    if (!series_reserve(&evidence->durations_ms, MAX_DURATION_POINTS, error)) {
        return false;
    }
    const size_t group = 2 * frames->count / MAX_DURATION_POINTS + 1;
    for (size_t i = 0; i < frames->count; i += group) {
        const size_t left = frames->count - i;
        add_extremes(&frames->items[i], left < group ? left : group, &evidence->durations_ms);
    }
    return true;
}

static size_t excerpt_start(const struct vrr_segment *segment, const struct vrr_frames *frames,
                            size_t length)
{
    const size_t last = segment->light.count - length;
    double middle_s = segment->start_s + waveform_duration_s(&segment->light) / 2;
    double greatest_change_s = 0;
    for (size_t i = 1; i < frames->count; i++) {
        const struct vrr_frame *frame = &frames->items[i];
        const double change_s = fabs(frame->duration_s - frame[-1].duration_s);
        if (frame->is_clear && frame[-1].is_clear && change_s > greatest_change_s) {
            greatest_change_s = change_s;
            middle_s = frame->start_s;
        }
    }
    const double first = (middle_s - segment->start_s - EXCERPT_S / 2) * segment->light.rate_hz;
    return (size_t)fmin(fmax(first, 0), last);
}

static bool list_marks(const struct vrr_frames *frames, double from_s, double to_s,
                       struct vrr_evidence *evidence, struct error *error)
{
    evidence->marks_s = calloc(frames->count + 1, sizeof *evidence->marks_s);
    if (!evidence->marks_s) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; frames->count > 0 && i <= frames->count; i++) {
        const double mark_s =
            i > 0 ? vrr_frame_end_s(&frames->items[i - 1]) : frames->items[0].start_s;
        if (mark_s >= from_s && mark_s <= to_s) {
            evidence->marks_s[evidence->mark_count++] = mark_s;
        }
    }
    return true;
}

bool vrr_evidence_excerpt(const struct vrr_segment *segment, const struct vrr_frames *frames,
                          struct vrr_evidence *evidence, struct error *error)
{
    const double rate_hz = segment->light.rate_hz;
    const size_t length = (size_t)fmin(EXCERPT_S * rate_hz, segment->light.count);
    const size_t first = excerpt_start(segment, frames, length);
    const size_t group = length / MAX_EXCERPT_POINTS + 1;
    if (!series_reserve(&evidence->excerpt, length / group, error)) {
        return false;
    }
    for (size_t i = first; i + group <= first + length; i += group) {
        series_add(&evidence->excerpt, segment->start_s + (i + (group - 1) / 2.0) / rate_hz,
                   stats_mean_of_samples(segment->clean + i, group));
    }
    const double from_s = segment->start_s + first / rate_hz;
    return list_marks(frames, from_s, from_s + length / rate_hz, evidence, error);
}

void vrr_evidence_free(struct vrr_evidence *evidence)
{
    free(evidence->durations_ms.time_s);
    free(evidence->durations_ms.value);
    free(evidence->excerpt.time_s);
    free(evidence->excerpt.value);
    free(evidence->marks_s);
    *evidence = (struct vrr_evidence){0};
}
