#include "acquire/scpi/record.h"

#include <endian.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

#define MIN_INTERVAL_S 1e-12
#define MAX_INTERVAL_S 10
#define MAX_VOLTS 1e7
/* Of the span of codes. A 12-bit converter leaves the last 15 words unused, and a corrected one
 * may stop a code short of the end. */
#define RAIL_MARGIN (2.0 / 256)

#define RIGOL_RAW 2
#define SIGLENT_WORDS_PER_DIVISION 7680

enum rigol_field {
    FORMAT,
    TYPE,
    POINTS,
    X_STEP = 4,
    Y_STEP = 7,
    Y_ORIGIN,
    Y_REFERENCE,
    FIELDS
};

enum siglent_offset {
    WIDTH_AT = 32, /* 1 for words. */
    ORDER_AT = 34, /* 0 for the low byte first. */
    SCALE_AT = 156,
    OFFSET_AT = 160,
    INTERVAL_AT = 176,
    PROBE_AT = 328,
};

/* Written so that a NAN fails. */
static bool check(const struct scope_record *record, struct error *error)
{
    if (record->point_count == 0) {
        return FAIL(error, "the oscilloscope holds no record");
    }
    return (record->point_count >= 1 && record->point_count <= SCOPE_MAX_POINTS &&
            record->interval_s >= MIN_INTERVAL_S && record->interval_s <= MAX_INTERVAL_S &&
            record->step_v > 0 && record->step_v < MAX_VOLTS && fabs(record->zero_v) < MAX_VOLTS) ||
           FAIL(error, "the preamble is garbled: %g points, %g s apart, in steps of %g V from %g V",
                record->point_count, record->interval_s, record->step_v, record->zero_v);
}

bool scope_record_of_rigol(const char *preamble, enum scope_coding coding,
                           struct scope_record *record, struct error *error)
{
    double fields[FIELDS];
    const char *at = preamble;
    for (size_t i = 0; i < FIELDS; i++) {
        const struct span field = {at, strcspn(at, ",")};
        if (number_parse(field, DECIMAL_POINT, &fields[i]) != NUMBER_VALID ||
            *span_end(field) != (i + 1 < FIELDS ? ',' : '\0')) {
            return FAIL(error, "the preamble is garbled: '%s'", preamble);
        }
        at = span_end(field) + 1;
    }
    if (fields[FORMAT] != (coding == SCOPE_WORDS) || fields[TYPE] != RIGOL_RAW) {
        return FAIL(error, "the oscilloscope does not give its raw memory as asked: '%s'",
                    preamble);
    }
    *record = (struct scope_record){coding, fields[POINTS], fields[X_STEP], fields[Y_STEP],
                                    -(fields[Y_ORIGIN] + fields[Y_REFERENCE]) * fields[Y_STEP]};
    return check(record, error);
}

static double float_at(const uint8_t *bytes)
{
    union {
        uint32_t bits;
        float value;
    } number;
    memcpy(&number.bits, bytes, sizeof number.bits);
    number.bits = le32toh(number.bits);
    return number.value;
}

bool scope_record_of_siglent(const uint8_t *descriptor, size_t size, double point_count,
                             struct scope_record *record, struct error *error)
{
    if (size < SIGLENT_DESCRIPTOR_SIZE || memcmp(descriptor, "WAVEDESC", 8) != 0) {
        return FAIL(error, "the preamble is garbled: it is no wave descriptor");
    }
    if (descriptor[WIDTH_AT] != 1 || descriptor[ORDER_AT] != 0) {
        return FAIL(error, "the oscilloscope does not give little-endian words as asked");
    }
    const double probe = float_at(descriptor + PROBE_AT);
    *record = (struct scope_record){
        .coding = SCOPE_SIGNED_WORDS,
        .point_count = point_count,
        .interval_s = float_at(descriptor + INTERVAL_AT),
        .step_v = float_at(descriptor + SCALE_AT) / SIGLENT_WORDS_PER_DIVISION * probe,
        .zero_v = -float_at(descriptor + OFFSET_AT) * probe,
    };
    return check(record, error);
}

size_t scope_code_size(enum scope_coding coding)
{
    return coding == SCOPE_BYTES ? 1 : 2;
}

static float volts_of(const struct scope_record *record, double code)
{
    return (float)(code * record->step_v + record->zero_v);
}

float scope_record_volts(const struct scope_record *record, const uint8_t *codes, size_t index)
{
    if (record->coding == SCOPE_BYTES) {
        return volts_of(record, codes[index]);
    }
    const int word = codes[2 * index] | codes[2 * index + 1] << 8;
    return volts_of(record, record->coding == SCOPE_SIGNED_WORDS ? (int16_t)word : word);
}

static float volts_at_share(const struct scope_record *record, double share)
{
    const double span = record->coding == SCOPE_BYTES ? UINT8_MAX : UINT16_MAX;
    return volts_of(record, (record->coding == SCOPE_SIGNED_WORDS ? INT16_MIN : 0) + share * span);
}

float scope_record_floor(const struct scope_record *record)
{
    return volts_at_share(record, RAIL_MARGIN);
}

float scope_record_ceiling(const struct scope_record *record)
{
    return volts_at_share(record, 1 - RAIL_MARGIN);
}
