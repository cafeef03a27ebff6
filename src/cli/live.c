#include "cli/live.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/progress_bar.h"
#include "report/acquire_report.h"

static atomic_bool is_cancelled;

static void cancel(int number)
{
    (void)number;
    atomic_store(&is_cancelled, true);
}

const struct progress *live_progress(void)
{
    static struct progress progress = {.cancelled = &is_cancelled};
    const struct progress *bar = progress_bar();
    progress.report = bar ? bar->report : NULL;
    const struct sigaction stop = {.sa_handler = cancel, .sa_flags = SA_RESTART};
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    struct sigaction hang_up;
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    /* Under nohup, a capture goes on. */
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) {
        sigaction(SIGHUP, &stop, NULL);
    }
    /* A limit on file sizes then fails the write, as a full disk does. */
    sigaction(SIGXFSZ, &ignore, NULL);
    return &progress;
}

bool live_prompt(const char *action, struct error *error)
{
    if (!isatty(STDIN_FILENO) || !isatty(STDERR_FILENO)) {
        return true;
    }
    fprintf(stderr, "%s, then press Enter. ", action);
    int key = getchar();
    while (key != '\n' && key != EOF) {
        key = getchar();
    }
    return key != EOF || FAIL(error, "cancelled");
}

int live_run(const struct arguments *arguments, const struct capture_request *request)
{
    struct capture_outcome outcome;
    struct error error;
    const bool done = acquire_capture(request, live_progress(), &outcome, &error);
    const enum verdict verdict = capture_outcome_verdict(&outcome);
    int status = EXIT_ERROR;
    if (flag_is_given(arguments, "json")) {
        status = done ? output_json(capture_outcome_to_json(&outcome), verdict) : status;
    } else if (done || outcome.reading_count > 0) {
        capture_outcome_to_text(&outcome, output_draft());
        status = output_text(output_draft(), verdict);
    }
    capture_outcome_free(&outcome);
    return done ? status : output_error(&error);
}
