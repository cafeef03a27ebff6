#include "acquire/genicam/camera.h"

const struct driver GENICAM_DRIVER = {
    .scheme = "aravis",
    .title = "GenICam camera (GigE Vision, USB3 Vision)",
    .example = "aravis:gige:192.0.2.7",
    .tested_against = "Aravis's in-process camera, not hardware; GigE and USB3 are untested",
    .camera = &GENICAM_CAMERA,
};
