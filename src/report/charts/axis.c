#include "report/charts/axis.h"

#include "base/text.h"

#include <math.h>

/* Beyond any quantity that is plotted, and far from overflow. */
#define GREATEST_MAGNITUDE 1e15
/* Evidence has six digits, so a narrower range would show only its rounding. */
#define LEAST_RELATIVE_SPAN 1e-5
#define ROUNDING 1e-6

bool axis_can_show(const struct axis *axis, double value)
{
    return fabs(value) < GREATEST_MAGNITUDE && (!axis->is_log || value > 1 / GREATEST_MAGNITUDE);
}

void axis_include(struct axis *axis, double value)
{
    if (!axis->is_fixed && axis_can_show(axis, value)) {
        axis->low = axis->is_set ? fmin(axis->low, value) : value;
        axis->high = axis->is_set ? fmax(axis->high, value) : value;
        axis->is_set = true;
    }
}

/* The nearest of 1, 2 and 5 times a power of ten. */
static double round_step(double step)
{
    const double power = pow(10, floor(log10(step)));
    const double digit = step / power;
    return power * (digit < 1.5 ? 1 : digit < 3.2 ? 2 : digit < 7.1 ? 5 : 10);
}

static void add_tick(struct ticks *ticks, double value, int decimals)
{
    if (ticks->count < AXIS_MAX_TICKS) {
        text_format(ticks->labels[ticks->count], sizeof ticks->labels[0], "%s%.*f",
                    value < 0 ? "−" : "", decimals > 0 ? decimals : 0, fabs(value));
        ticks->values[ticks->count++] = value;
    }
}

static void settle_linear(struct axis *axis, double wanted, struct ticks *ticks)
{
    const double size = fmax(fabs(axis->low), fabs(axis->high));
    if (axis->high - axis->low <= fmax(LEAST_RELATIVE_SPAN * size, 1 / GREATEST_MAGNITUDE)) {
        const double margin = size > ROUNDING ? size / 20 : 1;
        axis->low -= margin;
        axis->high += margin;
    }
    const double step = round_step((axis->high - axis->low) / wanted);
    if (!axis->is_tight && !axis->is_fixed) {
        axis->low = step * floor(axis->low / step + ROUNDING);
        axis->high = step * ceil(axis->high / step - ROUNDING);
    }
    const long last = lround(floor(axis->high / step + ROUNDING));
    for (long i = lround(ceil(axis->low / step - ROUNDING)); i <= last; i++) {
        add_tick(ticks, (double)i * step, (int)ceil(-log10(step) - ROUNDING));
    }
}

static void settle_log(struct axis *axis, double wanted, struct ticks *ticks)
{
    const int first = (int)floor(log10(axis->low) + ROUNDING);
    const int last = (int)fmax(ceil(log10(axis->high) - ROUNDING), first + 1);
    axis->low = pow(10, first);
    axis->high = pow(10, last);
    const int step = (int)fmax(1, floor((last - first) / wanted));
    for (int decade = first; decade <= last; decade += step) {
        add_tick(ticks, pow(10, decade), -decade);
    }
}

struct ticks axis_settle(struct axis *axis, double wanted)
{
    if (!axis->is_set && !axis->is_fixed) {
        axis->low = axis->high = 1;
    }
    struct ticks ticks = {0};
    (axis->is_log ? settle_log : settle_linear)(axis, fmin(fmax(wanted, 2), 10), &ticks);
    return ticks;
}

double axis_share(const struct axis *axis, double value)
{
    return axis->is_log ? log(value / axis->low) / log(axis->high / axis->low)
                        : (value - axis->low) / (axis->high - axis->low);
}
