#include "acquire/genicam/camera.h"

static bool refuse(const struct uri *uri, const struct progress *progress, void **camera,
                   struct identity *identity, struct error *error)
{
    (void)uri, (void)progress, (void)camera, (void)identity;
    return FAIL(error, "this nitbench was built without Aravis; install libaravis-dev, and build "
                       "it again with -Daravis=enabled");
}

const struct camera_operations GENICAM_CAMERA = {.open = refuse};
