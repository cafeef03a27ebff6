/* Simulated capture folders for a newcomer to look at. */
#pragma once

#include "base/progress.h"

/* Writes a capture folder for each demo panel inside `folder`. Each appears whole, by a rename;
 * one that is there already is kept. */
bool demo_write(const char *folder, const struct progress *progress, struct error *error);

/* Writes FOLDER/NAME likewise, for the panel that passes, with photographs of the size given. */
bool demo_write_good(const char *folder, const char *name, double megapixels, struct error *error);
