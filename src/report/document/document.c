#include "report/document/document.h"

#include "base/array.h"
#include "base/text.h"
#include "report/json_read.h"

#include <stdlib.h>
#include <string.h>

/* Each pair has a contrast of over 4.5 to 1. A verdict is always spelt out as well. */
const struct tone_colors TONE_COLORS[TONE_COUNT] = {
    [TONE_PLAIN] = {0x16202b, 0xf2f4f7},   [TONE_STRONG] = {0x16202b, 0xf2f4f7},
    [TONE_MUTED] = {0x566270, 0xf2f4f7},   [TONE_DIGEST] = {0x3a4654, 0xf2f4f7},
    [TONE_PASS] = {0x00694d, 0xe6f4ee},    [TONE_FAIL] = {0xb02a12, 0xfcece7},
    [TONE_CAUTION] = {0x855700, 0xfdf4dc},
};

static struct block *last_block(struct document *document)
{
    return document->failed || document->count == 0 ? NULL : &document->blocks[document->count - 1];
}

void document_begin(struct document *document, enum block_kind kind)
{
    struct block *grown =
        array_reserve(document->blocks, &document->capacity, document->count + 1, sizeof *grown);
    if (grown == NULL) {
        document->failed = true;
        return;
    }
    document->blocks = grown;
    grown[document->count++] = (struct block){.kind = kind};
}

void document_begin_table(struct document *document, const struct column *columns, size_t count)
{
    document_begin(document, BLOCK_TABLE);
    struct block *table = last_block(document);
    if (table != NULL) {
        table->columns = columns;
        table->column_count = count;
    }
}

static void make_printable(char *text)
{
    utf8_repair(text);
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' && *text != '\n') {
            *text = ' ';
        }
    }
}

PRINTF_LIKE(3, 0)
static void add_cell(struct document *document, enum tone tone, const char *format,
                     va_list arguments)
{
    struct block *block = last_block(document);
    if (block == NULL) {
        return;
    }
    struct cell *grown =
        array_reserve(block->cells, &block->cell_capacity, block->cell_count + 1, sizeof *grown);
    block->cells = grown != NULL ? grown : block->cells;
    struct text text = {0};
    text_vappend(&text, format, arguments);
    if (grown == NULL || text.failed || text.data == NULL) {
        text_free(&text);
        document->failed = true;
        return;
    }
    make_printable(text.data);
    grown[block->cell_count++] = (struct cell){text.data, tone};
}

void document_cell(struct document *document, enum tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(document, tone, format, arguments);
    va_end(arguments);
}

void document_heading(struct document *document, const char *format, ...)
{
    document_begin(document, BLOCK_HEADING);
    va_list arguments;
    va_start(arguments, format);
    add_cell(document, TONE_STRONG, format, arguments);
    va_end(arguments);
}

void document_subheading(struct document *document, const char *format, ...)
{
    document_begin(document, BLOCK_SUBHEADING);
    va_list arguments;
    va_start(arguments, format);
    add_cell(document, TONE_STRONG, format, arguments);
    va_end(arguments);
}

void document_paragraph(struct document *document, enum tone tone, const char *format, ...)
{
    document_begin(document, BLOCK_PARAGRAPH);
    va_list arguments;
    va_start(arguments, format);
    add_cell(document, tone, format, arguments);
    va_end(arguments);
}

/* A test with several captures has the same plots for each. */
static void name_charts(struct charts *charts, size_t first, const char *id)
{
    for (size_t i = first; i < charts->count; i++) {
        const struct chart unnamed = charts->items[i];
        text_format(charts->items[i].title, sizeof unnamed.title, "%s: %s", id, unnamed.title);
    }
}

void document_charts(struct document *document, const json_t *capture, const json_t *evidence)
{
    struct block *block = last_block(document);
    if (block == NULL || block->kind != BLOCK_CHARTS) {
        document_begin(document, BLOCK_CHARTS);
        block = last_block(document);
    }
    if (block == NULL) {
        return;
    }
    const size_t first = block->charts.count;
    struct error error;
    document->failed = !charts_of(capture, evidence, &block->charts, &error);
    const char *id = json_string_at(capture, "id");
    if (strcmp(id, json_string_at(capture, "test")) != 0) {
        name_charts(&block->charts, first, id);
    }
}

void document_free(struct document *document)
{
    for (size_t i = 0; i < document->count; i++) {
        struct block *block = &document->blocks[i];
        for (size_t j = 0; j < block->cell_count; j++) {
            free(block->cells[j].text);
        }
        free(block->cells);
        charts_free(&block->charts);
    }
    free(document->blocks);
    *document = (struct document){0};
}
