#include "acquire/genicam/aravis_library.h"

#include "base/shared_library.h"

struct aravis_library aravis;

static void bind_functions(struct shared_library *shared)
{
#define FIND(name) aravis.name = shared_library_find(shared, #name);
    ARAVIS_FUNCTIONS(FIND)
#undef FIND
    if (aravis.arv_disable_interface) {
        aravis.arv_disable_interface("GigEVision");
        aravis.arv_disable_interface("USB3Vision");
    }
}

bool aravis_library_load(struct error *error)
{
    static struct shared_library shared = {.file = "libaravis-0.8.so.0",
                                           .need = "GenICam cameras need Aravis 0.8.26 or later",
                                           .package = "libaravis-0.8-0",
                                           .bind = bind_functions,
                                           .lock = PTHREAD_MUTEX_INITIALIZER};
    return shared_library_load(&shared, error);
}

bool aravis_succeeded(GError **fault, const char *action, struct error *error)
{
    if (*fault == NULL) {
        return true;
    }
    error_set(error, "cannot %s: %s", action, (*fault)->message);
    aravis.g_error_free(*fault);
    *fault = NULL;
    return false;
}

void aravis_release(void *object)
{
    if (object) {
        aravis.g_object_unref(object);
    }
}
