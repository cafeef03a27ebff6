/* The daemon's log. */
#pragma once

#include "base/error.h"

struct logger {
    /* May be NULL. Called from any thread, with one line that holds no control character. */
    void (*write)(void *context, const char *line);
    void *context;
};

void log_line(const struct logger *logger, const char *format, ...) PRINTF_LIKE(2, 3);
