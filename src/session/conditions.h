/* Whether the bench was as the specifications ask. */
#pragma once

#include "session/program.h"

/* Adds `conditions` for each setting outside what a program that was tried asks for. */
void conditions_check(const struct setup *setup, enum cts_revision revision,
                      const struct program programs[PROGRAM_COUNT], struct findings *findings);
