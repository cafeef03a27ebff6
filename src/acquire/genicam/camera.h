/* The operations of a GenICam camera: those of camera.c or, without Aravis, of absent.c. */
#pragma once

#include "acquire/driver.h"

extern const struct camera_operations GENICAM_CAMERA;
