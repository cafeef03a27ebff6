#include "base/shared_library.h"

#include <dlfcn.h>

void *shared_library_find(struct shared_library *library, const char *name)
{
    void *function = dlsym(library->handle, name);
    if (function == NULL) {
        error_set(&library->failure, "%s, and %s lacks %s", library->need, library->file, name);
    }
    return function;
}

static void load(struct shared_library *library)
{
    library->handle = dlopen(library->file, RTLD_LAZY | RTLD_LOCAL);
    if (library->handle == NULL) {
        error_set(&library->failure, "%s; install %s (%s)", library->need, library->package,
                  dlerror());
        return;
    }
    library->bind(library);
}

bool shared_library_load(struct shared_library *library, struct error *error)
{
    pthread_mutex_lock(&library->lock);
    if (!library->was_tried) {
        library->was_tried = true;
        load(library);
    }
    pthread_mutex_unlock(&library->lock);
    return library->failure.message[0] == '\0' || FAIL(error, "%s", library->failure.message);
}
