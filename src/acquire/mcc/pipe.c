#include "acquire/mcc/pipe.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "acquire/wait.h"
#include "base/clock.h"

bool mcc_pipe_init(struct mcc_pipe *pipe, size_t row_bytes, uint64_t total_rows, size_t held_rows,
                   struct error *error)
{
    *pipe = (struct mcc_pipe){
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .capacity = MIN(total_rows, held_rows) * row_bytes,
        .row_bytes = row_bytes,
        .total_bytes = total_rows * row_bytes,
    };
    pipe->ring = malloc(pipe->capacity);
    return pipe->ring || FAIL_MEMORY(error);
}

void mcc_pipe_free(struct mcc_pipe *pipe)
{
    free(pipe->ring);
    pthread_cond_destroy(&pipe->changed);
    pthread_mutex_destroy(&pipe->lock);
}

bool mcc_pipe_write(struct mcc_pipe *pipe, const uint8_t *bytes, size_t size, struct error *error)
{
    pthread_mutex_lock(&pipe->lock);
    const size_t fitting = MIN(size, pipe->capacity - (pipe->written - pipe->taken));
    const size_t at = pipe->written % pipe->capacity;
    const size_t first = MIN(fitting, pipe->capacity - at);
    memcpy(pipe->ring + at, bytes, first);
    memcpy(pipe->ring, bytes + first, fitting - first);
    pipe->written += fitting;
    pthread_cond_signal(&pipe->changed);
    pthread_mutex_unlock(&pipe->lock);
    return fitting == size || FAIL(error, "overrun: samples came faster than they were stored; use "
                                          "a faster disk, or raise the 'buffer' option");
}

void mcc_pipe_end(struct mcc_pipe *pipe, const struct error *failure)
{
    pthread_mutex_lock(&pipe->lock);
    pipe->has_ended = true;
    if (failure) {
        pipe->has_failed = true;
        pipe->failure = *failure;
    }
    pthread_cond_signal(&pipe->changed);
    pthread_mutex_unlock(&pipe->lock);
}

static size_t rows_ready(const struct mcc_pipe *pipe)
{
    const size_t withheld = pipe->has_ended && !pipe->has_failed ? 0 : pipe->row_bytes;
    const uint64_t end = MIN(pipe->written, pipe->total_bytes - withheld);
    return MIN(end - pipe->taken, pipe->capacity - pipe->taken % pipe->capacity) / pipe->row_bytes;
}

static void wait_a_slice(struct mcc_pipe *pipe)
{
    const double until_s = clock_now_s() + WAIT_SLICE_S;
    const time_t whole_s = (time_t)until_s;
    const struct timespec until = {whole_s, (long)(1e9 * (until_s - whole_s))};
    pthread_cond_clockwait(&pipe->changed, &pipe->lock, CLOCK_MONOTONIC, &until);
}

bool mcc_pipe_read(struct mcc_pipe *pipe, const struct mcc_plan *plan, float *rows, size_t max_rows,
                   size_t *row_count, const struct progress *progress, struct error *error)
{
    pthread_mutex_lock(&pipe->lock);
    while (rows_ready(pipe) == 0 && !pipe->has_ended && !progress_is_cancelled(progress)) {
        wait_a_slice(pipe);
    }
    *row_count = MIN(max_rows, rows_ready(pipe));
    if (*row_count == 0 && pipe->has_failed) {
        *error = pipe->failure;
    } else if (*row_count == 0) {
        error_set(error, "%s", pipe->has_ended ? "the scan is over" : "cancelled");
    }
    pthread_mutex_unlock(&pipe->lock);

    /* The writer leaves these bytes alone until they are taken, and need not wait meanwhile. */
    mcc_to_volts(plan, pipe->ring + pipe->taken % pipe->capacity, *row_count, rows);
    pthread_mutex_lock(&pipe->lock);
    pipe->taken += *row_count * pipe->row_bytes;
    pthread_mutex_unlock(&pipe->lock);
    return *row_count > 0;
}
