/* The far end of a serial cable: a new pseudo-terminal, on which a thread answers each command. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "acquire/driver.h"
#include "base/path.h"

enum line_fault {
    LINE_SILENT,
    LINE_CUT,       /* Half of the reply. */
    LINE_GARBLED,   /* Its first byte is changed. */
    LINE_UNPLUGGED, /* After half of the reply. */
    LINE_LATE,      /* Sets `cancelled`, and replies only once the next command has come. */
};

struct line_reply {
    uint8_t bytes[3072];
    size_t size;
};

/* Called on the line's thread. */
typedef void line_answer(void *meter, const char *command, struct line_reply *reply);

struct serial_line {
    struct path port; /* A link that keeps its name from one plugging to the next. */
    atomic_bool cancelled;
    _Atomic(const char *) faulty_command;
    _Atomic enum line_fault fault;
    line_answer *answer;
    void *meter;
    int master;
    int slave; /* Held so that the line outlasts a driver that closes it. */
    atomic_bool is_stopping;
    pthread_t thread;
    struct line_reply late;
};

void serial_line_plug(struct serial_line *line, line_answer *answer, void *meter);
void serial_line_unplug(struct serial_line *line);

/* The next `command` suffers `fault`. */
void serial_line_spoil(struct serial_line *line, const char *command, enum line_fault fault);

void line_reply_add(struct line_reply *reply, const void *bytes, size_t size);

/* Finds the driver as the program does. `options` is as "timeout=60". */
const struct driver *serial_line_driver(const struct serial_line *line, const char *scheme,
                                        const char *options, struct uri *uri);
