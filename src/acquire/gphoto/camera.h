/* The operations of a still camera: those of camera.c or, without libgphoto2, of absent.c. */
#pragma once

#include "acquire/driver.h"

extern const struct camera_operations GPHOTO_CAMERA;
