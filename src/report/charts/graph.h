/* Lines and points on two axes, with limits and a legend. Thread-safe. */
#pragma once

#include "report/charts/axis.h"
#include "report/charts/pen.h"

#define GRAPH_MAX_LAYERS 56

/* Numbers in JSON: an array of them, or the member `key` of each object in one. A null is a gap. */
struct series {
    const json_t *array;
    const char *key;
    double offset; /* Added to each. */
};

static inline struct series series_in(const json_t *object, const char *key)
{
    return (struct series){.array = json_object_get(object, key)};
}

static inline struct series series_across(const json_t *objects, const char *key)
{
    return (struct series){.array = objects, .key = key};
}

double series_at(struct series series, size_t index);

struct layer {
    enum {
        LAYER_TRACE,
        LAYER_LEVEL,
        LAYER_UPRIGHT,
        LAYER_SPOT
    } kind;
    struct series x, y;
    struct point at;
    struct pen pen;
    char name[64];
};

/* Give the axes, add layers from the back to the front, and draw. The axes grow to hold the layers.
 * A name puts a layer in the legend, and may be NULL. A layer with nothing to show is left out. */
struct graph {
    struct axis x, y;
    bool is_square;     /* The plot is as wide as it is high. */
    double band_height; /* Kept free above the plot, for the caller. */
    struct {
        double low, high;
    } judged;        /* If it is not empty, the rest of the x axis is shaded. */
    struct box plot; /* Set by graph_draw. */
    size_t count;
    struct layer layers[GRAPH_MAX_LAYERS];
};

void graph_trace(struct graph *graph, struct series x, struct series y, struct pen pen,
                 const char *name);
void graph_level(struct graph *graph, double y, struct pen pen, const char *name);
void graph_upright(struct graph *graph, double x, struct pen pen, const char *name);
void graph_spot(struct graph *graph, struct point at, struct pen pen, const char *name);

/* False, having drawn "Not measured", if it has no trace and no spot. */
bool graph_draw(struct graph *graph, struct canvas *canvas, struct box box);

/* Once more, over what the caller has added to a graph that is drawn. */
void graph_draw_layers(const struct graph *graph, struct canvas *canvas);

/* Where a value lies on the canvas, once the graph is drawn. */
struct point graph_place(const struct graph *graph, struct point value);

/* A name with a number in it, which lasts to the end of the block. */
#define GRAPH_NAME(...) graph_name((char[64]){0}, __VA_ARGS__)
const char *graph_name(char name[64], const char *format, ...) PRINTF_LIKE(2, 3);
