#include "edid/edid.h"

#include <math.h>
#include <string.h>

#include "edid/blocks.h"

#define HEADER "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"
#define EXTENSION_COUNT_AT 126

static const struct edid NOTHING_STATED = {
    .range_source = EDID_SOURCE_NONE,
    .min_hz = NAN,
    .max_hz = NAN,
    .max_luminance = NAN,
    .hdr_max_luminance = NAN,
    .hdr_average_luminance = NAN,
    .hdr_min_luminance = NAN,
    .window_luminance = NAN,
    .full_screen_luminance = NAN,
};

static size_t announced_blocks(const uint8_t *bytes, size_t present)
{
    const size_t count = bytes[EXTENSION_COUNT_AT];
    const size_t override =
        count > 0 && present > 1 ? edid_cta_extension_override(bytes + EDID_BLOCK_BYTES) : 0;
    return 1 + (override > 0 ? override : count);
}

static void read_block(const uint8_t *block, struct edid_reader *reader)
{
    if (!edid_sums_to_zero(block, EDID_BLOCK_BYTES)) {
        edid_report_checksum(reader, "Block");
    }
    if (reader->block == 0) {
        edid_read_base(block, reader->edid);
    } else if (block[0] == EDID_TAG_CTA) {
        edid_read_cta(block, reader);
    } else if (block[0] == EDID_TAG_DISPLAYID) {
        edid_read_displayid(block, reader);
    }
}

bool edid_parse(const uint8_t *bytes, size_t size, struct edid *edid, struct findings *findings,
                struct error *error)
{
    *edid = NOTHING_STATED;
    if (size < EDID_BLOCK_BYTES) {
        return FAIL(error, "holds %zu bytes of an EDID, whose base block has %zu; dump it again",
                    size, EDID_BLOCK_BYTES);
    }
    if (memcmp(bytes, HEADER, sizeof HEADER - 1) != 0) {
        return FAIL(error, "is not an EDID: it does not start with 00 FF FF FF FF FF FF 00");
    }
    const size_t present = size / EDID_BLOCK_BYTES;
    const size_t announced = announced_blocks(bytes, present);
    struct edid_reader reader = {.edid = edid, .findings = findings};
    for (; reader.block < announced && reader.block < present; reader.block++) {
        read_block(bytes + reader.block * EDID_BLOCK_BYTES, &reader);
    }
    if (reader.has_too_many_ranges) {
        return FAIL(error, "has more Adaptive-Sync ranges than the limit of %d",
                    EDID_MAX_SYNC_RANGES);
    }
    if (present < announced) {
        edid->verdict = VERDICT_INCONCLUSIVE;
        findings_add(findings, FINDING_MISSING,
                     "The EDID announces %zu blocks and the dump holds %zu, so the rest may state "
                     "another range or luminance. Dump it with a tool that reads every block.",
                     announced, present);
    }
    edid_resolve(edid, findings);
    return true;
}
