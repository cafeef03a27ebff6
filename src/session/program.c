#include "session/program.h"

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

enum verdict programs_decide(struct program programs[PROGRAM_COUNT], const struct goals *goals)
{
    const bool are_named = goals_are_named(goals);
    /* These two are tried together or not at all. */
    const enum verdict adaptivesync = programs[PROGRAM_ADAPTIVESYNC].verdict;
    const enum verdict mediasync = programs[PROGRAM_MEDIASYNC].verdict;
    const enum verdict better = adaptivesync < mediasync ? adaptivesync : mediasync;
    enum verdict verdict = VERDICT_NONE;
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        struct program *program = &programs[id];
        const bool is_either =
            !are_named && (id == PROGRAM_ADAPTIVESYNC || id == PROGRAM_MEDIASYNC);
        program->is_sought = are_named ? goals->is_named[id] : program->verdict != VERDICT_NONE;
        if (program->is_sought) {
            verdict = verdict_worse(verdict, is_either ? better : program->verdict);
        }
    }
    return verdict;
}

void program_free(struct program *program)
{
    strings_free(&program->missing);
    strings_free(&program->failures);
}
