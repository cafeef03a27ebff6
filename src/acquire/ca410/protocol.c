#include "acquire/ca410/protocol.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

#define NO_VALUE (-99999999.0)

/* The fields of the reply to MES,2. */
enum {
    CODE,
    PROBE,
    MODE,
    SHOWN,
    WARMING = SHOWN + 3,
    FMA,
    TRISTIMULUS,
    MOST_FIELDS = TRISTIMULUS + 3
};

/* The number after OK is a sum of these. */
enum {
    OTHER_PROBE = 1,
    DRIFTED = 2,
    TOO_DIM = 4,
    NOT_PERIODIC = 8,
    BATTERY_LOW = 64
};

/* A value has nine characters, so six decimals at least. These leave room for that rounding. */
#define AGREEMENT_FRACTION 1e-4
#define AGREEMENT_FLOOR 1e-5

/* No light gives a JEITA value outside these; the greatest is that of a train of brief flashes. */
#define LEAST_JEITA_DB (-200.0)
#define GREATEST_JEITA_DB 10.0

#define OTHER_CHANNEL "; mend it, or use the factory's with ?channel=0"
#define POWER_AGAIN "; unplug the meter and plug it in again"

static const struct {
    int code;
    const char *meaning;
} FAULTS[] = {
    {3, "the user calibration has a bad target" OTHER_CHANNEL},
    {5, "the user calibration is incomplete" OTHER_CHANNEL},
    {6, "the user calibration has bad values" OTHER_CHANNEL},
    {10, "it does not take this command, or is not yet zeroed; check the options, and zero it"},
    {16, "the calibration channel has bad data" OTHER_CHANNEL},
    {20,
     "the external sync signal is absent or out of range; give the refresh rate, as with ?sync=60"},
    {21, "light leaked in during zeroing; shade the probe and zero it again"},
    {22, "the light is beyond the measurable range; dim it, or use a probe for high luminance"},
    {24, "it cannot compute a colour temperature or dominant wavelength; set it to show x, y, Lv"},
    {31, "its memory has failed" POWER_AGAIN},
    {32, "its memory has failed" POWER_AGAIN},
    {50, "flicker is above 999.9 %; measure it with a photodiode"},
    {51, "the sync frequency is out of range for flicker; change ?sync="},
    {53, "this probe cannot measure flicker; use one that can, or a photodiode"},
    {91, "its recalibration date is not set; set it with the maker's software"},
    {99, "its firmware has failed" POWER_AGAIN},
};

struct fields {
    struct span items[MOST_FIELDS];
    size_t count; /* May be more than are kept. */
};

static struct fields split(const char *line)
{
    struct fields fields = {0};
    do {
        const size_t size = strcspn(line, ",");
        if (fields.count < MOST_FIELDS) {
            fields.items[fields.count] = span_trim((struct span){line, size});
        }
        fields.count++;
        line += size;
    } while (*line++);
    return fields;
}

static bool fail_as_garbled(const char *line, struct error *error)
{
    return FAIL(error, "the reply '%.120s' is garbled; check the cable", line);
}

/* The two digits after `letters`, or -1. */
static int code_after(const char *letters, const char *line)
{
    const bool is_code = strncmp(line, letters, 2) == 0 && strspn(line + 2, "0123456789") == 2 &&
                         (line[4] == ',' || line[4] == '\0');
    return is_code ? 10 * (line[2] - '0') + line[3] - '0' : -1;
}

bool ca410_check_code(const char *line, struct error *error)
{
    const int code = code_after("ER", line);
    if (code < 0) {
        return code_after("OK", line) >= 0 || fail_as_garbled(line, error);
    }
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        if (FAULTS[i].code == code) {
            return FAIL(error, "the meter reports ER%02d: %s", code, FAULTS[i].meaning);
        }
    }
    return FAIL(error, "the meter reports ER%02d, which this driver does not know; see its manual",
                code);
}

static bool check_flags(const char *line, int harmless, struct error *error)
{
    if (!ca410_check_code(line, error)) {
        return false;
    }
    const int flags = code_after("OK", line) & ~harmless;
    const char *meaning = "a warning that this driver does not know; see its manual";
    if (flags & OTHER_PROBE) {
        meaning = "the user calibration was made with another probe" OTHER_CHANNEL;
    } else if (flags & DRIFTED) {
        meaning = "its temperature has drifted since zeroing; zero it and read again";
    } else if (flags & TOO_DIM) {
        meaning = "the light is below its guaranteed range; show a brighter patch";
    }
    return flags == 0 || FAIL(error, "the meter reports %.4s: %s", line, meaning);
}

bool ca410_parse_identity(const char *line, struct identity *identity)
{
    const struct fields fields = split(line);
    if (code_after("OK", line) < 0 || fields.count < 6 || !span_is(fields.items[1], "CA-410")) {
        return false;
    }
    text_format(identity->model, sizeof identity->model, "CA-410 %.*s",
                SPAN_QUOTED(fields.items[3]));
    span_copy(fields.items[4], identity->firmware, sizeof identity->firmware);
    span_copy(fields.items[5], identity->serial, sizeof identity->serial);
    return true;
}

bool ca410_parse_state(const char *line, int greatest, int *state, struct error *error)
{
    if (!ca410_check_code(line, error)) {
        return false;
    }
    const struct fields fields = split(line);
    *state = fields.count == 2 && fields.items[1].size == 1 ? *fields.items[1].start - '0' : -1;
    return (*state >= 0 && *state <= greatest) || fail_as_garbled(line, error);
}

/* NAN where the meter has no value. The field must lie in a string. */
static bool parse_value(struct span field, double *value)
{
    if (strspn(field.start, "+-.0123456789") != field.size ||
        number_parse(field, DECIMAL_POINT, value) != NUMBER_VALID) {
        return false;
    }
    *value = *value == NO_VALUE ? NAN : *value;
    return true;
}

static bool parse_three(const struct span *fields, double values[3])
{
    return parse_value(fields[0], &values[0]) && parse_value(fields[1], &values[1]) &&
           parse_value(fields[2], &values[2]);
}

/* There is no checksum, but the reply gives the colour twice: as the meter shows it, and as XYZ. */
static bool agrees(struct span mode, const double shown[3], const double xyz[3])
{
    const double tolerance =
        AGREEMENT_FRACTION * (fabs(xyz[0]) + fabs(xyz[1]) + fabs(xyz[2])) + AGREEMENT_FLOOR;
    const double sum = xyz[0] + xyz[1] + xyz[2];
    if (span_is(mode, "7")) {
        return fabs(shown[0] - xyz[0]) + fabs(shown[1] - xyz[1]) + fabs(shown[2] - xyz[2]) <=
               tolerance;
    }
    /* Black has no chromaticity, and the comparison lets its NAN pass. */
    for (int i = 0; i < 2 && span_is(mode, "0"); i++) {
        if (fabs(shown[i] * sum - xyz[i]) > tolerance + AGREEMENT_FLOOR * fabs(shown[i])) {
            return false;
        }
    }
    return fabs(shown[2] - xyz[1]) <= tolerance;
}

bool ca410_parse_color(const char *line, struct xyz *color, struct error *error)
{
    if (!check_flags(line, TOO_DIM | NOT_PERIODIC | BATTERY_LOW, error)) {
        return false;
    }
    const struct fields fields = split(line);
    double shown[3];
    double xyz[3];
    if (fields.count != MOST_FIELDS || !parse_three(fields.items + SHOWN, shown) ||
        !parse_three(fields.items + TRISTIMULUS, xyz)) {
        return fail_as_garbled(line, error);
    }
    if (isnan(xyz[0] + xyz[1] + xyz[2])) {
        return FAIL(error, "the meter has no value for this colour; check that it faces the patch "
                           "and is set to measure colour");
    }
    *color = (struct xyz){xyz[0], xyz[1], xyz[2]};
    return agrees(fields.items[MODE], shown, xyz) || fail_as_garbled(line, error);
}

bool ca410_check_flicker(const char *line, struct error *error)
{
    return check_flags(line, NOT_PERIODIC | BATTERY_LOW, error);
}

bool ca410_parse_jeita(const char *line, double *jeita_db, struct error *error)
{
    if (!ca410_check_flicker(line, error)) {
        return false;
    }
    const struct fields fields = split(line);
    if (fields.count < 4 || !parse_value(fields.items[3], jeita_db)) {
        return fail_as_garbled(line, error);
    }
    return (*jeita_db >= LEAST_JEITA_DB && *jeita_db <= GREATEST_JEITA_DB) ||
           FAIL(error, "the reply '%.120s' holds no JEITA value; measure flicker with a photodiode",
                line);
}
