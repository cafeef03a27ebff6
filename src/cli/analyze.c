#include <stdint.h>
#include <unistd.h>

#include "base/parallel.h"
#include "base/path.h"
#include "cli/commands.h"
#include "cli/limits_flag.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "report/json.h"
#include "report/session_report.h"

#define MAX_JOBS 1024

/* What has been found so far, in the form that will be printed. */
struct batch {
    bool as_json;
    json_t *sessions;
    struct text text;
    enum verdict verdict;
    const struct progress *bar; /* NULL without a terminal. */
    size_t folder_count;
    size_t folders_done;
};

/* One bar runs over all the folders. */
static void report_folder(void *context, const char *stage, double fraction)
{
    const struct batch *batch = context;
    batch->bar->report(batch->bar->context, stage,
                       ((double)batch->folders_done + fraction) / (double)batch->folder_count);
}

static bool read_flags(const struct arguments *arguments, struct session_options *options,
                       struct limits *limits, struct error *error)
{
    unsigned revision = CTS_DEFAULT;
    unsigned hdr_revision = HDR_CTS_DEFAULT;
    unsigned jobs = parallel_limit();
    if (!flag_choice(arguments, "cts", &revision, error) ||
        !flag_choice(arguments, "hdr-cts", &hdr_revision, error) ||
        !flag_count(arguments, "jobs", MAX_JOBS, &jobs, error) ||
        !limits_flag_read(arguments, limits, error)) {
        return false;
    }
    parallel_set_limit(jobs);
    *options = (struct session_options){
        .revision = revision, .hdr_revision = hdr_revision, .limits = limits};
    return true;
}

/* A mistyped name is reported before the other folders have taken their time. */
static bool check_folders(const struct arguments *arguments, struct error *error)
{
    for (size_t i = 0; i < arguments->input_count; i++) {
        const char *folder = arguments->inputs[i];
        if (access(folder, R_OK) != 0) {
            return FAIL_ERRNO(error, folder);
        }
        if (!path_is_folder(folder)) {
            return FAIL(error, "%s: it is a file; analyze takes capture folders", folder);
        }
    }
    return true;
}

static bool analyze_folder(const char *folder, const struct session_options *options,
                           struct batch *batch, struct error *error)
{
    struct session session;
    if (!session_analyze(folder, options, &session, error)) {
        return false;
    }
    batch->verdict = verdict_worse(batch->verdict, session.verdict);
    if (batch->as_json) {
        json_push(&batch->sessions, session_to_json(&session));
    } else {
        text_append(&batch->text, "%s", batch->text.length > 0 ? "\n\n" : "");
        session_to_text(&session, &batch->text);
    }
    session_free(&session);
    batch->folders_done++;
    return true;
}

static int analyze_folders(const struct arguments *arguments, struct session_options options)
{
    struct error error;
    struct batch batch = {.as_json = flag_is_given(arguments, "json"),
                          .bar = progress_bar(),
                          .folder_count = arguments->input_count};
    const struct progress progress = {.report = report_folder, .context = &batch};
    options.progress = batch.bar ? &progress : NULL;
    batch.sessions = batch.as_json ? json_array() : NULL;
    for (size_t i = 0; i < arguments->input_count; i++) {
        if (!analyze_folder(arguments->inputs[i], &options, &batch, &error)) {
            json_decref(batch.sessions);
            text_free(&batch.text);
            return output_error(&error);
        }
    }
    if (!batch.as_json) {
        return output_text(&batch.text, batch.verdict);
    }
    json_t *result = json_result(batch.verdict, &(struct findings){0});
    json_put(&result, "sessions", batch.sessions);
    return output_json(result, batch.verdict);
}

static int run(const struct arguments *arguments)
{
    struct error error;
    struct session_options options;
    struct limits limits = {0};
    const int status =
        read_flags(arguments, &options, &limits, &error) && check_folders(arguments, &error)
            ? analyze_folders(arguments, options)
            : output_error(&error);
    limits_free(&limits);
    return status;
}

const struct command ANALYZE_COMMAND = {
    .name = "analyze",
    .summary = "judge whole capture folders, and list what is still to be captured",
    .inputs = "DIR...",
    .min_inputs = 1,
    .max_inputs = SIZE_MAX,
    .description = "Measures every capture in each folder and gives the verdict of each logo "
                   "program. A folder holds session.ini, edid.bin and the captures in flicker/, "
                   "vrr/, g2g/, framedrop/, "
                   "jitter/, cmr/ and hdr/. It is never written to. The exit status is that of the "
                   "worst folder.",
    .flags =
        (const struct flag[]){
            {"cts", CTS_CHOICES, "the revision of the Adaptive-Sync Display CTS (default 1.1)"},
            {"hdr-cts", HDR_CTS_CHOICES, "the revision of the DisplayHDR CTS (default 1.2)"},
            LIMITS_FLAG,
            {"jobs", "N", "use at most N threads (default: one for each core)"},
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench analyze panel-7",
            "nitbench analyze archive/* --cts 1.0 --json",
            NULL,
        },
    .run = run,
};
