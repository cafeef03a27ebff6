/* A complete capture folder from the virtual bench. */
#pragma once

#include "base/progress.h"
#include "sim/rig.h"

/* Makes `folder` if need be, and replaces files of the same names. The label that says "simulated"
 * is written first, so an unfinished folder has it too. The same rig gives the same bytes.
 * `progress` may be NULL. Thread-safe. */
bool capture_folder_write(const char *folder, const struct rig *rig,
                          const struct progress *progress, struct error *error);
