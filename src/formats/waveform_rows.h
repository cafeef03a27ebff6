/* Turning a stretch of a table's rows into times and samples. Stretches are independent, so that
 * several threads can each take one. */
#pragma once

#include "formats/waveform_layout.h"

/* A row that gave no sample. Lines count from 0, the stretch's first. */
struct row_fault {
    bool is_set;
    bool is_footer; /* It starts with words. */
    size_t line;
    struct error cause;
};

/* Start from {0}, and set `text`. It can be parsed into again and again. */
struct waveform_rows {
    struct span text; /* Whole lines, as text_stream_next gives them. */

    double *times;  /* Unset if the layout has no clock. */
    float *samples; /* Infinite where over range. */
    size_t count;
    size_t capacity;
    size_t lines;
    size_t first_sample_line;

    struct row_fault damage; /* Nothing after it was parsed. */

    /* Rows without a sample are harmless before the first sample and after the last, and only the
     * caller knows where those are. These are the first such rows of this stretch. */
    struct row_fault before;
    struct row_fault after;
    size_t footer_rows; /* Rows of words after the last sample. */
};

/* Thread-safe for separate `rows`. */
void waveform_rows_parse(const struct waveform_layout *layout, struct waveform_rows *rows);

/* Whether time may go from `from` to `to`: forwards, not at all, or across midnight. */
bool waveform_rows_time_follows(double from, double to, struct error *error);

void waveform_rows_free(struct waveform_rows *rows);
