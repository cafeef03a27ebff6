/* One capture on its way into the folder. It grows in a hidden folder, which no analysis looks at,
 * and no file is ever written over. */
#pragma once

#include "acquire/capture_job.h"

struct take {
    const struct capture_job *job;
    struct path stage; /* The hidden folder. */
    struct path file;  /* In it, for the caller to write. */
};

/* Writes the job's record as that of an unfinished capture. Call take_end if it succeeds. */
bool take_begin(const struct capture_job *job, const char *extension, struct take *take,
                struct error *error);

/* Gives back the disk space that was held for the headers, once the data is written. */
void take_release_room(const struct take *take);

/* Puts the take in its place, marked with `error` unless it `is_whole`; one with a `count` of 0 is
 * dropped. Returns whether all went well, and adds to `error` what was kept. */
bool take_end(const struct take *take, bool is_whole, uint64_t count, struct error *error);
