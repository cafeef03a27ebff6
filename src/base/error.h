/* Why a call failed, in words for the user. */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

struct error {
    char message[1024]; /* Names the file, the place and the cause. Valid UTF-8. */
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "CONTEXT: " before the message, as a caller does that knows which file it was. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets "SUBJECT: <what errno means>". */
void error_set_errno(struct error *error, const char *subject);

/* For `return FAIL(...)`. Macros, so that static analysis sees the false. */
#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)
#define FAIL_ERRNO(error, subject) (error_set_errno(error, subject), false)
#define FAIL_IN(error, file) (error_prefix(error, "%s", file), false)
#define FAIL_MEMORY(error) FAIL(error, "out of memory")
