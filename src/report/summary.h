/* Many sessions at a glance: one row each, as CSV and as a readable table. It keeps a few hundred
 * bytes of each. One thread at a time may use a summary. */
#pragma once

#include "base/verdict.h"
#include "report/csv.h"
#include "report/text_table.h"

#define SUMMARY_FILE "summary.csv"

/* Start from {0}, and end with summary_free. */
struct summary {
    struct csv csv;
    struct text_table table;
    size_t counts[VERDICT_FAIL + 1]; /* Of sessions, by verdict. */
    size_t error_count;
    size_t row_count;
    enum verdict verdict; /* The worst. A folder with an error is at least inconclusive. */
};

struct summary_row {
    const char *folder;    /* The captures' path. May be NULL. */
    const char *output;    /* Where its reports are, from the summary's folder. May be NULL. */
    const json_t *session; /* NULL if there is only an error. */
    const char *error;     /* NULL if there is none. */
};

void summary_add(struct summary *summary, const struct summary_row *row);

/* Each of these may be called once. */
bool summary_write(struct summary *summary, const char *folder, struct error *error);
void summary_to_text(struct summary *summary, struct text *out);

void summary_free(struct summary *summary);
