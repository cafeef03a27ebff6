/* A Klein colorimeter's flicker stream, as a sensor. */
#pragma once

#include "acquire/driver.h"

extern const struct sensor_operations KLEIN_SENSOR;
