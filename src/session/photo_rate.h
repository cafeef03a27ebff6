/* What a photograph's name, and the capture folder around it, say about it. */
#pragma once

#include "jitter/corners.h"

struct photo_context {
    double rate_hz; /* NAN if unknown, as is `min_rate_hz`. */
    double min_rate_hz;
    bool random;
    bool has_corners;
    struct corners corners;
};

/* The rate is the one in the name, as in 23.976-a.jpg or IMG_7 24Hz.jpg. These fail only if there
 * is a session.ini, beside the file or one folder up, that cannot be read. Thread-safe. */
bool photo_context_for_jitter(const char *path, struct photo_context *context, struct error *error);

/* The rates are those in the name, as in 144Hz.jpg or random-48-144.jpg, or else the session's. */
bool photo_context_for_framedrop(const char *path, struct photo_context *context,
                                 struct error *error);
