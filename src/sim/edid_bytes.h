/* The EDID of a simulated panel. Thread-safe. */
#pragma once

#include "edid/edid.h"
#include "sim/panel.h"

struct simulated_edid {
    uint8_t bytes[3 * EDID_BLOCK_BYTES];
    size_t size;
};

/* A base block, a DisplayID block with the range and its tolerances, and for a panel that has a
 * peak a CTA block that claims HDR. Each figure is rounded as its field demands; the peak, upward.
 */
struct simulated_edid edid_bytes_for(const struct panel *panel);
