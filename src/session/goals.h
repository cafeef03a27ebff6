/* VESA's logo programs, and which of them, at which tiers, a lab seeks. Thread-safe. */
#pragma once

#include "base/error.h"

enum program_id {
    PROGRAM_ADAPTIVESYNC,
    PROGRAM_MEDIASYNC,
    PROGRAM_CLEARMR,
    PROGRAM_DISPLAYHDR,
    PROGRAM_COUNT,
};

#define TIER_SIZE 16

/* "adaptivesync", as in JSON. */
const char *program_key(enum program_id id);
/* "AdaptiveSync", as VESA writes it. */
const char *program_title(enum program_id id);

/* {0} names none: then every program that has captures counts. */
struct goals {
    bool is_named[PROGRAM_COUNT];
    char tier[PROGRAM_COUNT][TIER_SIZE]; /* Such as "144" or "tb400"; empty for any. */
};

/* Reads a list such as "adaptivesync:144, DisplayHDR True Black 400". */
bool goals_parse(const char *list, struct goals *goals, struct error *error);

bool goals_are_named(const struct goals *goals);
