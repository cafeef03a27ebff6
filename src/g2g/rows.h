/* Setting up a result's rows, and reading levels back from them. */
#pragma once

#include "base/error.h"
#include "g2g/result.h"

/* A row for every ordered pair of the revision's levels, none of them captured yet. */
bool rows_create_judged(struct g2g_result *result, const struct g2g_options *options,
                        struct findings *findings, struct error *error);

/* Which transitions a capture of other levels holds, by `from` and `to`. */
struct wanted_rows {
    bool has[G2G_CODES][G2G_CODES];
};

bool rows_create_unjudged(struct g2g_result *result, enum cts_revision revision,
                          const struct wanted_rows *wanted, struct error *error);

/* The index of the rise between the brightest levels, where ripple shows best. */
size_t rows_brightest_rise(const struct g2g_result *result);

/* The median of the settled readings of a code, over the rows that end there; NAN if none has. */
double rows_level(const struct g2g_result *result, int code);
