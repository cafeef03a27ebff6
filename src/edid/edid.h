/* What a display says of itself: its EDID, with the CTA-861 and DisplayID extensions. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/findings.h"
#include "base/verdict.h"

#define EDID_BLOCK_BYTES ((size_t)128)
#define EDID_TEXT_BYTES 14      /* A descriptor's 13 characters and a NUL. */
#define EDID_MAX_SYNC_RANGES 32 /* Real displays have up to three. */

/* Where a range of refresh rates can stand, the most trusted first. */
enum edid_source {
    EDID_SOURCE_ADAPTIVE_SYNC, /* DisplayID block 0x2B: its fastest descriptor. */
    EDID_SOURCE_DYNAMIC_RANGE, /* DisplayID block 0x25. */
    EDID_SOURCE_RANGE_LIMITS,  /* The base block's descriptor. */
    EDID_SOURCE_AMD,
    EDID_SOURCE_HDMI_FORUM,
    EDID_SOURCE_NONE,
};

struct edid_range {
    bool is_stated;
    unsigned min_hz;
    unsigned max_hz;
};

/* One descriptor of the Adaptive-Sync block. */
struct edid_sync_range {
    struct edid_range range;
    double increase_ms; /* The most that a frame may outlast the one before; 0 for no limit. */
    double decrease_ms;
    bool is_native;
    bool has_adaptive_vtotal; /* Otherwise only a fixed average rate is offered. */
    bool is_seamless;
};

/* CIE 1931. */
struct edid_chromaticity {
    double x;
    double y;
};

/* A plain value: copy it freely. Luminances are in cd/m², and NAN where not stated. */
struct edid {
    enum verdict verdict;       /* Inconclusive if blocks are missing, otherwise none. */
    char name[EDID_TEXT_BYTES]; /* The texts are printable ASCII, and may be empty. */
    char serial[EDID_TEXT_BYTES];
    char maker[4];
    unsigned product;
    unsigned version;
    unsigned revision;
    unsigned width; /* 0 if there is no timing. */
    unsigned height;
    struct edid_chromaticity red, green, blue, white; /* From the base block. */

    /* As resolved for testing. */
    enum edid_source range_source;
    double min_hz; /* Both NAN if no variable range is stated. */
    double max_hz;
    double increase_ms; /* Of the resolved range; 0 if it has none. */
    double decrease_ms;
    double max_luminance;

    /* As stated. */
    struct edid_range ranges[EDID_SOURCE_NONE];
    bool is_continuous; /* The base block's range is one of variable refresh, not of modes. */
    struct edid_sync_range sync_ranges[EDID_MAX_SYNC_RANGES];
    size_t sync_range_count;
    bool claims_hdr;          /* SMPTE ST 2084. */
    bool has_static_metadata; /* Of type 1. */
    double hdr_max_luminance; /* These three are from the CTA HDR static metadata block. */
    double hdr_average_luminance;
    double hdr_min_luminance;
    double
        window_luminance; /* These two are from DisplayID: a 10 % window, and the whole screen. */
    double full_screen_luminance;
};

/* Fails without a whole base block. Errors do not name the file. Thread-safe. */
bool edid_parse(const uint8_t *bytes, size_t size, struct edid *edid, struct findings *findings,
                struct error *error);

/* As it stands in JSON, such as "adaptive_sync"; NULL for EDID_SOURCE_NONE. */
const char *edid_source_name(enum edid_source source);

/* For a sentence, such as "DisplayID Adaptive-Sync block". */
const char *edid_source_title(enum edid_source source);
