/* CTA-861 data blocks: HDR static metadata, and the ranges of AMD and of the HDMI Forum. */
#include <math.h>

#include "edid/blocks.h"

#define FIRST_DATA_BLOCK 4
#define TYPE_VENDOR 3
#define TYPE_EXTENDED 7
#define EXTENDED_HDR_STATIC 0x06
#define EXTENDED_OVERRIDE 0x78
#define EXTENDED_HDMI_FORUM 0x79
#define OUI_AMD 0x00001A
#define OUI_HDMI_FORUM 0xC45DD8
#define OUI_BYTES 3
#define EOTF_ST_2084 0x04

/* Code 0 stands for "not stated". */
static double luminance_of(unsigned code)
{
    return code > 0 ? 50 * exp2(code / 32.0) : NAN;
}

static void read_hdr_static(struct edid_bytes payload, struct edid *edid)
{
    edid->claims_hdr |= (edid_byte(payload, 0) & EOTF_ST_2084) != 0;
    edid->has_static_metadata |= (edid_byte(payload, 1) & 1) != 0;
    if (isnan(edid->hdr_max_luminance)) {
        const double root = payload.size > 4 ? payload.at[4] / 255.0 : NAN;
        edid->hdr_max_luminance = luminance_of(edid_byte(payload, 2));
        edid->hdr_average_luminance = luminance_of(edid_byte(payload, 3));
        edid->hdr_min_luminance = edid->hdr_max_luminance * root * root / 100;
    }
}

/* AMD publishes no layout; this one is edid-decode's. */
static void read_amd(struct edid_bytes payload, struct edid *edid)
{
    const bool has_wide_maximum = edid_byte(payload, 0) >= 3 && payload.size >= 12;
    edid_state_range(edid, EDID_SOURCE_AMD, edid_byte(payload, 2),
                     has_wide_maximum ? edid_word(payload, 10) & 0x3FF : edid_byte(payload, 3));
}

static void read_hdmi_forum(struct edid_bytes payload, struct edid *edid)
{
    const unsigned shared = edid_byte(payload, 5);
    edid_state_range(edid, EDID_SOURCE_HDMI_FORUM, shared & 0x3F,
                     (shared >> 6) * 256 + edid_byte(payload, 6));
}

static void read_data_block(unsigned type, struct edid_bytes body, struct edid *edid)
{
    const unsigned oui = edid_word(body, 0) | edid_byte(body, 2) << 16;
    const unsigned extended = type == TYPE_EXTENDED ? edid_byte(body, 0) : 0;
    if (extended == EXTENDED_HDR_STATIC) {
        read_hdr_static(edid_bytes_from(body, 1), edid);
    } else if (type == TYPE_VENDOR && oui == OUI_AMD) {
        read_amd(edid_bytes_from(body, OUI_BYTES), edid);
    } else if ((type == TYPE_VENDOR && oui == OUI_HDMI_FORUM) || extended == EXTENDED_HDMI_FORUM) {
        /* The extended tag and two reserved bytes take the place of the OUI. */
        read_hdmi_forum(edid_bytes_from(body, OUI_BYTES), edid);
    }
}

void edid_read_cta_data(struct edid_bytes data, struct edid_reader *reader)
{
    while (data.size > 0) {
        const size_t length = data.at[0] & 31;
        if (length >= data.size) {
            edid_report_overrun(reader);
            return;
        }
        read_data_block(data.at[0] >> 5, (struct edid_bytes){data.at + 1, length}, reader->edid);
        data = edid_bytes_from(data, 1 + length);
    }
}

void edid_read_cta(const uint8_t *block, struct edid_reader *reader)
{
    const size_t end = block[2];
    if (end >= EDID_BLOCK_BYTES) {
        edid_report_overrun(reader);
    } else if (end > FIRST_DATA_BLOCK) {
        edid_read_cta_data((struct edid_bytes){block + FIRST_DATA_BLOCK, end - FIRST_DATA_BLOCK},
                           reader);
    }
}

size_t edid_cta_extension_override(const uint8_t *block)
{
    const uint8_t *first = block + FIRST_DATA_BLOCK;
    const bool is_override = block[0] == EDID_TAG_CTA && block[2] >= FIRST_DATA_BLOCK + 3 &&
                             first[0] >> 5 == TYPE_EXTENDED && (first[0] & 31) >= 2 &&
                             first[1] == EXTENDED_OVERRIDE;
    return is_override ? first[2] : 0;
}
