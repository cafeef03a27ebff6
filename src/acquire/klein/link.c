#include "acquire/klein/link.h"

#include <string.h>

#define RANGING_TRIES 6 /* One for each range. */
#define LIGHTS_PAUSE_S 0.02

/* Replies come in order, so all that precedes the reply to P0 is stale. */
static bool identify(struct klein_link *link, const struct progress *progress, struct error *error)
{
    const struct wait wait =
        serial_port_wait(&link->port, "a Klein meter's reply to P0", KLEIN_REPLY_S, progress);
    uint8_t last[KLEIN_MODEL_SIZE] = {0};
    if (!serial_port_send(&link->port, "P0", &wait, error)) {
        return false;
    }
    struct stream *stream = &link->port.stream;
    while (stream_read(stream, last + sizeof last - 1, 1, &wait, error)) {
        if (klein_is_framed(last, sizeof last, "P0")) {
            return klein_parse_model(last, &link->identity, error);
        }
        memmove(last, last + 1, sizeof last - 1);
        if (stream->start == stream->end && !wait_goes_on(&wait, error)) {
            break;
        }
    }
    return serial_port_advise(&link->port, &wait, error);
}

/* The reply to L0 is not reliable, so it is passed over. */
static bool switch_lights_off(struct klein_link *link, const struct progress *progress,
                              struct error *error)
{
    const struct wait wait =
        serial_port_wait(&link->port, "the meter to take L0", KLEIN_REPLY_S, progress);
    return serial_port_send(&link->port, "L0", &wait, error) &&
           wait_pause(LIGHTS_PAUSE_S, progress, error) && identify(link, progress, error);
}

bool klein_prepare(struct klein_link *link, const struct progress *progress, struct error *error)
{
    link->is_ready = link->is_ready ||
                     (identify(link, progress, error) && switch_lights_off(link, progress, error) &&
                      klein_set(link, "J8", progress, error));
    return link->is_ready;
}

bool klein_open(struct klein_link *link, const struct uri *uri, const struct progress *progress,
                struct error *error)
{
    *link = (struct klein_link){0};
    if (!serial_port_open(&link->port, uri, B9600, CS8, error)) {
        return false;
    }
    uint8_t reply[KLEIN_FIRMWARE_SIZE];
    if (!klein_prepare(link, progress, error) ||
        !klein_ask(link, "P2", reply, sizeof reply, KLEIN_REPLY_S, progress, error)) {
        serial_port_close(&link->port);
        return false;
    }
    klein_parse_firmware(reply, &link->identity);
    return true;
}

bool klein_ask(struct klein_link *link, const char *command, uint8_t *reply, size_t size,
               double usual_s, const struct progress *progress, struct error *error)
{
    char subject[32];
    text_format(subject, sizeof subject, "the reply to %s", command);
    const struct wait wait = serial_port_wait(&link->port, subject, usual_s, progress);
    const bool was_ready = link->is_ready;
    link->is_ready = false;
    if (!serial_port_send(&link->port, command, &wait, error)) {
        return false;
    }
    if (!stream_read(&link->port.stream, reply, size, &wait, error)) {
        return serial_port_advise(&link->port, &wait, error);
    }
    if (!klein_is_framed(reply, size, strcmp(command, "M6") == 0 ? "" : command)) {
        return FAIL(error, "%s is garbled; check the cable", subject);
    }
    link->is_ready = was_ready;
    return true;
}

/* A fault of the light or of the black level is left for a reading to report: it must not keep the
 * meter from being opened and zeroed. */
bool klein_set(struct klein_link *link, const char *command, const struct progress *progress,
               struct error *error)
{
    uint8_t reply[KLEIN_PLAIN_SIZE];
    if (!klein_ask(link, command, reply, sizeof reply, KLEIN_REPLY_S, progress, error)) {
        return false;
    }
    const uint8_t status = klein_status(reply, sizeof reply);
    return (status && strchr("uvwtsb", status)) || klein_check_status(status, error);
}

bool klein_measure(struct klein_link *link, struct klein_reading *reading,
                   const struct progress *progress, struct error *error)
{
    uint8_t reply[KLEIN_READING_SIZE];
    int tries = 0;
    do {
        if (!klein_ask(link, "N5", reply, sizeof reply, KLEIN_REPLY_S, progress, error)) {
            return false;
        }
    } while (klein_is_ranging(klein_status(reply, sizeof reply)) && ++tries < RANGING_TRIES);
    return klein_parse_reading(reply, reading, error);
}
