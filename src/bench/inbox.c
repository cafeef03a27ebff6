#include "bench/inbox.h"

#include <string.h>

#include "session/layout.h"

static bool has_capture_entry(const struct strings *names)
{
    for (size_t i = 0; i < names->count; i++) {
        if (layout_is_capture_entry(names->items[i])) {
            return true;
        }
    }
    return false;
}

static bool holds_captures(const char *folder)
{
    struct strings names = {0};
    struct error error;
    const bool holds = path_list_folder(folder, &names, &error) && has_capture_entry(&names);
    strings_free(&names);
    return holds;
}

bool inbox_list_sessions(const char *inbox, const char *data_folder, struct strings *paths,
                         struct error *error)
{
    struct strings names = {0};
    bool listed = path_list_folder(inbox, &names, error);
    const bool is_session = listed && has_capture_entry(&names);
    if (is_session) {
        strings_add(paths, "%s", inbox);
    }
    for (size_t i = 0; listed && i < names.count; i++) {
        struct path path;
        listed = path_join(&path, inbox, names.items[i], error);
        if (listed && strcmp(path.string, data_folder) != 0 &&
            (is_session ? holds_captures(path.string) : path_is_folder(path.string))) {
            strings_add(paths, "%s", path.string);
        }
    }
    strings_free(&names);
    return listed && (!paths->failed || FAIL_MEMORY(error));
}
