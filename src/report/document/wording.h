/* How the parts of a report put verdicts, figures and findings into cells. Thread-safe. */
#pragma once

#include "base/array.h"
#include "report/document/document.h"
#include "report/figure_rows.h"
#include "report/json_read.h"

#define NOTHING "–"
#define PROVISIONAL_MARK "†"
#define OVERRIDDEN_MARK "‡"

#define BEGIN_TABLE(document, columns) document_begin_table(document, columns, COUNT_OF(columns))

/* One session, as the parts of a report are given it. */
struct subject {
    const json_t *session, *evidence;
    struct figure_rows rows;
    char prefix[32]; /* Before each heading: which mode it is about, or "". */
};

enum tone verdict_tone(enum verdict verdict);
const char *verdict_word(enum verdict verdict);

/* The display's name, or else the folder's. */
const char *display_name_of(const json_t *session);

/* The last part of a row's key, such as "response_ms". */
const char *figure_name_of(const struct figure_row *row);

void cell_text(struct document *document, const char *text);
void cell_verdict(struct document *document, enum verdict verdict, bool is_marginal);
void cell_value(struct document *document, const struct figure_row *row);
void cell_limit(struct document *document, const struct figure_row *row);
void cell_margin(struct document *document, const struct figure_row *row);
/* The three above, and the row's verdict. */
void cells_judged(struct document *document, const struct figure_row *row);
bool row_is_marginal(const struct figure_row *row);

/* These add nothing for "" or NAN. */
void fact_text(struct document *document, const char *label, const char *text);
void fact_number(struct document *document, const char *label, double value, const char *unit);

bool finding_has_code(const json_t *finding, const char *code);
/* Whether it tells of a provisional choice or a lab's limit, rather than of the captures. */
bool finding_is_choice(const json_t *finding);
void begin_findings_table(struct document *document);
/* `where` may be "". */
void finding_row(struct document *document, const json_t *finding, const char *where);

/* A tier as people write it, such as "True Black 400"; one that is not known is given back. */
const char *tier_words(const char *tier);
