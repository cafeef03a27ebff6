#include "acquire/gphoto/camera.h"

const struct driver GPHOTO_DRIVER = {
    .scheme = "gphoto",
    .title = "Still camera, through libgphoto2",
    .example = "gphoto:usb:001,004",
    .tested_against = "a folder read by libgphoto2, not hardware; USB and triggering are untested",
    .camera = &GPHOTO_CAMERA,
};
