/* A DisplayID section in an extension block. Offsets in a data block count from its tag. */
#include <math.h>

#include "edid/blocks.h"

#define FIRST_DATA_BLOCK 5
#define MAX_PAYLOAD_BYTES 121 /* What is left beside the headers and the two checksums. */
#define DATA_HEADER_BYTES 3
#define TAG_TIMINGS_1 0x03
#define TAG_PARAMETERS 0x21
#define TAG_TIMINGS_2 0x22
#define TAG_DYNAMIC_RANGE 0x25
#define TAG_ADAPTIVE_SYNC 0x2B
#define TAG_CTA_DATA 0x81
#define TIMING_BYTES 20
#define SYNC_DESCRIPTOR_BYTES 6
#define DURATION_STEP_MS 0.25

/* An IEEE 754 half. Makers write -0 or 0 for "not stated". */
static double luminance_of(unsigned half)
{
    const int exponent = (int)(half >> 10 & 31);
    const unsigned fraction = half & 0x3FF;
    if (half == 0 || half & 0x8000 || exponent == 31) {
        return NAN;
    }
    return exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25);
}

static void read_parameters(struct edid_bytes data, struct edid *edid)
{
    if (data.size >= 28 && isnan(edid->window_luminance)) {
        edid->full_screen_luminance = luminance_of(edid_word(data, 24));
        edid->window_luminance = luminance_of(edid_word(data, 26));
    }
}

/* Later revisions may lengthen a descriptor, and say by how much. */
static size_t extra_descriptor_bytes(struct edid_bytes data)
{
    return data.at[1] >> 4 & 7;
}

static void read_timings(struct edid_bytes data, size_t stride, struct edid *edid)
{
    for (size_t at = DATA_HEADER_BYTES; at + stride <= data.size; at += stride) {
        const bool is_preferred = data.at[at + 3] & 0x80;
        const unsigned width = edid_word(data, at + 4) + 1;
        const unsigned height = edid_word(data, at + 12) + 1;
        if (is_preferred && (uint64_t)width * height > (uint64_t)edid->width * edid->height) {
            edid->width = width;
            edid->height = height;
        }
    }
}

static void read_dynamic_range(struct edid_bytes data, struct edid *edid)
{
    const bool has_wide_maximum = (data.at[1] & 7) >= 1;
    edid_state_range(edid, EDID_SOURCE_DYNAMIC_RANGE, edid_byte(data, 9),
                     edid_word(data, 10) & (has_wide_maximum ? 0x3FF : 0xFF));
}

static void read_adaptive_sync(struct edid_bytes data, struct edid_reader *reader)
{
    struct edid *edid = reader->edid;
    const size_t stride = SYNC_DESCRIPTOR_BYTES + extra_descriptor_bytes(data);
    if ((data.size - DATA_HEADER_BYTES) % stride != 0) {
        edid_report_overrun(reader);
    }
    for (size_t at = DATA_HEADER_BYTES; at + stride <= data.size; at += stride) {
        if (edid->sync_range_count == EDID_MAX_SYNC_RANGES) {
            reader->has_too_many_ranges = true;
            return;
        }
        const unsigned flags = data.at[at];
        edid->sync_ranges[edid->sync_range_count++] = (struct edid_sync_range){
            .range = {true, data.at[at + 2], (edid_word(data, at + 3) & 0x3FF) + 1},
            .increase_ms = data.at[at + 1] * DURATION_STEP_MS,
            .decrease_ms = data.at[at + 5] * DURATION_STEP_MS,
            .is_native = flags & 1,
            .has_adaptive_vtotal = (flags >> 2 & 3) == 1,
            .is_seamless = !(flags & 0x10),
        };
    }
}

/* Makers put the tags of version 2 in sections of version 1 too, so the version is not asked. */
static void read_data_block(struct edid_bytes data, struct edid_reader *reader)
{
    switch (data.at[0]) {
    case TAG_TIMINGS_1:
        read_timings(data, TIMING_BYTES, reader->edid);
        break;
    case TAG_TIMINGS_2:
        read_timings(data, TIMING_BYTES + extra_descriptor_bytes(data), reader->edid);
        break;
    case TAG_PARAMETERS:
        read_parameters(data, reader->edid);
        break;
    case TAG_DYNAMIC_RANGE:
        read_dynamic_range(data, reader->edid);
        break;
    case TAG_ADAPTIVE_SYNC:
        read_adaptive_sync(data, reader);
        break;
    case TAG_CTA_DATA:
        edid_read_cta_data(edid_bytes_from(data, DATA_HEADER_BYTES), reader);
        break;
    default:
        break;
    }
}

static bool is_padding(struct edid_bytes rest)
{
    return edid_byte(rest, 0) == 0 && edid_byte(rest, 2) == 0;
}

void edid_read_displayid(const uint8_t *block, struct edid_reader *reader)
{
    struct edid_bytes rest = {block + FIRST_DATA_BLOCK, block[2]};
    if (rest.size > MAX_PAYLOAD_BYTES) {
        edid_report_overrun(reader);
        rest.size = MAX_PAYLOAD_BYTES;
    } else if (!edid_sums_to_zero(block + 1, FIRST_DATA_BLOCK + rest.size)) {
        edid_report_checksum(reader, "The DisplayID section in block");
    }
    while (!is_padding(rest)) {
        const size_t size = DATA_HEADER_BYTES + edid_byte(rest, 2);
        if (size > rest.size) {
            edid_report_overrun(reader);
            return;
        }
        read_data_block((struct edid_bytes){rest.at, size}, reader);
        rest = edid_bytes_from(rest, size);
    }
}
