/* An EDID from a file, or from a display that is plugged in. Both functions are thread-safe. */
#pragma once

#include "edid/edid.h"

#define EDID_CONNECTOR_ROOT "/sys/class/drm"

/* `source` is a file, a connector's folder, or a connector's name: "card0-DP-1", or "DP-1" if only
 * one card has such. An error names it. */
bool edid_read(const char *source, struct edid *edid, struct findings *findings,
               struct error *error);

/* The same, with the connectors in `root`. */
bool edid_read_under(const char *root, const char *source, struct edid *edid,
                     struct findings *findings, struct error *error);
