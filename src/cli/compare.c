#include <stdlib.h>
#include <unistd.h>

#include "base/input_file.h"
#include "base/path.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "cli/session_flags.h"
#include "report/comparison.h"
#include "report/json.h"
#include "report/json_read.h"
#include "report/session_report.h"

#define RESULT_NAME "result.json"

/* A full certification's result is about 1 MiB. */
#define MAX_RESULT_MIB 64

static json_t *load_json(const char *path, struct error *error)
{
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return NULL;
    }
    json_t *json = NULL;
    json_error_t fault;
    char *bytes = NULL;
    if (file.size > (uint64_t)MAX_RESULT_MIB << 20) {
        error_set(error, "it is over %d MiB, so it is not one session's result", MAX_RESULT_MIB);
    } else if (!(bytes = malloc(file.size + 1))) {
        error_set(error, "out of memory");
    } else if (input_file_read(&file, 0, bytes, file.size, error)) {
        const size_t mark = input_file_holds(&file, 0, "\xEF\xBB\xBF", 3) ? 3 : 0;
        json = json_loadb(bytes + mark, file.size - mark, 0, &fault);
        if (!json) {
            error_set(error, "line %d: %s; compare takes a " RESULT_NAME " or a folder", fault.line,
                      fault.text);
        }
    }
    free(bytes);
    input_file_close(&file);
    return json;
}

/* What `analyze --json` prints for one folder is as good as its result.json. */
static bool find_session(json_t *json, json_t **session, struct error *error)
{
    const json_t *sessions = json_object_get(json, "sessions");
    if (json_array_size(sessions) > 1) {
        return FAIL(error, "it holds %zu sessions; give the " RESULT_NAME " of one",
                    json_array_size(sessions));
    }
    json_t *found = sessions ? json_array_get(sessions, 0) : json;
    if (!json_is_array(json_object_get(found, "captures")) || !json_object_get(found, "programs")) {
        return FAIL(error, "it is not a session's result, which 'nitbench analyze' makes");
    }
    if (json_number_at(found, "schema") > RESULT_SCHEMA) {
        return FAIL(error, "a newer nitbench made it; compare with that one");
    }
    *session = json_incref(found);
    return true;
}

static bool read_result(const char *path, json_t **session, struct error *error)
{
    json_t *json = load_json(path, error);
    const bool succeeded = json && find_session(json, session, error);
    json_decref(json);
    return succeeded || FAIL_IN(error, path);
}

static bool analyze(const char *folder, const struct session_options *options, json_t **json,
                    struct error *error)
{
    struct session session;
    if (!session_analyze(folder, options, &session, error)) {
        return false;
    }
    const bool is_empty = session.layout.capture_count == 0 && !session.setup.has_edid;
    /* Through text, so that a folder is rounded as its result.json is, and equals it. */
    char *text = json_finish(session_to_json(&session), false);
    session_free(&session);
    *json = text ? json_loads(text, 0, NULL) : NULL;
    free(text);
    if (is_empty) {
        return FAIL(error,
                    "%s: it holds neither captures nor a " RESULT_NAME
                    "; name the folder of one session",
                    folder);
    }
    return *json || FAIL_MEMORY(error);
}

/* The caller releases `*session`, after a failure too. */
static bool obtain(const char *input, const struct session_options *options, json_t **session,
                   struct error *error)
{
    if (!path_is_folder(input)) {
        return read_result(input, session, error);
    }
    struct path result;
    if (!path_join(&result, input, RESULT_NAME, error)) {
        return false;
    }
    return access(result.string, F_OK) == 0 ? read_result(result.string, session, error)
                                            : analyze(input, options, session, error);
}

static int print(const struct arguments *arguments, json_t *comparison)
{
    if (!comparison || flag_is_given(arguments, "json")) {
        return output_json(comparison, VERDICT_NONE);
    }
    struct text out = {0};
    comparison_to_text(comparison, flag_is_given(arguments, "all"), &out);
    json_decref(comparison);
    return output_text(&out, VERDICT_NONE);
}

static int run(const struct arguments *arguments)
{
    struct error error;
    struct session_options options;
    struct limits limits = {0};
    json_t *a = NULL;
    json_t *b = NULL;
    const bool has_options = session_flags_parse(arguments, &options, &limits, &error);
    options.progress = progress_bar();
    const int status = has_options && obtain(arguments->inputs[0], &options, &a, &error) &&
                               obtain(arguments->inputs[1], &options, &b, &error)
                           ? print(arguments, comparison_to_json(a, b))
                           : output_error(&error);
    json_decref(a);
    json_decref(b);
    limits_free(&limits);
    return status;
}

const struct command COMPARE_COMMAND = {
    .name = "compare",
    .summary = "put two sessions side by side, and mark what really differs",
    .inputs = "A B",
    .min_inputs = 2,
    .max_inputs = 2,
    .description =
        "Compares the programs and figures of two sessions, and marks the differences "
        "that exceed their combined uncertainty. Each of A and B is a capture folder, a "
        "result.json, or the output folder that holds one. --programs, --cts, --hdr-cts "
        "and --limits apply to capture folders; a result is taken as it stands. The exit "
        "status is 0 whatever differs.",
    .flags =
        (const struct flag[]){
            {"all", NULL, "show every figure, not only the headlines"},
            SESSION_FLAGS,
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench compare overdrive-normal overdrive-fast",
            "nitbench compare reports/firmware-12/result.json firmware-13 --all",
            NULL,
        },
    .run = run,
};
