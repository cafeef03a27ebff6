#include "report/document/pages.h"

#include "base/text.h"
#include "report/paragraph.h"

#include <string.h>

#define MARGIN_SIZE 7.0
#define HEADER_Y 36.0
#define FOOTER_Y (PAGE_HEIGHT - 34)
#define MARGIN_RULE_GAP 9.0
#define HAIRLINE 0.5
#define DIGEST_SCALE 0.88
#define ISSUER_WIDTH 140.0
#define PAGE_NUMBER_WIDTH 64.0
#define STAMP_WIDTH 96.0
#define STAMP_HEIGHT 13.0
#define GAP 8.0

struct lettering pages_lettering(enum tone tone, double size)
{
    return (struct lettering){
        .size = tone == TONE_DIGEST ? size * DIGEST_SCALE : size,
        .ink = {TONE_COLORS[tone].letters, 1},
        .bold = tone != TONE_PLAIN && tone != TONE_MUTED && tone != TONE_DIGEST,
    };
}

/* Most cells are, and measuring them whole is many times faster than wrapping them. */
static bool is_one_line(const struct pages *pages, double width, struct lettering lettering,
                        const char *text)
{
    return strchr(text, '\n') == NULL && canvas_text_width(pages->canvas, lettering, text) <= width;
}

double pages_text_height(const struct pages *pages, double width, struct lettering lettering,
                         const char *text)
{
    return is_one_line(pages, width, lettering, text)
               ? CANVAS_LINE_SPACING * lettering.size
               : paragraph_height(pages->canvas, width, lettering, text);
}

double pages_text(const struct pages *pages, struct point top_left, double width,
                  struct lettering lettering, const char *text)
{
    if (!pages_are_drawn(pages)) {
        return pages_text_height(pages, width, lettering, text);
    }
    const double x = top_left.x + (lettering.alignment == ALIGN_RIGHT ? width : 0);
    if (!is_one_line(pages, width, lettering, text)) {
        return paragraph_draw(pages->canvas, (struct box){x, top_left.y, width, 0}, lettering,
                              text);
    }
    const double height = CANVAS_LINE_SPACING * lettering.size;
    canvas_text(pages->canvas, (struct point){x, top_left.y + height / 2}, lettering, text);
    return height;
}

void pages_fill(const struct pages *pages, struct box box, uint32_t rgb)
{
    if (pages_are_drawn(pages)) {
        canvas_fill_box(pages->canvas, box, (struct ink){rgb, 1});
    }
}

void pages_rule(const struct pages *pages, double y)
{
    pages_fill(pages, (struct box){PAGE_LEFT, y - HAIRLINE, PAGE_TEXT_WIDTH, HAIRLINE},
               INK_RULE.rgb);
}

/* One line in a margin, cut short with an ellipsis if it is wider than `width`. */
static void margin_text(const struct pages *pages, struct point at, double width,
                        enum alignment alignment, const char *text)
{
    struct lettering lettering = pages_lettering(TONE_MUTED, MARGIN_SIZE);
    lettering.alignment = alignment;
    char line[sizeof pages->document->title + sizeof "…"];
    text_format(line, sizeof line, "%s", text);
    for (size_t kept = strlen(line);
         kept > 0 && canvas_text_width(pages->canvas, lettering, line) > width;) {
        do {
            kept--;
        } while (kept > 0 && utf8_character_size(text + kept, strlen(text + kept)) == 0);
        text_format(line, sizeof line, "%.*s…", (int)kept, text);
    }
    canvas_text(pages->canvas, at, lettering, line);
}

static void draw_stamp(const struct pages *pages)
{
    const struct box box = {PAGE_LEFT + PAGE_TEXT_WIDTH - STAMP_WIDTH, HEADER_Y - STAMP_HEIGHT / 2,
                            STAMP_WIDTH, STAMP_HEIGHT};
    struct lettering lettering = pages_lettering(TONE_CAUTION, MARGIN_SIZE);
    lettering.alignment = ALIGN_CENTER;
    pages_fill(pages, box, TONE_COLORS[TONE_CAUTION].panel);
    canvas_text(pages->canvas, box_middle(box), lettering, pages->document->stamp);
}

static void draw_margins(const struct pages *pages)
{
    const struct document *document = pages->document;
    double width = PAGE_TEXT_WIDTH;
    if (document->stamp != NULL) {
        draw_stamp(pages);
        width -= STAMP_WIDTH + GAP;
    }
    margin_text(pages, (struct point){PAGE_LEFT + width, HEADER_Y}, ISSUER_WIDTH, ALIGN_RIGHT,
                document->issuer);
    margin_text(pages, (struct point){PAGE_LEFT, HEADER_Y}, width - ISSUER_WIDTH - GAP, ALIGN_LEFT,
                document->title);
    pages_rule(pages, HEADER_Y + MARGIN_RULE_GAP);

    char number[sizeof "Page 2147483647 of 2147483647"];
    text_format(number, sizeof number, "Page %d of %d", pages->number, pages->total);
    pages_rule(pages, FOOTER_Y - MARGIN_RULE_GAP);
    margin_text(pages, (struct point){PAGE_LEFT, FOOTER_Y}, PAGE_TEXT_WIDTH - PAGE_NUMBER_WIDTH,
                ALIGN_LEFT, document->footer);
    margin_text(pages, (struct point){PAGE_LEFT + PAGE_TEXT_WIDTH, FOOTER_Y}, PAGE_NUMBER_WIDTH,
                ALIGN_RIGHT, number);
}

void pages_turn(struct pages *pages)
{
    pages->number++;
    pages->y = PAGE_TOP;
    if (!pages_are_drawn(pages)) {
        return;
    }
    if (pages->number > 1) {
        canvas_next_page(pages->canvas);
    }
    draw_margins(pages);
}

bool pages_make_room(struct pages *pages, double height)
{
    if (pages_at_top(pages) || pages->y + height <= PAGE_BOTTOM) {
        return false;
    }
    pages_turn(pages);
    return true;
}
