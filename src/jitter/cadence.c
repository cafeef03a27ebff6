#include "jitter/cadence.h"

#include <math.h>

#include "base/text.h"
#include "dsp/stats.h"
#include "jitter/jitter_blocks.h"

static const unsigned REFRESH_RATES_HZ[] = {50,  60,  72,  75,  90,  100, 120, 144, 160,
                                            165, 170, 175, 180, 200, 240, 280, 360, 480};

#define ASTRAY_SHARE 0.25     /* Of the step from a short frame to a long one. */
#define MOST_ASTRAY 2         /* The end cells of a seam that is too slight to stand out. */
#define LEAST_OF_EACH 2       /* One long frame is no rhythm. */
#define LONGEST_SPELLED_OUT 5 /* Frames, as in 3:2:3:2:2. */

/* The contrast of long against short frames, over what their durations give. Leaking black and
 * reflections lower it, and a tone curve mostly raises it. */
#define LEAST_GAIN 0.8
#define GREATEST_LINEAR_GAIN 1.1
#define GREATEST_GAIN 1.6

struct cycle {
    const double *lights;
    unsigned count;
    double greatest_gain;
};

/* Each frame waits for the next refresh. A cycle is a second, at 23.976 Hz too: a display that
 * is set up for such video refreshes 0.1 % slower as well, or else slips only now and then. */
static unsigned refreshes_of(unsigned frame, unsigned frames, unsigned refresh_hz)
{
    return ((frame + 1) * refresh_hz + frames - 1) / frames -
           (frame * refresh_hz + frames - 1) / frames;
}

static bool follows(const struct cycle *cycle, unsigned refresh_hz, unsigned phase)
{
    const unsigned fewest = refresh_hz / cycle->count;
    double lights[2][JITTER_MAX_CELLS]; /* Of the short frames, and of the long ones. */
    size_t counts[2] = {0, 0};
    for (unsigned cell = 0; cell < cycle->count; cell++) {
        if (isfinite(cycle->lights[cell])) {
            const bool is_long = refreshes_of(cell + phase, cycle->count, refresh_hz) > fewest;
            lights[is_long][counts[is_long]++] = cycle->lights[cell];
        }
    }
    const double medians[2] = {stats_median(lights[0], counts[0]),
                               stats_median(lights[1], counts[1])};
    const double gain = log(medians[1] / medians[0]) / log1p(1.0 / fewest);
    if (!(gain > LEAST_GAIN && gain < cycle->greatest_gain)) {
        return false;
    }
    size_t astray[2] = {0, 0};
    for (unsigned kind = 0; kind < 2; kind++) {
        for (size_t i = 0; i < counts[kind]; i++) {
            astray[kind] +=
                fabs(lights[kind][i] - medians[kind]) > ASTRAY_SHARE * (medians[1] - medians[0]);
        }
    }
    return astray[0] + astray[1] <= MOST_ASTRAY && counts[0] - astray[0] >= LEAST_OF_EACH &&
           counts[1] - astray[1] >= LEAST_OF_EACH;
}

static bool follows_at_any_phase(const struct cycle *cycle, unsigned refresh_hz)
{
    for (unsigned phase = 0; phase < cycle->count && refresh_hz > cycle->count; phase++) {
        if (follows(cycle, refresh_hz, phase)) {
            return true;
        }
    }
    return false;
}

static void append_rhythm(struct text *words, unsigned frames, unsigned refresh_hz)
{
    unsigned period = 1;
    while (period * refresh_hz % frames != 0) {
        period++;
    }
    if (period > LONGEST_SPELLED_OUT) {
        text_append(words, "frames of %u and %u refreshes", refresh_hz / frames,
                    refresh_hz / frames + 1);
        return;
    }
    for (unsigned frame = 0; frame < period; frame++) {
        text_append(words, "%s%u", frame > 0 ? ":" : "", refreshes_of(frame, frames, refresh_hz));
    }
    text_append(words, " pull-down");
}

void cadence_name(const double *lights, unsigned count, bool is_linear, char *words, size_t size)
{
    const struct cycle cycle = {lights, count, is_linear ? GREATEST_LINEAR_GAIN : GREATEST_GAIN};
    struct text rhythms = {0};
    struct text rates = {0};
    for (size_t i = 0; i < sizeof REFRESH_RATES_HZ / sizeof *REFRESH_RATES_HZ; i++) {
        if (follows_at_any_phase(&cycle, REFRESH_RATES_HZ[i])) {
            /* Some rates differ only in contrast, which a tone curve leaves in doubt. */
            const char *separator = rates.length > 0 ? " or " : "";
            text_append(&rhythms, "%s", separator);
            append_rhythm(&rhythms, count, REFRESH_RATES_HZ[i]);
            text_append(&rates, "%s%u", separator, REFRESH_RATES_HZ[i]);
        }
    }
    words[0] = '\0';
    if (rates.length > 0 && !rhythms.failed && !rates.failed) {
        text_format(words, size, "%s: the display ran at a fixed %s Hz", text_string(&rhythms),
                    text_string(&rates));
    }
    text_free(&rhythms);
    text_free(&rates);
}
