#include "acquire/drivers.h"

#include <string.h>

/* clang-format off */
extern const struct driver SPOTREAD_DRIVER;
extern const struct driver SCPI_DRIVER;
extern const struct driver CA410_DRIVER;
extern const struct driver KLEIN_DRIVER;
extern const struct driver MCC_DRIVER;
extern const struct driver VIRTUAL_SENSOR_DRIVER;
extern const struct driver VIRTUAL_COLORIMETER_DRIVER;
extern const struct driver VIRTUAL_CAMERA_DRIVER;
extern const struct driver VIRTUAL_STILL_DRIVER;
extern const struct driver GENICAM_DRIVER;
extern const struct driver GPHOTO_DRIVER;

const struct driver *const DRIVERS[] = {
    &CA410_DRIVER,
    &KLEIN_DRIVER,
    &MCC_DRIVER,
    &SPOTREAD_DRIVER,
    &SCPI_DRIVER,
    &GENICAM_DRIVER,
    &GPHOTO_DRIVER,
    &VIRTUAL_SENSOR_DRIVER,
    &VIRTUAL_COLORIMETER_DRIVER,
    &VIRTUAL_CAMERA_DRIVER,
    &VIRTUAL_STILL_DRIVER,
    NULL,
};
/* clang-format on */

bool drivers_find(const char *text, struct uri *uri, const struct driver **driver,
                  struct error *error)
{
    if (!uri_parse(text, uri, error)) {
        return false;
    }
    struct text schemes = {0};
    const struct driver *const *each = DRIVERS;
    for (; *each && strcmp((*each)->scheme, uri->scheme) != 0; each++) {
        text_append(&schemes, "%s%s", each == DRIVERS ? "" : ", ", (*each)->scheme);
    }
    *driver = *each;
    if (!*each) {
        error_set(error, "there is no driver '%s'; this build has %s", uri->scheme,
                  text_string(&schemes));
    }
    text_free(&schemes);
    return *driver != NULL;
}
