/* The raw files of the Open Source Response Time Tool: one triggered recording in each row. */
#pragma once

#include "base/progress.h"
#include "base/waveform.h"
#include "formats/table.h"

/* The original sensor's greatest reading. Within 1 % of it counts as clipped. */
#define OSRTT_CEILING 65520.0

struct osrtt_row {
    int from; /* Gray codes; equal in a row that records a steady level. */
    int to;
    struct waveform light; /* Its `ceiling` is 99 % of OSRTT_CEILING. */
};

struct osrtt_file {
    struct osrtt_row *rows; /* In file order, without the latency row. */
    size_t row_count;
    char monitor_name[128]; /* From the settings line; empty if absent. */
    double refresh_hz;      /* From the settings line; NAN if absent. */
};

/* Whether the file's first rows have OSRTT's shape. False if it cannot be read. Thread-safe. */
bool osrtt_recognise(const char *path);
/* The same of a table that has just been opened, which it leaves as it is. */
bool osrtt_recognise_table(const struct table *table);

/* On success the caller frees `file` with osrtt_free. An error names `path`. Thread-safe. */
bool osrtt_read(const char *path, const struct progress *progress, struct osrtt_file *file,
                struct error *error);
void osrtt_free(struct osrtt_file *file);
