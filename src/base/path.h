/* File names and folders. All functions are thread-safe. */
#pragma once

#include <limits.h>

#include "base/error.h"
#include "base/text.h"

struct path {
    char string[PATH_MAX];
};

/* Sets `path` to FOLDER/NAME. Fails if that is too long. */
bool path_join(struct path *path, const char *folder, const char *name, struct error *error);

/* What follows the last '/'. Points into `path`. */
const char *path_base_name(const char *path);

/* What follows the last '.' of the base name, or "". Points into `path`. */
const char *path_extension(const char *path);

bool path_is_folder(const char *path);

/* Creates a folder and those above it, if they are absent. */
bool path_make_folders(const char *path, struct error *error);

/* Fills an empty `names` with a folder's entries in byte order, but for those that start with a
 * dot. The caller frees it, after a failure too. */
bool path_list_folder(const char *path, struct strings *names, struct error *error);

/* The same for every file down to `max_depth` folders below, each as a path from `path`. A folder
 * that lies deeper or cannot be read is listed itself. Fails on meeting more than `max_entries`. */
bool path_list_tree(const char *path, unsigned max_depth, size_t max_entries, struct strings *files,
                    struct error *error);

/* Makes an error about `source`, a path from `folder`, start with such a path. A stored result then
 * reads the same wherever the folder lies. */
void path_make_error_relative(struct error *error, const char *folder, const char *source);
