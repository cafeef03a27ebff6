/* Reading photographs that a test has written. */
#pragma once

#include <sys/stat.h>
#include <unistd.h>

#include "formats/photo_file.h"
#include "support/check.h"
#include "support/scratch.h"

static inline struct photo read_photo(struct path path)
{
    struct photo photo;
    struct error error;
    assert_succeeds(photo_file_read(path.string, NULL, &photo, &error), &error);
    return photo;
}

static inline void assert_photo_refused(struct path path, const char *cause)
{
    struct photo photo;
    struct error error;
    assert_false(photo_file_read(path.string, NULL, &photo, &error));
    assert_contains(error.message, path.string);
    assert_contains(error.message, cause);
}

static inline struct path cut_short(struct path path, double share)
{
    struct stat status;
    require(stat(path.string, &status) == 0);
    require(truncate(path.string, (off_t)(share * (double)status.st_size)) == 0);
    return path;
}
