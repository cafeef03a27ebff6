/* A4 pages on a PDF canvas: where the next thing goes, and what every page bears.
 *
 * The number of pages stands on each, so a document is laid out twice: first to count them, when
 * nothing is drawn, and then to draw. */
#pragma once

#include "report/document/document.h"

#define PAGE_WIDTH 595.276
#define PAGE_HEIGHT 841.89
#define PAGE_TEXT_WIDTH CHART_FULL_WIDTH
#define PAGE_LEFT ((PAGE_WIDTH - PAGE_TEXT_WIDTH) / 2)
#define PAGE_TOP 56.0
#define PAGE_BOTTOM (PAGE_HEIGHT - 48)

struct pages {
    struct canvas *canvas;
    const struct document *document;
    int total;  /* 0 while they are being counted. */
    int number; /* Of the current one; 0 before the first. */
    double y;   /* Where the free part of it begins. */
};

static inline bool pages_are_drawn(const struct pages *pages)
{
    return pages->total > 0;
}

static inline bool pages_at_top(const struct pages *pages)
{
    return pages->y <= PAGE_TOP;
}

void pages_turn(struct pages *pages);

/* Turns the page unless `height` fits on it or it is still blank, and says whether it did. */
bool pages_make_room(struct pages *pages, double height);

struct lettering pages_lettering(enum tone tone, double size);

/* Text wrapped to a width, which it is aligned within. Both give its height. */
double pages_text_height(const struct pages *pages, double width, struct lettering lettering,
                         const char *text);
double pages_text(const struct pages *pages, struct point top_left, double width,
                  struct lettering lettering, const char *text);

void pages_fill(const struct pages *pages, struct box box, uint32_t rgb);
/* A hairline across the text. */
void pages_rule(const struct pages *pages, double y);
