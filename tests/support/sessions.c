#include "support/sessions.h"

#include <string.h>

#include "support/check.h"
#include "support/scratch.h"

struct session analyze_scratch(const char *name)
{
    const struct session_options options = session_options_default();
    struct session session;
    struct error error;
    assert_succeeds(session_analyze(scratch_path(name).string, &options, &session, &error), &error);
    return session;
}

bool mentions(const struct strings *list, const char *part)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strstr(list->items[i], part)) {
            return true;
        }
    }
    return false;
}
