#include "report/charts/embedded_picture.h"
#include "report/charts/parts.h"
#include "report/photo_plot.h"

#include <string.h>

/* The panel's lettering is sized for a screen; at this scale it matches that of other charts. */
#define PANEL_SCALE 0.65
/* With more columns than this, the codes need the whole page's width. */
#define MOST_COLUMNS_IN_HALF 16
#define MOST_CELLS_A_SIDE 4096.0
/* The whole photograph is shown at a quarter of the size that evidence keeps. */
#define THUMBNAIL_SHRINK 4

static unsigned count_in(const json_t *object, const char *key, double greatest)
{
    return (unsigned)fmin(fmax(number_in(object, key), 1), greatest);
}

static struct cell_view cell_of(const json_t *json)
{
    struct cell_view cell = {(unsigned)fmin(fmax(number_in(json, "row"), 0), MOST_CELLS_A_SIDE),
                             fmin(fmax(number_in(json, "left"), 0), 1),
                             fmin(fmax(number_in(json, "right"), 0), 1), number_in(json, "code"),
                             CELL_COUNTED};
    for (enum cell_state state = 0; state < CELL_STATE_COUNT; state++) {
        if (strcmp(words_in(json, "state"), cell_state_name(state)) == 0) {
            cell.state = state;
        }
    }
    return cell;
}

/* All but the pictures. The caller frees the view, after a failure too. */
static bool read_view(const json_t *photo, struct photo_view *view, struct error *error)
{
    const json_t *corners = json_object_get(photo, "corners");
    const json_t *cells = json_object_get(photo, "cells");
    *view = (struct photo_view){.photo_width = count_in(photo, "width", INT32_MAX),
                                .photo_height = count_in(photo, "height", INT32_MAX),
                                .rows = count_in(photo, "rows", MOST_CELLS_A_SIDE),
                                .columns = count_in(photo, "columns", MOST_CELLS_A_SIDE),
                                .has_screen = json_is_array(corners),
                                .corners_given = flag_in(photo, "corners_given")};
    for (size_t i = 0; i < CORNER_COUNT; i++) {
        const json_t *corner = json_array_get(corners, i);
        view->corners.at[i] = (struct point){number_at(corner, 0), number_at(corner, 1)};
    }
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(cells); i++) {
        ok = photo_view_add_cell(view, cell_of(json_array_get(cells, i)), error);
    }
    return ok;
}

static bool draw_view(struct canvas *canvas, struct box box, struct photo_view view,
                      const struct embedded_picture *whole, const struct embedded_picture *screen,
                      struct error *error)
{
    view.straightened = (struct preview){screen->width, screen->height, screen->pixels};
    const struct photo_panel panel = {&view, picture_of_embedded(whole),
                                      picture_of_embedded(screen)};
    canvas_enter(canvas, (struct point){box.x, box.y}, PANEL_SCALE);
    const bool ok = photo_panel_draw(
        canvas, (struct box){0, 0, box.width / PANEL_SCALE, box.height / PANEL_SCALE}, &panel,
        error);
    canvas_leave(canvas);
    return ok;
}

static void paint_photo(const struct chart *chart, struct canvas *canvas, struct box box)
{
    const json_t *photo = chart->evidence;
    struct photo_view view;
    struct embedded_picture whole = {0};
    struct embedded_picture screen = {0};
    struct error error;
    if (!read_view(photo, &view, &error) ||
        !embedded_picture_read(json_object_get(photo, "photo"),
                               view.has_screen ? THUMBNAIL_SHRINK : 1, &whole) ||
        (view.has_screen &&
         !embedded_picture_read(json_object_get(photo, "straightened"), 1, &screen)) ||
        !draw_view(canvas, box, view, &whole, &screen, &error)) {
        chart_say_instead(canvas, box, "The photograph cannot be shown");
    }
    embedded_picture_free(&whole);
    embedded_picture_free(&screen);
    photo_view_free(&view);
}

void photo_charts(struct chart_source *source)
{
    const json_t *photos = json_object_get(source->evidence, "photos");
    const size_t count = json_array_size(photos);
    for (size_t i = 0; i < count; i++) {
        const json_t *photo = json_array_get(photos, i);
        const bool is_half = number_in(photo, "columns") <= MOST_COLUMNS_IN_HALF;
        struct chart chart = {.height_per_width = is_half ? 0.78 : 0.43,
                              .is_half_width = is_half,
                              .paint = paint_photo,
                              .evidence = photo};
        photo_panel_name(i, count, json_is_array(json_object_get(photo, "corners")), chart.title,
                         sizeof chart.title);
        chart_add(source, chart);
    }
}
