#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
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

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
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
    if (names->count > 1) {
        qsort(names->items, names->count, sizeof *names->items, compare_names);
    }
    return !names->failed || FAIL_MEMORY(error);
}
