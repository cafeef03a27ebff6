/* The name of an instrument: SCHEME:TARGET?KEY=VALUE&KEY=VALUE, as in klein:/dev/ttyUSB0 or
 * scpi://192.0.2.7:5555?timeout=10. Thread-safe. */
#pragma once

#include <stddef.h>

#include "base/error.h"

#define URI_MAX_OPTIONS 8

struct uri_option {
    char key[32];
    char value[128];
};

struct uri {
    char scheme[32];  /* In lower case. */
    char target[512]; /* Without a leading "//". May be empty. */
    struct uri_option options[URI_MAX_OPTIONS];
    size_t option_count;
};

bool uri_parse(const char *text, struct uri *uri, struct error *error);

/* Fails on an option that is not among `keys`, which are parted by '|'. */
bool uri_check_options(const struct uri *uri, const char *keys, struct error *error);

/* The option's value, or `fallback`. */
const char *uri_text(const struct uri *uri, const char *key, const char *fallback);

/* Leaves `*value` as it is if the option is absent. */
bool uri_number(const struct uri *uri, const char *key, double least, double greatest,
                double *value, struct error *error);
