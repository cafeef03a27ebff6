/* ICtCp (ITU-R BT.2100) and the colour differences made from it (BT.2124). Thread-safe. */
#pragma once

#include "color/gamut.h"

/* T is half of Ct, and P is Cp. */
struct itp {
    double i;
    double t;
    double p;
};

/* What full-range 10-bit PQ codes on BT.2020 primaries ask for. */
struct xyz xyz_from_pq_codes(double r, double g, double b);

/* Both take cd/m². A cone response below 0, which is a meter's noise on black, counts as 0. */
struct itp itp_from_bt2020(struct rgb light);
struct itp itp_from_xyz(struct xyz color);

/* 1 is about a just noticeable difference. */
double itp_delta_e(struct itp a, struct itp b);

/* Delta-E ITP without its intensity term. */
double itp_delta_tp(struct itp a, struct itp b);
