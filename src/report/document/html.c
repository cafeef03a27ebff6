#include "report/document/html.h"

#include "report/document/html_style.h"

#include <nettle/base64.h>
#include <stdlib.h>
#include <string.h>

/* Whatever a file's text may hold, the browser is to run nothing and fetch nothing. */
#define CONTENT_POLICY "default-src 'none'; img-src data:; style-src 'unsafe-inline'"

static void append_escaped(struct text *out, const char *text)
{
    while (*text != '\0') {
        const size_t plain = strcspn(text, "&<>\"'");
        text_append(out, "%.*s", (int)plain, text);
        text += plain;
        if (*text != '\0') {
            text_append(out, "&#%d;", *text++);
        }
    }
}

static void append_element(struct text *out, const char *tag, const char *text)
{
    text_append(out, "<%s>", tag);
    append_escaped(out, text);
    text_append(out, "</%s>", tag);
}

static void append_cell(struct text *out, const char *tag, struct cell cell, bool is_right)
{
    text_append(out, "<%s class=\"%s%s\">", tag, HTML_TONE_CLASSES[cell.tone],
                is_right ? " right" : "");
    append_escaped(out, cell.text);
    text_append(out, "</%s>", tag);
}

static void append_contents(struct text *out, const struct document *document)
{
    text_append(out, "<nav aria-label=\"Contents\">");
    for (size_t i = 0; i < document->count; i++) {
        if (document->blocks[i].kind == BLOCK_HEADING) {
            text_append(out, "<a href=\"#part-%zu\">", i);
            append_escaped(out, document->blocks[i].cells[0].text);
            text_append(out, "</a>");
        }
    }
    text_append(out, "</nav>");
}

static void append_title(struct text *out, const struct block *block)
{
    text_append(out, "<hgroup>");
    append_cell(out, "p", block->cells[0], false);
    append_element(out, "h1", block->cells[1].text);
    text_append(out, "</hgroup>");
}

static void append_heading(struct text *out, const struct block *block, size_t index)
{
    text_append(out, "<h2 id=\"part-%zu\">", index);
    append_escaped(out, block->cells[0].text);
    if (block->cell_count > 1) {
        text_append(out, " ");
        append_cell(out, "span", block->cells[1], false);
    }
    text_append(out, "</h2>");
}

static void append_banner(struct text *out, const struct block *block)
{
    text_append(out, "<div class=\"banner panel %s\">", HTML_TONE_CLASSES[block->cells[0].tone]);
    append_element(out, "b", block->cells[0].text);
    append_element(out, "span", block->cells[1].text);
    text_append(out, "</div>");
}

static void append_cards(struct text *out, const struct block *block)
{
    text_append(out, "<div class=\"cards\">");
    for (size_t i = 0; i < block->cell_count; i += CELLS_PER_CARD) {
        const struct cell *card = &block->cells[i];
        text_append(out, "<div class=\"panel %s\">", HTML_TONE_CLASSES[card[1].tone]);
        append_cell(out, "span", card[0], false);
        append_element(out, "b", card[1].text);
        append_element(out, "span", card[2].text);
        text_append(out, "</div>");
    }
    text_append(out, "</div>");
}

static void append_facts(struct text *out, const struct block *block)
{
    if (block->cell_count == 0) {
        return;
    }
    text_append(out, "<dl>");
    for (size_t i = 0; i < block->cell_count; i += 2) {
        append_element(out, "dt", block->cells[i].text);
        append_cell(out, "dd", block->cells[i + 1], false);
    }
    text_append(out, "</dl>");
}

static void append_table(struct text *out, const struct block *block)
{
    if (block->cell_count == 0) {
        return;
    }
    text_append(out, "<table><thead><tr>");
    for (size_t i = 0; i < block->column_count; i++) {
        const struct column *column = &block->columns[i];
        text_append(out, "<th scope=\"col\" style=\"width:%d%%\"%s>", column->percent,
                    column->alignment == ALIGN_RIGHT ? " class=\"right\"" : "");
        append_escaped(out, column->heading);
        text_append(out, "</th>");
    }
    text_append(out, "</tr></thead><tbody>\n");
    for (size_t row = 0; row < block->cell_count; row += block->column_count) {
        text_append(out, "<tr>");
        for (size_t i = 0; i < block->column_count; i++) {
            append_cell(out, "td", block->cells[row + i],
                        block->columns[i].alignment == ALIGN_RIGHT);
        }
        text_append(out, "</tr>\n");
    }
    text_append(out, "</tbody></table>");
}

static void append_base64(struct text *out, const char *bytes, size_t size)
{
    const size_t length = BASE64_ENCODE_RAW_LENGTH(size);
    char *digits = malloc(length + 1);
    if (digits == NULL) {
        out->failed = true;
        return;
    }
    base64_encode_raw(digits, size, (const uint8_t *)bytes);
    digits[length] = '\0';
    text_append(out, "%s", digits);
    free(digits);
}

static bool append_chart(struct text *out, const struct chart *chart, struct error *error)
{
    char *svg = NULL;
    size_t size = 0;
    if (!chart_render(chart, CANVAS_SVG, &svg, &size, error)) {
        return false;
    }
    text_append(out, "<figure%s>", chart->is_half_width ? " class=\"half\"" : "");
    append_element(out, "b", chart->title);
    text_append(out, "<img alt=\"Plot: ");
    append_escaped(out, chart->title);
    text_append(out, "\" src=\"data:image/svg+xml;base64,");
    append_base64(out, svg, size);
    text_append(out, "\">");
    append_element(out, "figcaption", chart->caption);
    text_append(out, "</figure>\n");
    free(svg);
    return true;
}

static bool append_charts(struct text *out, const struct charts *charts, struct error *error)
{
    text_append(out, "<div class=\"charts\">");
    for (size_t i = 0; i < charts->count; i++) {
        if (!append_chart(out, &charts->items[i], error)) {
            return false;
        }
    }
    text_append(out, "</div>");
    return true;
}

static void append_signatures(struct text *out, const struct block *block)
{
    text_append(out, "<div class=\"signatures\">");
    for (size_t i = 0; i < block->cell_count; i += 2) {
        text_append(out, "<div>");
        append_element(out, "b", block->cells[i].text);
        text_append(out, " ");
        append_element(out, "span", block->cells[i + 1].text);
        text_append(out, "<p class=\"muted\">" SIGNATURE_LINE "</p></div>");
    }
    text_append(out, "</div>");
}

static bool append_block(struct text *out, const struct document *document, size_t index,
                         struct error *error)
{
    const struct block *block = &document->blocks[index];
    switch (block->kind) {
    case BLOCK_TITLE:
        append_title(out, block);
        append_contents(out, document);
        break;
    case BLOCK_HEADING:
        append_heading(out, block, index);
        break;
    case BLOCK_SUBHEADING:
        append_element(out, "h3", block->cells[0].text);
        break;
    case BLOCK_PARAGRAPH:
        append_cell(out, "p", block->cells[0], false);
        break;
    case BLOCK_BANNER:
        append_banner(out, block);
        break;
    case BLOCK_CARDS:
        append_cards(out, block);
        break;
    case BLOCK_FACTS:
        append_facts(out, block);
        break;
    case BLOCK_TABLE:
        append_table(out, block);
        break;
    case BLOCK_CHARTS:
        return append_charts(out, &block->charts, error);
    case BLOCK_SIGNATURES:
        append_signatures(out, block);
        break;
    case BLOCK_PAGE_BREAK:
        text_append(out, "<div class=\"page\"></div>");
        break;
    }
    return true;
}

static void append_head(struct text *out, const struct document *document)
{
    text_append(out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<meta http-equiv=\"Content-Security-Policy\" content=\"" CONTENT_POLICY "\">\n");
    append_element(out, "title", document->title);
    html_style_append(document, out);
    text_append(out, "</head>\n<body>\n<header>");
    append_element(out, "span", document->title);
    if (document->issuer[0] != '\0') {
        append_element(out, "span", document->issuer);
    }
    if (document->stamp != NULL) {
        text_append(out, "<span class=\"caution\">%s</span>", document->stamp);
    }
    text_append(out, "</header>\n<main>\n");
}

bool document_to_html(const struct document *document, char **bytes, size_t *size,
                      struct error *error)
{
    struct text out = {0};
    append_head(&out, document);
    bool is_done = true;
    for (size_t i = 0; is_done && i < document->count; i++) {
        is_done = append_block(&out, document, i, error);
        text_append(&out, "\n");
    }
    text_append(&out, "</main>\n");
    append_element(&out, "footer", document->footer);
    text_append(&out, "\n</body>\n</html>\n");
    if (!is_done || out.failed) {
        text_free(&out);
        return is_done ? FAIL_MEMORY(error) : false;
    }
    *bytes = out.data;
    *size = out.length;
    return true;
}
