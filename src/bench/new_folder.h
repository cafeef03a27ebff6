/* Starting a capture folder. */
#pragma once

#include "base/text.h"
#include "session/options.h"

#define CHECKLIST_NAME "checklist.txt"

/* Makes the folders of the programs sought (of all, if none is named), a session.ini to fill in and
 * a checklist, which it also leaves in an empty `checklist`. Only the checklist is ever replaced,
 * so on a folder that has captures it lists what is left. */
bool new_folder_prepare(const char *folder, const struct session_options *options,
                        struct text *checklist, struct error *error);
