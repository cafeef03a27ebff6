/* The files of a capture folder, and the captures among them. */
#pragma once

#include "session/capture.h"
#include "standards/adaptive_sync.h"

/* A folder with more files than this is not one display's captures. */
#define LAYOUT_MAX_FILES 200000

struct layout {
    struct capture *captures; /* In the order of the CTS; not yet measured. */
    size_t capture_count;
    size_t capacity;
    struct strings files; /* Every file, relative to the folder. */
};

/* Lists the files; placing_find_captures then makes captures of them. The caller frees `layout`,
 * after a failure too. Thread-safe. */
bool layout_scan(const char *folder, struct layout *layout, struct error *error);
void layout_free(struct layout *layout);

/* Whether a file or folder of this name marks the folder that holds it as a capture folder. */
bool layout_is_capture_entry(const char *name);

/* The slot of a flicker capture, such as "flicker/zigzag-center". */
void layout_flicker_slot(const char *sequence, const char *place, char slot[CAPTURE_ID_SIZE]);

/* The slot of the jitter photographs at one rate, such as "jitter/23.976". */
void layout_jitter_slot(const struct media_rate *rate, char slot[CAPTURE_ID_SIZE]);

/* The next capture that fills `slot`, or NULL. `previous` is NULL for the first. */
const struct capture *layout_next_in_slot(const struct layout *layout, const char *slot,
                                          const struct capture *previous);
