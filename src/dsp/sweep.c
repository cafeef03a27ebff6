#include "dsp/sweep.h"

#include <math.h>
#include <stdlib.h>

/* Separate sums let the compiler use vectors without changing the order of additions. */
#define LANES 4
/* Noise of half a converter step, which is enough to average, changes every other sample. */
#define DITHERED_CHANGE_SHARE 0.3
/* With no levels in between, it is a noise-free jump and says nothing of a converter. */
#define MAX_GRAIN 0.4

static float box_sum(const float *samples, size_t box)
{
    float sums[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= box; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            sums[lane] += samples[i + lane];
        }
    }
    float sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; i < box; i++) {
        sum += samples[i];
    }
    return sum;
}

void sweep_box_means(const float *samples, size_t box, size_t count, float *means)
{
    const float share = 1 / (float)box;
    for (size_t i = 0; i < count; i++) {
        means[i] = share * box_sum(samples + i * box, box);
    }
}

double sweep_tapered_mean(const float *samples, struct stretch span)
{
    /* Counted from the first sample, a constant stretch gives exactly that constant. */
    const float first = samples[span.begin];
    double sum = 0;
    double weight = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        const double taper = sweep_taper(i - span.begin, stretch_length(span));
        sum += taper * (samples[i] - first);
        weight += taper;
    }
    return first + sum / weight;
}

/* Makes `zero` 0 and `one` 1. */
static void rescale(struct sweep *sweep, double zero, double one)
{
    if (!isnormal((float)(one - zero))) {
        return;
    }
    const float offset = (float)zero;
    const float scale = (float)(1 / (one - zero));
    for (size_t i = 0; i < sweep->count; i++) {
        sweep->value[i] = (sweep->value[i] - offset) * scale;
    }
    const double base = sweep->level[0];
    const double step = sweep->level[1] - base;
    sweep->level[0] = base + zero * step;
    sweep->level[1] = base + one * step;
}

bool sweep_create(struct sweep *sweep, struct sweep_cut cut, size_t box, struct error *error)
{
    const size_t count = (cut.after.end - cut.before.begin) / box;
    *sweep = (struct sweep){.cut = cut, .box = box, .count = count, .level = {0, 1}};
    sweep->step_s = (double)box / cut.light->rate_hz;
    sweep->value = malloc(2 * count * sizeof *sweep->value);
    if (!sweep->value) {
        return FAIL_MEMORY(error);
    }
    sweep->weight = sweep->value + count;
    sweep_box_means(cut.light->samples + cut.before.begin, box, count, sweep->value);
    for (size_t i = 0; i < count; i++) {
        sweep->weight[i] = 1;
    }
    const struct stretch before = {0, stretch_length(cut.before) / box};
    const struct stretch after = {count - stretch_length(cut.after) / box, count};
    const double start = sweep_tapered_mean(sweep->value, before);
    const double end = sweep_tapered_mean(sweep->value, after);
    sweep->plateau[0] = start < end ? before : after;
    sweep->plateau[1] = start < end ? after : before;
    rescale(sweep, fmin(start, end), fmax(start, end));
    return true;
}

static double weighted_mean(const struct sweep *sweep, struct stretch span)
{
    double sum = 0;
    double weight = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        sum += sweep->weight[i] * sweep->value[i];
        weight += sweep->weight[i];
    }
    return sum / weight;
}

void sweep_normalise(struct sweep *sweep)
{
    rescale(sweep, weighted_mean(sweep, sweep->plateau[0]),
            weighted_mean(sweep, sweep->plateau[1]));
}

void sweep_face_forward(struct sweep *sweep)
{
    const struct stretch lower = sweep->plateau[0];
    if (lower.begin > sweep->plateau[1].begin) {
        sweep->plateau[0] = sweep->plateau[1];
        sweep->plateau[1] = lower;
        rescale(sweep, 1, 0);
    }
}

double sweep_noise(const struct sweep *sweep)
{
    double squares = 0;
    double count = 0;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = sweep->plateau[side].begin; i < sweep->plateau[side].end; i++) {
            const double off = sweep->value[i] - (double)side;
            squares += sweep->weight[i] * off * off;
            count += sweep->weight[i] > 0;
        }
    }
    return squares / count;
}

static bool is_dithered(const float *samples, struct stretch span)
{
    size_t changes = 0;
    for (size_t i = span.begin + 1; i < span.end; i++) {
        changes += samples[i] != samples[i - 1];
    }
    return (double)changes > DITHERED_CHANGE_SHARE * (double)stretch_length(span);
}

double sweep_grain(const struct sweep *sweep)
{
    const float *samples = sweep->cut.light->samples;
    if (is_dithered(samples, sweep->cut.before) && is_dithered(samples, sweep->cut.after)) {
        return 0;
    }
    float least = INFINITY;
    for (size_t i = sweep->cut.before.begin + 1; i < sweep->cut.after.end; i++) {
        const float change = fabsf(samples[i] - samples[i - 1]);
        least = change > 0 && change < least ? change : least;
    }
    const double grain = least / fabs(sweep->level[1] - sweep->level[0]);
    return grain <= MAX_GRAIN ? grain : 0;
}

static size_t first_index_from(const struct sweep *sweep, double time_s)
{
    const double index = ceil((time_s + sweep->edge_s) / sweep->step_s);
    return (size_t)fmin(fmax(index, 0), (double)sweep->count);
}

struct stretch sweep_span(const struct sweep *sweep, double from_s, double to_s)
{
    return (struct stretch){first_index_from(sweep, from_s), first_index_from(sweep, to_s)};
}

void sweep_free(struct sweep *sweep)
{
    free(sweep->value);
    *sweep = (struct sweep){0};
}
