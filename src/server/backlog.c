#include "server/backlog.h"

#include <string.h>

#define MESSAGE_END "\n\n"

/* Leaves room for RESYNC_MESSAGE behind whatever is kept. */
#define USABLE_BYTES (BACKLOG_BYTES - sizeof RESYNC_MESSAGE)

static void append(struct backlog *backlog, const char *message, size_t length)
{
    memcpy(backlog->bytes + backlog->length, message, length);
    backlog->length += length;
}

/* The client may have the beginning of the first message, so that one must be sent to its end. */
static void keep_first_message(struct backlog *backlog)
{
    const char *end = memmem(backlog->bytes, backlog->length, MESSAGE_END, strlen(MESSAGE_END));
    if (end) {
        backlog->length = (size_t)(end - backlog->bytes) + strlen(MESSAGE_END);
    }
}

void backlog_add(struct backlog *backlog, const char *message)
{
    const size_t length = strlen(message);
    if (backlog->length + length <= USABLE_BYTES) {
        append(backlog, message, length);
    } else {
        keep_first_message(backlog);
        append(backlog, RESYNC_MESSAGE, strlen(RESYNC_MESSAGE));
    }
}

size_t backlog_take(struct backlog *backlog, char *buffer, size_t size)
{
    const size_t taken = size < backlog->length ? size : backlog->length;
    memcpy(buffer, backlog->bytes, taken);
    backlog->length -= taken;
    memmove(backlog->bytes, backlog->bytes + taken, backlog->length);
    return taken;
}
