#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

bool path_join(struct path *path, const char *folder, const char *name, struct error *error)
{
    const size_t length = strlen(folder);
    const char *slash = length == 0 || folder[length - 1] == '/' ? "" : "/";
    const int size = snprintf(path->string, sizeof path->string, "%s%s%s", folder, slash, name);
    if (size < 0 || (size_t)size >= sizeof path->string) {
        return FAIL(error, "%.200s: the path is longer than %d bytes", path->string, PATH_MAX - 1);
    }
    return true;
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *name = path_base_name(path);
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name + strlen(name);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool make_folder(const char *path, struct error *error)
{
    if (mkdir(path, 0777) == 0) {
        return true;
    }
    const int cause = errno;
    if (path_is_folder(path)) {
        return true;
    }
    errno = cause == EEXIST ? ENOTDIR : cause;
    return FAIL_ERRNO(error, path);
}

bool path_make_folders(const char *path, struct error *error)
{
    struct path part;
    if (!path_join(&part, "", path, error)) {
        return false;
    }
    for (char *slash = strchr(part.string, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (slash != part.string && !make_folder(part.string, error)) {
            return false;
        }
        *slash = '/';
    }
    return make_folder(path, error);
}

bool path_list_folder(const char *path, struct strings *names, struct error *error)
{
    DIR *folder = opendir(path);
    if (!folder) {
        return FAIL_ERRNO(error, path);
    }
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (entry->d_name[0] != '.') {
            strings_add(names, "%s", entry->d_name);
        }
    }
    closedir(folder);
    strings_sort(names);
    return !names->failed || FAIL_MEMORY(error);
}

struct tree_walk {
    const char *root;
    size_t entries_left;
    struct strings *files;
    struct error *error;
};

/* `relative` is "" for the root. */
static bool walk_tree(struct tree_walk *walk, const char *relative, unsigned levels_left)
{
    struct path path;
    if (!path_join(&path, walk->root, relative, walk->error)) {
        return false;
    }
    struct strings names = {0};
    bool done = true;
    if (levels_left == 0 || !path_list_folder(path.string, &names, walk->error)) {
        strings_add(walk->files, "%s", relative);
        done = relative[0] != '\0';
    }
    for (size_t i = 0; done && i < names.count; i++) {
        if (walk->entries_left == 0) {
            done =
                FAIL(walk->error, "%s: it holds too many files to be a capture folder", walk->root);
            break;
        }
        walk->entries_left--;
        done = path_join(&path, relative, names.items[i], walk->error) &&
               walk_tree(walk, path.string, levels_left - 1);
    }
    strings_free(&names);
    return done;
}

bool path_list_tree(const char *path, unsigned max_depth, size_t max_entries, struct strings *files,
                    struct error *error)
{
    struct tree_walk walk = {path, max_entries, files, error};
    return walk_tree(&walk, "", max_depth + 1) && (!files->failed || FAIL_MEMORY(error));
}

void path_make_error_relative(struct error *error, const char *folder, const char *source)
{
    struct path prefix;
    struct error too_long;
    if (!path_join(&prefix, folder, "", &too_long)) {
        return;
    }
    utf8_repair(prefix.string);
    const size_t length = strlen(prefix.string);
    if (strncmp(error->message, prefix.string, length) == 0) {
        memmove(error->message, error->message + length, strlen(error->message + length) + 1);
    } else {
        error_prefix(error, "%s", source);
    }
}
