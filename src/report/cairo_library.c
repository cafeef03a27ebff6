#include "report/cairo_library.h"

#include "base/shared_library.h"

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

static struct cairo_library library;

/* Cairo's font caches are shared by all surfaces. One lock spares us relying on theirs. */
static pthread_mutex_t font_lock = PTHREAD_MUTEX_INITIALIZER;

static void bind_functions(struct shared_library *shared)
{
#define FIND(name) library.name = shared_library_find(shared, "cairo_" #name);
    CAIRO_FUNCTIONS(FIND)
#undef FIND
}

const struct cairo_library *cairo_library_load(struct error *error)
{
    static struct shared_library shared = {.file = "libcairo.so.2",
                                           .need = "plots need cairo 1.16 or later",
                                           .package = "libcairo2",
                                           .bind = bind_functions,
                                           .lock = PTHREAD_MUTEX_INITIALIZER};
    return shared_library_load(&shared, error) ? &library : NULL;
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
