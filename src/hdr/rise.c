#include "hdr/rise.h"

#include "dsp/capture_checks.h"
#include "dsp/edge.h"
#include "dsp/edge_sampling.h"
#include "dsp/pwm.h"
#include "dsp/saturation.h"
#include "hdr/rise_cuts.h"

/* The CTS shows black and the patch for 5 s each, and samples the light each millisecond. */
#define HOLD_S 5.0
#define RATE_HZ 1000.0
/* A slow edge takes from the hold that it starts, and a recorder's clock is not exact. */
#define HOLD_TOLERANCE 0.8
#define RATE_TOLERANCE 0.99
/* Under four samples a frame, an edge that is instant could read as half of True Black's limit. */
#define MIN_RATE_HZ (4 * HDR_RISE_FRAME_HZ * RATE_TOLERANCE)
/* Noise may leave the time this uncertain, or by this share of itself if that is more. */
#define MAX_NOISE_FRAMES 0.25
#define MAX_NOISE_SHARE 0.1
/* Black that reads further than this many steps from the dark level may be the patch. */
#define MAX_OFFSET_STEPS 0.5

struct work {
    const struct waveform *light;
    struct rise_cuts cuts;
    struct sweep sweeps[HDR_RISE_EDGES];
    struct edge_figures figures[HDR_RISE_EDGES];
    struct ripples ripples;
    struct hdr_rise *rise;
    struct findings findings;
};

/* `*briefest_s` is the shortest of the times, or INFINITY if none is known. */
static bool measure_at(struct work *work, double step_s, double *briefest_s, struct error *error)
{
    const size_t count = work->cuts.count;
    bool is_done = true;
    for (size_t i = 0; is_done && i < count; i++) {
        const struct sweep_cut *cut = &work->cuts.items[i];
        sweep_free(&work->sweeps[i]);
        is_done = sweep_create(&work->sweeps[i], *cut, edge_box_for(cut, step_s), error);
    }
    const struct ripples none = {0};
    is_done = is_done && ripple_remove(work->sweeps, count, &none, &work->ripples, error);
    *briefest_s = INFINITY;
    for (size_t i = 0; is_done && i < count; i++) {
        struct edge_picture *picture = &work->rise->edge[i].picture;
        edge_picture_free(picture);
        sweep_face_forward(&work->sweeps[i]);
        is_done = edge_measure_stairs(&work->sweeps[i], &work->figures[i], picture, error);
        *briefest_s = fmin(*briefest_s, work->figures[i].duration_s.value);
    }
    return is_done;
}

static bool measure_finely_enough(struct work *work, struct error *error)
{
    size_t samples = 0;
    for (size_t i = 0; i < work->cuts.count; i++) {
        samples += work->cuts.items[i].after.end - work->cuts.items[i].before.begin;
    }
    double step_s = edge_first_step_s((double)samples / work->light->rate_hz);
    double briefest_s;
    while (measure_at(work, step_s, &briefest_s, error)) {
        if (!edge_needs_finer_step(&work->sweeps[0], briefest_s, &step_s)) {
            return true;
        }
    }
    return false;
}

static void advise_on_edge(const struct edge_figures *figures, struct findings *findings)
{
    static const struct {
        enum finding_code code;
        const char *words;
    } ADVICE[] = {
        [EDGE_UNSETTLED] = {FINDING_NO_EDGE,
                            "The light has not settled on both sides of a rising edge. Hold the "
                            "sensor still on the patch, and record the whole of each hold."},
        [EDGE_UNLIT] = {FINDING_NO_EDGE,
                        "A rising edge crosses 10 or 90 % while the backlight is off. Turn off "
                        "backlight strobing, or raise the brightness until the light stays on."},
        [EDGE_GARBLED] = {FINDING_NOISY, "The backlight's pulses are too unsteady to divide out of "
                                         "the rise. Let the display warm up, and record again."},
    };
    if (figures->outcome != EDGE_MEASURED) {
        findings_add(findings, ADVICE[figures->outcome].code, "%s", ADVICE[figures->outcome].words);
    }
}

/* Any edge whose interval reaches beyond the slowest's could be the slowest. */
static void find_slowest(struct work *work)
{
    struct hdr_rise *rise = work->rise;
    double upper = 0;
    for (size_t i = 0; i < rise->edges; i++) {
        const struct figure duration_s = work->figures[i].duration_s;
        const struct figure frames = {HDR_RISE_FRAME_HZ * duration_s.value,
                                      HDR_RISE_FRAME_HZ * duration_s.u95};
        rise->edge[i].frames = frames;
        advise_on_edge(&work->figures[i], &work->findings);
        if (figure_is_known(frames) && !(frames.value <= rise->frames.value)) {
            rise->frames = frames;
        }
        upper = fmax(upper, frames.value + frames.u95);
    }
    rise->frames.u95 = fmax(rise->frames.u95, upper - rise->frames.value);
}

static void check_noise(struct work *work)
{
    double noise_s = 0;
    for (size_t i = 0; i < work->cuts.count; i++) {
        const struct edge_figures *figures = &work->figures[i];
        noise_s = fmax(noise_s, sqrt(pow(figures->duration_s.u95, 2) - pow(figures->bias_s, 2)));
    }
    const double allowed = fmax(MAX_NOISE_FRAMES, MAX_NOISE_SHARE * work->rise->frames.value);
    if (HDR_RISE_FRAME_HZ * noise_s > allowed) {
        findings_add(&work->findings, FINDING_NOISY,
                     "Noise leaves the rise time uncertain by %.2f frames, and %.2f is the most "
                     "that supports a verdict. Raise the sensor's gain, shield it from room light, "
                     "and record at a higher sample rate.",
                     HDR_RISE_FRAME_HZ * noise_s, allowed);
    }
}

static void check_sampling(struct work *work)
{
    const double rate_hz = work->light->rate_hz;
    if (rate_hz < RATE_TOLERANCE * RATE_HZ) {
        findings_add(&work->findings,
                     rate_hz < MIN_RATE_HZ ? FINDING_NOISY : FINDING_SENSOR_LIMITED,
                     "The rise is recorded at %.0f samples a second, which blurs it by %.2f "
                     "frames. Record at %.0f or more, as the CTS does.",
                     rate_hz, HDR_RISE_FRAME_HZ / rate_hz, RATE_HZ);
    } else if (edge_is_sensor_limited(work->rise->frames.value / HDR_RISE_FRAME_HZ, rate_hz)) {
        findings_add(&work->findings, FINDING_SENSOR_LIMITED,
                     "The rise takes two samples or less, so the display may be faster than the "
                     "time given. To resolve it, use a faster sensor and more than %.0f samples a "
                     "second.",
                     rate_hz);
    }
}

static void check_levels(struct work *work, double dark)
{
    const struct rise_cuts *cuts = &work->cuts;
    if (cuts->hold_s < HOLD_TOLERANCE * HOLD_S) {
        findings_add(&work->findings, FINDING_TOO_SHORT,
                     "Black or the patch is held for only %.2f s, and the CTS asks for %.0f s, in "
                     "which the backlight comes to rest. Record the rise-time pattern, and check "
                     "the sample rate.",
                     cuts->hold_s, HOLD_S);
    }
    if (fabs(cuts->black - dark) > MAX_OFFSET_STEPS * fabs(cuts->white - cuts->black)) {
        findings_add(&work->findings, FINDING_DOUBTFUL_VALUE,
                     "Black is taken to read %.4g and the patch %.4g, though the dark level is "
                     "%.4g. If it is the other way round then falls were timed: give the sensor's "
                     "reading with no light as the dark level.",
                     cuts->black, cuts->white, dark);
    }
}

static bool time_edges(struct work *work, double dark, struct error *error)
{
    double pwm_hz;
    if (!measure_finely_enough(work, error) ||
        !pwm_find_hz(&work->ripples, &work->cuts.items[0], &pwm_hz, error)) {
        return false;
    }
    find_slowest(work);
    check_noise(work);
    check_sampling(work);
    check_levels(work, dark);
    if (isfinite(pwm_hz)) {
        findings_add(&work->findings, FINDING_PWM,
                     "The light is pulsed at %.0f Hz. The pulses were divided out, so the rise is "
                     "that of the mean light, and nothing needs to change.",
                     pwm_hz);
    }
    return true;
}

/* A peak that is cut off does not move the crossings. Two clipped levels look like no edge. */
static bool is_clipped(const struct work *work, double dark)
{
    const struct rails rails = clipping_find_rails(work->light);
    for (size_t i = 0; i < work->cuts.count; i++) {
        if (saturation_of(&work->cuts.items[i], &rails, dark) == SATURATION_OF_LEVEL) {
            return true;
        }
    }
    return work->cuts.count == 0 &&
           saturation_spoils(work->light, &rails, (struct stretch){0, work->light->count}, dark);
}

static bool measure_cuts(struct work *work, double dark, struct error *error)
{
    capture_check_gaps(work->light, &work->findings);
    if (is_clipped(work, dark)) {
        findings_add(&work->findings, FINDING_CLIPPED,
                     "Black or the patch saturates the sensor or the recorder, so the rise cannot "
                     "be timed. Lower the gain, or move the offset so that both lie within the "
                     "range, and record again.");
        return true;
    }
    if (work->cuts.count == 0) {
        findings_add(&work->findings, FINDING_NO_EDGE,
                     "The light never steps from black to a patch that stays. Put the sensor on "
                     "the patch, check the channel, and record the whole rise-time pattern.");
        return true;
    }
    work->rise->edges = work->cuts.count;
    return time_edges(work, dark, error);
}

static void conclude(struct work *work)
{
    struct hdr_rise *rise = work->rise;
    rise->is_trusted = !findings_block_verdict(&work->findings);
    rise->is_valid = rise->is_trusted && rise->edges == HDR_RISE_EDGES;
    if (rise->edges > 0 && rise->edges < HDR_RISE_EDGES) {
        findings_add(&work->findings, FINDING_TOO_FEW_REPEATS,
                     "The recording holds %zu of the %d rising edges that the CTS asks for. Start "
                     "it on black, and record for %.0f s.",
                     rise->edges, HDR_RISE_EDGES, 2 * HOLD_S * HDR_RISE_EDGES);
    }
}

bool hdr_rise_measure(const struct waveform *light, double dark, const struct progress *progress,
                      struct hdr_rise *rise, struct findings *findings, struct error *error)
{
    *rise = (struct hdr_rise){.frames = FIGURE_UNKNOWN};
    if (light->count == 0) {
        return FAIL(error, "there are no samples");
    }
    struct work work = {.light = light, .rise = rise};
    const bool is_done = rise_cuts_find(light, dark, progress, &work.cuts, error) &&
                         progress_step(progress, "timing edges", 0, error) &&
                         measure_cuts(&work, dark, error);
    if (is_done) {
        conclude(&work);
        findings_merge(findings, &work.findings, NULL);
    }
    for (size_t i = 0; i < HDR_RISE_EDGES; i++) {
        sweep_free(&work.sweeps[i]);
    }
    findings_free(&work.findings);
    return is_done;
}

void hdr_rise_free(struct hdr_rise *rise)
{
    for (size_t i = 0; i < HDR_RISE_EDGES; i++) {
        edge_picture_free(&rise->edge[i].picture);
    }
    *rise = (struct hdr_rise){0};
}
