/* Sole use of something, among the threads and processes of this machine. It ends with its
 * process, however that ends. Thread-safe. */
#pragma once

#include "acquire/uri.h"

/* Start from {0}. */
struct lock {
    int descriptor;
    bool is_held;
};

/* Neither waits. Two names of one port are one device. */
bool lock_device(const struct uri *uri, struct lock *lock, struct error *error);
bool lock_capture(const char *folder, const char *name, struct lock *lock, struct error *error);

/* Safe on one that is not held. */
void lock_release(struct lock *lock);
