/* Which folders of a watched folder are sessions. */
#pragma once

#include "base/path.h"

/* Adds each subfolder of `inbox` to `paths`, but for dot-folders and `data_folder`. If `inbox` is a
 * capture folder itself, adds it instead, with only those subfolders that hold captures of their
 * own. The caller frees `paths`, after a failure too. Thread-safe. */
bool inbox_list_sessions(const char *inbox, const char *data_folder, struct strings *paths,
                         struct error *error);
