#include "acquire/gphoto/camera.h"

static bool refuse(const struct uri *uri, const struct progress *progress, void **camera,
                   struct identity *identity, struct error *error)
{
    (void)uri, (void)progress, (void)camera, (void)identity;
    return FAIL(error,
                "this nitbench was built without libgphoto2; install libgphoto2-dev, and build "
                "it again with -Dgphoto=enabled");
}

const struct camera_operations GPHOTO_CAMERA = {.open = refuse};
