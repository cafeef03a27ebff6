/* What is doubtful about a capture, and what to change. Input that is unusable is an error. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum finding_code {
    FINDING_TOO_SHORT,
    FINDING_TOO_FEW_REPEATS,
    FINDING_MISSING,
    FINDING_CLIPPED,
    FINDING_NOT_STEADY,
    FINDING_GAP,
    FINDING_NO_EDGE,
    FINDING_NO_PATTERN,
    FINDING_NOISY,
    FINDING_UNREADABLE,
    FINDING_WRONG_EXPOSURE,
    FINDING_MARGINAL,
    FINDING_PWM,
    FINDING_SENSOR_LIMITED,
    FINDING_SHADING,
    FINDING_OVERDUE,
    FINDING_PROVISIONAL,
    FINDING_WRONG_SCALE,
    FINDING_MAGNIFICATION,
    FINDING_MISALIGNED,
    FINDING_TILTED,
    FINDING_STROBING,
    FINDING_TOO_MANY_REPEATS,
    FINDING_OVERRIDDEN,
    FINDING_NOT_COUNTED,
    FINDING_DOUBTFUL_VALUE,
    FINDING_BAD_CHECKSUM,
    FINDING_SOURCES_DISAGREE,
    FINDING_CONDITIONS,
    FINDING_NOT_ALIKE,
    FINDING_INTERRUPTED,
    FINDING_SIMULATED,
    FINDING_CODE_COUNT,
};

struct finding {
    enum finding_code code;
    char message[1024]; /* Whole sentences: what was seen, then what to change. */
};

/* Start from {0}. One thread at a time may use a list. */
struct findings {
    struct finding *items;
    size_t count;
    size_t capacity;
    uint64_t codes; /* A bit for each code, so that no verdict depends on having had memory. */
};

/* The code as it stands in JSON, such as "too_short". */
const char *finding_name(enum finding_code code);

/* Whether a finding of this kind leaves a capture unable to support a verdict. */
bool finding_is_blocking(enum finding_code code);

/* Adds a finding, unless the same code and words are there already. */
void findings_add(struct findings *findings, enum finding_code code, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Adds all of `from`, each message behind "SUBJECT: " unless `subject` is NULL. */
void findings_merge(struct findings *findings, const struct findings *from, const char *subject);

bool findings_have(const struct findings *findings, enum finding_code code);
bool findings_block_verdict(const struct findings *findings);
void findings_free(struct findings *findings);
