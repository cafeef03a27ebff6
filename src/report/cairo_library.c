#include "report/cairo_library.h"

#include <dlfcn.h>
#include <pthread.h>

/* Fontconfig keeps its settings for good and refers to them by offsets, not pointers, so
 * LeakSanitizer would take them for leaks. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define PAUSE_LEAK_CHECK() __lsan_disable()
#define RESUME_LEAK_CHECK() __lsan_enable()
#else
#define PAUSE_LEAK_CHECK() ((void)0)
#define RESUME_LEAK_CHECK() ((void)0)
#endif

#define LIBRARY_FILE "libcairo.so.2"

static struct cairo_library library;
static struct error failure; /* Empty if all was found. */

/* Cairo's font caches are shared by all surfaces. One lock spares us relying on theirs. */
static pthread_mutex_t font_lock = PTHREAD_MUTEX_INITIALIZER;

static void *find(void *handle, const char *name)
{
    void *function = dlsym(handle, name);
    if (function == NULL) {
        error_set(&failure, "plots need cairo 1.16 or later, and " LIBRARY_FILE " lacks %s", name);
    }
    return function;
}

static void load(void)
{
    void *handle = dlopen(LIBRARY_FILE, RTLD_LAZY | RTLD_LOCAL);
    if (handle == NULL) {
        error_set(&failure, "plots need cairo; install libcairo2 (%s)", dlerror());
        return;
    }
#define FIND(name) library.name = find(handle, "cairo_" #name);
    CAIRO_FUNCTIONS(FIND)
#undef FIND
}

const struct cairo_library *cairo_library_load(struct error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (failure.message[0] != '\0') {
        *error = failure;
        return NULL;
    }
    return &library;
}

void cairo_library_lock_fonts(void)
{
    pthread_mutex_lock(&font_lock);
    PAUSE_LEAK_CHECK();
}

void cairo_library_unlock_fonts(void)
{
    RESUME_LEAK_CHECK();
    pthread_mutex_unlock(&font_lock);
}
