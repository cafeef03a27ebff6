#include <stdint.h>

#include "bench/batch_merge.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "report/json.h"
#include "report/json_read.h"

struct listing {
    json_t *sessions; /* NULL without --json. */
    json_t *errors;
};

static void note_row(void *context, const struct summary_row *row)
{
    struct listing *listing = context;
    if (row->error) {
        struct error error;
        error_set(&error, "%s", row->error);
        output_error(&error);
        json_push(&listing->errors, json_pack("{s:o, s:o}", "folder", json_text(row->folder),
                                              "message", json_text(row->error)));
    } else if (listing->sessions) {
        json_push(&listing->sessions,
                  json_pack("{s:s, s:s, s:o, s:o}", "name", json_string_at(row->session, "name"),
                            "verdict", verdict_name(json_verdict_at(row->session, "verdict")),
                            "folder", json_text(row->folder), "output", json_text(row->output)));
    }
}

static int print_summary(struct summary *summary, const struct listing *listing, bool as_json)
{
    if (!as_json) {
        summary_to_text(summary, output_draft());
        return output_text(output_draft(), summary->verdict);
    }
    json_t *result = json_result(summary->verdict, &(struct findings){0});
    json_put(&result, "sessions", json_incref(listing->sessions));
    json_put(&result, "errors", json_incref(listing->errors));
    return output_json(result, summary->verdict);
}

static int run(const struct arguments *arguments)
{
    const bool as_json = flag_is_given(arguments, "json");
    struct listing listing = {.sessions = as_json ? json_array() : NULL, .errors = json_array()};
    const struct batch_merge merge = {.sources = arguments->inputs,
                                      .count = arguments->input_count,
                                      .out = flag_text(arguments, "out", NULL),
                                      .deliver = note_row,
                                      .context = &listing};
    struct summary summary;
    struct error error;
    const int status = batch_merge(&merge, &summary, &error)
                           ? print_summary(&summary, &listing, as_json)
                           : output_error(&error);
    const bool has_errors = summary.error_count > 0;
    summary_free(&summary);
    json_decref(listing.sessions);
    json_decref(listing.errors);
    return has_errors ? EXIT_ERROR : status;
}

const struct command MERGE_COMMAND = {
    .name = "merge",
    .summary = "make one summary of several runs of analyze",
    .inputs = "OUT...",
    .min_inputs = 1,
    .max_inputs = SIZE_MAX,
    .description = "Lists every result in the folders that 'analyze --out' wrote, for an archive "
                   "that was shared among processes or machines. Nothing is analysed again, and "
                   "the reports stay where they are. The exit status is that of the worst result.",
    .flags =
        (const struct flag[]){
            {"out", "DIR", "write DIR/summary.csv; DIR may be one of the inputs"},
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench merge reports --out reports",
            "nitbench merge node-1 node-2 node-3 --out all",
            NULL,
        },
    .run = run,
};
