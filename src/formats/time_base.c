#include "formats/time_base.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "formats/time_step.h"

#define BUFFER_TICKS 4096
#define MAX_SLIP 1.5 /* In periods. */
#define POWER_WITHIN 0.01
#define EVEN_WITHIN 0.05
#define MIN_EVEN_SLIPS 4
/* The RMS distance from the line, as a share of the RMS extent, at which there is no one rate. */
#define MAX_BEND 0.005
#define RATE_AGREEMENT 0.005

/* Sums of squares about the mean, of row against time. */
struct moments {
    double count;
    struct tick mean;
    double rows;
    double both;
    double times;
};

/* A line with one slope, whose stretches each have their own offset. */
struct broken_line {
    struct moments open;
    struct moments closed; /* Only its sums mean anything. */
};

struct time_base {
    struct tick ticks[BUFFER_TICKS];
    size_t tick_count;
    size_t examined; /* Ticks before this one are in the lines. */
    size_t rows;
    double last_time;
    double offset; /* Starts the times from 0, for precision, and adds the days that have passed. */
    bool has_repeats;
    bool is_out_of_memory;
    double longest_step; /* That is no gap. */

    /* A slip is a gap of one sample, which rounding to about one period also causes. Which it was
     * shows only at the end, so there is a line for each answer. */
    struct broken_line at_all_gaps;
    struct broken_line across_slips;
    struct found_gap {
        struct waveform_gap gap;
        bool is_slip;
    } * gaps;
    size_t gap_count;
    size_t gap_capacity;
};

struct time_base *time_base_create(void)
{
    return calloc(1, sizeof(struct time_base));
}

/* Chan, Golub and LeVeque's update, which keeps its precision over many millions of rows. */
static void merge(struct moments *into, const struct moments *more)
{
    const double count = into->count + more->count;
    const double weight = into->count * more->count / count;
    const double row = more->mean.row - into->mean.row;
    const double time = more->mean.time - into->mean.time;
    into->rows += more->rows + row * row * weight;
    into->both += more->both + row * time * weight;
    into->times += more->times + time * time * weight;
    into->mean.row += row * (more->count / count);
    into->mean.time += time * (more->count / count);
    into->count = count;
}

static void add_to_lines(struct time_base *base, size_t from, size_t to)
{
    if (from >= to) {
        return;
    }
    const struct tick origin = base->ticks[from];
    struct moments sums = {.count = (double)(to - from)};
    for (size_t i = from; i < to; i++) {
        const double row = base->ticks[i].row - origin.row;
        const double time = base->ticks[i].time - origin.time;
        sums.mean.row += row;
        sums.mean.time += time;
        sums.rows += row * row;
        sums.both += row * time;
        sums.times += time * time;
    }
    sums.rows -= sums.mean.row * sums.mean.row / sums.count;
    sums.both -= sums.mean.row * sums.mean.time / sums.count;
    sums.times -= sums.mean.time * sums.mean.time / sums.count;
    sums.mean = (struct tick){origin.row + sums.mean.row / sums.count,
                              origin.time + sums.mean.time / sums.count};
    merge(&base->at_all_gaps.open, &sums);
    merge(&base->across_slips.open, &sums);
}

static void break_line(struct broken_line *line)
{
    line->closed.count += line->open.count;
    line->closed.rows += line->open.rows;
    line->closed.both += line->open.both;
    line->closed.times += line->open.times;
    line->open = (struct moments){0};
}

/* Times are rounded to a power of ten, or of two if they were once held as floats. */
static bool is_near_power(double value, double radix)
{
    return fabs(value / pow(radix, round(log(value) / log(radix))) - 1) < POWER_WITHIN;
}

static void add_gap(struct time_base *base, size_t at, double period)
{
    const struct tick *tick = &base->ticks[at];
    const double lost = tick->time - tick[-1].time - (tick->row - tick[-1].row) * period;
    const bool is_slip =
        lost < MAX_SLIP * period && (is_near_power(period, 10) || is_near_power(period, 2));
    break_line(&base->at_all_gaps);
    if (!is_slip) {
        break_line(&base->across_slips);
    }
    struct found_gap *gaps =
        array_reserve(base->gaps, &base->gap_capacity, base->gap_count + 1, sizeof *gaps);
    base->is_out_of_memory |= !gaps;
    if (gaps) {
        base->gaps = gaps;
        gaps[base->gap_count++] = (struct found_gap){{(size_t)tick->row, lost}, is_slip};
    }
}

static void examine(struct time_base *base, size_t end)
{
    const struct tick *ticks = base->ticks;
    size_t from = base->examined;
    /* A coarse clock's first tick is where the recording began, not where the time changed. */
    from += from == 0 && base->tick_count > NEAR_TICKS && ticks[1].row > 1;
    double longest = base->longest_step;
    for (size_t at = from > 0 ? from : 1; at < end; at++) {
        const double step = ticks[at].time - ticks[at - 1].time;
        const double period = time_step_may_be_gap(ticks, at)
                                  ? time_step_period_at_gap(ticks, base->tick_count, at)
                                  : NAN;
        if (!isnan(period)) {
            add_to_lines(base, from, at);
            add_gap(base, at, period);
            from = at;
        } else if (step > longest) {
            longest = step;
        }
    }
    add_to_lines(base, from, end);
    base->longest_step = longest;
    base->examined = end;
}

static void make_room(struct time_base *base)
{
    const size_t kept = 2 * SIDE_TICKS;
    examine(base, BUFFER_TICKS - SIDE_TICKS);
    memmove(base->ticks, base->ticks + BUFFER_TICKS - kept, kept * sizeof *base->ticks);
    base->tick_count = kept;
    base->examined = SIDE_TICKS;
}

void time_base_add(struct time_base *base, const double *times, size_t count)
{
    double last = base->rows > 0 ? base->last_time : NAN;
    if (base->rows == 0 && count > 0) {
        base->offset = -times[0];
    }
    for (size_t i = 0; i < count; i++) {
        if (times[i] == last) {
            base->has_repeats = true;
            continue;
        }
        if (times[i] < last) {
            base->offset += DAY_S;
        }
        if (base->tick_count == BUFFER_TICKS) {
            make_room(base);
        }
        last = times[i];
        base->ticks[base->tick_count++] =
            (struct tick){(double)(base->rows + i), last + base->offset};
    }
    base->last_time = last;
    base->rows += count;
}

/* Rounding slips at even intervals, and only if the last digit is about as large as a period. */
static bool are_slips_rounding(const struct time_base *base, double resolution, double period)
{
    if (base->has_repeats) {
        return true;
    }
    double closest = INFINITY;
    double farthest = 0;
    size_t slips = 0;
    for (size_t i = 0; i < base->gap_count; i++) {
        const struct found_gap *found = &base->gaps[i];
        slips += found->is_slip;
        if (i > 0 && found->is_slip && found[-1].is_slip) {
            const double spacing = (double)(found->gap.before_sample - found[-1].gap.before_sample);
            closest = fmin(closest, spacing);
            farthest = fmax(farthest, spacing);
        }
    }
    const bool is_even = farthest <= (1 + EVEN_WITHIN) * closest + 1;
    return is_even && (slips >= MIN_EVEN_SLIPS || !(resolution < period / 2));
}

static bool copy_gaps(const struct time_base *base, bool with_slips, struct time_fit *fit)
{
    fit->gaps = malloc((base->gap_count + 1) * sizeof *fit->gaps);
    for (size_t i = 0; fit->gaps && i < base->gap_count; i++) {
        if (with_slips || !base->gaps[i].is_slip) {
            fit->gaps[fit->gap_count++] = base->gaps[i].gap;
        }
    }
    return fit->gaps;
}

bool time_base_finish(struct time_base *base, double resolution, struct time_fit *fit,
                      struct error *error)
{
    *fit = (struct time_fit){.period = NAN};
    examine(base, base->tick_count);
    break_line(&base->at_all_gaps);
    break_line(&base->across_slips);
    const struct moments *sums = &base->across_slips.closed;
    const bool with_slips = !are_slips_rounding(base, resolution, sums->both / sums->rows);
    sums = with_slips ? &base->at_all_gaps.closed : sums;
    fit->period = sums->both / sums->rows;

    const double residual = sums->times - sums->both * fit->period;
    const bool is_bent = residual > MAX_BEND * MAX_BEND * sums->times &&
                         residual > base->longest_step * base->longest_step * sums->count;
    if (is_bent || (base->tick_count > 1 && !isnormal(fit->period))) {
        return FAIL(error, "its samples are not evenly spaced in time; record at one fixed rate");
    }
    return (!base->is_out_of_memory && copy_gaps(base, with_slips, fit)) || FAIL_MEMORY(error);
}

void time_base_free(struct time_base *base)
{
    if (base) {
        free(base->gaps);
    }
    free(base);
}

bool time_base_rates_agree(double a_hz, double b_hz)
{
    return fabs(a_hz / b_hz - 1) <= RATE_AGREEMENT;
}
