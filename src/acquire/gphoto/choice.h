/* Which of a camera's files to fetch: the newest photograph and, of a RAW+JPEG pair, the wanted
 * half. Thread-safe. */
#pragma once

#include <stdint.h>

#include "base/path.h"

struct camera_file {
    char folder[1024];
    char name[256];
    int64_t time_s;
    uint64_t size; /* 0 if the camera does not say. */
};

/* Start from {0}. */
struct choice {
    struct camera_file *files;
    size_t count;
    size_t capacity;
};

bool choice_add(struct choice *choice, const struct camera_file *file, struct error *error);

/* Points into `choice`; NULL if that is empty. */
const struct camera_file *choice_make(const struct choice *choice, bool prefers_jpeg);

/* Whether they are one file, or the two halves of a pair. */
bool choice_is_same_shot(const struct camera_file *a, const struct camera_file *b);

void choice_free(struct choice *choice);
