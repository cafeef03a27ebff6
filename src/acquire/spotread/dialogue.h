/* What spotread prints. `said` is all of it since the last key. Thread-safe. */
#pragma once

#include "acquire/driver.h"

enum spotread_prompt {
    SPOTREAD_NO_PROMPT, /* More is to come. */
    SPOTREAD_READY,
    SPOTREAD_CALIBRATION, /* The lines before say how to place the meter. */
    SPOTREAD_RETRY,       /* After a failed reading or calibration, or a request to quit. */
};

enum spotread_prompt spotread_prompt_of(const char *said);

/* Whether a calibration is one with the meter covered, rather than on a lit patch. */
bool spotread_asks_for_dark(const char *said);

bool spotread_parse_color(const char *said, struct xyz *color, struct error *error);

struct identity spotread_parse_identity(const char *said);

/* The end of it on one line, without the keys to hit, for a message. */
struct spotread_quote {
    char text[300];
};
struct spotread_quote spotread_quote(const char *said);
