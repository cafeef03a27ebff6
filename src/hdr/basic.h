/* The colorimeter's part of the suite of basic measurements in NISTIR 6161. Thread-safe. */
#pragma once

#include "base/verdict.h"
#include "hdr/basic_sheet.h"

enum basic_gamut {
    BASIC_BT709,
    BASIC_P3,
    BASIC_BT2020,
    BASIC_GAMUTS
};

/* One colour on the full screen, read at the centre. */
struct basic_color {
    size_t count;
    struct figure cd_m2;
    struct figure x;
    struct figure y;
    struct figure u_prime;
    struct figure v_prime;
};

struct basic_result {
    enum verdict verdict; /* The suite has no limits: none, or inconclusive. */
    struct basic_color screens[BASIC_SCREENS];
    struct figure contrast;
    struct figure cct_k;
    struct figure duv;
    struct figure coverage_percent[BASIC_GAMUTS];
    struct basic_gray_scale gray_scale;
    struct basic_uniformity uniformity;
};

/* Any part of the suite may be absent. Errors name the line but not the file. The caller frees the
 * result, after a failure too. */
bool basic_measure(const struct readings *readings, const struct calibration *profile,
                   struct basic_result *result, struct findings *findings, struct error *error);

void basic_result_free(struct basic_result *result);
