/* The flags that the commands for photographs share. */
#pragma once

#include "cli/command.h"
#include "session/photo_rate.h"

/* clang-format off */
#define PHOTO_FLAGS \
    {"corners", "X,Y,X,Y,X,Y,X,Y", "the screen's corners in pixels, clockwise from the top left, in place of finding them"}, \
    {"plot", "FILE", "draw the straightened photograph with its cells, as .png, .svg or .pdf"}
/* clang-format on */

/* Lets --rate, --min-rate, --random and --corners outrank what the name and the session say, and
 * checks the file given to --plot. Fails, saying what to do, if a rate that is needed stays
 * unknown. */
bool photo_flags_apply(const struct arguments *arguments, struct photo_context *context,
                       struct error *error);
