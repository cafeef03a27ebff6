/* Correlated colour temperature: the nearest black body in CIE 1960 u, v. Thread-safe. */
#pragma once

#include "color/xyz.h"

/* CIE 15: farther from the black bodies, a colour temperature should not be quoted. */
#define TEMPERATURE_MAX_DUV 0.05

struct temperature {
    double kelvin;
    double duv; /* The distance from that black body: positive towards green. */
};

/* Both are NAN unless the nearest black body lies from 1000 to 100000 K. */
struct temperature temperature_of(struct uv color);
