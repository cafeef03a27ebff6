/* The readers of each kind of block, for edid.c. */
#pragma once

#include "edid/edid.h"

#define EDID_TAG_CTA 0x02
#define EDID_TAG_DISPLAYID 0x70

struct edid_bytes {
    const uint8_t *at;
    size_t size;
};

struct edid_reader {
    struct edid *edid;
    struct findings *findings;
    size_t block; /* The number of the one being read; the base block is 0. */
    bool has_too_many_ranges;
};

/* Each `block` has EDID_BLOCK_BYTES. */
void edid_read_base(const uint8_t *block, struct edid *edid);
void edid_read_cta(const uint8_t *block, struct edid_reader *reader);
void edid_read_displayid(const uint8_t *block, struct edid_reader *reader);

/* A run of CTA data blocks, which DisplayID can hold too. */
void edid_read_cta_data(struct edid_bytes data, struct edid_reader *reader);

/* The extension count with which block 1 overrides the base block's, or 0. */
size_t edid_cta_extension_override(const uint8_t *block);

/* Chooses among the sources, and reports those that disagree. */
void edid_resolve(struct edid *edid, struct findings *findings);

static inline struct edid_bytes edid_bytes_from(struct edid_bytes bytes, size_t offset)
{
    const size_t skipped = offset < bytes.size ? offset : bytes.size;
    return (struct edid_bytes){bytes.at + skipped, bytes.size - skipped};
}

/* Blocks may end early, and a field that is left out reads as 0. */
static inline unsigned edid_byte(struct edid_bytes bytes, size_t offset)
{
    return offset < bytes.size ? bytes.at[offset] : 0;
}

static inline unsigned edid_word(struct edid_bytes bytes, size_t offset)
{
    return edid_byte(bytes, offset) | edid_byte(bytes, offset + 1) << 8;
}

static inline bool edid_sums_to_zero(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
    }
    return sum % 256 == 0;
}

static inline bool edid_range_varies(struct edid_range range)
{
    return range.min_hz > 0 && range.min_hz < range.max_hz;
}

/* Of several blocks of one kind, the first with a real range counts. Zeros state nothing. */
static inline void edid_state_range(struct edid *edid, enum edid_source source, unsigned min_hz,
                                    unsigned max_hz)
{
    if (!edid_range_varies(edid->ranges[source]) && (min_hz > 0 || max_hz > 0)) {
        edid->ranges[source] = (struct edid_range){true, min_hz, max_hz};
    }
}

static inline void edid_report_overrun(const struct edid_reader *reader)
{
    findings_add(reader->findings, FINDING_DOUBTFUL_VALUE,
                 "In block %zu, a length runs past the end of what holds it, so the data from "
                 "there on were not read. Dump the EDID again; if it is the same, the fault is in "
                 "the display's firmware.",
                 reader->block);
}

/* `part` comes before the block's number. */
static inline void edid_report_checksum(const struct edid_reader *reader, const char *part)
{
    findings_add(
        reader->findings, FINDING_BAD_CHECKSUM,
        "%s %zu has a wrong checksum, and was read as it is. Dump the EDID again; if it is "
        "the same, the fault is in the display's firmware.",
        part, reader->block);
}
