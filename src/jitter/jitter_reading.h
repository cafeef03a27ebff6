/* What one photograph of the jitter pattern says. Thread-safe. */
#pragma once

#include "base/figure.h"
#include "base/verdict.h"
#include "jitter/jitter_blocks.h"
#include "jitter/photo_view.h"

#define JITTER_MEAN_CODE 187 /* CTS 9.5: half of white's light. */
#define JITTER_CADENCE_SIZE 160

struct jitter_test {
    double rate_hz;
    struct jitter_pattern pattern;
};

struct jitter_cell {
    enum cell_state state;
    double code;        /* Free of shading. */
    double duration_ms; /* That the light implies; a frame's only if the cell is counted. */
};

struct jitter_reading {
    enum verdict verdict;
    bool has_screen;
    struct screen screen;
    unsigned cell_count; /* In drawing order; 0 without the pattern. */
    struct jitter_cell cells[JITTER_MAX_CELLS];
    struct figure code_range; /* Not rounded. */
    double code_range_raw;
    struct figure jitter_ms;
    char cadence[JITTER_CADENCE_SIZE];
};

static inline bool jitter_cell_is_counted(const struct jitter_cell *cell)
{
    return cell->state == CELL_COUNTED || cell->state == CELL_FAULT;
}

/* `corners` may be NULL. Start `findings` empty: the verdict
 * rests on them. */
bool jitter_read(const struct photo *photo, const struct jitter_test *test,
                 const struct corners *corners, struct jitter_reading *reading,
                 struct findings *findings, struct error *error);
