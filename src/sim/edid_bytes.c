#include "sim/edid_bytes.h"

#include <math.h>
#include <string.h>

#define DESCRIPTOR_BYTES 18
#define TEXT_BYTES 13
#define H_BLANK 80
#define V_BLANK 62
#define MAX_BASE_PIXELS 4095 /* A larger mode stands in DisplayID alone. */

static void put_word(uint8_t *at, unsigned value)
{
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

/* Sets the last byte so that all sum to 0. */
static void seal(uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i + 1 < size; i++) {
        sum += bytes[i];
    }
    bytes[size - 1] = (uint8_t)-sum;
}

static double pixel_clock_hz(unsigned width, unsigned height, double hz)
{
    return hz * (width + H_BLANK) * (height + V_BLANK);
}

static void put_primaries(uint8_t *block, const struct panel *panel)
{
    const struct gamut *gamut = panel->gamut.red.x > 0 ? &panel->gamut : &GAMUT_BT709;
    const double values[] = {gamut->red.x,  gamut->red.y,  gamut->green.x, gamut->green.y,
                             gamut->blue.x, gamut->blue.y, XY_D65.x,       XY_D65.y};
    for (unsigned i = 0; i < 8; i++) {
        const unsigned code = (unsigned)lround(1024 * values[i]);
        block[25 + i / 4] |= (uint8_t)((code & 3) << (6 - 2 * (i % 4)));
        block[27 + i] = (uint8_t)(code >> 2);
    }
}

static void put_timing(uint8_t *descriptor, const struct panel *panel)
{
    const bool fits = panel->width <= MAX_BASE_PIXELS && panel->height <= MAX_BASE_PIXELS;
    const unsigned width = fits ? panel->width : 1920;
    const unsigned height = fits ? panel->height : 1080;
    put_word(descriptor, (unsigned)fmin(pixel_clock_hz(width, height, 60) / 1e4, UINT16_MAX));
    descriptor[2] = (uint8_t)width;
    descriptor[3] = H_BLANK;
    descriptor[4] = (uint8_t)(width >> 8 << 4);
    descriptor[5] = (uint8_t)height;
    descriptor[6] = V_BLANK;
    descriptor[7] = (uint8_t)(height >> 8 << 4);
}

/* A rate over 255 Hz is stored less 255, so none over 510 Hz can be. */
static void put_range_limits(uint8_t *descriptor, const struct panel *panel)
{
    const long max_hz = lround(fmin(panel->max_hz, 510));
    descriptor[3] = 0xFD;
    descriptor[4] = max_hz > 255 ? 2 : 0;
    descriptor[5] = (uint8_t)lround(panel->min_hz);
    descriptor[6] = (uint8_t)(max_hz > 255 ? max_hz - 255 : max_hz);
    descriptor[10] = 1; /* Limits only. */
}

static void put_text(uint8_t *descriptor, uint8_t tag, const char *text)
{
    const size_t length = strnlen(text, TEXT_BYTES);
    descriptor[3] = tag;
    for (size_t i = 0; i < TEXT_BYTES; i++) {
        const char filler = i == length ? '\n' : ' ';
        descriptor[5 + i] = (uint8_t)(i < length ? text[i] : filler);
    }
}

static void put_base(uint8_t *block, const struct panel *panel, size_t extensions)
{
    memset(block + 1, 0xFF, 6);
    put_word(block + 8, 0x1863);  /* The maker "XXX". */
    put_word(block + 18, 0x0401); /* Version 1.4. */
    block[20] = 0xB5;             /* DisplayPort, 10 bits. */
    block[24] = 0x03;             /* A preferred timing, and continuous frequency. */
    put_primaries(block, panel);
    uint8_t(*descriptors)[DESCRIPTOR_BYTES] = (void *)(block + 54);
    put_timing(descriptors[0], panel);
    put_range_limits(descriptors[1], panel);
    put_text(descriptors[2], 0xFC, panel->name ? panel->name : "");
    put_text(descriptors[3], 0xFF, "SIMULATED");
    block[126] = (uint8_t)extensions;
}

static void put_displayid(uint8_t *block, const struct panel *panel)
{
    static const uint8_t HEADER[] = {0x70, 0x20, 23 + 9, 4, 0};
    uint8_t *timing = mempcpy(block, HEADER, sizeof HEADER);
    const unsigned clock_khz =
        (unsigned)(pixel_clock_hz(panel->width, panel->height, panel->max_hz) / 1e3) - 1;
    timing[0] = 0x22;
    timing[2] = 20;
    put_word(timing + 3, clock_khz);
    timing[5] = (uint8_t)(clock_khz >> 16);
    timing[6] = 0x80; /* Preferred. */
    put_word(timing + 7, panel->width - 1);
    put_word(timing + 9, H_BLANK - 1);
    put_word(timing + 15, panel->height - 1);
    put_word(timing + 17, V_BLANK - 1);

    uint8_t *sync = timing + 23;
    sync[0] = 0x2B;
    sync[2] = 6;
    sync[3] = 0x27; /* The native range, with an adaptive V-total and no jitter. */
    sync[4] = (uint8_t)lround(4 * panel->increase_ms);
    sync[5] = (uint8_t)lround(panel->min_hz);
    put_word(sync + 6, (unsigned)lround(panel->max_hz) - 1);
    sync[8] = (uint8_t)lround(4 * panel->decrease_ms);
    seal(block + 1, sizeof HEADER + block[2]);
}

static uint8_t luminance_code(double cd_m2)
{
    return (uint8_t)fmin(fmax(ceil(32 * log2(cd_m2 / 50)), 0), UINT8_MAX);
}

static void put_cta(uint8_t *block, const struct panel *panel)
{
    /* One data block, of HDR static metadata: SDR and ST 2084, type 1, and two luminances. */
    static const uint8_t START[] = {0x02, 3, 10, 0, 0xE5, 0x06, 0x05, 0x01};
    uint8_t *luminances = mempcpy(block, START, sizeof START);
    luminances[0] = luminance_code(panel->peak_cd_m2);
    luminances[1] = luminance_code(panel->full_screen_cd_m2);
}

struct simulated_edid edid_bytes_for(const struct panel *panel)
{
    const size_t extensions = panel->peak_cd_m2 > 0 ? 2 : 1;
    struct simulated_edid edid = {.size = (1 + extensions) * EDID_BLOCK_BYTES};
    put_base(edid.bytes, panel, extensions);
    if (panel->peak_cd_m2 > 0) {
        put_cta(edid.bytes + EDID_BLOCK_BYTES, panel);
    }
    put_displayid(edid.bytes + extensions * EDID_BLOCK_BYTES, panel);
    for (size_t at = 0; at < edid.size; at += EDID_BLOCK_BYTES) {
        seal(edid.bytes + at, EDID_BLOCK_BYTES);
    }
    return edid;
}
