#include "acquire/scpi/link.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

#define COMMAND_SIZE 96
#define MAX_BLOCK_PREFIX 32 /* Siglent puts such text as "DAT2," before the '#'. */
#define MAX_EMPTY_LINES 2   /* And it may end a block with a second line end. */

bool scpi_send(struct scpi_link *link, const char *command, struct error *error)
{
    const struct wait wait = wait_start(command, link->timeout_s, link->progress);
    char line[COMMAND_SIZE];
    text_format(line, sizeof line, "%s\n", command);
    return stream_write(&link->stream, line, strlen(line), &wait, error);
}

/* A wait, with the words that it points to. */
struct awaited {
    char subject[COMMAND_SIZE];
    struct wait wait;
};

static bool send_query(struct scpi_link *link, const char *query, struct awaited *reply,
                       struct error *error)
{
    text_format(reply->subject, sizeof reply->subject, "the reply to %s", query);
    reply->wait = wait_start(reply->subject, link->timeout_s, link->progress);
    return scpi_send(link, query, error);
}

bool scpi_ask(struct scpi_link *link, const char *query, struct scpi_reply *reply,
              struct error *error)
{
    struct awaited awaited;
    if (!send_query(link, query, &awaited, error)) {
        return false;
    }
    for (int i = 0; i <= MAX_EMPTY_LINES; i++) {
        char line[sizeof reply->text];
        if (!stream_read_line(&link->stream, '\n', line, sizeof line, &awaited.wait, error)) {
            return false;
        }
        span_copy(span_trim((struct span){line, strcspn(line, "\r")}), reply->text, sizeof line);
        if (reply->text[0]) {
            return true;
        }
    }
    return FAIL(error, "%s is empty", awaited.subject);
}

bool scpi_set(struct scpi_link *link, struct error *error, const char *format, ...)
{
    char command[COMMAND_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(command, sizeof command, format, arguments);
    va_end(arguments);
    struct scpi_reply reply;
    return scpi_send(link, command, error) && scpi_ask(link, "*OPC?", &reply, error) &&
           (strcmp(reply.text, "1") == 0 ||
            FAIL(error, "the reply after %s is garbled: '%s'", command, reply.text));
}

bool scpi_ask_count(struct scpi_link *link, const char *query, double *count, struct error *error)
{
    struct scpi_reply reply;
    if (!scpi_ask(link, query, &reply, error)) {
        return false;
    }
    const struct span digits = {reply.text, strcspn(reply.text, "kKM")};
    const char suffix = *span_end(digits);
    *count = 0;
    if (!span_is(digits, "AUTO") && number_parse(digits, DECIMAL_POINT, count) != NUMBER_VALID) {
        return FAIL(error, "the reply to %s is garbled: '%s'", query, reply.text);
    }
    *count *= suffix == 'M' ? 1e6 : suffix ? 1e3 : 1;
    return true;
}

/* '#', a digit, and that many digits of size (IEEE 488.2, 8.7.9). */
static bool read_block_size(struct stream *stream, const struct wait *wait, size_t *size,
                            struct error *error)
{
    char prefix[MAX_BLOCK_PREFIX];
    char width = 0;
    char digits[10] = "";
    if (!stream_read_line(stream, '#', prefix, sizeof prefix, wait, error) ||
        !stream_read(stream, &width, 1, wait, error)) {
        return false;
    }
    const size_t count = width >= '1' && width <= '9' ? (size_t)(width - '0') : 0;
    if (!stream_read(stream, digits, count, wait, error)) {
        return false;
    }
    *size = strtoul(digits, NULL, 10);
    return (count > 0 && strspn(digits, "0123456789") == count) ||
           FAIL(error, "%s is garbled: its block has no size", wait->subject);
}

bool scpi_ask_block(struct scpi_link *link, const char *query, uint8_t *bytes, size_t capacity,
                    size_t *size, struct error *error)
{
    struct awaited awaited;
    if (!send_query(link, query, &awaited, error) ||
        !read_block_size(&link->stream, &awaited.wait, size, error)) {
        return false;
    }
    if (*size > capacity) {
        return FAIL(error, "%s is garbled: it claims %zu bytes, where at most %zu are due",
                    awaited.subject, *size, capacity);
    }
    char end = 0;
    return stream_read(&link->stream, bytes, *size, &awaited.wait, error) &&
           stream_read(&link->stream, &end, 1, &awaited.wait, error) &&
           (end == '\n' ||
            FAIL(error, "%s is garbled: its block does not end where it said", awaited.subject));
}
