/* Analysing a capture folder that a test has made. */
#pragma once

#include "session/session.h"

/* The folder of that name in the scratch folder, with the default options. */
struct session analyze_scratch(const char *name);

bool mentions(const struct strings *list, const char *part);
