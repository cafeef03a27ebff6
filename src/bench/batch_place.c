#include "bench/batch_place.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "report/summary.h"

#define OWNER_FILE ".nitbench-source"
#define UNFINISHED_FILES ".nitbench-*.part" /* As base/output_file.c names them. */
#define NEW_FILE_MODE 0666                  /* Less the user's umask. */
#define MAX_STEM_BYTES 240                  /* Leaves room for a namesake's number. */

static void drop_last_part(struct path *path)
{
    char *slash = strrchr(path->string, '/');
    slash[slash == path->string ? 1 : 0] = '\0';
}

/* As realpath, for a path whose last parts need not exist yet. */
static bool resolve(const char *path, struct path *real, struct error *error)
{
    struct path parts;
    if (!path_join(&parts, "", path, error)) {
        return false;
    }
    if (!realpath(path[0] == '/' ? "/" : ".", real->string)) {
        return FAIL_ERRNO(error, path);
    }
    char *rest = NULL;
    for (const char *part = strtok_r(parts.string, "/", &rest); part;
         part = strtok_r(NULL, "/", &rest)) {
        struct path longer;
        if (strcmp(part, "..") == 0) {
            drop_last_part(real);
        } else if (strcmp(part, ".") != 0) {
            if (!path_join(&longer, real->string, part, error)) {
                return false;
            }
            if (!realpath(longer.string, real->string)) {
                *real = longer;
            }
        }
    }
    return true;
}

static bool check_outside_inputs(const struct batch_places *places, const struct path *real,
                                 struct error *error)
{
    for (struct path above = *real; strcmp(above.string, "/") != 0; drop_last_part(&above)) {
        if (strings_sorted_contain(&places->inputs, above.string)) {
            return FAIL(error,
                        "%s: the reports would go into the capture folder %s, which is never "
                        "written to; give --out a folder of its own, outside the captures",
                        real->string, above.string);
        }
    }
    return true;
}

bool batch_places_open(const char *out, char *const *folders, size_t count,
                       struct batch_places *places, struct error *error)
{
    *places = (struct batch_places){0};
    for (size_t i = 0; i < count; i++) {
        struct path real;
        if (realpath(folders[i], real.string)) {
            strings_add(&places->inputs, "%s", real.string);
        }
    }
    if (places->inputs.failed) {
        return FAIL_MEMORY(error);
    }
    if (out[0] == '\0') {
        return FAIL(error, "--out: the folder's name is empty");
    }
    strings_sort(&places->inputs);
    const char *root = places->root.string;
    return resolve(out, &places->root, error) &&
           check_outside_inputs(places, &places->root, error) && path_make_folders(root, error) &&
           (access(root, W_OK | X_OK) == 0 || FAIL_ERRNO(error, out));
}

void batch_places_free(struct batch_places *places)
{
    strings_free(&places->inputs);
}

static bool read_owner(int descriptor, struct path *owner)
{
    const ssize_t size = pread(descriptor, owner->string, sizeof owner->string - 1, 0);
    owner->string[size > 0 ? size : 0] = '\0';
    return size > 0;
}

bool batch_place_owner(const char *place, struct path *owner)
{
    struct path path;
    struct error ignored;
    const int descriptor = path_join(&path, place, OWNER_FILE, &ignored)
                               ? open(path.string, O_RDONLY | O_NONBLOCK | O_CLOEXEC)
                               : -1;
    if (descriptor < 0) {
        return false;
    }
    const bool is_owned = read_owner(descriptor, owner);
    close(descriptor);
    return is_owned;
}

static bool lock_owner_file(const char *place, int *descriptor, struct error *error)
{
    struct path path;
    if (!path_join(&path, place, OWNER_FILE, error)) {
        return false;
    }
    *descriptor = open(path.string, O_RDWR | O_CREAT | O_CLOEXEC, NEW_FILE_MODE);
    if (*descriptor < 0) {
        return FAIL_ERRNO(error, place);
    }
    /* Some cluster file systems are mounted without locks. Each file is still written whole. */
    while (flock(*descriptor, LOCK_EX) != 0 && errno == EINTR) {
    }
    return true;
}

/* Someone's own file or folder of that name is left alone. The listing comes first, because
 * another process claims a place before it fills it. */
static bool is_foreign(const char *place)
{
    struct stat status;
    if (lstat(place, &status) != 0) {
        return false;
    }
    struct strings names = {0};
    struct error ignored;
    struct path owner;
    const bool is_empty = path_list_folder(place, &names, &ignored) && names.count == 0;
    strings_free(&names);
    return !is_empty && !batch_place_owner(place, &owner);
}

static bool try_claim(const char *place, const char *owner, bool *is_ours, struct error *error)
{
    *is_ours = false;
    if (strcasecmp(path_base_name(place), SUMMARY_FILE) == 0 || is_foreign(place)) {
        return true;
    }
    int descriptor = -1;
    if (!path_make_folders(place, error) || !lock_owner_file(place, &descriptor, error)) {
        return false;
    }
    struct path present;
    const bool is_owned = read_owner(descriptor, &present);
    const size_t size = strlen(owner);
    const bool done =
        is_owned || write(descriptor, owner, size) == (ssize_t)size || FAIL_ERRNO(error, place);
    *is_ours = !is_owned || strcmp(present.string, owner) == 0;
    close(descriptor);
    return done;
}

bool batch_place_claim(const struct batch_places *places, const char *name, const char *owner,
                       struct path *place, struct error *error)
{
    /* A hidden place would be passed over, by people and by `merge`. */
    char stem[MAX_STEM_BYTES];
    text_format(stem, sizeof stem, "%s%s", name[0] == '.' || name[0] == '\0' ? "_" : "", name);
    bool is_ours = false;
    for (size_t number = 1; !is_ours; number++) {
        char numbered[NAME_MAX + 1];
        text_format(numbered, sizeof numbered, "%s-%zu", stem, number);
        struct path real;
        if (!path_join(place, places->root.string, number == 1 ? stem : numbered, error) ||
            !resolve(place->string, &real, error) || !check_outside_inputs(places, &real, error) ||
            !try_claim(place->string, owner, &is_ours, error)) {
            return false;
        }
    }
    return true;
}

bool batch_place_lock(const char *place, int *descriptor, struct error *error)
{
    if (!lock_owner_file(place, descriptor, error)) {
        return false;
    }
    DIR *folder = opendir(place);
    if (folder) {
        for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
            if (fnmatch(UNFINISHED_FILES, entry->d_name, 0) == 0) {
                unlinkat(dirfd(folder), entry->d_name, 0);
            }
        }
        closedir(folder);
    }
    return true;
}
