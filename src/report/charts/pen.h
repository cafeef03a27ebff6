/* How a line or a point looks, and the legend that explains it. Thread-safe. */
#pragma once

#include "report/charts/parts.h"

#define LEGEND_LINE 10.0

enum marker {
    MARKER_NONE,
    MARKER_DOT,
    MARKER_SQUARE,
    MARKER_DIAMOND,
    MARKER_CROSS
};

/* Pens of one plot differ in weight, dash or marker as well as in hue. */
struct pen {
    struct ink ink;
    double width; /* 0 for no line. */
    double dash;  /* 0 for a solid one. */
    enum marker marker;
};

#define PEN_MEASURED ((struct pen){.ink = INK_BLUE, .width = 1})
#define PEN_POINTS ((struct pen){.ink = INK_BLUE, .width = 0.7, .marker = MARKER_DOT})
#define PEN_FAINT ((struct pen){.ink = INK_GRAY, .width = 0.45})
#define PEN_GUIDE ((struct pen){.ink = INK_MUTED, .width = 0.6, .dash = 0.8})
#define PEN_LIMIT ((struct pen){.ink = INK_VERMILION, .width = 1, .dash = 4})
#define PEN_SPOT ((struct pen){.ink = INK_TEXT, .marker = MARKER_DIAMOND})
#define PEN_FAULT ((struct pen){.ink = INK_VERMILION, .marker = MARKER_CROSS})

void pen_draw(struct canvas *canvas, struct pen pen, const struct point *points, size_t count);

/* Entries run from left to right, and on into new lines. */
struct legend {
    struct canvas *canvas;
    struct box box;
    double taken;  /* Of the last line's width. */
    double height; /* So far. */
};

/* Returns the place for the entry's sample, which is left blank. */
struct box legend_add_words(struct legend *legend, double sample_width, const char *words);
/* Nothing for an empty name. */
void legend_add(struct legend *legend, struct pen pen, const char *name);
