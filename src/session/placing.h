/* Which file of a capture folder is which capture: by its name, or because session.ini says so. */
#pragma once

#include "session/layout.h"

/* Adds the captures to a scanned layout. A line of [files] that cannot be followed is a finding,
 * and is noted in `setup`. Fails only if memory runs out. Thread-safe. */
bool placing_find_captures(struct layout *layout, struct setup *setup, enum cts_revision revision,
                           struct findings *findings, struct error *error);
