/* Naming the rhythm of video on a display that refreshes at a fixed rate. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* `lights` has one cycle of the pattern, a cell for each frame of a second: NAN for a cell that
 * cannot be used. Unless `is_linear`, a tone curve may have stretched their differences. Leaves
 * `words` empty unless the cells follow the rhythm of a usual refresh rate. */
void cadence_name(const double *lights, unsigned count, bool is_linear, char *words, size_t size);
