/* Rows of raw samples on their way from the thread that serves USB to the one that reads. */
#pragma once

#include <pthread.h>

#include "acquire/mcc/protocol.h"

struct mcc_pipe {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint8_t *ring;
    size_t capacity; /* In bytes, and whole rows, so that no row wraps. */
    size_t row_bytes;
    uint64_t total_bytes;
    uint64_t written;
    uint64_t taken;
    bool has_ended;
    bool has_failed;
    struct error failure;
};

/* On success the caller frees it. */
bool mcc_pipe_init(struct mcc_pipe *pipe, size_t row_bytes, uint64_t total_rows, size_t held_rows,
                   struct error *error);
void mcc_pipe_free(struct mcc_pipe *pipe);

/* Writes what fits, and fails if that is not all. */
bool mcc_pipe_write(struct mcc_pipe *pipe, const uint8_t *bytes, size_t size, struct error *error);

/* `failure` is NULL if the scan was sound. */
void mcc_pipe_end(struct mcc_pipe *pipe, const struct error *failure);

/* Waits for rows or for the end, which the writer must bring about in time. The scan's last row is
 * given only after a sound end, so no reader can miss a failure. */
bool mcc_pipe_read(struct mcc_pipe *pipe, const struct mcc_plan *plan, float *rows, size_t max_rows,
                   size_t *row_count, const struct progress *progress, struct error *error);
