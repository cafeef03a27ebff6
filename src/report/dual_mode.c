#include "report/dual_mode.h"

#include <string.h>

#include "report/json.h"

struct mode {
    const json_t *session;
    const json_t *display;
    const json_t *tier;
    enum verdict verdict;
    double pixels; /* 0 if unknown, as is the rate. */
    double height;
    double hz;
};

static struct mode mode_of(const json_t *session)
{
    const json_t *program = json_object_get(json_object_get(session, "programs"), "adaptivesync");
    const json_t *display = json_object_get(session, "display");
    const char *word = json_string_value(json_object_get(program, "verdict"));
    struct mode mode = {session,
                        display,
                        json_object_get(program, "tier"),
                        VERDICT_INCONCLUSIVE,
                        .height = json_number_value(json_object_get(display, "height")),
                        .hz = json_number_value(json_object_get(display, "max_hz"))};
    mode.pixels = mode.height * json_number_value(json_object_get(display, "width"));
    if (word && strcmp(word, verdict_name(VERDICT_PASS)) == 0) {
        mode.verdict = VERDICT_PASS;
    } else if (word && strcmp(word, verdict_name(VERDICT_FAIL)) == 0) {
        mode.verdict = VERDICT_FAIL;
    }
    return mode;
}

static json_t *copy_or_null(const json_t *value)
{
    return value ? json_deep_copy(value) : json_null();
}

static json_t *mode_to_json(const struct mode *mode)
{
    static const char *const DISPLAY_KEYS[] = {"width", "height", "max_hz", NULL};
    json_t *object = json_object();
    json_put(&object, "name", copy_or_null(json_object_get(mode->session, "name")));
    for (const char *const *key = DISPLAY_KEYS; *key; key++) {
        json_put(&object, *key, copy_or_null(json_object_get(mode->display, *key)));
    }
    json_put(&object, "verdict", json_text(verdict_name(mode->verdict)));
    json_put(&object, "tier", copy_or_null(mode->tier));
    return object;
}

/* `sharp` has at least as many pixels as `fast`. */
static void check_modes(const struct mode *sharp, const struct mode *fast,
                        struct findings *findings)
{
    findings_add(findings, FINDING_PROVISIONAL,
                 "Dual Mode is known from press reports of revision 1.1a, not from its text: each "
                 "mode must pass AdaptiveSync, and the one with fewer pixels must be the faster.");
    if (fast->pixels == 0 || sharp->hz == 0 || fast->hz == 0) {
        findings_add(
            findings, FINDING_MISSING,
            "Each mode needs its resolution and range. Give each folder its mode's edid.bin, "
            "or width, height, min_hz and max_hz under [display] in session.ini.");
    } else if (!(fast->pixels < sharp->pixels && fast->hz > sharp->hz)) {
        findings_add(
            findings, FINDING_MISSING,
            "%.0fp at %g Hz and %.0fp at %g Hz are not a sharp mode and a fast one. Capture "
            "the other mode, or correct [display] in its session.ini.",
            sharp->height, sharp->hz, fast->height, fast->hz);
    }
}

json_t *dual_mode_to_json(const json_t *first, const json_t *second)
{
    const struct mode modes[2] = {mode_of(first), mode_of(second)};
    const struct mode *sharp = &modes[modes[1].pixels > modes[0].pixels];
    const struct mode *fast = &modes[sharp == modes];
    struct findings findings = {0};
    check_modes(sharp, fast, &findings);
    enum verdict verdict = verdict_worse(sharp->verdict, fast->verdict);
    char title[128] = "AdaptiveSync Dual Mode";
    if (findings_block_verdict(&findings)) {
        verdict = verdict_worse(verdict, VERDICT_INCONCLUSIVE);
    } else {
        text_format(title, sizeof title,
                    "AdaptiveSync Dual Mode: %.0f Hz at %.0fp and %.0f Hz at %.0fp", sharp->hz,
                    sharp->height, fast->hz, fast->height);
    }
    json_t *object = json_result(verdict, &findings);
    findings_free(&findings);
    json_put(&object, "title", json_text(title));
    json_put(&object, "modes", json_pack("[o, o]", mode_to_json(sharp), mode_to_json(fast)));
    return object;
}
