/* Every limit that a lab may override: what a limits file is checked against, and what
 * `nitbench limits` prints. One thread at a time may fill a list. */
#pragma once

#include "base/limits.h"

/* What a limit means, and the values that make sense for it. */
struct limit_kind {
    const char *meaning; /* Static and short, as is the next. */
    const char *unit;    /* "" for a count or a ratio. */
    double least;
    double greatest;
    bool is_whole;
};

struct listed_limit {
    struct limit limit;
    struct limit_kind kind;
};

/* `failed` works as in struct text. */
struct limit_list {
    struct listed_limit *items;
    size_t count;
    size_t capacity;
    bool failed;
};

/* For each standard's own list function, which limit_list.c names. Keys that differ only in their
 * last part are added together, as they make one section of the file. */
void limit_list_add(struct limit_list *list, struct limit limit, struct limit_kind kind);

/* All programs' limits as `limits` leaves them. On success the caller frees `list`. */
bool limit_list_create(struct limit_list *list, const struct limits *limits, struct error *error);

void limit_list_free(struct limit_list *list);
