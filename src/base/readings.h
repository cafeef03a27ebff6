/* A colorimeter's readings, in the order of their table. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define READING_NAME_SIZE 64

/* The test whose row holds the operator's answer, and no light. */
#define READING_BIT_DEPTH "bit_depth"

struct reading {
    size_t line;
    /* In lower case; "" if absent. In `test`, '_' stands for a space or a '-'. */
    char test[READING_NAME_SIZE];
    char item[READING_NAME_SIZE];
    /* As typed, in a row of READING_BIT_DEPTH, where X, Y and Z are NAN. Otherwise "". */
    char answer[READING_NAME_SIZE];
    double X;
    double Y; /* In cd/m². A meter's noise on black can leave it below 0. */
    double Z;
    double time_s; /* NAN if absent. */
    bool has_codes;
    double r;
    double g;
    double b;
};

struct readings {
    struct reading *items;
    size_t count;
};

void readings_free(struct readings *readings);
