/* The limits that a lab judges by in place of a standard's. Every judged limit has a key, such as
 * "flicker.limit_db". Once filled, a set is only read, and any thread may do so. */
#pragma once

#include "base/findings.h"

#define LIMIT_KEY_SIZE 64

struct limit_override {
    char key[LIMIT_KEY_SIZE];
    double value;
};

/* Start from {0}. Wherever one is read, NULL means the same: the standards' own limits. */
struct limits {
    struct limit_override *items;
    size_t count;
    size_t capacity;
};

/* A limit as it is applied. */
struct limit {
    double value;
    double standard;     /* What it is without a lab's override. */
    bool is_provisional; /* It is not confirmed by the standard's own text. */
    bool is_overridden;  /* Then it is the lab's choice, and no longer provisional. */
    char key[LIMIT_KEY_SIZE];
};

/* The limit of a key, which is in lower case and whose last part holds no dot.
 * An override that equals `standard` is none. */
struct limit limit_find(const struct limits *limits, double standard, bool is_provisional,
                        const char *key_format, ...) PRINTF_LIKE(4, 5);

/* The last part of a key, after the section and its dot. */
const char *limit_key_name(const char *key);

/* The value to judge by. If it is a lab's, this adds the finding `overridden`. */
double limit_apply(struct limit limit, struct findings *findings);

/* `key` is not yet in the set. */
bool limits_add(struct limits *limits, const char *key, double value, struct error *error);

/* Safe on a zeroed set, and twice. */
void limits_free(struct limits *limits);
