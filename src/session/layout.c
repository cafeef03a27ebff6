#include "session/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/names.h"
#include "base/path.h"

/* Deeper than any capture lies. It also ends a loop of symbolic links. */
#define MAX_DEPTH 6

bool layout_is_capture_entry(const char *name)
{
    static const char *const ENTRIES[] = {"calibration", "flicker", "vrr", "g2g",
                                          "framedrop",   "jitter",  "cmr", "hdr"};
    const struct name entry = name_canonical(name);
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (strcmp(entry.string, ENTRIES[i]) == 0) {
            return true;
        }
    }
    return name_is_settings(name) || name_is_edid(name);
}

void layout_flicker_slot(const char *sequence, const char *place, char slot[CAPTURE_ID_SIZE])
{
    text_format(slot, CAPTURE_ID_SIZE, "flicker/%s-%s", sequence, place);
}

void layout_jitter_slot(const struct media_rate *rate, char slot[CAPTURE_ID_SIZE])
{
    text_format(slot, CAPTURE_ID_SIZE, "jitter/%s", rate->name);
}

bool layout_scan(const char *folder, struct layout *layout, struct error *error)
{
    *layout = (struct layout){0};
    return path_list_tree(folder, MAX_DEPTH, LAYOUT_MAX_FILES, &layout->files, error);
}

void layout_free(struct layout *layout)
{
    for (size_t i = 0; i < layout->capture_count; i++) {
        capture_free(&layout->captures[i]);
    }
    free(layout->captures);
    strings_free(&layout->files);
    *layout = (struct layout){0};
}

const struct capture *layout_next_in_slot(const struct layout *layout, const char *slot,
                                          const struct capture *previous)
{
    for (size_t i = previous ? (size_t)(previous - layout->captures) + 1 : 0;
         i < layout->capture_count; i++) {
        if (strcmp(layout->captures[i].slot, slot) == 0) {
            return &layout->captures[i];
        }
    }
    return NULL;
}
