/* session.ini: what a lab says about the display and the bench. */
#pragma once

#include "base/error.h"

/* A number that is not given is NAN. */
struct settings {
    char display_name[256];
    double min_hz;
    double max_hz;
    double ambient_c;
    double gray127_cd_m2;
    double dark; /* 0 if not given. */
    bool simulated;
};

struct settings settings_default(void);

/* After a failure `settings` still holds what could be read. Thread-safe. */
bool settings_read(const char *path, struct settings *settings, struct error *error);
