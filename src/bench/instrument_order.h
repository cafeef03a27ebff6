/* What a caller of the API asks of an instrument, read and checked. Thread-safe. */
#pragma once

#include <jansson.h>

#include "acquire/capture.h"
#include "bench/confinement.h"

enum instrument_action {
    ACTION_CAPTURE,
    ACTION_DARK,
    ACTION_READ,
    ACTION_ZERO,
    ACTION_IDENTIFY
};

/* It points into itself and into the JSON that it was read from, so it is never copied. */
struct instrument_order {
    enum instrument_action action;
    const char *action_name;
    const char *session; /* NULL if nothing is kept. */
    struct capture_request request;
    struct device_key device;
    struct path folder;
    struct path profile;
};

/* Opens no instrument and writes nothing. An error is the caller's fault. */
bool instrument_order_read(json_t *body, const struct confines *confines,
                           struct instrument_order *order, struct error *error);
