#include "dsp/edge_picture.h"

#include <math.h>
#include <stdlib.h>

#include "dsp/stats.h"

static bool create(struct edge_picture *picture, size_t count, size_t repeats, struct error *error)
{
    *picture = (struct edge_picture){.t10_s = NAN, .t90_s = NAN, .peak_s = NAN};
    picture->peak_percent = NAN;
    picture->mean = calloc((2 + repeats) * count, sizeof *picture->mean);
    if (!picture->mean) {
        return FAIL_MEMORY(error);
    }
    picture->count = count;
    picture->raw = picture->mean + count;
    picture->repeats = picture->raw + count;
    picture->repeat_count = repeats;
    return true;
}

/* The weight, and the weighted sum of the values. */
static struct edge_point sum_over(const struct sweep *sweep, struct stretch span)
{
    struct edge_point sum = {0};
    for (size_t i = span.begin; i < span.end; i++) {
        sum.weight += sweep->weight[i];
        sum.value += sweep->weight[i] * sweep->value[i];
    }
    return sum;
}

static float percent_of(struct edge_point sum)
{
    return sum.weight > 0 ? (float)(100 * sum.value / sum.weight) : NAN;
}

static float raw_percent(const struct sweep *sweep, struct stretch span)
{
    const float *samples = sweep->cut.light->samples + sweep->cut.before.begin;
    const double reading =
        stats_mean_of_samples(samples + span.begin * sweep->box, stretch_length(span) * sweep->box);
    return (float)(100 * (reading - sweep->level[0]) / (sweep->level[1] - sweep->level[0]));
}

static void draw_point(struct edge_picture *picture, const struct sweep *sweeps, size_t count,
                       size_t point, double time_s)
{
    struct edge_point total = {0};
    for (size_t i = 0; i < count; i++) {
        const struct stretch span =
            sweep_span(&sweeps[i], time_s - picture->step_s / 2, time_s + picture->step_s / 2);
        const struct edge_point sum = sum_over(&sweeps[i], span);
        total.weight += sum.weight;
        total.value += sum.value;
        if (i < picture->repeat_count) {
            picture->repeats[i * picture->count + point] = percent_of(sum);
        }
        if (i == 0) {
            picture->raw[point] = raw_percent(&sweeps[0], span);
        }
    }
    picture->mean[point] = percent_of(total);
}

bool edge_picture_draw(struct edge_picture *picture, const struct sweep *sweeps, size_t count,
                       struct interval shown, double origin_s, struct error *error)
{
    const double length_s = shown.to_s - shown.from_s;
    const double sample_s = sweeps[0].step_s;
    const double step_s = sample_s * fmax(ceil(length_s / sample_s / EDGE_PICTURE_MAX_POINTS), 1);
    if (!create(picture, (size_t)fmax(length_s / step_s, 1),
                count < EDGE_PICTURE_MAX_REPEATS ? count : EDGE_PICTURE_MAX_REPEATS, error)) {
        return false;
    }
    picture->is_normalised = true;
    picture->step_s = step_s;
    /* A quarter sample keeps the borders between points off the samples of a single sweep. */
    const double first_s = shown.from_s + step_s / 2 + sample_s / 4;
    picture->start_s = first_s - origin_s;
    for (size_t point = 0; point < picture->count; point++) {
        draw_point(picture, sweeps, count, point, first_s + (double)point * step_s);
    }
    return true;
}

bool edge_picture_draw_readings(struct edge_picture *picture, const struct waveform *light,
                                struct stretch span, struct error *error)
{
    const size_t box = (stretch_length(span) - 1) / EDGE_PICTURE_MAX_POINTS + 1;
    if (!create(picture, stretch_length(span) / box, 0, error)) {
        return false;
    }
    picture->step_s = (double)box / light->rate_hz;
    sweep_box_means(light->samples + span.begin, box, picture->count, picture->mean);
    for (size_t i = 0; i < picture->count; i++) {
        /* The greatest sample, since a mean would hide that pulses are cut off. */
        const float *samples = light->samples + span.begin + i * box;
        picture->raw[i] = samples[0];
        for (size_t k = 1; k < box; k++) {
            picture->raw[i] = fmaxf(picture->raw[i], samples[k]);
        }
    }
    return true;
}

void edge_picture_free(struct edge_picture *picture)
{
    free(picture->mean);
    *picture = (struct edge_picture){0};
}
