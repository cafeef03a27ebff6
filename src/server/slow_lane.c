#include "server/slow_lane.h"

#include <pthread.h>
#include <stdlib.h>

#include "server/router.h"

struct slow_lane {
    const struct service *service;
    pthread_t thread;
    pthread_mutex_t mutex; /* Guards what follows. */
    pthread_cond_t changed;
    STAILQ_HEAD(, exchange) waiting;
    size_t waiting_count;
    bool is_closed;
};

/* Waits for the next exchange. NULL once the lane is closed and empty. */
static struct exchange *take(struct slow_lane *lane, bool *is_closed)
{
    pthread_mutex_lock(&lane->mutex);
    while (!lane->is_closed && STAILQ_EMPTY(&lane->waiting)) {
        pthread_cond_wait(&lane->changed, &lane->mutex);
    }
    struct exchange *exchange = STAILQ_FIRST(&lane->waiting);
    if (exchange) {
        STAILQ_REMOVE_HEAD(&lane->waiting, link);
        lane->waiting_count--;
    }
    *is_closed = lane->is_closed;
    pthread_mutex_unlock(&lane->mutex);
    return exchange;
}

static void *answer_in_turn(void *context)
{
    struct slow_lane *lane = context;
    bool is_closed = false;
    for (struct exchange *next = take(lane, &is_closed); next; next = take(lane, &is_closed)) {
        next->reply = is_closed
                          ? reply_error(MHD_HTTP_SERVICE_UNAVAILABLE, "the daemon is stopping")
                          : router_answer(lane->service, next->connection, next->method, next->path,
                                          &next->body);
        next->is_answered = true;
        MHD_resume_connection(next->connection);
    }
    return NULL;
}

struct slow_lane *slow_lane_start(const struct service *service, struct error *error)
{
    struct slow_lane *lane = malloc(sizeof *lane);
    if (!lane) {
        error_set(error, "out of memory");
        return NULL;
    }
    *lane = (struct slow_lane){.service = service,
                               .mutex = PTHREAD_MUTEX_INITIALIZER,
                               .changed = PTHREAD_COND_INITIALIZER};
    STAILQ_INIT(&lane->waiting);
    if (pthread_create(&lane->thread, NULL, answer_in_turn, lane) != 0) {
        error_set(error, "the thread that makes reports cannot be started");
        slow_lane_free(lane);
        return NULL;
    }
    return lane;
}

bool slow_lane_enter(struct slow_lane *lane, struct exchange *exchange)
{
    pthread_mutex_lock(&lane->mutex);
    const bool has_room = !lane->is_closed && lane->waiting_count < MAX_SLOW_REQUESTS;
    if (has_room) {
        MHD_suspend_connection(exchange->connection);
        STAILQ_INSERT_TAIL(&lane->waiting, exchange, link);
        lane->waiting_count++;
        pthread_cond_signal(&lane->changed);
    }
    pthread_mutex_unlock(&lane->mutex);
    return has_room;
}

void slow_lane_close(struct slow_lane *lane)
{
    if (lane) {
        pthread_mutex_lock(&lane->mutex);
        lane->is_closed = true;
        pthread_cond_signal(&lane->changed);
        pthread_mutex_unlock(&lane->mutex);
        pthread_join(lane->thread, NULL);
    }
}

void slow_lane_free(struct slow_lane *lane)
{
    if (lane) {
        pthread_cond_destroy(&lane->changed);
        pthread_mutex_destroy(&lane->mutex);
        free(lane);
    }
}
