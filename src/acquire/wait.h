/* Waiting for an instrument: never for ever, and never deaf to a cancel. Thread-safe. */
#pragma once

#include "base/progress.h"

/* The longest that a driver blocks between two looks at `progress`. */
#define WAIT_SLICE_S 0.05

struct wait {
    const char *subject; /* What is awaited, as in "the reply to N5". */
    double timeout_s;
    double deadline_s;
    const struct progress *progress; /* May be NULL. */
};

struct wait wait_start(const char *subject, double timeout_s, const struct progress *progress);

/* Fails, saying what was awaited, once the time is up or the work is cancelled. */
bool wait_goes_on(const struct wait *wait, struct error *error);

/* Until `descriptor` has one of poll's `events`, or has hung up. */
bool wait_for_descriptor(const struct wait *wait, int descriptor, short events,
                         struct error *error);

/* Fails only if cancelled. */
bool wait_pause(double seconds, const struct progress *progress, struct error *error);
