#include "acquire/klein/protocol.h"

#include <math.h>
#include <string.h>

#include "base/span.h"

#define MODELS "K-1|K-8|K-10|K-10A|K-10-A|KV-10-A|K-80"
#define RANGES_AT 11

/* Far beyond what any model can measure, and what noise can give near black. */
#define GREATEST_VALUE 1e7
#define LEAST_VALUE (-1.0)

/* What Klein's SDK asks of the two thermal counts, and ArgyllCMS of a black level. */
#define LEAST_THERMAL 50
#define GREATEST_THERMAL 200
#define LEAST_BLACK 500
#define GREATEST_BLACK 2500
#define BLACK_LEVELS 18 /* Three channels in six ranges. */

#define ZERO_AGAIN "cover the lens and zero the meter"
#define POWER_AGAIN "unplug the meter and plug it in again"

static const struct {
    uint8_t status;
    const char *meaning;
} FAULTS[] = {
    {'L', "the aiming lights are on; switch them off"},
    {'u', "the light is under the present range; keep the picture steady"},
    {'v', "the light is over the present range; keep the picture steady, or hold a higher range"},
    {'w', "the light is too bright for the top range; dim it, or fit a neutral filter"},
    {'t', "the black level is zero; " ZERO_AGAIN},
    {'s', "the black level is overdriven; " ZERO_AGAIN},
    {'b', "the black level is excessive; " ZERO_AGAIN},
    {'X', "its firmware has failed; " POWER_AGAIN},
    {'B', "its firmware has failed; " POWER_AGAIN},
};

bool klein_is_framed(const uint8_t *reply, size_t size, const char *echo)
{
    return memcmp(reply, echo, strlen(echo)) == 0 && reply[size - 3] == '<' &&
           reply[size - 1] == '>';
}

uint8_t klein_status(const uint8_t *reply, size_t size)
{
    return reply[size - 2];
}

bool klein_is_ranging(uint8_t status)
{
    return status == 'u' || status == 'v';
}

bool klein_check_status(uint8_t status, struct error *error)
{
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        if (FAULTS[i].status == status) {
            return FAIL(error, "the meter reports '%c': %s", status, FAULTS[i].meaning);
        }
    }
    return status == '0' ||
           FAIL(error, "the meter reports the unknown status 0x%02X; " POWER_AGAIN, status);
}

static void copy_text(const uint8_t *field, size_t size, char *text, size_t text_size)
{
    const char *start = (const char *)field;
    span_copy(span_trim((struct span){start, strnlen(start, size)}), text, text_size);
    for (; *text; text++) {
        if (*text < ' ' || *text > '~') {
            *text = '?';
        }
    }
}

bool klein_parse_model(const uint8_t *reply, struct identity *identity, struct error *error)
{
    copy_text(reply + 2, 7, identity->model, sizeof identity->model);
    copy_text(reply + 9, 9, identity->serial, sizeof identity->serial);
    return span_is_one_of(span_of(identity->model), MODELS) ||
           FAIL(error,
                "the meter calls itself '%s', which is no Klein model that this driver knows",
                identity->model);
}

void klein_parse_firmware(const uint8_t *reply, struct identity *identity)
{
    copy_text(reply + 2, 8, identity->firmware, sizeof identity->firmware);
}

static uint16_t big_endian(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

/* A sign, 15 bits of mantissa and a signed exponent, of which 0x80 has no agreed meaning. */
static bool parse_value(const uint8_t *bytes, double *value)
{
    const int exponent = bytes[2] < 0x80 ? bytes[2] : bytes[2] - 0x100;
    const double size = ldexp(big_endian(bytes) & 0x7FFF, exponent - 16);
    *value = bytes[0] & 0x80 ? -size : size;
    return bytes[2] != 0x80 && size < GREATEST_VALUE;
}

bool klein_parse_reading(const uint8_t *reply, struct klein_reading *reading, struct error *error)
{
    struct xyz *color = &reading->color;
    if (!klein_check_status(klein_status(reply, KLEIN_READING_SIZE), error)) {
        return false;
    }
    if (!parse_value(reply + 2, &color->X) || !parse_value(reply + 5, &color->Y) ||
        !parse_value(reply + 8, &color->Z)) {
        return FAIL(error,
                    "the reading is garbled: it holds an impossible number; check the cable");
    }
    /* The low five bits hold a digit in base 3 for each channel, and the high three a bit each. */
    const unsigned ranges = reply[RANGES_AT];
    reading->green_range = 1 + (ranges >> 6 & 1) + 2 * ((ranges & 31) / 3 % 3);
    return color->Y >= LEAST_VALUE ||
           FAIL(error, "the meter reads %g cd/m², far below black; " ZERO_AGAIN, color->Y);
}

bool klein_check_temperature(const uint8_t *counts_reply, struct error *error)
{
    for (const uint8_t *count = counts_reply + 14; count < counts_reply + 16; count++) {
        if (*count < LEAST_THERMAL || *count > GREATEST_THERMAL) {
            return FAIL(error,
                        "the meter is too warm or too cold to be zeroed (thermal count %d, not %d "
                        "to %d); let it settle at room temperature",
                        *count, LEAST_THERMAL, GREATEST_THERMAL);
        }
    }
    return true;
}

bool klein_check_black(const uint8_t *reply, struct error *error)
{
    for (size_t i = 0; i < BLACK_LEVELS; i++) {
        const int level = big_endian(reply + 2 + 2 * i);
        if (level < LEAST_BLACK || level > GREATEST_BLACK) {
            return FAIL(error,
                        "the new black level is %d counts, not %d to %d, and readings are wrong "
                        "until it is replaced; " ZERO_AGAIN " again, or " POWER_AGAIN,
                        level, LEAST_BLACK, GREATEST_BLACK);
        }
    }
    return klein_check_status(klein_status(reply, KLEIN_BLACK_SIZE), error);
}

/* A side byte comes before each sample. Together they spell a reading, padded with '_'. */
bool klein_parse_frame(const uint8_t *bytes, struct klein_frame *frame, struct error *error)
{
    uint8_t side[KLEIN_FRAME_SAMPLES];
    bool is_padded = true;
    for (size_t i = 0; i < KLEIN_FRAME_SAMPLES; i++) {
        side[i] = bytes[3 * i];
        frame->counts[i] = big_endian(bytes + 3 * i + 1);
        is_padded = is_padded && (i < KLEIN_READING_SIZE || side[i] == '_');
    }
    if (!is_padded || !klein_is_framed(side, KLEIN_READING_SIZE, "T2")) {
        return FAIL(error,
                    "the flicker stream is garbled: bytes were lost or changed; check the cable");
    }
    frame->ranges = side[RANGES_AT];
    /* Counts under a held range are coarse but true, and the dark step gives nothing else. */
    const uint8_t status = klein_status(side, KLEIN_READING_SIZE);
    return status == 'u' || klein_check_status(status, error);
}
