#include "base/error.h"

#include <errno.h>
#include <string.h>

#include "base/text.h"

void error_set(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    struct error context;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(context.message, sizeof context.message, format, arguments);
    va_end(arguments);

    const struct error cause = *error;
    error_set(error, "%s: %s", context.message, cause.message);
}

void error_set_errno(struct error *error, const char *subject)
{
    char buffer[128];
    error_set(error, "%s: %s", subject, strerror_r(errno, buffer, sizeof buffer));
}
