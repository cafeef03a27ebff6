#include "report/document/html.h"
#include "report/document/pdf.h"

#include <stdlib.h>
#include <string.h>

#include "support/check.h"

static const struct column COLUMNS[] = {{"Name", 70, ALIGN_LEFT}, {"Value", 30, ALIGN_RIGHT}};

static void add_table(struct document *document, int rows)
{
    document_begin_table(document, COLUMNS, 2);
    for (int i = 0; i < rows; i++) {
        document_cell(document, TONE_PLAIN, "row");
        document_cell(document, TONE_PLAIN, "%d", i);
    }
}

/* Where the document ends. Frees it. */
static struct pages end_of(struct document *document)
{
    struct error error;
    struct pages pages = {.canvas = canvas_create(CANVAS_PDF, PAGE_WIDTH, PAGE_HEIGHT, &error),
                          .document = document};
    require(pages.canvas && !document->failed);
    pdf_lay_out(&pages);
    canvas_free(pages.canvas);
    document_free(document);
    return (struct pages){.number = pages.number, .y = pages.y};
}

static struct pages end_of_table(int rows)
{
    struct document document = {0};
    add_table(&document, rows);
    return end_of(&document);
}

static struct pages end_of_section_after(int paragraphs)
{
    struct document document = {0};
    for (int i = 0; i < paragraphs; i++) {
        document_paragraph(&document, TONE_PLAIN, "Before");
    }
    document_heading(&document, "Heading");
    document_paragraph(&document, TONE_PLAIN, "Method");
    add_table(&document, 3);
    return end_of(&document);
}

TEST(a_heading_goes_to_the_next_page_with_its_table)
{
    int paragraphs = 1;
    while (end_of_section_after(paragraphs).number == 1) {
        paragraphs++;
    }
    assert_near(end_of_section_after(paragraphs).y, end_of_section_after(0).y, 1e-9);
}

TEST(a_table_runs_on_under_its_headings_with_at_least_two_rows)
{
    int rows = 1;
    while (end_of_table(rows).number == 1) {
        rows++;
    }
    assert_near(end_of_table(rows).y, end_of_table(2).y, 1e-9);
    assert_int_equal(end_of_table(10 * (rows - 1)).number, 10);
}

TEST(page_breaks_make_no_blank_pages)
{
    struct document document = {0};
    document_begin(&document, BLOCK_PAGE_BREAK);
    document_paragraph(&document, TONE_PLAIN, "One");
    document_begin(&document, BLOCK_PAGE_BREAK);
    document_begin(&document, BLOCK_PAGE_BREAK);
    add_table(&document, 0);
    document_paragraph(&document, TONE_PLAIN, "Two");
    assert_int_equal(end_of(&document).number, 2);
}

TEST(any_bytes_stay_text_in_html)
{
    struct document document = {.title = "<i>"};
    document_paragraph(&document, TONE_PLAIN, "%s", "<u a=\"1\">&'\x01\xFF");
    add_table(&document, 0);
    char *html = NULL;
    size_t size = 0;
    struct error error;
    assert_succeeds(document_to_html(&document, &html, &size, &error), &error);
    assert_int_equal(size, strlen(html));
    assert_contains(html, ">&#60;u a=&#34;1&#34;&#62;&#38;&#39; ?</p>");
    assert_null(strstr(html, "<i>"));
    assert_null(strstr(html, "<table"));
    free(html);
    document_free(&document);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_heading_goes_to_the_next_page_with_its_table),
        cmocka_unit_test(a_table_runs_on_under_its_headings_with_at_least_two_rows),
        cmocka_unit_test(page_breaks_make_no_blank_pages),
        cmocka_unit_test(any_bytes_stay_text_in_html),
    };
    return RUN_TESTS(tests);
}
