/* What the heading of a column says about it. Thread-safe. */
#pragma once

#include "base/span.h"

struct column_label {
    struct span name; /* Without a unit in brackets; empty if the heading is only a unit. */
    struct span unit; /* Empty if there is none. */
    bool names_time;  /* By a word such as "Time" or "Zeit"; a unit alone does not count. */
    bool names_index;
    bool names_signal; /* As "CH1" and "(mV)" do. */
};

#define COLUMN_LABEL_NONE ((struct column_label){.name = SPAN_EMPTY, .unit = SPAN_EMPTY})

struct column_label column_label_read(struct span text);

/* The seconds in a unit of time such as "µs" or "milliseconds"; NAN for anything else. */
double unit_seconds(struct span unit);

/* The hertz in a unit of rate such as "kHz" or "MSa/s"; NAN for anything else. */
double unit_hertz(struct span unit);
