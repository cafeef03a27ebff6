#include "cmr/estimate.h"

#include <stdarg.h>

#include "cmr/score.h"
#include "cmr/step_smear.h"

/* What the camera's figure may differ by, given exact curves: levels between those captured, and
 * the subpixels and lens, which a photosensor does not see. */
#define METHOD_U95_SHARE 0.1
/* From knee to knee, an exponential or S-shaped edge takes about this many 10 to 90 % times. */
#define KNEE_SPANS 1.5
/* Beyond this, the curves' own uncertainty spans several tiers. */
#define MAX_CURVES_U95_SHARE 0.15

/* The recordings that a camera would make: one of each edge at each speed. */
struct prediction {
    struct cmr_steps steps;
    struct cmr_estimate *estimate;
    struct cmr_capture captures[CMR_MAX_SPEEDS * CMR_EDGES_PER_SPEED];
    size_t count;
    double u95_shares; /* Summed, since a slow sensor errs the same way on every edge. */
};

void cmr_estimate_withdraw(struct cmr_estimate *estimate, const char *format, ...)
{
    estimate->cmr = FIGURE_UNKNOWN;
    estimate->tier = 0;
    estimate->overshoot_percent = estimate->undershoot_percent = NAN;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(estimate->note, sizeof estimate->note, format, arguments);
    va_end(arguments);
}

static void add_capture(struct prediction *prediction, struct cmr_capture capture,
                        const struct step_blend *blend)
{
    struct cmr_estimate *estimate = prediction->estimate;
    const struct cmr_figures *figures = &capture.recording.figures;
    double *greatest = capture.recording.edge == CMR_EDGE_LEADING ? &estimate->overshoot_percent
                                                                  : &estimate->undershoot_percent;
    *greatest = fmax(*greatest, figures->overshoot_percent.value);
    const double width_s = figures->bew_e_px.value / (capture.ppf * capture.mode.hz);
    for (size_t i = 0; i < blend->count; i++) {
        prediction->u95_shares +=
            blend->weights[i] * KNEE_SPANS * blend->steps[i]->duration_u95_s / width_s;
    }
    prediction->captures[prediction->count++] = capture;
}

/* An edge that cannot be predicted leaves a note. */
static bool predict_edge(struct prediction *prediction, unsigned ppf, size_t index,
                         struct error *error)
{
    const struct clearmr_pair pair = CLEARMR_PAIRS[index / 2];
    const bool is_leading = index % 2 == 0;
    const int from = is_leading ? pair.low : pair.high;
    const int to = is_leading ? pair.high : pair.low;
    const struct cmr_mode mode = prediction->estimate->mode;
    struct cmr_capture capture = {
        .name = "estimate",
        .mode = mode,
        .ppf = ppf,
        .has_levels = true,
        .low = (unsigned)pair.low,
        .high = (unsigned)pair.high,
        .recording = {.edge = is_leading ? CMR_EDGE_LEADING : CMR_EDGE_TRAILING, .is_usable = true},
    };
    struct step_blend blend;
    struct cmr_profile profile = {0};
    const bool is_found = step_blend_find(prediction->steps, from, to, &blend);
    if (is_found && !step_smear(&blend, ppf, mode.hz, &profile, error)) {
        return false;
    }
    if (is_found &&
        cmr_profile_figures(&profile, mode.vres, ppf * mode.hz, &capture.recording.figures) &&
        figure_is_known(capture.recording.figures.cmr)) {
        add_capture(prediction, capture, &blend);
    } else {
        cmr_estimate_withdraw(prediction->estimate,
                              "ClearMR's edge from %d to %d needs the transitions around it, which "
                              "are absent, clipped or unsettled. Record five or more evenly spaced "
                              "levels from 0 to 255, without clipping.",
                              from, to);
    }
    cmr_profile_free(&profile);
    return true;
}

static void place_in_tier(struct cmr_estimate *estimate)
{
    const struct clearmr_limits limits = clearmr_limits(NULL);
    const bool overshoots = estimate->overshoot_percent >= limits.overshoot_percent.value;
    if (overshoots || estimate->undershoot_percent >= limits.undershoot_percent.value) {
        text_format(estimate->note, sizeof estimate->note,
                    "An estimated %s of %.0f %% is not under ClearMR's %g %%, so no tier is "
                    "expected. Weaken the overdrive.",
                    overshoots ? "overshoot" : "undershoot",
                    overshoots ? estimate->overshoot_percent : estimate->undershoot_percent,
                    cmr_limit_percent(&limits, overshoots ? CMR_EDGE_LEADING : CMR_EDGE_TRAILING));
        return;
    }
    estimate->tier = clearmr_tier_of(&limits, estimate->cmr.value);
    if (estimate->tier == 0) {
        text_format(estimate->note, sizeof estimate->note,
                    "The estimate is under %.0f, where the lowest tier starts.",
                    limits.tiers[0].from_cmr.value);
    }
}

static void conclude(const struct prediction *prediction, double cmr)
{
    struct cmr_estimate *estimate = prediction->estimate;
    const double u95_share = prediction->u95_shares / (double)prediction->count;
    if (!(cmr > 0)) {
        cmr_estimate_withdraw(estimate, "The blur is wider than the field that ClearMR looks at. "
                                        "Check the refresh rate and the resolution.");
    } else if (u95_share > MAX_CURVES_U95_SHARE) {
        cmr_estimate_withdraw(estimate,
                              "The response curves leave the blur uncertain by %.0f %%. Record at "
                              "10 kS/s or more, with more light or more repeats.",
                              100 * u95_share);
    } else {
        estimate->cmr = (struct figure){cmr, cmr * hypot(METHOD_U95_SHARE, u95_share)};
        place_in_tier(estimate);
    }
}

/* The score's verdict and findings are about recordings, of which there are none. */
static bool score(struct prediction *prediction, struct error *error)
{
    struct cmr_result result = {.captures = prediction->captures,
                                .capture_count = prediction->count};
    struct findings findings = {0};
    const bool done = cmr_score(&result, NULL, &findings, error);
    if (done) {
        conclude(prediction, result.cmr.value);
    }
    findings_free(&findings);
    strings_free(&result.missing);
    strings_free(&result.failures);
    return done;
}

bool cmr_estimate_from_steps(struct cmr_steps steps, struct cmr_mode mode,
                             struct cmr_estimate *estimate, struct error *error)
{
    if (!(mode.hz > 0) || mode.hres == 0 || mode.vres == 0) {
        return FAIL(error, "a ClearMR estimate needs a refresh rate and a resolution above 0");
    }
    *estimate = (struct cmr_estimate){.mode = mode,
                                      .ppf = clearmr_exact_ppf(mode.hres, mode.vres, mode.hz)};
    struct prediction prediction = {.steps = steps, .estimate = estimate};
    const struct clearmr_speeds speeds = clearmr_whole_ppfs(estimate->ppf);
    for (size_t i = 0; i < speeds.count * CMR_EDGES_PER_SPEED; i++) {
        if (!predict_edge(&prediction, speeds.ppf[i / CMR_EDGES_PER_SPEED], i % CMR_EDGES_PER_SPEED,
                          error)) {
            return false;
        }
        if (*estimate->note) {
            return true;
        }
    }
    return score(&prediction, error);
}
