#include "report/charts/sheet.h"

#include "report/paragraph.h"

#define MARGIN 16.0
#define ROW_GAP 10.0
/* Enlarged to the width of a photograph's plot. */
#define PAGE_WIDTH 1000.0
#define SCALE (PAGE_WIDTH / (CHART_FULL_WIDTH + 2 * MARGIN))

#define TITLE ((struct lettering){10, INK_TEXT, true, ALIGN_LEFT})
#define HEADING ((struct lettering){7.5, INK_TEXT, true, ALIGN_LEFT})
#define CAPTION ((struct lettering){6.5, INK_MUTED, false, ALIGN_LEFT})

/* The page is laid out twice: to learn its height, and then to be drawn. */
struct sheet {
    struct canvas *canvas;
    bool is_drawn;
};

static double set_text(struct sheet sheet, struct box box, struct lettering lettering,
                       const char *text)
{
    return sheet.is_drawn ? paragraph_draw(sheet.canvas, box, lettering, text)
                          : paragraph_height(sheet.canvas, box.width, lettering, text);
}

/* Returns where it ends. */
static double set_chart(struct sheet sheet, const struct chart *chart, double x, double y)
{
    struct box rest = {x, y, chart_own_width(chart), 0};
    rest.y += set_text(sheet, rest, HEADING, chart->title) + 2;
    if (sheet.is_drawn) {
        chart_draw(chart, sheet.canvas, x, rest.y, rest.width);
    }
    rest.y += rest.width * chart->height_per_width + 2;
    return rest.y + set_text(sheet, rest, CAPTION, chart->caption);
}

/* Returns the page's height. */
static double set_page(struct sheet sheet, const char *title, const char *caption,
                       const struct charts *charts)
{
    struct box rest = {MARGIN, MARGIN - 4, CHART_FULL_WIDTH, 0};
    rest.y += set_text(sheet, rest, TITLE, title);
    rest.y += set_text(sheet, rest, CAPTION, caption);
    for (size_t i = 0; i < charts->count; i++) {
        const struct chart *chart = &charts->items[i];
        const double top = rest.y + ROW_GAP;
        rest.y = set_chart(sheet, chart, MARGIN, top);
        if (chart->is_half_width && i + 1 < charts->count && chart[1].is_half_width) {
            const double x = MARGIN + CHART_FULL_WIDTH - CHART_HALF_WIDTH;
            rest.y = fmax(rest.y, set_chart(sheet, &charts->items[++i], x, top));
        }
    }
    return rest.y + MARGIN - 4;
}

bool chart_sheet_write(const char *path, const char *title, const char *caption,
                       const struct charts *charts, struct error *error)
{
    enum canvas_format format;
    if (!canvas_format_of_path(path, &format, error)) {
        return false;
    }
    struct canvas *scrap = canvas_create(CANVAS_PNG, 1, 1, error);
    if (scrap == NULL) {
        return false;
    }
    const double height = set_page((struct sheet){scrap, false}, title, caption, charts);
    canvas_free(scrap);
    struct canvas *canvas = canvas_create(format, PAGE_WIDTH, ceil(SCALE * height), error);
    if (canvas == NULL) {
        return false;
    }
    canvas_enter(canvas, (struct point){0, 0}, SCALE);
    set_page((struct sheet){canvas, true}, title, caption, charts);
    canvas_leave(canvas);
    const bool ok = canvas_save(canvas, path, error);
    canvas_free(canvas);
    return ok;
}
