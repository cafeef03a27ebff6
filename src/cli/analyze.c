#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/parallel.h"
#include "bench/batch.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "cli/session_flags.h"
#include "report/json.h"
#include "report/json_read.h"
#include "report/text_summary.h"

#define MAX_JOBS 1024

/* Each session is printed as its turn comes, so that memory does not grow with their number. */
struct printer {
    bool as_json;
    size_t session_count;
    json_t *outputs;
    json_t *errors;
    bool is_broken; /* Standard output failed, which has been said once. */
};

/* Frees `text`. */
static void print(struct printer *printer, struct text *text)
{
    printer->is_broken = printer->is_broken || output_text(text, VERDICT_NONE) == EXIT_ERROR;
    text_free(text);
}

/* The start of the one JSON object, or what parts two of its sessions; then the session. */
static void append_session(const struct printer *printer, json_t *session, struct text *out)
{
    text_append(out, "%s", printer->session_count == 0 ? "{\n  \"sessions\": [" : ",");
    char *string = json_finish(json_incref(session), true);
    out->failed |= !string;
    char *rest = string;
    for (const char *line = strsep(&rest, "\n"); line; line = strsep(&rest, "\n")) {
        text_append(out, "\n    %s", line);
    }
    free(string);
}

static void print_item(void *context, const struct batch_item *item)
{
    struct printer *printer = context;
    if (item->result) {
        struct text text = {0};
        if (printer->as_json) {
            append_session(printer, item->result->session, &text);
            json_push(&printer->outputs, json_text(item->output));
        } else {
            text_append(&text, "%s%s", printer->session_count > 0 ? "\n\n" : "",
                        text_string(&item->result->text));
        }
        print(printer, &text);
        printer->session_count++;
    }
    if (item->error) {
        output_error(item->error);
        json_push(&printer->errors, json_pack("{s:o, s:o}", "folder", json_text(item->folder),
                                              "message", json_text(item->error->message)));
    }
}

static enum verdict verdict_of(const struct batch_outcome *outcome)
{
    return verdict_worse(outcome->summary.verdict,
                         outcome->dual_mode ? json_verdict_at(outcome->dual_mode, "verdict")
                                            : VERDICT_NONE);
}

/* The members that follow `sessions`. */
static void append_json_ending(const struct batch *batch, const struct batch_outcome *outcome,
                               struct text *out)
{
    const struct printer *printer = batch->context;
    json_t *rest = json_result(verdict_of(outcome), &(struct findings){0});
    json_put(&rest, "errors", json_incref(printer->errors));
    if (batch->out) {
        json_put(&rest, "outputs", json_incref(printer->outputs));
    }
    if (outcome->dual_mode) {
        json_put(&rest, "dual_mode", json_incref(outcome->dual_mode));
    }
    if (outcome->dual_mode_output[0]) {
        json_put(&rest, "dual_mode_output", json_text(outcome->dual_mode_output));
    }
    char *string = json_finish(rest, true);
    out->failed |= !string;
    text_append(out, "\n  ],%s\n", string ? string + strlen("{") : "");
    free(string);
}

static void append_dual_mode(const json_t *dual_mode, struct text *out)
{
    text_append(out, "\n%s\nVerdict of both modes: %s\n", json_string_at(dual_mode, "title"),
                json_string_at(dual_mode, "verdict"));
    const json_t *findings = json_object_get(dual_mode, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        text_wrapped(out, "  - ", json_string_at(json_array_get(findings, i), "message"));
    }
}

static void append_text_ending(const struct batch *batch, struct batch_outcome *outcome,
                               struct text *out)
{
    if (batch->count > 1) {
        text_append(out, "\n\n");
        summary_to_text(&outcome->summary, out);
    }
    if (outcome->dual_mode) {
        append_dual_mode(outcome->dual_mode, out);
    }
    if (outcome->dual_mode_output[0]) {
        text_append(out, "\nThe joint report is in %s/%s\n", batch->out, outcome->dual_mode_output);
    }
}

/* On standard error, since the result does not depend on what was there before. */
static void note_skipped(const struct batch *batch, size_t count)
{
    if (count > 0) {
        fprintf(stderr, "nitbench: skipped %zu of %zu as unchanged; --force analyses them again\n",
                count, batch->count);
    }
}

static int run_batch(struct batch batch, bool as_json)
{
    struct printer printer = {.as_json = as_json, .outputs = json_array(), .errors = json_array()};
    batch.deliver = print_item;
    batch.context = &printer;
    struct batch_outcome outcome;
    struct error error;
    const bool done = batch_run(&batch, &outcome, &error);
    int status = EXIT_ERROR;
    if (printer.session_count > 0 && !printer.is_broken) {
        struct text text = {0};
        if (as_json) {
            append_json_ending(&batch, &outcome, &text);
        } else {
            append_text_ending(&batch, &outcome, &text);
        }
        status = output_text(&text, verdict_of(&outcome));
    }
    note_skipped(&batch, outcome.skipped_count);
    if (!done) {
        status = output_error(&error);
    }
    status = outcome.summary.error_count > 0 ? EXIT_ERROR : status;
    batch_outcome_free(&outcome);
    json_decref(printer.outputs);
    json_decref(printer.errors);
    return status;
}

static bool read_flags(const struct arguments *arguments, struct batch *batch,
                       struct limits *limits, struct error *error)
{
    *batch = (struct batch){.folders = arguments->inputs,
                            .count = arguments->input_count,
                            .out = flag_text(arguments, "out", NULL),
                            .redoes_all = flag_is_given(arguments, "force"),
                            .is_dual_mode = flag_is_given(arguments, "dual-mode")};
    if (batch->is_dual_mode && batch->count != 2) {
        return FAIL(error, "--dual-mode takes exactly two folders, one for each mode, not %zu",
                    batch->count);
    }
    unsigned jobs = parallel_limit();
    if (!session_flags_parse(arguments, &batch->options, limits, error) ||
        !flag_count(arguments, "jobs", MAX_JOBS, &jobs, error)) {
        return false;
    }
    parallel_set_limit(jobs);
    batch->options.progress = progress_bar();
    return true;
}

static int run(const struct arguments *arguments)
{
    struct error error;
    struct batch batch;
    struct limits limits = {0};
    const int status = read_flags(arguments, &batch, &limits, &error)
                           ? run_batch(batch, flag_is_given(arguments, "json"))
                           : output_error(&error);
    limits_free(&limits);
    return status;
}

const struct command ANALYZE_COMMAND = {
    .name = "analyze",
    .summary = "judge whole capture folders, and write their reports",
    .inputs = "DIR...",
    .min_inputs = 1,
    .max_inputs = SIZE_MAX,
    .description = "Measures every capture in each folder, gives the verdict of each logo program, "
                   "and lists what is still to be captured. A folder holds session.ini, edid.bin "
                   "and the captures in flicker/, vrr/, g2g/, framedrop/, jitter/, cmr/ and hdr/. "
                   "It is never written to. With --out, each gets a report as HTML and PDF, "
                   "result.json, junit.xml and CSV tables, and a second run skips the folders that "
                   "have not changed. The exit status is that of the worst folder.",
    .flags =
        (const struct flag[]){
            {"out", "DIR", "write each folder's reports to DIR/NAME, and DIR/summary.csv"},
            {"force", NULL, "with --out, also analyse the folders that have not changed"},
            {"dual-mode", NULL, "judge two folders together, as the modes of a Dual Mode display"},
            SESSION_FLAGS,
            {"jobs", "N", "use at most N threads (default: one for each core)"},
            JSON_FLAG,
            {0},
        },
    .examples =
        (const char *const[]){
            "nitbench analyze panel-7",
            "nitbench analyze panel-7 --programs adaptivesync:144 --out reports",
            "nitbench analyze uhd-144 fhd-280 --dual-mode --out reports",
            "nitbench analyze archive/* --cts 1.0 --json",
            NULL,
        },
    .run = run,
};
