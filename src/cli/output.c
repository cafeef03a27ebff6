#include "cli/output.h"

#include <stdio.h>
#include <stdlib.h>

#include "cli/progress_bar.h"
#include "report/json.h"

/* Names from users' files reach the terminal, where a control character would be a command. */
static void print_harmless(const char *string, FILE *stream)
{
    for (const unsigned char *byte = (const unsigned char *)string; *byte; byte++) {
        const bool is_control = (*byte < ' ' && *byte != '\n') || *byte == 0x7F;
        putc(is_control ? '?' : *byte, stream);
    }
}

int output_error(const struct error *error)
{
    progress_bar_clear();
    fputs("nitbench: ", stderr);
    print_harmless(error->message, stderr);
    fputs("\n", stderr);
    return EXIT_ERROR;
}

/* `string` is NULL if memory ran out. */
static int print_result(const char *string, const char *ending, enum verdict verdict)
{
    struct error error;
    if (!string) {
        error_set(&error, "out of memory");
        return output_error(&error);
    }
    progress_bar_clear();
    print_harmless(string, stdout);
    fputs(ending, stdout);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        error_set_errno(&error, "standard output");
        return output_error(&error);
    }
    if (verdict == VERDICT_FAIL) {
        return EXIT_FAILED_LIMIT;
    }
    return verdict == VERDICT_INCONCLUSIVE ? EXIT_INCONCLUSIVE : EXIT_SUCCESS;
}

int output_json(json_t *result, enum verdict verdict)
{
    char *string = json_finish(result, true);
    const int status = print_result(string, "\n", verdict);
    free(string);
    return status;
}

int output_text(struct text *text, enum verdict verdict)
{
    const int status = print_result(text->failed ? NULL : text_string(text), "", verdict);
    text_free(text);
    return status;
}

struct text *output_draft(void)
{
    static struct text draft;
    return &draft;
}
