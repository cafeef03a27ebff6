#include "base/output_file.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NEW_FILE_MODE 0666 /* Less the user's umask. */

struct target {
    struct path file; /* With links followed. */
    struct path folder;
    bool exists;
    mode_t mode;
};

static bool check_existing(const char *path, struct target *target, struct error *error)
{
    struct stat status;
    target->exists = stat(path, &status) == 0;
    if (!target->exists) {
        return errno == ENOENT || FAIL_ERRNO(error, "cannot be written");
    }
    if (!S_ISREG(status.st_mode)) {
        return FAIL(error, "is %s, not a file; give the name of a file",
                    S_ISDIR(status.st_mode) ? "a folder" : "a pipe or a device");
    }
    target->mode = status.st_mode & ACCESSPERMS;
    /* Renaming would replace a file that its owner has made read-only. */
    return (access(path, W_OK) == 0 && realpath(path, target->file.string) != NULL) ||
           FAIL_ERRNO(error, "cannot be written");
}

static bool find_target(const char *path, struct target *target, struct error *error)
{
    if (*path == '\0') {
        return FAIL(error, "the file's name is empty");
    }
    snprintf(target->file.string, sizeof target->file.string, "%s", path);
    if (!check_existing(path, target, error)) {
        return false;
    }
    const char *file = target->file.string;
    const int folder_size = (int)(path_base_name(file) - file);
    snprintf(target->folder.string, sizeof target->folder.string, "%.*s.", folder_size, file);
    if (!path_is_folder(target->folder.string)) {
        return FAIL(error, "cannot be written: its folder does not exist; create that first");
    }
    return access(target->folder.string, W_OK | X_OK) == 0 ||
           FAIL_ERRNO(error, "cannot be written");
}

/* The name starts with a dot, so that a watched folder takes no notice of it. */
static bool create_temporary(const struct target *target, struct path *temporary, int *descriptor,
                             struct error *error)
{
    static atomic_uint serial;
    do {
        char name[64];
        snprintf(name, sizeof name, ".nitbench-%ld-%u.part", (long)getpid(), serial++);
        if (!path_join(temporary, target->folder.string, name, error)) {
            return false;
        }
        *descriptor =
            open(temporary->string, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    } while (*descriptor < 0 && errno == EEXIST);
    if (*descriptor < 0) {
        return FAIL_ERRNO(error, "cannot be written");
    }
    if (target->exists) {
        /* Some file systems, such as a memory card's, have no permissions to keep. */
        (void)fchmod(*descriptor, target->mode);
    }
    return true;
}

static bool write_and_sync(int descriptor, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(descriptor, bytes + done, size - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return fsync(descriptor) == 0;
}

static bool fail_to_write(struct error *error)
{
    if (errno == ENOSPC || errno == EDQUOT) {
        return FAIL(error, "cannot be written: the disk is full; free some space or use another");
    }
    return FAIL_ERRNO(error, "cannot be written");
}

static bool replace(const struct target *target, const void *bytes, size_t size,
                    struct error *error)
{
    struct path temporary;
    int descriptor = -1;
    if (!create_temporary(target, &temporary, &descriptor, error)) {
        return false;
    }
    bool ok = write_and_sync(descriptor, bytes, size) || fail_to_write(error);
    if (close(descriptor) != 0 && ok) {
        ok = fail_to_write(error);
    }
    ok = ok && (rename(temporary.string, target->file.string) == 0 || fail_to_write(error));
    if (!ok) {
        unlink(temporary.string);
    }
    return ok;
}

bool output_file_check(const char *path, struct error *error)
{
    struct target target;
    if (!find_target(path, &target, error)) {
        error_prefix(error, "%s", path);
        return false;
    }
    return true;
}

bool output_file_check_is_not(const char *path, const char *input, struct error *error)
{
    struct stat written;
    struct stat source;
    if (stat(path, &written) == 0 && stat(input, &source) == 0 && written.st_dev == source.st_dev &&
        written.st_ino == source.st_ino) {
        return FAIL(error, "%s: is an input, and would be overwritten; choose another name", path);
    }
    return true;
}

bool output_file_write(const char *path, const void *bytes, size_t size, struct error *error)
{
    struct target target;
    if (!find_target(path, &target, error) || !replace(&target, bytes, size, error)) {
        error_prefix(error, "%s", path);
        return false;
    }
    return true;
}
