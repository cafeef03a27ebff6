/* Which columns of a table are time and signal. They are known by how they behave and what their
 * headings say, never by the name of an instrument. */
#pragma once

#include "formats/table.h"

enum clock_kind {
    CLOCK_NONE,
    CLOCK_INDEX,        /* It counts samples, so it shows gaps but no rate. */
    CLOCK_UNKNOWN_UNIT, /* Time, in a unit that is stated but not understood. */
    CLOCK_BARE,         /* Time with no unit, which is taken as seconds. */
    CLOCK_TIME,
};

struct layout_column {
    size_t index;
    char cell_unit[16]; /* As typed beside each number; mostly empty. */
    char unit[16];
    char name[48];
};

struct waveform_layout {
    struct table_dialect dialect;
    struct table_cursor first_row;
    size_t numeric_end; /* The cells that a whole row has at least. */
    size_t width;       /* Numbers beyond this many cells mean that rows have run together. */
    double row_bytes;   /* On average, in UTF-8. */

    struct layout_column signal;
    unsigned channels;
    double signal_resolution; /* Of its last digit, if that is the same in all rows; else NAN. */

    enum clock_kind clock_kind;
    struct layout_column clock;
    double clock_unit_s;
    double clock_resolution; /* The finest last digit, in the column's unit; NAN if unknown. */
    double stated_rate_hz;   /* Among the instrument's settings; NAN if none. */
};

/* Looks at a table that has just been opened, and does not move it on. Thread-safe. */
bool waveform_layout_find(const struct table *table, unsigned channel,
                          struct waveform_layout *layout, struct error *error);
