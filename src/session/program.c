#include "session/program.h"

static const struct {
    const char *key;
    const char *title;
} NAMES[PROGRAM_COUNT] = {
    [PROGRAM_ADAPTIVESYNC] = {"adaptivesync", "AdaptiveSync"},
    [PROGRAM_MEDIASYNC] = {"mediasync", "MediaSync"},
    [PROGRAM_CLEARMR] = {"clearmr", "ClearMR"},
    [PROGRAM_DISPLAYHDR] = {"displayhdr", "DisplayHDR"},
};

const char *program_key(enum program_id id)
{
    return NAMES[id].key;
}

const char *program_title(enum program_id id)
{
    return NAMES[id].title;
}

void program_lacks(struct program *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    strings_vadd(&program->missing, format, arguments);
    va_end(arguments);
    program->verdict = verdict_worse(program->verdict, VERDICT_INCONCLUSIVE);
}

void program_fails(struct program *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    strings_vadd(&program->failures, format, arguments);
    va_end(arguments);
    program->verdict = VERDICT_FAIL;
}

void program_asks_again(struct program *program, const struct capture *capture)
{
    struct text causes = {0};
    for (enum finding_code code = 0; code < FINDING_CODE_COUNT; code++) {
        if (findings_have(&capture->findings, code) && finding_is_blocking(code)) {
            text_append(&causes, "%s%s", causes.length > 0 ? ", " : "", finding_name(code));
        }
    }
    program_lacks(program, "%s again (%s)", capture->id,
                  capture->is_measured ? text_string(&causes) : finding_name(capture->obstacle));
    text_free(&causes);
}

/* A program that was not tried is not the better one. */
static enum verdict better_of_tried(enum verdict a, enum verdict b)
{
    if (a == VERDICT_NONE || b == VERDICT_NONE) {
        return verdict_worse(a, b);
    }
    return a < b ? a : b;
}

enum verdict programs_verdict(const struct program programs[PROGRAM_COUNT])
{
    const enum verdict sync = better_of_tried(programs[PROGRAM_ADAPTIVESYNC].verdict,
                                              programs[PROGRAM_MEDIASYNC].verdict);
    return verdict_worse(sync, verdict_worse(programs[PROGRAM_CLEARMR].verdict,
                                             programs[PROGRAM_DISPLAYHDR].verdict));
}

void program_free(struct program *program)
{
    strings_free(&program->missing);
    strings_free(&program->failures);
}
