#include "dsp/trace.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/parallel.h"
#include "dsp/stats.h"

/* Separate sums let the compiler use vectors without changing the order of additions. */
#define LANES 4
#define POINT_S 0.001
#define POINTS_PER_PIECE 8192
#define SURVEY_POINTS 8192
#define EXTREME_SHARE 0.01
#define NEAR_SHARE 0.15
/* A quarter of the absolute values of normal noise lie below this many deviations. Edges take up
 * too much of the time for a median. */
#define LOWER_QUARTILE_SIGMAS 0.3186

/* The first two null the mains; together they leave under 1 % of anything from 100 Hz up. */
static const double SMOOTHING_S[] = {1.0 / 50, 1.0 / 60, 1.0 / 85};

struct averaging {
    const float *samples;
    const float *ramp; /* From 0 to 1 over a box. */
    struct trace *trace;
};

struct box_sums {
    float all;
    float late; /* Under the ramp. */
};

static struct box_sums sum_box(const float *samples, const float *ramp, size_t box)
{
    float all[LANES] = {0};
    float late[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= box; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            all[lane] += samples[i + lane];
            late[lane] += samples[i + lane] * ramp[i + lane];
        }
    }
    struct box_sums sums = {(all[0] + all[2]) + (all[1] + all[3]),
                            (late[0] + late[2]) + (late[1] + late[3])};
    for (; i < box; i++) {
        sums.all += samples[i];
        sums.late += samples[i] * ramp[i];
    }
    return sums;
}

/* A point is the mean under a triangle over its box and the one before. A plain box would turn PWM
 * near a multiple of 1 kHz into a slow beat, deep enough to pass for an edge. */
static void average_piece(void *context, size_t piece)
{
    const struct averaging *averaging = context;
    const struct trace *trace = averaging->trace;
    const size_t first = piece * POINTS_PER_PIECE;
    const float share = 1 / (float)trace->box;
    float carried = 0;
    for (size_t i = first > 0 ? first - 1 : 0; i < first + POINTS_PER_PIECE && i < trace->count;
         i++) {
        const struct box_sums sums =
            sum_box(averaging->samples + i * trace->box, averaging->ramp, trace->box);
        if (i >= first) {
            trace->level[i] = share * (i == 0 ? sums.all : carried + (sums.all - sums.late));
        }
        carried = sums.late;
    }
}

static bool average(const struct waveform *light, struct trace *trace)
{
    float *ramp = calloc(trace->box, sizeof *ramp);
    if (!ramp) {
        return false;
    }
    for (size_t i = 0; i < trace->box; i++) {
        ramp[i] = (float)i / (float)trace->box;
    }
    struct averaging averaging = {light->samples, ramp, trace};
    parallel_for((trace->count + POINTS_PER_PIECE - 1) / POINTS_PER_PIECE, average_piece,
                 &averaging);
    free(ramp);
    return true;
}

/* Near the ends the nearest whole window stands in. `sums` has room for one more than `count`. */
static void smooth(struct trace *trace, size_t width, double *sums)
{
    if (width > trace->count) {
        return;
    }
    sums[0] = 0;
    for (size_t i = 0; i < trace->count; i++) {
        sums[i + 1] = sums[i] + trace->level[i];
    }
    const double share = 1 / (double)width;
    for (size_t i = 0; i < trace->count; i++) {
        size_t first = i > width / 2 ? i - width / 2 : 0;
        first = first + width > trace->count ? trace->count - width : first;
        trace->level[i] = (float)(share * (sums[first + width] - sums[first]));
    }
}

/* Where the trace is near `level`; NAN if it never is. */
static double noise_near(const struct trace *trace, double level, size_t stride, double *scratch)
{
    const double near = NEAR_SHARE * (trace->greatest - trace->least);
    size_t count = 0;
    for (size_t i = trace->arm; i + trace->arm < trace->count; i += stride) {
        if (fabs(trace->level[i] - level) <= near) {
            scratch[count++] = trace_change(trace, i);
        }
    }
    return stats_quantile(scratch, count, 0.25) / LOWER_QUARTILE_SIGMAS;
}

static void survey(struct trace *trace, double *scratch)
{
    const size_t stride = trace->count / SURVEY_POINTS + 1;
    size_t count = 0;
    for (size_t i = 0; i < trace->count; i += stride) {
        scratch[count++] = trace->level[i];
    }
    trace->least = stats_quantile(scratch, count, EXTREME_SHARE);
    trace->greatest = stats_quantile(scratch, count, 1 - EXTREME_SHARE);
    trace->noise = fmin(noise_near(trace, trace->least, stride, scratch),
                        noise_near(trace, trace->greatest, stride, scratch));
}

bool trace_create(const struct waveform *light, const struct progress *progress,
                  struct trace *trace, struct error *error)
{
    *trace = (struct trace){0};
    if (!(light->rate_hz > 0 && isfinite(light->rate_hz))) {
        return FAIL(error, "the recording has no sample rate");
    }
    if (!progress_step(progress, "finding edges", 0, error)) {
        return false;
    }
    trace->box = (size_t)fmax(fmin(round(POINT_S * light->rate_hz), (double)light->count), 1);
    trace->count = light->count / trace->box;
    trace->step_s = (double)trace->box / light->rate_hz;
    trace->arm = trace_points(trace, TRACE_ARM_S);
    trace->level = calloc(trace->count + 1, sizeof *trace->level);
    double *scratch = calloc(trace->count + 1, sizeof *scratch);
    if (!trace->level || !scratch || !average(light, trace)) {
        free(scratch);
        trace_free(trace);
        return FAIL_MEMORY(error);
    }

    for (size_t i = 0; i < COUNT_OF(SMOOTHING_S); i++) {
        smooth(trace, trace_points(trace, SMOOTHING_S[i]), scratch);
    }
    survey(trace, scratch);
    free(scratch);
    return true;
}

size_t trace_points(const struct trace *trace, double duration_s)
{
    return (size_t)fmax(fmin(round(duration_s / trace->step_s), (double)trace->count + 1), 1);
}

void trace_free(struct trace *trace)
{
    free(trace->level);
    *trace = (struct trace){0};
}
