/* Every driver of this build. */
#pragma once

#include "acquire/driver.h"

/* NULL ends the list. */
extern const struct driver *const DRIVERS[];

/* Parses `text` and finds its driver. An error lists the schemes that there are. */
bool drivers_find(const char *text, struct uri *uri, const struct driver **driver,
                  struct error *error);
