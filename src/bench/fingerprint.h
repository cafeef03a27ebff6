/* A number that changes when a capture folder does, had without reading any file. */
#pragma once

#include <stdint.h>

/* Covers the name of every file that an analysis would see, and the size and times of those that
 * lie where captures do. A log that grows beside the captures thus does not count. A folder that
 * cannot be listed has a fingerprint too. Thread-safe. */
uint64_t folder_fingerprint(const char *folder);
