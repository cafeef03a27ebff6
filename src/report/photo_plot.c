#include "report/photo_plot.h"

#include "base/output_file.h"
#include "base/text.h"
#include "report/canvas.h"
#include "report/cell_marks.h"
#include "report/paragraph.h"

#include <math.h>

#define PAGE_WIDTH 1000.0
#define MARGIN 28.0
#define TEXT_WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define GAP 20.0
#define HEADING_HEIGHT 22.0
/* The row and column numbers stand left of the screen and above it. */
#define RULER_WIDTH 18.0
#define RULER_HEIGHT 16.0
#define LEAST_NUMBER_SPACING 18.0
/* The whole photograph and the legend stand to the right. */
#define SIDE_WIDTH 200.0
#define SIDE_PICTURE_HEIGHT 170.0
#define SIDE_TEXT_HEIGHT (CELL_STATE_COUNT * CELL_LEGEND_LINE + 110)
/* In a narrower panel they stand underneath. */
#define LEAST_WIDTH_WITH_SIDE 600.0
#define FOOT_HEIGHT (4 * CELL_LEGEND_LINE - 6)
#define FOOT_GAP 6.0
#define MAIN_HEIGHT 560.0

#define TITLE ((struct lettering){18, INK_TEXT, true, ALIGN_LEFT})
#define HEADING ((struct lettering){12, INK_TEXT, true, ALIGN_LEFT})
#define CAPTION ((struct lettering){11.5, INK_TEXT, false, ALIGN_LEFT})
#define NOTE ((struct lettering){9.5, INK_MUTED, false, ALIGN_LEFT})

/* The largest box of the picture's shape at the top left of `room`. */
static struct box fit(struct picture picture, struct box room)
{
    const double scale = fmin(room.width / picture.width, room.height / picture.height);
    return (struct box){room.x, room.y, scale * picture.width, scale * picture.height};
}

struct layout {
    struct box main, thumbnail;
    struct box words; /* The legend and the notes. */
    bool is_narrow;
};

static struct layout lay_out(const struct photo_panel *panel, struct box room)
{
    struct layout layout = {.is_narrow = room.width < LEAST_WIDTH_WITH_SIDE};
    struct box screen = {room.x + RULER_WIDTH, room.y + RULER_HEIGHT, room.width - RULER_WIDTH,
                         room.height - RULER_HEIGHT};
    if (!panel->view->has_screen) {
        layout.main = fit(panel->whole, room);
    } else if (layout.is_narrow) {
        screen.height -= FOOT_HEIGHT + FOOT_GAP;
        layout.main = fit(panel->straightened, screen);
        const double top = screen.y + layout.main.height + FOOT_GAP;
        layout.thumbnail =
            fit(panel->whole, (struct box){screen.x, top, SIDE_WIDTH / 2, FOOT_HEIGHT});
        layout.words =
            (struct box){screen.x + layout.thumbnail.width + GAP / 2, top - 3, SIDE_WIDTH, 0};
    } else {
        screen.width -= GAP + SIDE_WIDTH;
        layout.main = fit(panel->straightened, screen);
        const double left = screen.x + layout.main.width + GAP;
        layout.thumbnail =
            fit(panel->whole, (struct box){left, screen.y, SIDE_WIDTH,
                                           fmin(SIDE_PICTURE_HEIGHT, room.height / 3)});
        layout.words = (struct box){left, screen.y + layout.thumbnail.height + 5, SIDE_WIDTH, 0};
    }
    return layout;
}

static struct picture picture_of(const struct preview *preview)
{
    return (struct picture){preview->width, preview->height, .pixels = preview->pixels};
}

static struct photo_panel panel_of(const struct photo_view *view)
{
    return (struct photo_panel){view, picture_of(&view->whole), picture_of(&view->straightened)};
}

static struct box room_on_page(double top)
{
    return (struct box){MARGIN, top, TEXT_WIDTH, RULER_HEIGHT + MAIN_HEIGHT};
}

static double panel_height(const struct photo_view *view)
{
    const struct photo_panel panel = panel_of(view);
    const struct layout layout = lay_out(&panel, room_on_page(HEADING_HEIGHT));
    const double side = view->has_screen ? layout.thumbnail.height + SIDE_TEXT_HEIGHT : 0;
    return layout.main.y + fmax(layout.main.height, side);
}

/* Every cell is numbered if there is room; otherwise every second, fifth, tenth and so on. */
static unsigned choose_numbering(double cell_size)
{
    unsigned step = 1;
    for (unsigned i = 0; step * cell_size < LEAST_NUMBER_SPACING; i++) {
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    }
    return step;
}

/* Numbers `count` rows or columns, which reach from one point to the other. */
static void draw_ruler(struct canvas *canvas, struct point from, struct point to, unsigned count,
                       enum alignment alignment)
{
    const struct lettering lettering = {8.5, INK_MUTED, false, alignment};
    const unsigned step = choose_numbering(point_distance(from, to) / fmax(count, 1));
    for (unsigned number = step; number <= count; number += step) {
        char text[16];
        text_format(text, sizeof text, "%u", number);
        canvas_text(canvas, point_between(from, to, (number - 0.5) / count), lettering, text);
    }
}

static void draw_rulers(struct canvas *canvas, struct box screen, const struct photo_view *view)
{
    const double above = screen.y - RULER_HEIGHT / 2;
    const double beside = screen.x - 6;
    draw_ruler(canvas, (struct point){screen.x, above},
               (struct point){screen.x + screen.width, above}, view->columns, ALIGN_CENTER);
    draw_ruler(canvas, (struct point){beside, screen.y},
               (struct point){beside, screen.y + screen.height}, view->rows, ALIGN_RIGHT);
}

static void draw_corners(struct canvas *canvas, struct box box, const struct photo_view *view)
{
    struct point at[CORNER_COUNT];
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const struct point corner = view->corners.at[i];
        at[i] = (struct point){box.x + (corner.x + 0.5) / view->photo_width * box.width,
                               box.y + (corner.y + 0.5) / view->photo_height * box.height};
    }
    canvas_outline(canvas, at, CORNER_COUNT, 1.8, INK_TEXT);
    canvas_outline(canvas, at, CORNER_COUNT, 0.9, INK_YELLOW);
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const struct box handle = {at[i].x - 2.5, at[i].y - 2.5, 5, 5};
        canvas_fill_box(canvas, handle, INK_YELLOW);
        canvas_outline_box(canvas, handle, 0.6, INK_TEXT);
    }
}

static void draw_notes(struct canvas *canvas, struct box rest, const struct photo_view *view,
                       bool is_brief, size_t crowded_out)
{
    char note[128];
    if (!is_brief) {
        text_format(note, sizeof note, "The whole photograph, %u × %u, with the corners %s.",
                    view->photo_width, view->photo_height,
                    view->corners_given ? "that were given" : "that were found");
        rest.y += paragraph_draw(canvas, rest, NOTE, note) + 12;
    }
    rest.y += cell_marks_legend(canvas, rest, view) + (is_brief ? 0 : 6);
    if (view->cell_count == 0) {
        paragraph_draw(canvas, rest, NOTE,
                       "No cells were read. The lines show the grid that was expected.");
    } else if (!is_brief) {
        rest.y += paragraph_draw(canvas, rest, NOTE, "The number in a cell is its code value.");
    }
    if (crowded_out > 0) {
        text_format(note, sizeof note, "Codes left off for lack of room: %zu.", crowded_out);
        paragraph_draw(canvas, rest, NOTE, note);
    }
}

bool photo_panel_draw(struct canvas *canvas, struct box room, const struct photo_panel *panel,
                      struct error *error)
{
    const struct photo_view *view = panel->view;
    const struct layout layout = lay_out(panel, room);
    if (!view->has_screen) {
        canvas_draw_picture(canvas, layout.main, panel->whole);
        return true;
    }
    canvas_draw_picture(canvas, layout.main, panel->straightened);
    draw_rulers(canvas, layout.main, view);
    size_t crowded_out = 0;
    if (!cell_marks_draw(canvas, layout.main, view, &crowded_out, error)) {
        return false;
    }
    canvas_draw_picture(canvas, layout.thumbnail, panel->whole);
    draw_corners(canvas, layout.thumbnail, view);
    draw_notes(canvas, layout.words, view, layout.is_narrow, crowded_out);
    return true;
}

void photo_panel_name(size_t index, size_t count, bool has_screen, char *name, size_t size)
{
    char which[48] = "The photograph";
    if (count > 1) {
        text_format(which, sizeof which, "Photograph %zu of %zu", index + 1, count);
    }
    text_format(name, size, "%s%s", which, has_screen ? ", straightened" : ": no screen was found");
}

static void draw_heading(struct canvas *canvas, double top, const struct photo_view *view,
                         size_t index, size_t count)
{
    char heading[128];
    photo_panel_name(index, count, view->has_screen, heading, sizeof heading);
    const struct point rule[] = {{MARGIN, top - GAP / 2}, {PAGE_WIDTH - MARGIN, top - GAP / 2}};
    canvas_line(canvas, rule, 2, 0.75, INK_RULE);
    paragraph_draw(canvas, (struct box){MARGIN, top, TEXT_WIDTH, 0}, HEADING, heading);
}

struct page {
    const char *title;
    const char *caption;
    const struct photo_view *views;
    size_t count;
};

/* Text is measured on a canvas, and the real one cannot be made before its height is known. */
static bool measure_page(const struct page *page, double *height, struct error *error)
{
    struct canvas *scrap = canvas_create(CANVAS_PNG, 1, 1, error);
    if (scrap == NULL) {
        return false;
    }
    *height = 2 * MARGIN + paragraph_height(scrap, TEXT_WIDTH, TITLE, page->title) +
              paragraph_height(scrap, TEXT_WIDTH, CAPTION, page->caption);
    canvas_free(scrap);
    for (size_t i = 0; i < page->count; i++) {
        *height += GAP + panel_height(&page->views[i]);
    }
    return true;
}

static bool draw_page(struct canvas *canvas, const struct page *page, struct error *error)
{
    struct box rest = {MARGIN, MARGIN - 6, TEXT_WIDTH, 0};
    rest.y += paragraph_draw(canvas, rest, TITLE, page->title) + 3;
    rest.y += paragraph_draw(canvas, rest, CAPTION, page->caption) + 3;
    for (size_t i = 0; i < page->count; i++) {
        const struct photo_view *view = &page->views[i];
        rest.y += GAP;
        draw_heading(canvas, rest.y, view, i, page->count);
        const struct photo_panel panel = panel_of(view);
        if (!photo_panel_draw(canvas, room_on_page(rest.y + HEADING_HEIGHT), &panel, error)) {
            return false;
        }
        rest.y += panel_height(view);
    }
    return true;
}

bool photo_plot_check_path(const char *path, struct error *error)
{
    enum canvas_format format;
    return canvas_format_of_path(path, &format, error) && output_file_check(path, error);
}

bool photo_plot_write(const char *path, const char *title, const char *caption,
                      const struct photo_view *views, size_t count, struct error *error)
{
    const struct page page = {title, caption, views, count};
    enum canvas_format format;
    double height = 0;
    if (!canvas_format_of_path(path, &format, error) || !measure_page(&page, &height, error)) {
        return false;
    }
    struct canvas *canvas = canvas_create(format, PAGE_WIDTH, ceil(height), error);
    const bool ok =
        canvas != NULL && draw_page(canvas, &page, error) && canvas_save(canvas, path, error);
    canvas_free(canvas);
    return ok;
}
