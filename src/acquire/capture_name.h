/* The names that a live capture can have, and what each asks of the instrument. Thread-safe. */
#pragma once

#include "base/error.h"

#define CAPTURE_PART_SIZE 64

enum capture_medium {
    MEDIUM_DARK,
    MEDIUM_WAVEFORM,
    MEDIUM_VIDEO,
    MEDIUM_STILL,
    MEDIUM_READINGS,
};

struct capture_name {
    enum capture_medium medium;
    const char *test;             /* Its folder, such as "flicker". A literal. */
    char stem[CAPTURE_PART_SIZE]; /* The file's; for readings, the table's `test`. */
    char item[CAPTURE_PART_SIZE]; /* Of readings. */
    double duration_s;            /* The default for a waveform. */
    bool brightens_later;         /* So that a look at its start cannot choose the range. */
};

/* Refuses any name that would lie outside its test's folder. NULL is readings that are not kept. */
bool capture_name_parse(const char *text, struct capture_name *name, struct error *error);
