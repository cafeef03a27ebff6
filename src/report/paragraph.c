#include "report/paragraph.h"

#include "base/span.h"
#include "base/text.h"

#include <string.h>

#define MAX_LINE_BYTES 512

/* Copies as much of `text` as fits in `width`, and returns what is left. */
static const char *take_line(struct canvas *canvas, double width, struct lettering lettering,
                             const char *text, char line[MAX_LINE_BYTES])
{
    const char *end = text + strcspn(text, "\n");
    const char *cut = text;
    const char *last_space = NULL;
    for (double taken = 0; cut < end;) {
        const size_t valid = utf8_character_size(cut, (size_t)(end - cut));
        const struct span character = {cut, valid > 0 ? valid : 1};
        last_space = *cut == ' ' ? cut : last_space;
        span_copy(character, line, MAX_LINE_BYTES);
        taken += canvas_text_width(canvas, lettering, line);
        if (cut > text && (taken > width || span_end(character) - text >= MAX_LINE_BYTES)) {
            cut = last_space != NULL ? last_space : cut;
            break;
        }
        cut = span_end(character);
    }
    span_copy(span_between(text, cut), line, MAX_LINE_BYTES);
    return cut + (*cut == ' ' || *cut == '\n');
}

double paragraph_draw(struct canvas *canvas, struct box box, struct lettering lettering,
                      const char *text)
{
    const double spacing = CANVAS_LINE_SPACING * lettering.size;
    double height = 0;
    while (*text != '\0') {
        char line[MAX_LINE_BYTES];
        text = take_line(canvas, box.width, lettering, text, line);
        canvas_text(canvas, (struct point){box.x, box.y + height + spacing / 2}, lettering, line);
        height += spacing;
    }
    return height;
}

double paragraph_height(struct canvas *canvas, double width, struct lettering lettering,
                        const char *text)
{
    double height = 0;
    while (*text != '\0') {
        char line[MAX_LINE_BYTES];
        text = take_line(canvas, width, lettering, text, line);
        height += CANVAS_LINE_SPACING * lettering.size;
    }
    return height;
}
