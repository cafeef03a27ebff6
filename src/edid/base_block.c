/* The first 128 bytes (VESA E-EDID 1.4). */
#include "edid/blocks.h"

#define FIRST_DESCRIPTOR 54
#define DESCRIPTOR_BYTES 18
#define DESCRIPTORS 4
#define TAG_NAME 0xFC
#define TAG_RANGE_LIMITS 0xFD
#define TAG_SERIAL 0xFF
#define CLASS_LIMITS_ONLY 1
#define RATE_OFFSET_HZ 255

static void read_identity(const uint8_t *block, struct edid *edid)
{
    const unsigned letters = (unsigned)block[8] << 8 | block[9];
    for (unsigned i = 0; i < 3; i++) {
        const unsigned letter = letters >> (10 - 5 * i) & 31;
        edid->maker[i] = (char)(letter >= 1 && letter <= 26 ? 'A' + letter - 1 : '?');
    }
    edid->product = block[10] | (unsigned)block[11] << 8;
    edid->version = block[18];
    edid->revision = block[19];
}

/* The `index`th of Rx Ry Gx Gy Bx By Wx Wy: 10 bits, of which the low two are packed apart. */
static double coordinate(const uint8_t *block, unsigned index)
{
    const unsigned low = block[25 + index / 4] >> (6 - 2 * (index % 4)) & 3;
    return (block[27 + index] * 4 + low) / 1024.0;
}

static struct edid_chromaticity chromaticity(const uint8_t *block, unsigned index)
{
    return (struct edid_chromaticity){coordinate(block, 2 * index),
                                      coordinate(block, 2 * index + 1)};
}

static void read_text(const uint8_t *descriptor, char text[EDID_TEXT_BYTES])
{
    size_t length = 0;
    for (size_t i = 5; i < DESCRIPTOR_BYTES && descriptor[i] != '\n' && descriptor[i] != 0; i++) {
        if (length > 0 || descriptor[i] != ' ') {
            text[length++] =
                (char)(descriptor[i] >= ' ' && descriptor[i] <= '~' ? descriptor[i] : '?');
        }
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    text[length] = '\0';
}

static void read_range_limits(const uint8_t *block, const uint8_t *descriptor, struct edid *edid)
{
    const bool is_1_4 = edid->version == 1 && edid->revision >= 4;
    const unsigned offsets = is_1_4 ? descriptor[4] & 3 : 0;
    edid_state_range(edid, EDID_SOURCE_RANGE_LIMITS,
                     descriptor[5] + (offsets == 3 ? RATE_OFFSET_HZ : 0),
                     descriptor[6] + (offsets >= 2 ? RATE_OFFSET_HZ : 0));
    edid->is_continuous = is_1_4 && (block[24] & 1) && descriptor[10] == CLASS_LIMITS_ONLY;
}

static void read_descriptor(const uint8_t *block, const uint8_t *descriptor, struct edid *edid)
{
    const bool is_timing = descriptor[0] != 0 || descriptor[1] != 0;
    if (is_timing) {
        if (edid->width == 0) {
            edid->width = descriptor[2] + (descriptor[4] >> 4) * 256U;
            edid->height = descriptor[5] + (descriptor[7] >> 4) * 256U;
        }
    } else if (descriptor[3] == TAG_NAME && !edid->name[0]) {
        read_text(descriptor, edid->name);
    } else if (descriptor[3] == TAG_SERIAL && !edid->serial[0]) {
        read_text(descriptor, edid->serial);
    } else if (descriptor[3] == TAG_RANGE_LIMITS &&
               !edid->ranges[EDID_SOURCE_RANGE_LIMITS].is_stated) {
        read_range_limits(block, descriptor, edid);
    }
}

void edid_read_base(const uint8_t *block, struct edid *edid)
{
    read_identity(block, edid);
    edid->red = chromaticity(block, 0);
    edid->green = chromaticity(block, 1);
    edid->blue = chromaticity(block, 2);
    edid->white = chromaticity(block, 3);
    for (size_t i = 0; i < DESCRIPTORS; i++) {
        read_descriptor(block, block + FIRST_DESCRIPTOR + i * DESCRIPTOR_BYTES, edid);
    }
}
