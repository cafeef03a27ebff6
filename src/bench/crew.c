#include "bench/crew.h"

#include <errno.h>
#include <time.h>

#include "base/clock.h"

#define MS_PER_S 1000
#define NS_PER_MS 1000000

int64_t crew_clock_ms(void)
{
    return (int64_t)(clock_now_s() * MS_PER_S);
}

bool crew_add(struct crew *crew, void *(*run)(void *context), void *context, struct error *error)
{
    const int cause = crew->count < CREW_MAX_THREADS
                          ? pthread_create(&crew->threads[crew->count], NULL, run, context)
                          : EAGAIN;
    if (cause != 0) {
        errno = cause;
        return FAIL_ERRNO(error, "starting a thread");
    }
    crew->count++;
    return true;
}

bool crew_rest(struct crew *crew, int64_t duration_ms)
{
    const int64_t end_ms = crew_clock_ms() + duration_ms;
    const struct timespec end = {end_ms / MS_PER_S, end_ms % MS_PER_S * NS_PER_MS};
    pthread_mutex_lock(&crew->mutex);
    int status = 0;
    while (status == 0 && !crew_is_dismissed(crew)) {
        status = pthread_cond_clockwait(&crew->wakeup, &crew->mutex, CLOCK_MONOTONIC, &end);
    }
    pthread_mutex_unlock(&crew->mutex);
    return !crew_is_dismissed(crew);
}

void crew_dismiss(struct crew *crew)
{
    pthread_mutex_lock(&crew->mutex);
    atomic_store(&crew->dismissed, true);
    pthread_cond_broadcast(&crew->wakeup);
    pthread_mutex_unlock(&crew->mutex);
}

bool crew_is_dismissed(const struct crew *crew)
{
    return atomic_load(&crew->dismissed);
}

void crew_join(struct crew *crew)
{
    while (crew->count > 0) {
        pthread_join(crew->threads[--crew->count], NULL);
    }
}
