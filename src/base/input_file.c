#include "base/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool check_is_regular(const struct stat *status, struct error *error)
{
    if (S_ISDIR(status->st_mode)) {
        return FAIL(error, "is a folder, not a file");
    }
    if (!S_ISREG(status->st_mode)) {
        return FAIL(error, "is a pipe or a device, not a file; save the data to a file first");
    }
    return true;
}

bool input_file_open(const char *path, struct input_file *file, struct error *error)
{
    /* Opening a pipe would wait for a writer, were it not for O_NONBLOCK. */
    *file = (struct input_file){open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY), 0};
    if (file->descriptor < 0) {
        return FAIL_ERRNO(error, "cannot be opened");
    }
    struct stat status;
    const bool ok = fstat(file->descriptor, &status) == 0 ? check_is_regular(&status, error)
                                                          : FAIL_ERRNO(error, "cannot be opened");
    if (!ok) {
        input_file_close(file);
        return false;
    }
    file->size = (uint64_t)status.st_size;
    return true;
}

bool input_file_read(const struct input_file *file, uint64_t offset, void *bytes, size_t size,
                     struct error *error)
{
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (got == 0) {
            return FAIL(error, "is truncated; copy or save it again");
        }
        if (got < 0 && errno != EINTR) {
            return FAIL_ERRNO(error, "cannot be read");
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool input_file_holds(const struct input_file *file, uint64_t offset, const char *bytes,
                      size_t size)
{
    char found[16];
    struct error ignored;
    return size <= sizeof found && input_file_read(file, offset, found, size, &ignored) &&
           memcmp(found, bytes, size) == 0;
}

void input_file_close(struct input_file *file)
{
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    file->descriptor = -1;
}
