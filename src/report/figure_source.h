/* Private to figure_rows: how each test's result is turned into rows. */
#pragma once

#include "report/figure_rows.h"

/* One figure of an object in a result. */
struct figure_kind {
    const char *name; /* Its JSON key, and the end of the row's. */
    const char *title;
    const char *unit;
    int decimals;
    enum figure_better better;
    bool is_headline;
    bool is_count;
};

/* The capture that is being read, and the part of it. */
struct figure_source {
    struct figure_rows *rows;
    const json_t *capture;
    const json_t *result;
    char part[96];       /* In a key, such as "63-191". Empty for the capture as a whole. */
    char part_title[96]; /* Such as "63 to 191". */
    char basis[64];
    bool is_doubtful;
    bool failed; /* Memory ran out. */
};

/* A row without a limit. */
struct figure_row figure_source_read(const struct figure_source *source, const json_t *object,
                                     const struct figure_kind *kind);

/* Sets the limit, if it is finite, with the margin and the verdict. `stated` is the verdict of
 * what the figure belongs to: where that is neither pass nor fail, it is the figure's too. */
void figure_row_judge(struct figure_row *row, enum figure_comparison comparison, double limit,
                      enum verdict stated);

void figure_source_add(struct figure_source *source, const struct figure_row *row);

/* Adds the rows of the capture's test, if it is one that is known. */
void figure_source_add_test(struct figure_source *source);
