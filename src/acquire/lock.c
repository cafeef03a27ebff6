#include "acquire/lock.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/path.h"

#define VIRTUAL_PREFIX "virtual-"

/* A name among the abstract sockets, which nothing listens on. Unlike a lock file it needs no
 * folder that every user may write to, and cannot be left behind. */
static bool take(const char *key, const char *if_taken, struct lock *lock, struct error *error)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    text_format(address.sun_path + 1, sizeof address.sun_path - 1, "nitbench %s", key);
    lock->descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (lock->descriptor < 0) {
        return FAIL_ERRNO(error, "cannot make a lock");
    }
    lock->is_held = bind(lock->descriptor, (const struct sockaddr *)&address, sizeof address) == 0;
    if (!lock->is_held) {
        error_set(error, "%s", errno == EADDRINUSE ? if_taken : "cannot take a lock");
        close(lock->descriptor);
    }
    return lock->is_held;
}

bool lock_device(const struct uri *uri, struct lock *lock, struct error *error)
{
    struct path port;
    char key[sizeof(struct sockaddr_un)];
    if (strncmp(uri->scheme, VIRTUAL_PREFIX, strlen(VIRTUAL_PREFIX)) == 0) {
        /* Each process has a virtual bench of its own. */
        text_format(key, sizeof key, "%ld %s:%s", (long)getpid(), uri->scheme, uri->target);
    } else if (strchr(uri->target, '/') && realpath(uri->target, port.string)) {
        text_format(key, sizeof key, "%s", port.string);
    } else {
        text_format(key, sizeof key, "%s:%s", uri->scheme, uri->target);
    }
    return take(key, "it is in use by another job; wait for that one to end, or cancel it", lock,
                error);
}

bool lock_capture(const char *folder, const char *name, struct lock *lock, struct error *error)
{
    struct stat status;
    if (stat(folder, &status) != 0) {
        return FAIL_ERRNO(error, folder);
    }
    char key[sizeof(struct sockaddr_un)];
    text_format(key, sizeof key, "%jx %jx %s", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino,
                name);
    return take(key, "another job is writing this capture; wait for it to end, or cancel it", lock,
                error);
}

void lock_release(struct lock *lock)
{
    if (lock->is_held) {
        close(lock->descriptor);
    }
    lock->is_held = false;
}
