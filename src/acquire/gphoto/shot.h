/* Finding, taking and downloading photographs, each within the link's wait. Nothing on the camera
 * is ever deleted. */
#pragma once

#include "acquire/gphoto/choice.h"
#include "acquire/gphoto/link.h"

#define GPHOTO_MAX_FILE_MIB 512
#define GPHOTO_MAX_ENTRIES 20000

/* Adds every photograph on the camera to `choice`. */
bool gphoto_list(struct gphoto_link *link, struct choice *choice, struct error *error);

/* Releases the shutter, and adds the files that come of it. */
bool gphoto_trigger(struct gphoto_link *link, struct choice *choice, struct error *error);

/* The caller frees `*bytes`. */
bool gphoto_download(struct gphoto_link *link, const struct camera_file *file, uint8_t **bytes,
                     size_t *size, struct error *error);
