/* Sorts a table's rows into the patches of the basic suite. Thread-safe. */
#pragma once

#include "hdr/basic_gamma.h"
#include "hdr/basic_uniformity.h"

enum basic_screen {
    BASIC_WHITE,
    BASIC_BLACK,
    BASIC_RED,
    BASIC_GREEN,
    BASIC_BLUE,
    BASIC_SCREENS
};

/* As in the table and in JSON. */
const char *basic_screen_name(enum basic_screen screen);

struct basic_sheet {
    struct basic_patch screens[BASIC_SCREENS];
    struct basic_patch white_points[BASIC_POINTS];
    struct basic_patch black_points[BASIC_POINTS];
    struct basic_gray *grays; /* In rising order. */
    size_t gray_count;
};

/* Errors name the line but not the file. The caller frees `grays`, after a failure too. */
bool basic_sheet_fill(const struct readings *readings, const struct calibration *profile,
                      struct basic_sheet *sheet, struct findings *findings, struct error *error);
