#include "jitter/vrr_beat.h"

#include <math.h>
#include <stdlib.h>

#include "dsp/spectrum.h"
#include "dsp/stats.h"

#define STRETCH_S 8.0
#define IMPULSE_RATE_HZ 8000.0
#define MAX_MARKS_PER_BEAT 4.0
/* A square wave between a rate and its double, the worst case, marks 75 % of the faster beat. */
#define FULL_SHARE 0.85
/* Extra marks between the beats lower the share. From here up, the beats are counted instead; no
 * square wave reaches this at its slower rate, nor that count at its faster one. */
#define SUSPECT_SHARE 0.6
#define LINKED_SHARE 0.7

/* A square wave changes its rate seldom, and random rates have no beat. Durations that jump about
 * over even a weak beat are those of two patterns run together. */
#define WEAK_SHARE 0.4
#define JUMP_SHARE 0.1
#define MAX_JUMPING_SHARE 0.17

#define MATCH_SHARE 0.01
#define MATCH_SIGMAS 4.0
#define SHORT_QUANTILE 0.05
#define SHORT_SPREAD 1.4
#define DIVIDED_SHARE 0.9

struct beat {
    double hz;
    double filled_share;
};

/* In the spectrum of an impulse at each mark, a full beat reads twice its own rate. */
static struct beat fullest_beat(const struct spectrum *spectrum)
{
    const double least_hz = fmax(VRR_MIN_HZ, spectrum->mean * IMPULSE_RATE_HZ / MAX_MARKS_PER_BEAT);
    struct beat best = {0};
    for (size_t i = spectrum_index(spectrum, least_hz); i <= spectrum_index(spectrum, VRR_MAX_HZ);
         i++) {
        const double hz = i * spectrum->step_hz;
        const double share = spectrum->amplitude[i] * IMPULSE_RATE_HZ / (2 * hz);
        best = share > best.filled_share ? (struct beat){hz, share} : best;
    }
    return best;
}

static bool find_beat(const struct vrr_frames *frames, struct beat *beat, struct error *error)
{
    const double first_s = frames->items[0].start_s;
    const double last_s = frames->items[frames->count - 1].start_s;
    const double length_s = fmin(last_s - first_s, STRETCH_S);
    const double from_s = (first_s + last_s - length_s) / 2;
    const size_t count = (size_t)(length_s * IMPULSE_RATE_HZ) + 2;
    float *impulses = calloc(count, sizeof *impulses);
    if (!impulses) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < frames->count; i++) {
        const double place = round((frames->items[i].start_s - from_s) * IMPULSE_RATE_HZ);
        if (place >= 0 && place < (double)count) {
            impulses[(size_t)place] = 1;
        }
    }
    struct spectrum spectrum;
    const bool done = spectrum_create(&spectrum, count, 2, IMPULSE_RATE_HZ, error);
    if (done) {
        spectrum_take(&spectrum, impulses);
        *beat = fullest_beat(&spectrum);
        spectrum_free(&spectrum);
    }
    free(impulses);
    return done;
}

static bool matches(double measured_s, double expected_s, double sigma_s, double delay_s)
{
    return fabs(measured_s - expected_s) <=
           MATCH_SHARE * expected_s + MATCH_SIGMAS * sigma_s + delay_s;
}

/* The share of the time that lies between two marks one beat apart. */
static double linked_share(const struct vrr_frames *frames, double beat_s, double delay_s)
{
    const struct vrr_frame *end = frames->items + frames->count;
    size_t links = 0;
    double total_s = 0;
    for (const struct vrr_frame *first = frames->items; first < end; first++) {
        bool is_linked = false;
        for (const struct vrr_frame *last = first;
             last < end && last->start_s < first->start_s + beat_s; last++) {
            is_linked |=
                matches(vrr_frame_end_s(last) - first->start_s, beat_s, last->sigma_s, delay_s);
        }
        links += is_linked;
        total_s += first->duration_s;
    }
    return links * beat_s / total_s;
}

/* The share of the frames that differ clearly from the one before. */
static double jumping_share(const struct vrr_frames *frames, double delay_s)
{
    size_t jumps = 0;
    for (size_t i = 1; i < frames->count; i++) {
        const struct vrr_frame *frame = &frames->items[i];
        jumps += fabs(frame->duration_s - frame[-1].duration_s) >
                 JUMP_SHARE * frame->duration_s + MATCH_SIGMAS * frame->sigma_s + delay_s;
    }
    return (double)jumps / frames->count;
}

bool vrr_beat_is_full(const struct vrr_frames *frames, double delay_s, bool *is_full,
                      struct error *error)
{
    struct beat beat;
    if (!find_beat(frames, &beat, error)) {
        return false;
    }
    const bool is_rough = jumping_share(frames, delay_s) > MAX_JUMPING_SHARE;
    *is_full = beat.filled_share >= FULL_SHARE || (beat.filled_share >= WEAK_SHARE && is_rough) ||
               (beat.filled_share >= SUSPECT_SHARE &&
                linked_share(frames, 1 / beat.hz, delay_s) >= LINKED_SHARE);
    return true;
}

static bool short_duration(const struct vrr_frames *frames, double *short_s, struct error *error)
{
    double *durations_s = calloc(frames->count, sizeof *durations_s);
    if (!durations_s) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < frames->count; i++) {
        durations_s[i] = frames->items[i].duration_s;
    }
    const double limit_s =
        SHORT_SPREAD * stats_quantile(durations_s, frames->count, SHORT_QUANTILE);
    size_t count = 0;
    for (size_t i = 0; i < frames->count; i++) {
        if (durations_s[i] <= limit_s) {
            durations_s[count++] = durations_s[i];
        }
    }
    *short_s = stats_median(durations_s, count);
    free(durations_s);
    return true;
}

bool vrr_beat_divides(const struct vrr_frames *frames, double delay_s, bool *divides,
                      struct error *error)
{
    double beat_s;
    if (!short_duration(frames, &beat_s, error)) {
        return false;
    }
    double divided_s = 0;
    double total_s = 0;
    for (size_t i = 0; i < frames->count; i++) {
        const struct vrr_frame *frame = &frames->items[i];
        const double whole_s = round(frame->duration_s / beat_s) * beat_s;
        if (matches(frame->duration_s, whole_s, frame->sigma_s, delay_s)) {
            divided_s += frame->duration_s;
        }
        total_s += frame->duration_s;
    }
    *divides = divided_s >= DIVIDED_SHARE * total_s;
    return true;
}
