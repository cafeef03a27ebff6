/* Numbers that change when a capture folder or a file does. */
#pragma once

#include <stdint.h>

#include "base/limits.h"

/* Covers the name, size and times of every file that an analysis would see. Of a log or a temporary
 * file outside the tests' folders only the name counts, so it may grow. A folder that
 * cannot be listed has a fingerprint too. It reads no file. Thread-safe. */
uint64_t folder_fingerprint(const char *folder);

/* Covers the size of FOLDER/FILE and up to 1 MiB spread over it, but not its times: a copy of a
 * photograph is the same photograph. One that cannot be read has a fingerprint too. Thread-safe. */
uint64_t photograph_fingerprint(const char *folder, const char *file);

/* Covers a file's size and times. It reads no file. Thread-safe. */
uint64_t status_fingerprint(const char *path);

/* Without an override, this is `fingerprint` itself. Thread-safe. */
uint64_t fingerprint_with_limits(uint64_t fingerprint, const struct limits *limits);

/* Thread-safe. */
uint64_t fingerprint_with_text(uint64_t fingerprint, const char *text);

/* Adds the name, size and times of FOLDER/FILE. Thread-safe. */
uint64_t fingerprint_with_file(uint64_t fingerprint, const char *folder, const char *file);
