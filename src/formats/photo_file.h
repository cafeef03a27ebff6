/* Reading a photograph: JPEG, PNG, TIFF or camera RAW, known by content. Thread-safe. */
#pragma once

#include "base/photo.h"
#include "base/progress.h"

/* `progress` may be NULL. On success the caller frees `photo`. Errors name the file. */
bool photo_file_read(const char *path, const struct progress *progress, struct photo *photo,
                     struct error *error);

/* Whether the file starts as a photograph does, or is named as one. */
bool photo_file_recognise(const char *path);

bool photo_file_has_known_extension(const char *path);
