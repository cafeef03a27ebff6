#include "emulators/serial_line.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "acquire/drivers.h"
#include "support/check.h"
#include "support/scratch.h"

void line_reply_add(struct line_reply *reply, const void *bytes, size_t size)
{
    require(reply->size + size <= sizeof reply->bytes);
    memcpy(reply->bytes + reply->size, bytes, size);
    reply->size += size;
}

static bool send_reply(const struct serial_line *line, const struct line_reply *reply)
{
    return write(line->master, reply->bytes, reply->size) == (ssize_t)reply->size;
}

/* False once the line is dead. */
static bool obey(struct serial_line *line, const char *command)
{
    struct line_reply reply = line->late;
    line->late.size = 0;
    line->answer(line->meter, command, &reply);
    const char *faulty = line->faulty_command;
    if (!faulty || strcmp(faulty, command) != 0) {
        return send_reply(line, &reply);
    }
    line->faulty_command = NULL;
    const enum line_fault fault = line->fault;
    if (fault == LINE_LATE) {
        line->late = reply;
        line->cancelled = true;
        return true;
    }
    if (fault == LINE_GARBLED) {
        reply.bytes[0] ^= 0x10;
    } else {
        reply.size = fault == LINE_SILENT ? 0 : reply.size / 2;
    }
    return send_reply(line, &reply) && fault != LINE_UNPLUGGED;
}

static void *serve(void *context)
{
    struct serial_line *line = context;
    char command[64];
    size_t length = 0;
    for (bool is_alive = true; is_alive && !line->is_stopping;) {
        struct pollfd watched = {.fd = line->master, .events = POLLIN};
        if (poll(&watched, 1, 5) != 1 || read(line->master, command + length, 1) != 1) {
            continue;
        }
        if (command[length] == '\r') {
            command[length] = '\0';
            is_alive = obey(line, command);
            length = 0;
        } else {
            length = (length + 1) % sizeof command;
        }
    }
    unlink(line->port.string);
    close(line->master);
    return NULL;
}

void serial_line_plug(struct serial_line *line, line_answer *answer, void *meter)
{
    *line = (struct serial_line){.port = scratch_path("port"), .answer = answer, .meter = meter};
    line->master = posix_openpt(O_RDWR | O_NOCTTY);
    require(line->master >= 0 && grantpt(line->master) == 0 && unlockpt(line->master) == 0);
    line->slave = open(ptsname(line->master), O_RDWR | O_NOCTTY);
    require(line->slave >= 0 && symlink(ptsname(line->master), line->port.string) == 0);
    require(pthread_create(&line->thread, NULL, serve, line) == 0);
}

void serial_line_unplug(struct serial_line *line)
{
    line->is_stopping = true;
    pthread_join(line->thread, NULL);
    close(line->slave);
}

void serial_line_spoil(struct serial_line *line, const char *command, enum line_fault fault)
{
    line->fault = fault;
    line->faulty_command = command;
}

const struct driver *serial_line_driver(const struct serial_line *line, const char *scheme,
                                        const char *options, struct uri *uri)
{
    char text[1024];
    struct error error;
    const struct driver *driver;
    text_format(text, sizeof text, "%s:%s?%s", scheme, line->port.string, options);
    assert_succeeds(drivers_find(text, uri, &driver, &error), &error);
    return driver;
}
