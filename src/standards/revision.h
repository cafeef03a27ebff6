/* The revisions of VESA's Adaptive-Sync Display CTS. */
#pragma once

enum cts_revision {
    CTS_1_0,
    CTS_1_1,
};

#define CTS_DEFAULT CTS_1_1
#define CTS_CHOICES "1.0|1.1" /* In the order of the enumeration. */

static inline const char *cts_revision_name(enum cts_revision revision)
{
    return revision == CTS_1_0 ? "1.0" : "1.1";
}
