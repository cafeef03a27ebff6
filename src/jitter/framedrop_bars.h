/* Where the black bars lie on the straightened screen, and whether they are the pattern's.
 *
 * Heights are in rows: bar N is centred on N, from 0 at the top. */
#pragma once

#include "jitter/screen.h"

/* Enough upright strips to follow the bow that a lens gives the bars. */
#define BAR_STRIPS 8

struct bars {
    unsigned rows;
    struct image light_sums; /* Running sums down each column of the straightened screen. */
    struct image clipped_sums;
    double top[BAR_STRIPS]; /* The first and last bar in each strip, in straightened pixels. */
    double bottom[BAR_STRIPS];
    bool match_rows;
    double undershoot; /* How far sharpening darkened a bar, as a share of the step beside it. */
};

/* One column of the straightened screen. */
struct bar_column {
    const struct image *sums;
    unsigned x;
    double top;
    double row_height;
};

/* Straightens the screen to `width` columns. The caller frees `bars`, after a failure too. */
bool bars_find(const struct photo *photo, const struct screen *screen, unsigned rows,
               unsigned width, struct bars *bars, struct error *error);
void bars_free(struct bars *bars);

/* `sums` is one of the two pictures in `bars`. */
struct bar_column bars_column(const struct bars *bars, const struct image *sums, unsigned x);

/* The mean between two heights, given in either order. */
double bar_column_mean(const struct bar_column *column, double from, double to);
