#include "g2g/advice.h"

#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "standards/g2g_limits.h"

#define MAX_AVERAGE_U95_MS 0.25
/* The test tool rounds a hold down to whole frames, and a recorder's clock is not exact. */
#define HOLD_TOLERANCE 0.9
#define RATE_TOLERANCE 0.99
#define MAX_NAMED_ROWS 6

/* Rows in words, as in "3 transitions (0-255, 63-255, 127-255)". */
struct row_list {
    size_t count;
    char names[MAX_NAMED_ROWS * sizeof "255-255, "];
    char words[128];
};

static void list_add(struct row_list *list, const struct g2g_transition *row)
{
    if (++list->count <= MAX_NAMED_ROWS) {
        const size_t used = strlen(list->names);
        text_format(list->names + used, sizeof list->names - used, "%s%d-%d", used ? ", " : "",
                    row->from, row->to);
    }
    text_format(list->words, sizeof list->words, "%zu transition%s (%s%s)", list->count,
                list->count == 1 ? "" : "s", list->names,
                list->count > MAX_NAMED_ROWS ? " and more" : "");
}

static const struct {
    enum g2g_flaw flaw;
    enum finding_code code;
    const char *seen; /* The rows follow. */
    const char *change;
} FLAW_ADVICE[] = {
    {G2G_NOT_CAPTURED, FINDING_MISSING, "The capture lacks",
     "Record at least ten whole loops, or a file for each pair of levels, named as in 63-191.wav."},
    {G2G_NO_EDGE, FINDING_NO_EDGE, "The light does not make the expected step in",
     "Put the probe on the test patch, and record for longer than the display's lag."},
    {G2G_UNSETTLED, FINDING_NO_EDGE, "The light has not settled on both sides of the edge in",
     "Lengthen the capture window, or hold each level for longer."},
    {G2G_EDGE_UNLIT, FINDING_NO_EDGE, "The pixel crosses 10 or 90 % while the backlight is off in",
     "Turn off backlight strobing, or raise the brightness until the light stays on."},
    {G2G_PWM_UNSTEADY, FINDING_NOISY, "The backlight's pulses are too unsteady to divide out in",
     "Let the display warm up, or raise the brightness until the light stays on."},
    {G2G_LEVEL_CLIPPED, FINDING_CLIPPED,
     "A settled level saturates the sensor or the recorder, so no figure is known for",
     "Lower the gain or widen the range, and record again."},
    {G2G_PEAK_CLIPPED, FINDING_CLIPPED,
     "The peak saturates the sensor or the recorder, so no overshoot is known for",
     "Lower the gain to leave room above white, and record again."},
    {G2G_NO_SCALE, FINDING_MISSING, "Delta-PQ has no scale in",
     "It needs unclipped recordings, at one gain, of black and of code 127 (255 with "
     "--high-luminance)."},
};

void advice_on_holds(double hold_s, struct findings *findings)
{
    if (hold_s < HOLD_TOLERANCE * G2G_HOLD_S) {
        findings_add(
            findings, FINDING_TOO_SHORT,
            "Each level is held for %.0f ms, and the CTS asks for %.0f ms. Hold it for at "
            "least a quarter as many frames as the refresh rate, and check the sample rate.",
            1000 * hold_s, 1000 * G2G_HOLD_S);
    }
}

static void advise_on_flaws(const struct g2g_result *result, struct findings *findings)
{
    for (size_t kind = 0; kind < COUNT_OF(FLAW_ADVICE); kind++) {
        struct row_list list = {0};
        for (size_t i = 0; i < result->transition_count; i++) {
            if (result->transitions[i].flaw == FLAW_ADVICE[kind].flaw) {
                list_add(&list, &result->transitions[i]);
            }
        }
        /* If no loop was found at all, that has been said. */
        const bool is_explained = FLAW_ADVICE[kind].flaw == G2G_NOT_CAPTURED &&
                                  list.count == result->transition_count &&
                                  (findings_have(findings, FINDING_NO_PATTERN) ||
                                   findings_have(findings, FINDING_NO_EDGE));
        if (list.count > 0 && !is_explained) {
            findings_add(findings, FLAW_ADVICE[kind].code, "%s %s. %s", FLAW_ADVICE[kind].seen,
                         list.words, FLAW_ADVICE[kind].change);
        }
    }
}

static void advise_on_repeats(const struct g2g_result *result, struct findings *findings)
{
    struct row_list list = {0};
    size_t fewest = result->min_repeats;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (row->repeats > 0 && row->repeats < result->min_repeats) {
            list_add(&list, row);
            fewest = row->repeats < fewest ? row->repeats : fewest;
        }
    }
    if (list.count > 0) {
        findings_add(findings, FINDING_TOO_FEW_REPEATS,
                     "A verdict needs %zu repeats, and there are as few as %zu of %s. Record more "
                     "than %zu whole loops, or more than %zu cycles of each pair.",
                     result->min_repeats, fewest, list.words, (result->min_repeats + 1) / 2,
                     result->min_repeats);
    }
}

static void advise_on_margins(const struct g2g_result *result, struct findings *findings)
{
    if (figure_is_marginal(result->average_ms, result->average_limit_ms)) {
        findings_add(findings, FINDING_MARGINAL,
                     "The average, %.3f ± %.3f ms, is within its uncertainty of the %g ms limit. "
                     "Record more loops, and check that the room is at 22.5 to 24.5 °C.",
                     result->average_ms.value, result->average_ms.u95, result->average_limit_ms);
    }
    struct row_list list = {0};
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (figure_is_marginal(row->delta_pq, row->limit_delta_pq) ||
            figure_is_marginal(row->overshoot_percent, row->limit_percent)) {
            list_add(&list, row);
        }
    }
    if (list.count > 0) {
        findings_add(findings, FINDING_MARGINAL,
                     "The excursion is within its uncertainty of the limit in %s. More repeats or "
                     "a quieter probe would narrow it.",
                     list.words);
    }
}

static void advise_on_sensor(const struct g2g_result *result, struct findings *findings)
{
    struct row_list list = {0};
    double rate_hz = INFINITY;
    for (size_t i = 0; i < result->transition_count; i++) {
        rate_hz = fmin(rate_hz, result->transitions[i].rate_hz);
        if (result->transitions[i].is_sensor_limited) {
            list_add(&list, &result->transitions[i]);
        }
    }
    if (list.count > 0) {
        findings_add(findings, FINDING_SENSOR_LIMITED,
                     "The edge takes two samples or less in %s, so the pixel may be faster than "
                     "the time given. To resolve it, use a faster probe and more than %.0f samples "
                     "a second.",
                     list.words, rate_hz);
    } else if (rate_hz < RATE_TOLERANCE * G2G_MIN_RATE_HZ) {
        findings_add(findings, FINDING_SENSOR_LIMITED,
                     "At %.0f samples a second a brief peak can be missed. Record at %.0f or more.",
                     rate_hz, G2G_MIN_RATE_HZ);
    }
}

static void advise_on_light(const struct g2g_result *result, struct findings *findings)
{
    if (isfinite(result->pwm_hz)) {
        findings_add(findings, FINDING_PWM,
                     "The light is pulsed at %.0f Hz. The pulses were divided out, so the figures "
                     "are the pixel's own. A brightness at which the light stays on gives tighter "
                     "ones.",
                     result->pwm_hz);
    }
    if (result->average_ms.u95 > MAX_AVERAGE_U95_MS) {
        findings_add(findings, FINDING_NOISY,
                     "The average is uncertain by %.2f ms, and %.2f ms is the most that supports a "
                     "verdict. Raise the probe's gain, shield it from room light, and record more "
                     "repeats at a higher sample rate.",
                     result->average_ms.u95, MAX_AVERAGE_U95_MS);
    }
}

void advice_on_result(const struct g2g_result *result, struct findings *findings)
{
    advise_on_flaws(result, findings);
    if (result->is_judged) {
        advise_on_repeats(result, findings);
    }
    advise_on_light(result, findings);
    advise_on_margins(result, findings);
    advise_on_sensor(result, findings);
    if (result->is_judged && result->revision == CTS_1_1) {
        findings_add(findings, FINDING_PROVISIONAL,
                     "Revision 1.1 is followed from VESA's slides, not from its text. Delta-PQ is "
                     "scaled by the measured levels, where the CTS is said to fit a gamma first. "
                     "Check a result near a limit against the standard.");
    }
}
