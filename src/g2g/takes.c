#include "g2g/takes.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "dsp/edge.h"
#include "dsp/edge_sampling.h"
#include "dsp/pwm.h"
#include "dsp/ripple.h"
#include "dsp/saturation.h"

bool takes_add(struct takes *takes, struct take take, struct error *error)
{
    struct take *items =
        array_reserve(takes->items, &takes->capacity, takes->count + 1, sizeof take);
    if (!items) {
        return FAIL_MEMORY(error);
    }
    takes->items = items;
    items[takes->count++] = take;
    return true;
}

void takes_free(struct takes *takes)
{
    free(takes->items);
    *takes = (struct takes){0};
}

static void note_recording(struct g2g_transition *row, const struct waveform *light)
{
    row->rate_hz = light->rate_hz;
    memcpy(row->unit, light->unit, sizeof row->unit);
    edge_picture_free(&row->picture);
}

bool takes_reject(struct g2g_transition *row, enum g2g_flaw flaw, const struct waveform *light,
                  struct stretch span, struct error *error)
{
    row->flaw = flaw;
    note_recording(row, light);
    return stretch_length(span) == 0 ||
           edge_picture_draw_readings(&row->picture, light, span, error);
}

/* One way between the levels. */
struct direction {
    struct g2g_transition *row;
    struct sweep *sweeps;
    size_t count;
    bool is_peak_clipped;
};

struct pair_work {
    const struct takes *takes;
    struct direction directions[2]; /* By `is_rise`. */
    struct sweep *sweeps;           /* The falls, then the rises. */
    struct ripples found;
};

/* A few clipped repeats could be dropped, but they would be the brightest, so none is trusted. */
static bool screen_for_clipping(struct takes *takes, double dark, struct direction directions[2],
                                struct error *error)
{
    const struct take *clipped[2] = {NULL, NULL};
    for (size_t i = 0; i < takes->count; i++) {
        const struct take *take = &takes->items[i];
        const enum saturation cut_off = saturation_of(&take->cut, &take->rails, dark);
        directions[take->is_rise].count++;
        directions[take->is_rise].is_peak_clipped |= cut_off == SATURATION_OF_PEAK;
        clipped[take->is_rise] = cut_off == SATURATION_OF_LEVEL ? take : clipped[take->is_rise];
    }
    for (size_t way = 0; way < 2; way++) {
        if (clipped[way]) {
            const struct sweep_cut *cut = &clipped[way]->cut;
            directions[way].row->repeats = directions[way].count;
            directions[way].count = 0;
            if (!takes_reject(directions[way].row, G2G_LEVEL_CLIPPED, cut->light,
                              (struct stretch){cut->before.begin, cut->after.end}, error)) {
                return false;
            }
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < takes->count; i++) {
        if (directions[takes->items[i].is_rise].count > 0) {
            takes->items[kept++] = takes->items[i];
        }
    }
    takes->count = kept;
    return true;
}

static double first_step_s(const struct takes *takes)
{
    double duration_s = 0;
    for (size_t i = 0; i < takes->count; i++) {
        const struct sweep_cut *cut = &takes->items[i].cut;
        duration_s += (double)(cut->after.end - cut->before.begin) / cut->light->rate_hz;
    }
    return edge_first_step_s(duration_s);
}

static bool create_sweeps(struct pair_work *work, double step_s, struct error *error)
{
    size_t made[2] = {0};
    for (size_t i = 0; i < work->takes->count; i++) {
        const struct take *take = &work->takes->items[i];
        struct sweep *sweep = &work->directions[take->is_rise].sweeps[made[take->is_rise]++];
        sweep_free(sweep);
        if (!sweep_create(sweep, take->cut, edge_box_for(&take->cut, step_s), error)) {
            return false;
        }
    }
    return true;
}

static void fill_row(const struct direction *direction, const struct edge_figures *figures)
{
    static const enum g2g_flaw FLAWS[] = {[EDGE_MEASURED] = G2G_SOUND,
                                          [EDGE_UNSETTLED] = G2G_UNSETTLED,
                                          [EDGE_UNLIT] = G2G_EDGE_UNLIT,
                                          [EDGE_GARBLED] = G2G_PWM_UNSTEADY};
    struct g2g_transition *row = direction->row;
    row->repeats = direction->count;
    row->flaw = FLAWS[figures->outcome];
    row->response_ms =
        (struct figure){1000 * figures->duration_s.value, 1000 * figures->duration_s.u95};
    row->response_bias_ms = 1000 * figures->bias_s;
    row->overshoot_percent =
        (struct figure){100 * figures->overshoot.value, 100 * figures->overshoot.u95};
    row->is_sensor_limited = edge_is_sensor_limited(figures->duration_s.value, row->rate_hz);
    if (direction->is_peak_clipped && row->flaw == G2G_SOUND) {
        row->flaw = G2G_PEAK_CLIPPED;
        row->overshoot_percent = FIGURE_UNKNOWN;
        row->picture.peak_s = row->picture.peak_percent = NAN;
    }
    row->from_level = row->to_level = 0;
    for (size_t i = 0; i < direction->count; i++) {
        row->from_level += direction->sweeps[i].level[0] / (double)direction->count;
        row->to_level += direction->sweeps[i].level[1] / (double)direction->count;
    }
}

static bool measure_direction(const struct direction *direction, struct error *error)
{
    for (size_t i = 0; i < direction->count; i++) {
        sweep_face_forward(&direction->sweeps[i]);
    }
    note_recording(direction->row, direction->sweeps[0].cut.light);
    struct edge_figures figures;
    if (!edge_measure(direction->sweeps, direction->count, &figures, &direction->row->picture,
                      error)) {
        return false;
    }
    fill_row(direction, &figures);
    return true;
}

/* `*briefest_s` is the shorter of the two times, or INFINITY if neither is known. */
static bool measure_at(struct pair_work *work, double step_s, double *briefest_s,
                       struct error *error)
{
    if (!create_sweeps(work, step_s, error) ||
        !ripple_remove(work->sweeps, work->takes->count, &work->takes->ripples, &work->found,
                       error)) {
        return false;
    }
    *briefest_s = INFINITY;
    for (size_t way = 0; way < 2; way++) {
        const struct direction *direction = &work->directions[way];
        if (direction->count > 0) {
            if (!measure_direction(direction, error)) {
                return false;
            }
            *briefest_s = fmin(*briefest_s, direction->row->response_ms.value / 1000);
        }
    }
    return true;
}

static bool measure_finely_enough(struct pair_work *work, struct error *error)
{
    double step_s = first_step_s(work->takes);
    double briefest_s;
    while (measure_at(work, step_s, &briefest_s, error)) {
        if (!edge_needs_finer_step(&work->sweeps[0], briefest_s, &step_s)) {
            return true;
        }
    }
    return false;
}

static bool note_pwm(const struct pair_work *work, struct error *error)
{
    double hz;
    if (!pwm_find_hz(&work->found, &work->takes->items[0].cut, &hz, error)) {
        return false;
    }
    for (size_t way = 0; way < 2; way++) {
        if (work->directions[way].count > 0 && isfinite(hz)) {
            work->directions[way].row->pwm_hz = hz;
        }
    }
    return true;
}

bool takes_measure(struct takes *takes, struct g2g_pair pair, double dark,
                   const struct g2g_result *result, struct error *error)
{
    struct pair_work work = {.takes = takes};
    work.directions[false].row = g2g_find_transition(result, pair.high, pair.low);
    work.directions[true].row = g2g_find_transition(result, pair.low, pair.high);
    if (!screen_for_clipping(takes, dark, work.directions, error)) {
        return false;
    }
    if (takes->count == 0) {
        return true;
    }
    work.sweeps = calloc(takes->count, sizeof *work.sweeps);
    if (!work.sweeps) {
        return FAIL_MEMORY(error);
    }
    work.directions[false].sweeps = work.sweeps;
    work.directions[true].sweeps = work.sweeps + work.directions[false].count;
    const bool is_done = measure_finely_enough(&work, error) && note_pwm(&work, error);
    for (size_t i = 0; i < takes->count; i++) {
        sweep_free(&work.sweeps[i]);
    }
    free(work.sweeps);
    takes->ripples = work.found;
    return is_done;
}
