/* The instruments that a session's live captures were made with. */
#pragma once

#include "session/layout.h"

/* Reads the sidecars of the files that the measured captures used. They and their profiles join the
 * files of `setup`, and their instruments its recorders. Fails only if memory runs out.
 * Thread-safe.
 */
bool recorders_gather(const char *folder, const struct layout *layout, struct setup *setup,
                      struct findings *findings, struct error *error);
