#include "sim/show.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>

#include "base/array.h"

#define FLICKER_CODE 127       /* CTS 6.3.1. */
#define SINE_PERIOD_FRAMES 360 /* As in VESA's test tool. */
#define RISE_HZ 60.0
/* A range that starts at 48 Hz takes in 47.952 Hz. */
#define RANGE_SLACK 1.002

void show_hold(struct show *show, int code, double hz, size_t refreshes)
{
    struct refresh *all =
        array_reserve(show->refreshes, &show->capacity, show->count + refreshes, sizeof *all);
    if (!all) {
        show->failed = true;
        return;
    }
    show->refreshes = all;
    for (size_t i = 0; i < refreshes; i++) {
        all[show->count++] = (struct refresh){.duration_s = 1 / hz, .code = code};
        show->duration_s += 1 / hz;
    }
}

/* An even number of frames that lasts about 250 ms (CTS 6.3.3.2 and 7.4). */
static size_t quarter_second_frames(double hz)
{
    const size_t frames = (size_t)lround(hz) / 4;
    return frames + frames % 2;
}

/* Content slower than the range is shown twice or more (CTS 6.3.2). */
static double static_hz(double content_hz, double min_hz)
{
    return content_hz > 0 ? content_hz * ceil(min_hz / RANGE_SLACK / content_hz) : min_hz;
}

static double zigzag_hz(size_t frame, double min_hz, double max_hz)
{
    const double span_hz = fmax(round(max_hz - min_hz), 1);
    return max_hz - fabs(fmod((double)frame, 2 * span_hz) - span_hz);
}

static double square_hz(size_t frame, double min_hz, double max_hz)
{
    const size_t fast = quarter_second_frames(max_hz);
    return frame % (fast + quarter_second_frames(min_hz)) < fast ? max_hz : min_hz;
}

static double frame_hz(const struct rate_sequence *sequence, size_t frame, double min_hz,
                       double max_hz, const gsl_rng *random)
{
    const double sine = sin(2 * M_PI * (double)frame / SINE_PERIOD_FRAMES);
    switch (sequence->pattern) {
    case RATES_ZIGZAG:
        return zigzag_hz(frame, min_hz, max_hz);
    case RATES_SINE:
        return min_hz + (max_hz - min_hz) * (1 + sine) / 2;
    case RATES_SQUARE:
        return square_hz(frame, min_hz, max_hz);
    case RATES_RANDOM:
        return min_hz + (max_hz - min_hz) * gsl_rng_uniform(random);
    default:
        return static_hz(sequence->content_hz, min_hz);
    }
}

static double tolerated_hz(const struct show *show, struct rate_range range, double hz)
{
    if (show->count == 0) {
        return hz;
    }
    const double last_s = show->refreshes[show->count - 1].duration_s;
    const double change_ms = 1e3 * (1 / hz - last_s);
    const double most_ms = change_ms > 0 ? range.increase_ms : range.decrease_ms;
    return most_ms > 0 && fabs(change_ms) > most_ms
               ? 1 / (last_s + copysign(most_ms, change_ms) / 1e3)
               : hz;
}

void show_rate_sequence(struct show *show, const struct rate_sequence *sequence, double min_hz,
                        double max_hz, double seconds, unsigned seed)
{
    show_tolerated_sequence(show, sequence, (struct rate_range){.min_hz = min_hz, .max_hz = max_hz},
                            seconds, seed);
}

void show_tolerated_sequence(struct show *show, const struct rate_sequence *sequence,
                             struct rate_range range, double seconds, unsigned seed)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    if (!random) {
        show->failed = true;
        return;
    }
    gsl_rng_set(random, seed);
    const double end_s = show->duration_s + seconds;
    for (size_t frame = 0; show->duration_s < end_s && !show->failed; frame++) {
        const double hz = frame_hz(sequence, frame, range.min_hz, range.max_hz, random);
        show_hold(show, FLICKER_CODE, tolerated_hz(show, range, hz), 1);
    }
    gsl_rng_free(random);
}

/* The tool spends two frames on a pair that it skips, and one on moving to the last row. */
static void show_g2g_loop(struct show *show, const int *levels, size_t count, double hz)
{
    const size_t hold = quarter_second_frames(hz);
    const size_t white = count - 1;
    for (size_t row = 0; row < white; row++) {
        for (size_t column = 0; column < count; column++) {
            if (column != row) {
                show_hold(show, levels[row], hz, hold + (column == row + 1 ? 2 : 0));
                show_hold(show, levels[column], hz, hold);
            }
        }
    }
    show_hold(show, levels[white], hz, 1);
    for (size_t column = 0; column < white; column++) {
        show_hold(show, levels[column], hz, hold);
        show_hold(show, levels[white], hz, hold);
    }
}

void show_g2g_loops(struct show *show, const int *levels, size_t level_count, double hz,
                    size_t loops)
{
    for (size_t loop = 0; loop < loops; loop++) {
        show_g2g_loop(show, levels, level_count, hz);
    }
    show_hold(show, levels[0], hz, quarter_second_frames(hz));
}

void show_g2g_pair(struct show *show, int first, int second, double hz, size_t cycles)
{
    for (size_t hold = 0; hold <= 2 * cycles; hold++) {
        show_hold(show, hold % 2 ? second : first, hz, quarter_second_frames(hz));
    }
}

void show_rise(struct show *show, size_t cycles)
{
    for (size_t hold = 0; hold <= 2 * cycles; hold++) {
        show_hold(show, hold % 2 ? 255 : 0, RISE_HZ, (size_t)(RISE_HZ * SHOW_RISE_CYCLE_S / 2));
    }
}

void show_free(struct show *show)
{
    free(show->refreshes);
    *show = (struct show){0};
}
