/* What a report says, apart from how HTML and PDF show it: a list of blocks, each a list of cells.
 *
 * Start from {0}; add freely and check `failed` once at the end. One thread at a time may fill a
 * document. */
#pragma once

#include "report/charts.h"

enum tone {
    TONE_PLAIN,
    TONE_STRONG,
    TONE_MUTED,
    TONE_DIGEST, /* Small, for hexadecimal digits. */
    TONE_PASS,
    TONE_FAIL,
    TONE_CAUTION,
    TONE_COUNT
};

/* The colours of a tone, as 0xRRGGBB: of its letters, and of a panel behind them. */
struct tone_colors {
    uint32_t letters, panel;
};

extern const struct tone_colors TONE_COLORS[TONE_COUNT];

struct cell {
    char *text; /* Valid UTF-8, whose only control character is '\n'. */
    enum tone tone;
};

/* Beside each kind stands what its cells are. */
enum block_kind {
    BLOCK_TITLE,      /* What the document is, and what it is about. */
    BLOCK_HEADING,    /* Its words, and perhaps a verdict. */
    BLOCK_SUBHEADING, /* One. */
    BLOCK_PARAGRAPH,  /* One. */
    BLOCK_BANNER,     /* A few words, whose tone colours the panel, and a sentence. */
    BLOCK_CARDS,      /* Side by side, three each: a name, a verdict and a remark. */
    BLOCK_FACTS,      /* Two abreast, two each: a label and its value. */
    BLOCK_TABLE,      /* Row by row. With no cells the table is left out. */
    BLOCK_CHARTS,     /* None. */
    BLOCK_SIGNATURES, /* Side by side, two each: a role, and a name or "". */
    BLOCK_PAGE_BREAK, /* None. */
};

#define CELLS_PER_CARD 3
#define SIGNATURE_LINE "Name, signature and date"

struct column {
    const char *heading;
    int percent; /* Of the table's width. */
    enum alignment alignment;
};

struct block {
    enum block_kind kind;
    struct cell *cells;
    size_t cell_count, cell_capacity;
    const struct column *columns;
    size_t column_count;
    struct charts charts;
};

struct document {
    char title[320];   /* At the head of every page, as are the next. */
    char issuer[160];  /* The lab, or "". */
    const char *stamp; /* Static: a warning that no page may lack, or NULL. */
    char footer[256];
    struct block *blocks;
    size_t count, capacity;
    bool failed; /* Memory ran out, so something is absent. */
};

/* Starts a block, to which the cells that follow belong. */
void document_begin(struct document *document, enum block_kind kind);
/* `columns` must outlive the document. */
void document_begin_table(struct document *document, const struct column *columns, size_t count);
void document_cell(struct document *document, enum tone tone, const char *format, ...)
    PRINTF_LIKE(3, 4);

void document_heading(struct document *document, const char *format, ...) PRINTF_LIKE(2, 3);
void document_subheading(struct document *document, const char *format, ...) PRINTF_LIKE(2, 3);
void document_paragraph(struct document *document, enum tone tone, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Adds the plots of a capture to those just before, so that small ones pair up. The JSON must
 * outlive the document. */
void document_charts(struct document *document, const json_t *capture, const json_t *evidence);

void document_free(struct document *document);
