/* What the commands that use a live instrument share. */
#pragma once

#include "acquire/capture.h"
#include "cli/output.h"

/* The progress bar, with Ctrl-C, SIGTERM and a hang-up as a cancel. */
const struct progress *live_progress(void);

/* Asks for something to be done, and waits for Enter if there is a terminal to press it on. */
bool live_prompt(const char *action, struct error *error);

/* Runs the request and prints what came of it. Returns the exit status. */
int live_run(const struct arguments *arguments, const struct capture_request *request);
