#include "acquire/gphoto/gphoto_library.h"

#include "base/shared_library.h"

struct gphoto_library gphoto;

static void bind_functions(struct shared_library *shared)
{
#define FIND(name) gphoto.name = shared_library_find(shared, #name);
    GPHOTO_FUNCTIONS(FIND)
#undef FIND
}

bool gphoto_library_load(struct error *error)
{
    static struct shared_library shared = {.file = "libgphoto2.so.6",
                                           .need = "still cameras need libgphoto2 2.5",
                                           .package = "libgphoto2-6",
                                           .bind = bind_functions,
                                           .lock = PTHREAD_MUTEX_INITIALIZER};
    return shared_library_load(&shared, error);
}
