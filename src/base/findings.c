#include "base/findings.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"

static const struct {
    const char *name;
    bool blocking;
} KINDS[FINDING_CODE_COUNT] = {
    [FINDING_TOO_SHORT] = {"too_short", true},
    [FINDING_TOO_FEW_REPEATS] = {"too_few_repeats", true},
    [FINDING_MISSING] = {"missing", true},
    [FINDING_CLIPPED] = {"clipped", true},
    [FINDING_NOT_STEADY] = {"not_steady", true},
    [FINDING_GAP] = {"gap", true},
    [FINDING_NO_EDGE] = {"no_edge", true},
    [FINDING_NO_PATTERN] = {"no_pattern", true},
    [FINDING_NOISY] = {"noisy", true},
    [FINDING_UNREADABLE] = {"unreadable", true},
    [FINDING_WRONG_EXPOSURE] = {"wrong_exposure", true},
    [FINDING_MARGINAL] = {"marginal", false},
    [FINDING_PWM] = {"pwm", false},
    [FINDING_SENSOR_LIMITED] = {"sensor_limited", false},
    [FINDING_SHADING] = {"shading", false},
    [FINDING_OVERDUE] = {"overdue", false},
    [FINDING_PROVISIONAL] = {"provisional", false},
    [FINDING_WRONG_SCALE] = {"wrong_scale", true},
    [FINDING_MAGNIFICATION] = {"magnification", true},
    [FINDING_MISALIGNED] = {"misaligned", true},
    [FINDING_TILTED] = {"tilted", false},
    [FINDING_STROBING] = {"strobing", false},
    [FINDING_TOO_MANY_REPEATS] = {"too_many_repeats", true},
    [FINDING_OVERRIDDEN] = {"overridden", false},
    [FINDING_NOT_COUNTED] = {"not_counted", false},
    [FINDING_DOUBTFUL_VALUE] = {"doubtful_value", false},
    [FINDING_BAD_CHECKSUM] = {"bad_checksum", false},
    [FINDING_CONDITIONS] = {"conditions", false},
    [FINDING_SOURCES_DISAGREE] = {"sources_disagree", false},
    [FINDING_NOT_ALIKE] = {"not_alike", false},
    [FINDING_INTERRUPTED] = {"interrupted", false},
    [FINDING_SIMULATED] = {"simulated", false},
};

_Static_assert(FINDING_CODE_COUNT <= 64, "struct findings has one bit for each code");

const char *finding_name(enum finding_code code)
{
    return KINDS[code].name;
}

bool finding_is_blocking(enum finding_code code)
{
    return KINDS[code].blocking;
}

static bool is_listed(const struct findings *findings, const struct finding *finding)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *other = &findings->items[i];
        if (other->code == finding->code && strcmp(other->message, finding->message) == 0) {
            return true;
        }
    }
    return false;
}

void findings_add(struct findings *findings, enum finding_code code, const char *format, ...)
{
    struct finding finding = {.code = code};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(finding.message, sizeof finding.message, format, arguments);
    va_end(arguments);

    findings->codes |= UINT64_C(1) << code;
    if (is_listed(findings, &finding)) {
        return;
    }
    struct finding *items =
        array_reserve(findings->items, &findings->capacity, findings->count + 1, sizeof *items);
    if (items) {
        items[findings->count++] = finding;
        findings->items = items;
    }
}

void findings_merge(struct findings *findings, const struct findings *from, const char *subject)
{
    findings->codes |= from->codes;
    for (size_t i = 0; i < from->count; i++) {
        findings_add(findings, from->items[i].code, "%s%s%s", subject ? subject : "",
                     subject ? ": " : "", from->items[i].message);
    }
}

bool findings_have(const struct findings *findings, enum finding_code code)
{
    return (findings->codes & UINT64_C(1) << code) != 0;
}

bool findings_block_verdict(const struct findings *findings)
{
    for (enum finding_code code = 0; code < FINDING_CODE_COUNT; code++) {
        if (findings_have(findings, code) && finding_is_blocking(code)) {
            return true;
        }
    }
    return false;
}

void findings_free(struct findings *findings)
{
    free(findings->items);
    *findings = (struct findings){0};
}
