#include "report/document/pdf.h"

#include "report/document/pdf_rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TITLE_SIZE 20.0
#define HEADING_SIZE 12.5
#define SUBHEADING_SIZE 9.2
#define VERDICT_SIZE 15.0
#define CARD_VERDICT_SIZE 11.0
#define BODY_SIZE 8.2
#define SMALL_SIZE 7.2
#define GAP 6.0
#define PADDING 8.0
#define BAR 2.5
#define FACT_LABEL_WIDTH 76.0
#define SIGNING_HEIGHT 40.0

/* Each of these sets a block that stays whole at the top of the free space, and gives its height
 * with the gap below. On pages that are only being counted, that measures it. */
typedef double set_block(const struct pages *pages, const struct block *block);

static double set_across(const struct pages *pages, double below, struct cell cell, double size)
{
    return pages_text(pages, (struct point){PAGE_LEFT, pages->y + below}, PAGE_TEXT_WIDTH,
                      pages_lettering(cell.tone, size), cell.text);
}

static double set_title(const struct pages *pages, const struct block *block)
{
    const double height = set_across(pages, 0, block->cells[0], CARD_VERDICT_SIZE);
    return height + set_across(pages, height, block->cells[1], TITLE_SIZE) + GAP;
}

static void mark(const struct pages *pages, const struct block *block)
{
    if (pages_are_drawn(pages)) {
        canvas_bookmark(pages->canvas, pages->y, block->kind == BLOCK_SUBHEADING,
                        block->cells[0].text);
    }
}

static double set_heading(const struct pages *pages, const struct block *block)
{
    mark(pages, block);
    const double above = pages_at_top(pages) ? 0 : 2 * GAP;
    const double height = above + set_across(pages, above, block->cells[0], HEADING_SIZE) + 1;
    if (block->cell_count > 1) {
        struct lettering lettering = pages_lettering(block->cells[1].tone, CARD_VERDICT_SIZE);
        lettering.alignment = ALIGN_RIGHT;
        pages_text(pages,
                   (struct point){PAGE_LEFT, pages->y + above + HEADING_SIZE - lettering.size},
                   PAGE_TEXT_WIDTH, lettering, block->cells[1].text);
    }
    pages_fill(pages, (struct box){PAGE_LEFT, pages->y + height, PAGE_TEXT_WIDTH, 1}, INK_TEXT.rgb);
    return height + GAP;
}

static double set_subheading(const struct pages *pages, const struct block *block)
{
    const double above = pages_at_top(pages) ? 0 : GAP / 2;
    return above + set_across(pages, above, block->cells[0], SUBHEADING_SIZE) + GAP / 2;
}

static double set_paragraph(const struct pages *pages, const struct block *block)
{
    const struct cell cell = block->cells[0];
    return set_across(pages, 0, cell, cell.tone == TONE_MUTED ? SMALL_SIZE : BODY_SIZE) + GAP;
}

/* The same place on pages that draw nothing. */
static struct pages measuring(const struct pages *pages)
{
    struct pages copy = *pages;
    copy.total = 0;
    return copy;
}

/* Cells one below the other, padded within `box`. Gives the height that the box needs. */
static double set_stack(const struct pages *pages, struct box box, const struct cell *cells,
                        const double *sizes, size_t count)
{
    double height = PADDING;
    for (size_t i = 0; i < count; i++) {
        height += pages_text(pages, (struct point){box.x + PADDING, box.y + height},
                             box.width - 2 * PADDING, pages_lettering(cells[i].tone, sizes[i]),
                             cells[i].text);
    }
    return height + PADDING;
}

static double set_banner(const struct pages *pages, const struct block *block)
{
    static const double sizes[] = {VERDICT_SIZE, BODY_SIZE};
    const struct pages dry = measuring(pages);
    const struct tone_colors colors = TONE_COLORS[block->cells[0].tone];
    struct box box = {PAGE_LEFT + BAR, pages->y, PAGE_TEXT_WIDTH - BAR, 0};
    box.height = set_stack(&dry, box, block->cells, sizes, 2);
    pages_fill(pages, box, colors.panel);
    pages_fill(pages, (struct box){PAGE_LEFT, box.y, BAR, box.height}, colors.letters);
    return set_stack(pages, box, block->cells, sizes, 2) + GAP;
}

/* One of `count` boxes abreast. */
static struct box box_abreast(const struct pages *pages, size_t index, size_t count, double height)
{
    const double pitch = (PAGE_TEXT_WIDTH + GAP) / (double)count;
    return (struct box){PAGE_LEFT + (double)index * pitch, pages->y, pitch - GAP, height};
}

static double set_cards(const struct pages *pages, const struct block *block)
{
    static const double sizes[CELLS_PER_CARD] = {BODY_SIZE, CARD_VERDICT_SIZE, SMALL_SIZE};
    const struct pages dry = measuring(pages);
    const size_t count = block->cell_count / CELLS_PER_CARD;
    double height = 0;
    for (size_t i = 0; i < count; i++) {
        height = fmax(height, set_stack(&dry, box_abreast(pages, i, count, 0),
                                        &block->cells[i * CELLS_PER_CARD], sizes, CELLS_PER_CARD));
    }
    for (size_t i = 0; i < count; i++) {
        const struct cell *card = &block->cells[i * CELLS_PER_CARD];
        const struct tone_colors colors = TONE_COLORS[card[1].tone];
        const struct box box = box_abreast(pages, i, count, height);
        pages_fill(pages, box, colors.panel);
        pages_fill(pages, (struct box){box.x, box.y, box.width, BAR / 2}, colors.letters);
        set_stack(pages, box, card, sizes, CELLS_PER_CARD);
    }
    return height + GAP;
}

static double set_facts(const struct pages *pages, const struct block *block)
{
    double top = 0;
    double bottom = 0;
    for (size_t i = 0; i < block->cell_count / 2; i++) {
        const struct cell *fact = &block->cells[2 * i];
        const struct box box = box_abreast(pages, i % 2, 2, 0);
        top = i % 2 == 0 ? bottom : top;
        const double label =
            pages_text(pages, (struct point){box.x, box.y + top}, FACT_LABEL_WIDTH - GAP / 2,
                       pages_lettering(TONE_MUTED, SMALL_SIZE), fact[0].text);
        const double value = pages_text(
            pages, (struct point){box.x + FACT_LABEL_WIDTH, box.y + top},
            box.width - FACT_LABEL_WIDTH, pages_lettering(fact[1].tone, SMALL_SIZE), fact[1].text);
        bottom = fmax(bottom, top + fmax(label, value) + GAP / 2);
    }
    return bottom > 0 ? bottom + GAP / 2 : 0;
}

static double set_signatures(const struct pages *pages, const struct block *block)
{
    static const double sizes[] = {BODY_SIZE, BODY_SIZE};
    const size_t count = block->cell_count / 2;
    double line = 0;
    for (size_t i = 0; i < count; i++) {
        line = fmax(line, SIGNING_HEIGHT + set_stack(pages, box_abreast(pages, i, count, 0),
                                                     &block->cells[2 * i], sizes, 2));
    }
    const double height = line + SMALL_SIZE + PADDING + GAP / 2;
    for (size_t i = 0; pages_are_drawn(pages) && i < count; i++) {
        const struct box box = box_abreast(pages, i, count, height);
        const struct box rule = {box.x + PADDING, box.y + line, box.width - 2 * PADDING, 0.5};
        canvas_outline_box(pages->canvas, box, rule.height, INK_RULE);
        pages_fill(pages, rule, INK_MUTED.rgb);
        pages_text(pages, (struct point){rule.x, rule.y + 2}, rule.width,
                   pages_lettering(TONE_MUTED, SMALL_SIZE), SIGNATURE_LINE);
    }
    return height + GAP;
}

static set_block *const SETTERS[] = {
    [BLOCK_TITLE] = set_title,           [BLOCK_HEADING] = set_heading,
    [BLOCK_SUBHEADING] = set_subheading, [BLOCK_PARAGRAPH] = set_paragraph,
    [BLOCK_BANNER] = set_banner,         [BLOCK_CARDS] = set_cards,
    [BLOCK_FACTS] = set_facts,           [BLOCK_SIGNATURES] = set_signatures,
};

static double opening_height(const struct pages *pages, const struct block *block)
{
    const struct pages dry = measuring(pages);
    switch (block->kind) {
    case BLOCK_TABLE:
        return pdf_table_opening(pages, block);
    case BLOCK_CHARTS:
        return pdf_charts_opening(pages, &block->charts);
    case BLOCK_PAGE_BREAK:
        return 0;
    default:
        return SETTERS[block->kind](&dry, block);
    }
}

static bool is_heading(const struct block *block)
{
    return block->kind == BLOCK_HEADING || block->kind == BLOCK_SUBHEADING;
}

/* A heading, and the paragraph under it, stay with the start of what they introduce. */
static double height_kept_together(const struct pages *pages, size_t first)
{
    const struct block *blocks = pages->document->blocks;
    double height = opening_height(pages, &blocks[first]);
    for (size_t i = first; i + 1 < pages->document->count; i++) {
        const bool is_lead = i > first && blocks[i].kind == BLOCK_PARAGRAPH &&
                             is_heading(&blocks[i - 1]) && !is_heading(&blocks[i + 1]);
        if (!is_heading(&blocks[i]) && !is_lead) {
            break;
        }
        height += opening_height(pages, &blocks[i + 1]);
    }
    return height;
}

void pdf_lay_out(struct pages *pages)
{
    pages_turn(pages);
    for (size_t i = 0; i < pages->document->count; i++) {
        const struct block *block = &pages->document->blocks[i];
        const double needed =
            block->kind == BLOCK_PAGE_BREAK ? PAGE_HEIGHT : height_kept_together(pages, i);
        if (needed > 0) {
            pages_make_room(pages, needed);
        }
        if (block->kind == BLOCK_TABLE) {
            pdf_table(pages, block);
        } else if (block->kind == BLOCK_CHARTS) {
            pdf_charts(pages, &block->charts);
        } else if (block->kind != BLOCK_PAGE_BREAK) {
            pages->y += SETTERS[block->kind](pages, block);
        }
    }
}

static bool copy_bytes(struct canvas *canvas, char **bytes, size_t *size, struct error *error)
{
    const char *drawn = NULL;
    if (!canvas_finish(canvas, &drawn, size, error)) {
        return false;
    }
    *bytes = calloc(*size + 1, 1);
    if (*bytes == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(*bytes, drawn, *size);
    return true;
}

bool document_to_pdf(const struct document *document, char **bytes, size_t *size,
                     struct error *error)
{
    struct canvas *canvas = canvas_create(CANVAS_PDF, PAGE_WIDTH, PAGE_HEIGHT, error);
    if (canvas == NULL) {
        return false;
    }
    canvas_set_title(canvas, document->title);
    struct pages counted = {.canvas = canvas, .document = document};
    pdf_lay_out(&counted);
    pdf_lay_out(&(struct pages){.canvas = canvas, .document = document, .total = counted.number});
    const bool is_done = copy_bytes(canvas, bytes, size, error);
    canvas_free(canvas);
    return is_done;
}
