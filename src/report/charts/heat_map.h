/* A square table of numbers, each on a shade of its size. Thread-safe. */
#pragma once

#include "report/charts/parts.h"

struct heat_cell {
    double value; /* NAN if there is none. */
    bool fails;
    bool is_aside; /* It does not count. */
};

struct heat_map {
    const json_t *labels; /* The numbers that head the rows, and the columns alike. */
    const char *row_title, *column_title, *unit;
    const char *aside_words; /* For the legend. */
    struct heat_cell (*cell)(const void *context, double row_label, double column_label);
    const void *context;
};

void heat_map_draw(const struct heat_map *map, struct canvas *canvas, struct box box);
