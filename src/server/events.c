#include "server/events.h"

#include <stdlib.h>
#include <sys/queue.h>

#include "base/text.h"
#include "bench/crew.h"
#include "server/backlog.h"

/* That a waiting stream's client has gone shows only when something is written to it. */
#define HEARTBEAT_MS 10000
#define HEARTBEAT ": heartbeat\n\n"

/* Has the browser connect again a second after a restart. */
#define GREETING "retry: 1000\n\n"

#define SEND_BLOCK_BYTES 16384

struct stream {
    struct events *events;
    struct MHD_Connection *connection;
    bool is_suspended;
    LIST_ENTRY(stream) link;
    struct backlog backlog;
};

struct events {
    /* Guards the streams, and is held across suspending and resuming them. */
    pthread_mutex_t mutex;
    LIST_HEAD(, stream) streams;
    size_t stream_count;
    struct crew heart; /* Dismissed when the streams are to end. */
};

static void broadcast(struct events *events, const char *message)
{
    pthread_mutex_lock(&events->mutex);
    for (struct stream *stream = LIST_FIRST(&events->streams); stream;
         stream = LIST_NEXT(stream, link)) {
        backlog_add(&stream->backlog, message);
        if (stream->is_suspended) {
            stream->is_suspended = false;
            MHD_resume_connection(stream->connection);
        }
    }
    pthread_mutex_unlock(&events->mutex);
}

static void *beat(void *context)
{
    struct events *events = context;
    while (crew_rest(&events->heart, HEARTBEAT_MS)) {
        broadcast(events, HEARTBEAT);
    }
    return NULL;
}

struct events *events_create(struct error *error)
{
    struct events *events = malloc(sizeof *events);
    if (!events) {
        error_set(error, "out of memory");
        return NULL;
    }
    *events = (struct events){.mutex = PTHREAD_MUTEX_INITIALIZER, .heart = CREW_INITIALIZER};
    if (!crew_add(&events->heart, beat, events, error)) {
        free(events);
        return NULL;
    }
    return events;
}

void events_close(struct events *events)
{
    if (events) {
        crew_dismiss(&events->heart);
        crew_join(&events->heart);
        broadcast(events, HEARTBEAT); /* Wakes each stream, and none waits again. */
    }
}

void events_free(struct events *events)
{
    free(events);
}

void events_publish(struct events *events, const char *event, const char *json)
{
    struct text message = {0};
    text_append(&message, "event: %s\ndata: %s\n\n", event, json);
    broadcast(events, message.failed ? RESYNC_MESSAGE : text_string(&message));
    text_free(&message);
}

static ssize_t read_stream(void *context, uint64_t position, char *buffer, size_t size)
{
    (void)position;
    struct stream *stream = context;
    struct events *events = stream->events;
    pthread_mutex_lock(&events->mutex);
    ssize_t taken = (ssize_t)backlog_take(&stream->backlog, buffer, size);
    if (taken == 0 && crew_is_dismissed(&events->heart)) {
        taken = MHD_CONTENT_READER_END_OF_STREAM;
    } else if (taken == 0 && !stream->is_suspended) {
        stream->is_suspended = true;
        MHD_suspend_connection(stream->connection);
    }
    pthread_mutex_unlock(&events->mutex);
    return taken;
}

static bool admit(struct stream *stream)
{
    struct events *events = stream->events;
    pthread_mutex_lock(&events->mutex);
    const bool has_room = events->stream_count < MAX_EVENT_STREAMS;
    if (has_room) {
        LIST_INSERT_HEAD(&events->streams, stream, link);
        events->stream_count++;
    }
    pthread_mutex_unlock(&events->mutex);
    return has_room;
}

static void end_stream(void *context)
{
    struct stream *stream = context;
    struct events *events = stream->events;
    pthread_mutex_lock(&events->mutex);
    LIST_REMOVE(stream, link);
    events->stream_count--;
    pthread_mutex_unlock(&events->mutex);
    free(stream);
}

struct MHD_Response *events_subscribe(struct events *events, struct MHD_Connection *connection)
{
    /* Finds the streams that reloading a page has left behind, before they fill every place. */
    broadcast(events, HEARTBEAT);

    struct stream *stream = calloc(1, sizeof *stream);
    if (!stream) {
        return NULL;
    }
    stream->events = events;
    stream->connection = connection;
    backlog_add(&stream->backlog, GREETING);
    if (!admit(stream)) {
        free(stream);
        return NULL;
    }
    struct MHD_Response *response = MHD_create_response_from_callback(
        MHD_SIZE_UNKNOWN, SEND_BLOCK_BYTES, read_stream, stream, end_stream);
    if (!response) {
        end_stream(stream);
        return NULL;
    }
    /* Not in chunks: libmicrohttpd 0.9.75 sends their end mark even in answer to HEAD. */
    MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
    return response;
}
