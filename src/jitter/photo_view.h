/* What a test of a photograph saw, kept for the picture of its evidence. It outlives the
 * photograph and is much smaller. Different views may be used on different threads. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "base/photo.h"
#include "jitter/screen.h"

enum cell_state {
    CELL_COUNTED,
    CELL_BORDER,  /* Left out: at the edge of the screen. */
    CELL_SEAM,    /* Left out: where the exposure began or ended. */
    CELL_CLIPPED, /* Left out: saturated. */
    CELL_FAULT,   /* Counted, and at fault. */
    CELL_STATE_COUNT,
};

/* A cell of the grid, or any other stretch of one row. */
struct cell_view {
    unsigned row;       /* From 0 at the top. */
    double left, right; /* Shares of the screen's width. */
    double code;        /* NAN if it has none. */
    enum cell_state state;
};

/* 8-bit gray at gamma 2.2, rows from the top. */
struct preview {
    unsigned width, height;
    uint8_t *pixels;
};

struct photo_view {
    unsigned photo_width, photo_height; /* The pixels that `corners` are in. */
    unsigned rows, columns;
    bool has_screen, corners_given;
    struct corners corners;
    struct preview whole;
    struct preview straightened; /* Empty without a screen. */
    struct cell_view *cells;
    size_t cell_count, cell_capacity;
};

/* The 8-bit code, not rounded, of a share of full scale. */
double photo_view_code(double light);

/* `screen` is NULL if none was found. The caller frees the view, after a failure too. */
bool photo_view_start(struct photo_view *view, const struct photo *photo,
                      const struct screen *screen, unsigned rows, unsigned columns,
                      struct error *error);

bool photo_view_add_cell(struct photo_view *view, struct cell_view cell, struct error *error);

/* Harmless on a view that is all zeros. */
void photo_view_free(struct photo_view *view);

/* As in JSON: "counted", "border", "seam", "clipped" or "fault". */
const char *cell_state_name(enum cell_state state);
