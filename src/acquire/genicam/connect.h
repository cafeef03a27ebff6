/* Reaching the one camera that the user named, with no discovery. Thread-safe. */
#pragma once

#include "acquire/driver.h"
#include "acquire/genicam/aravis_library.h"

/* `target` is "fake", "gige:ADDRESS" or "usb:GUID". Loads Aravis. The caller releases `*camera`. */
bool genicam_connect(const char *target, ArvCamera **camera, struct identity *identity,
                     struct error *error);
