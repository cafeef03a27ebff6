/* Every figure of a session as flat rows, for margins, tables and comparisons alike.
 * Any thread may call these. */
#pragma once

#include <jansson.h>

#include "base/error.h"
#include "base/figure.h"
#include "base/verdict.h"

/* How a value that passes stands to its limit. */
enum figure_comparison {
    FIGURE_NO_LIMIT,
    FIGURE_AT_MOST,
    FIGURE_BELOW,
    FIGURE_AT_LEAST,
    FIGURE_ABOVE,
};

enum figure_better {
    FIGURE_NEITHER_IS_BETTER,
    FIGURE_LOWER_IS_BETTER,
    FIGURE_HIGHER_IS_BETTER
};

struct figure_row {
    char capture[128]; /* The capture's id, such as "flicker/static-60-center". */
    char test[16];     /* Such as "flicker". */
    char key[256];     /* Stable, such as "g2g/63-191/response_ms". */
    char title[192];   /* Within its capture, such as "63 to 191: response time". */
    char unit[24];     /* May be empty. */
    char basis[64];    /* What the figure's definition depends on, such as "CTS 1.1", or empty. */
    int decimals;
    struct figure value; /* Infinite for a contrast over a black that reads 0. */
    double unrounded;    /* Where the standard judges a rounded value; otherwise NAN. */
    double limit;        /* NAN if there is none. */
    enum figure_comparison comparison;
    double margin;        /* In the figure's unit; negative breaks the limit. NAN without one. */
    enum verdict verdict; /* Of this figure: none if it has no limit. */
    enum verdict capture_verdict;
    enum figure_better better;
    bool is_headline;    /* One of the few that sum up a capture. */
    bool is_count;       /* Counted, so it is exact for that capture and has no uncertainty. */
    bool is_doubtful;    /* A flaw of the capture, such as clipping, may have moved the value. */
    bool is_provisional; /* The limit is not confirmed by the standard's own text. */
    bool is_overridden;  /* The limit is a lab's. */
};

struct figure_rows {
    struct figure_row *items;
    size_t count;
    size_t capacity;
};

/* The figures of session_to_json's object, in the order of its captures. One that could not be had
 * is listed only if it is a headline or has a limit. `session` may be any JSON: what is not
 * understood is left out. Fails only if memory is short. The caller frees `rows` on success. */
bool figure_rows_of(const json_t *session, struct figure_rows *rows, struct error *error);

/* Safe on zeroed rows, and twice. */
void figure_rows_free(struct figure_rows *rows);

/* As it stands in JSON, such as "at_most". NULL without a limit. */
const char *figure_comparison_name(enum figure_comparison comparison);

/* Such as "≤". Empty without a limit. */
const char *figure_comparison_sign(enum figure_comparison comparison);
