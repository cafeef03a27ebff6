#include "report/charts/graph.h"

#define BELOW_PLOT 22.0
#define RIGHT_OF_PLOT 9.0
#define TITLE_WIDTH 13.0
#define LEAST_LABEL_WIDTH 17.0 /* So that the plots of a column line up. */
#define X_TICK_SPACING 42.0
#define Y_TICK_SPACING 20.0
#define MARKER_ROOM 3.0
/* Cairo's coordinates are fixed-point; what lies further off than this many plots is drawn there.
 */
#define GREATEST_SHARE 100.0
#define STROKE_POINTS 1024

double series_at(struct series series, size_t index)
{
    const json_t *item = json_array_get(series.array, index);
    return series.offset + (series.key ? number_in(item, series.key) : number_of(item));
}

const char *graph_name(char name[64], const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(name, 64, format, arguments);
    va_end(arguments);
    return name;
}

static void add(struct graph *graph, struct layer layer, const char *name)
{
    if (graph->count < GRAPH_MAX_LAYERS) {
        text_format(layer.name, sizeof layer.name, "%s", name ? name : "");
        graph->layers[graph->count++] = layer;
    }
}

static bool can_show(const struct graph *graph, struct point value)
{
    return axis_can_show(&graph->x, value.x) && axis_can_show(&graph->y, value.y);
}

static bool include(struct graph *graph, struct point value)
{
    if (!can_show(graph, value)) {
        return false;
    }
    axis_include(&graph->x, value.x);
    axis_include(&graph->y, value.y);
    return true;
}

void graph_trace(struct graph *graph, struct series x, struct series y, struct pen pen,
                 const char *name)
{
    bool shows = false;
    for (size_t i = 0; i < json_array_size(y.array); i++) {
        shows |= include(graph, (struct point){series_at(x, i), series_at(y, i)});
    }
    if (shows) {
        add(graph, (struct layer){.kind = LAYER_TRACE, .x = x, .y = y, .pen = pen}, name);
    }
}

void graph_level(struct graph *graph, double y, struct pen pen, const char *name)
{
    if (axis_can_show(&graph->y, y)) {
        axis_include(&graph->y, y);
        add(graph, (struct layer){.kind = LAYER_LEVEL, .at = {1, y}, .pen = pen}, name);
    }
}

void graph_upright(struct graph *graph, double x, struct pen pen, const char *name)
{
    if (axis_can_show(&graph->x, x)) {
        axis_include(&graph->x, x);
        add(graph, (struct layer){.kind = LAYER_UPRIGHT, .at = {x, 1}, .pen = pen}, name);
    }
}

void graph_spot(struct graph *graph, struct point at, struct pen pen, const char *name)
{
    if (include(graph, at)) {
        add(graph, (struct layer){.kind = LAYER_SPOT, .at = at, .pen = pen}, name);
    }
}

static double bounded_share(const struct axis *axis, double value)
{
    return fmin(fmax(axis_share(axis, value), -GREATEST_SHARE), GREATEST_SHARE);
}

struct point graph_place(const struct graph *graph, struct point value)
{
    const struct box plot = graph->plot;
    return (struct point){plot.x + plot.width * bounded_share(&graph->x, value.x),
                          plot.y + plot.height * (1 - bounded_share(&graph->y, value.y))};
}

static void draw_trace(const struct graph *graph, struct canvas *canvas, const struct layer *layer)
{
    struct point points[STROKE_POINTS];
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(layer->y.array); i++) {
        const struct point value = {series_at(layer->x, i), series_at(layer->y, i)};
        if (!can_show(graph, value)) {
            pen_draw(canvas, layer->pen, points, count);
            count = 0;
            continue;
        }
        if (count == STROKE_POINTS) {
            pen_draw(canvas, layer->pen, points, count);
            points[0] = points[count - 1];
            count = 1;
        }
        points[count++] = graph_place(graph, value);
    }
    pen_draw(canvas, layer->pen, points, count);
}

static void draw_level(struct canvas *canvas, struct box plot, double y, struct pen pen)
{
    pen_draw(canvas, pen, (struct point[]){{plot.x, y}, {plot.x + plot.width, y}}, 2);
}

static void draw_upright(struct canvas *canvas, struct box plot, double x, struct pen pen)
{
    pen_draw(canvas, pen, (struct point[]){{x, plot.y}, {x, plot.y + plot.height}}, 2);
}

static void draw_layer(const struct graph *graph, struct canvas *canvas, const struct layer *layer)
{
    const struct box plot = graph->plot;
    const double room = layer->pen.marker != MARKER_NONE ? MARKER_ROOM : layer->pen.width / 2;
    canvas_clip(canvas, (struct box){plot.x - room, plot.y - room, plot.width + 2 * room,
                                     plot.height + 2 * room});
    const struct point at = graph_place(graph, layer->at);
    if (layer->kind == LAYER_TRACE) {
        draw_trace(graph, canvas, layer);
    } else if (layer->kind == LAYER_LEVEL) {
        draw_level(canvas, plot, at.y, layer->pen);
    } else if (layer->kind == LAYER_UPRIGHT) {
        draw_upright(canvas, plot, at.x, layer->pen);
    } else {
        pen_draw(canvas, layer->pen, &at, 1);
    }
    canvas_unclip(canvas);
}

void graph_draw_layers(const struct graph *graph, struct canvas *canvas)
{
    for (size_t i = 0; i < graph->count; i++) {
        draw_layer(graph, canvas, &graph->layers[i]);
    }
}

static void shade_unjudged(const struct graph *graph, struct canvas *canvas)
{
    const struct box plot = graph->plot;
    const double left = graph_place(graph, (struct point){graph->judged.low, 1}).x;
    const double right = graph_place(graph, (struct point){graph->judged.high, 1}).x;
    const double end = plot.x + plot.width;
    if (graph->judged.high > graph->judged.low) {
        canvas_fill_box(canvas, (struct box){plot.x, plot.y, fmax(left - plot.x, 0), plot.height},
                        INK_WASH);
        canvas_fill_box(canvas, (struct box){right, plot.y, fmax(end - right, 0), plot.height},
                        INK_WASH);
    }
}

static void draw_axes(const struct graph *graph, struct canvas *canvas, const struct ticks *across,
                      const struct ticks *up)
{
    const struct box plot = graph->plot;
    const double bottom = plot.y + plot.height;
    const struct pen grid = {.ink = INK_RULE, .width = 0.35};
    for (size_t i = 0; i < across->count; i++) {
        const double x = graph_place(graph, (struct point){across->values[i], 1}).x;
        draw_upright(canvas, plot, x, grid);
        canvas_text(canvas, (struct point){x, bottom + 6.5}, CHART_NUMBERS(ALIGN_CENTER),
                    across->labels[i]);
    }
    for (size_t i = 0; i < up->count; i++) {
        const double y = graph_place(graph, (struct point){1, up->values[i]}).y;
        draw_level(canvas, plot, y, grid);
        canvas_text(canvas, (struct point){plot.x - 3.5, y}, CHART_NUMBERS(ALIGN_RIGHT),
                    up->labels[i]);
    }
    canvas_outline_box(canvas, plot, 0.5, INK_GRAY);
    canvas_text(canvas, (struct point){box_middle(plot).x, bottom + 16.5},
                CHART_WORDS(ALIGN_CENTER), graph->x.title);
}

static bool has_data(const struct graph *graph)
{
    for (size_t i = 0; i < graph->count; i++) {
        if (graph->layers[i].kind == LAYER_TRACE || graph->layers[i].kind == LAYER_SPOT) {
            return true;
        }
    }
    return false;
}

static double widest_label(struct canvas *canvas, const struct ticks *ticks)
{
    double width = LEAST_LABEL_WIDTH;
    for (size_t i = 0; i < ticks->count; i++) {
        width = fmax(width, canvas_text_width(canvas, CHART_NUMBERS(ALIGN_LEFT), ticks->labels[i]));
    }
    return width;
}

/* Returns the height taken. */
static double draw_legend(const struct graph *graph, struct canvas *canvas, struct box box)
{
    struct legend legend = {.canvas = canvas, .box = {box.x + 1, box.y, box.width - 2, 0}};
    for (size_t i = 0; i < graph->count; i++) {
        legend_add(&legend, graph->layers[i].pen, graph->layers[i].name);
    }
    return fmax(legend.height, LEGEND_LINE) + 4;
}

bool graph_draw(struct graph *graph, struct canvas *canvas, struct box box)
{
    if (!has_data(graph)) {
        chart_say_instead(canvas, box, CHART_NOT_MEASURED);
        return false;
    }
    struct box *plot = &graph->plot;
    plot->y = box.y + draw_legend(graph, canvas, box) + graph->band_height;
    plot->height = box.y + box.height - BELOW_PLOT - plot->y;
    const struct ticks up = axis_settle(&graph->y, plot->height / Y_TICK_SPACING);
    const double left = TITLE_WIDTH + widest_label(canvas, &up) + 3.5;
    const double room = box.width - left - RIGHT_OF_PLOT;
    plot->width = graph->is_square ? fmin(room, plot->height) : room;
    plot->x = box.x + left + (room - plot->width) / 2;
    const struct ticks across = axis_settle(&graph->x, plot->width / X_TICK_SPACING);
    shade_unjudged(graph, canvas);
    draw_axes(graph, canvas, &across, &up);
    canvas_text_upwards(canvas, (struct point){plot->x - left + 5, box_middle(*plot).y},
                        CHART_WORDS(ALIGN_CENTER), graph->y.title);
    graph_draw_layers(graph, canvas);
    return true;
}
