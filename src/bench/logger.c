#include "bench/logger.h"

#include <ctype.h>

#include "base/text.h"

#define MAX_LINE_BYTES 2048

void log_line(const struct logger *logger, const char *format, ...)
{
    if (!logger->write) {
        return;
    }
    char line[MAX_LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(line, sizeof line, format, arguments);
    va_end(arguments);
    /* A folder's name could otherwise pass for a line of the log. */
    for (char *letter = line; *letter; letter++) {
        if (iscntrl((unsigned char)*letter)) {
            *letter = '?';
        }
    }
    logger->write(logger->context, line);
}
