#include "bench/lab_limits.h"

#include "bench/fingerprint.h"
#include "session/limits_file.h"

bool lab_limits_refresh(struct lab_limits *lab, struct error *error)
{
    const uint64_t status = lab->path ? status_fingerprint(lab->path) : lab->status;
    if (status == lab->status) {
        return true;
    }
    lab->status = status;
    struct limits limits;
    if (!limits_file_read(lab->path, &limits, error)) {
        limits_free(&limits);
        return false;
    }
    pthread_mutex_lock(&lab->lock);
    limits_free(&lab->limits);
    lab->limits = limits;
    pthread_mutex_unlock(&lab->lock);
    return true;
}

bool lab_limits_copy(struct lab_limits *lab, struct limits *copy, struct error *error)
{
    *copy = (struct limits){0};
    bool done = true;
    pthread_mutex_lock(&lab->lock);
    for (size_t i = 0; done && i < lab->limits.count; i++) {
        done = limits_add(copy, lab->limits.items[i].key, lab->limits.items[i].value, error);
    }
    pthread_mutex_unlock(&lab->lock);
    return done;
}

uint64_t lab_limits_fingerprint(struct lab_limits *lab, const char *folder)
{
    const uint64_t of_folder = folder_fingerprint(folder);
    pthread_mutex_lock(&lab->lock);
    const uint64_t of_both = fingerprint_with_limits(of_folder, &lab->limits);
    pthread_mutex_unlock(&lab->lock);
    return of_both;
}

void lab_limits_free(struct lab_limits *lab)
{
    limits_free(&lab->limits);
}
