#include "formats/calibration_draft.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "base/text.h"

#define MAX_NUMBERS 3
#define NO_BREAK_SPACE "\xC2\xA0"
/* Far beyond any instrument's, and small enough that corrected samples fit a float. */
#define MAX_MAGNITUDE 1e15
#define MAX_U95_PERCENT 50
#define MAX_XY_U95 0.1

enum key_type {
    KEY_KIND,
    KEY_TEXT,
    KEY_UNIT,
    KEY_DATE,
    KEY_NUMBER,
    KEY_LEVEL, /* A number that the profile's unit may follow. */
    KEY_DARK,
    KEY_POINT,
    KEY_ROW
};

#define AT(member) offsetof(struct calibration, member)

static const struct key {
    const char *name;
    enum key_type type;
    size_t offset;
    struct ini_range range;
} KEYS[] = {
    {"matrix_x", KEY_ROW, AT(matrix[0]), {0}},
    {"matrix_y", KEY_ROW, AT(matrix[1]), {0}},
    {"matrix_z", KEY_ROW, AT(matrix[2]), {0}},
    {"kind", KEY_KIND, AT(kind), {0}},
    {"name", KEY_TEXT, AT(name), {0}},
    {"serial", KEY_TEXT, AT(serial), {0}},
    {"traceable_to", KEY_TEXT, AT(traceable_to), {0}},
    {"date", KEY_DATE, AT(date), {0}},
    {"due", KEY_DATE, AT(due), {0}},
    {"unit", KEY_UNIT, AT(unit), {0}},
    {"dark", KEY_DARK, AT(dark), {0}},
    {"cd_m2_per_unit", KEY_NUMBER, AT(cd_m2_per_unit), {"", -MAX_MAGNITUDE, MAX_MAGNITUDE}},
    {"point", KEY_POINT, AT(points), {0}},
    {"u95_percent", KEY_NUMBER, AT(u95_percent), {"%", 0, MAX_U95_PERCENT}},
    {"linearity_u95_percent", KEY_NUMBER, AT(linearity_u95_percent), {"%", 0, MAX_U95_PERCENT}},
    {"dark_u95", KEY_LEVEL, AT(dark_u95), {"", 0, MAX_MAGNITUDE}},
    {"xy_u95", KEY_NUMBER, AT(xy_u95), {"", 0, MAX_XY_U95}},
};

/* The bits of the first three keys. */
#define MATRIX_ROWS 7U

struct calibration_draft calibration_draft_start(void)
{
    return (struct calibration_draft){.profile = calibration_blank()};
}

static void note_decimal_mark(struct calibration_draft *draft, const char *number)
{
    const struct span digits = {number, strcspn(number, " %")};
    const bool has_comma = span_find_any(digits, ",");
    double value;
    if (number_parse(digits, DECIMAL_EITHER, &value) == NUMBER_AMBIGUOUS) {
        span_copy(digits, has_comma ? draft->doubtful_comma : draft->doubtful_point,
                  sizeof draft->doubtful_comma);
    } else {
        draft->has_decimal_comma |= has_comma;
    }
}

/* Spaces part the numbers of a list. So do commas, before a space or beside decimal points. */
static void part_by_spaces(char *list)
{
    for (char *at = strstr(list, NO_BREAK_SPACE); at; at = strstr(at, NO_BREAK_SPACE)) {
        memset(at, ' ', strlen(NO_BREAK_SPACE));
    }
    const bool has_points = strchr(list, '.') && !strchr(list, ' ');
    for (char *at = list; *at; at++) {
        if (*at == ';' || *at == '\t' || (*at == ',' && (has_points || at[1] == ' '))) {
            *at = ' ';
        }
    }
}

/* Returns how many there are, or 0 if it is not a list of at most MAX_NUMBERS numbers. */
static size_t read_numbers(struct calibration_draft *draft, const char *value, double *numbers)
{
    char list[INI_FILE_MAX_LINE];
    text_format(list, sizeof list, "%s", value);
    part_by_spaces(list);
    size_t count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(list, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (count == 1 && strcmp(word, draft->profile.unit) == 0) {
            continue; /* As in 0.012 V. */
        }
        if (count == MAX_NUMBERS || !number_parse_typed(word, &numbers[count]) ||
            fabs(numbers[count]) > MAX_MAGNITUDE) {
            return 0;
        }
        note_decimal_mark(draft, word);
        count++;
    }
    return count;
}

static bool set_kind(const char *value, enum calibration_kind *kind, struct error *error)
{
    if (span_is_one_of(span_of(value), "colorimeter|colourimeter")) {
        *kind = CALIBRATION_COLORIMETER;
    } else if (span_is(span_of(value), "photosensor")) {
        *kind = CALIBRATION_PHOTOSENSOR;
    }
    return *kind != CALIBRATION_NONE ||
           FAIL(error, "kind is '%s'; write photosensor or colorimeter", value);
}

static bool set_text(const struct ini_entry *entry, char *text, size_t size, struct error *error)
{
    if (strlen(entry->value) >= size) {
        return FAIL(error, "%s is longer than %zu bytes", entry->name, size - 1);
    }
    for (const char *at = entry->value; *at; at++) {
        if (iscntrl((unsigned char)*at) || (at[0] == ' ' && at[1] == ';')) {
            return FAIL(error, "%s cannot hold a control character, or a ; after a space",
                        entry->name);
        }
    }
    text_format(text, size, "%s", entry->value);
    return true;
}

bool calibration_draft_add_point(struct calibration_draft *draft, struct calibration_point point,
                                 struct error *error)
{
    struct calibration *profile = &draft->profile;
    if (!(point.cd_m2 > 0 && point.cd_m2 <= MAX_MAGNITUDE && fabs(point.reading) <= MAX_MAGNITUDE &&
          point.cd_m2 <= MAX_MAGNITUDE * fabs(point.reading))) {
        return FAIL(
            error,
            "the point of %g at %g cd/m² cannot be used: its luminance must be above 0, and "
            "its reading must differ from the dark level",
            point.reading, point.cd_m2);
    }
    if (profile->point_count == CALIBRATION_MAX_POINTS) {
        return FAIL(error, "there are more than %d points", CALIBRATION_MAX_POINTS);
    }
    profile->points[profile->point_count++] = point;
    return true;
}

static bool set_point(struct calibration_draft *draft, const char *value, struct error *error)
{
    double numbers[MAX_NUMBERS];
    if (read_numbers(draft, value, numbers) != 2) {
        return FAIL(error, "point is '%s'; write the reading less dark, a space, and the cd/m²",
                    value);
    }
    /* The curve starts there anyway. */
    return (numbers[0] == 0 && numbers[1] == 0) ||
           calibration_draft_add_point(draft, (struct calibration_point){numbers[0], numbers[1]},
                                       error);
}

static bool set_value(struct calibration_draft *draft, const struct key *key,
                      const struct ini_entry *entry, struct error *error)
{
    void *member = (char *)&draft->profile + key->offset;
    switch (key->type) {
    case KEY_KIND:
        return set_kind(entry->value, member, error);
    case KEY_TEXT:
        return set_text(entry, member, CALIBRATION_TEXT_SIZE, error);
    case KEY_UNIT:
        return set_text(entry, member, sizeof draft->profile.unit, error);
    case KEY_DATE:
        return date_parse(entry->value, member, error) || FAIL_IN(error, key->name);
    case KEY_NUMBER:
        note_decimal_mark(draft, entry->value);
        return ini_entry_number(entry, key->range, member, error);
    case KEY_LEVEL:
        note_decimal_mark(draft, entry->value);
        return ini_entry_number(
            entry, (struct ini_range){draft->profile.unit, key->range.least, key->range.greatest},
            member, error);
    case KEY_DARK:
        draft->dark_count = read_numbers(draft, entry->value, member);
        return draft->dark_count == 1 || draft->dark_count == 3 ||
               FAIL(error,
                    "dark is '%s'; write a number in the profile's unit, or a colorimeter's X, Y "
                    "and Z",
                    entry->value);
    case KEY_POINT:
        return set_point(draft, entry->value, error);
    default:
        draft->profile.has_matrix = true;
        return read_numbers(draft, entry->value, member) == 3 ||
               FAIL(error, "%s is '%s'; write three numbers parted by spaces", key->name,
                    entry->value);
    }
}

static bool refuse_key(const char *name, struct error *error)
{
    struct text names = {0};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        text_append(&names, ", %s", KEYS[i].name);
    }
    error_set(error, "%s is not a key of a profile; they are format%s", name, text_string(&names));
    text_free(&names);
    return false;
}

bool calibration_draft_set(struct calibration_draft *draft, const struct ini_entry *entry,
                           struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (strcmp(entry->name, KEYS[i].name) != 0) {
            continue;
        }
        if ((draft->given & 1U << i) && KEYS[i].type != KEY_POINT) {
            return FAIL(error, "%s is given twice; remove one", entry->name);
        }
        draft->given |= 1U << i;
        return set_value(draft, &KEYS[i], entry, error);
    }
    return refuse_key(entry->name, error);
}

static bool check_identity(const struct calibration *profile, struct error *error)
{
    if (profile->kind == CALIBRATION_NONE) {
        return FAIL(error, "kind is missing; it is photosensor or colorimeter");
    }
    if (!profile->name[0] || !profile->serial[0] || !profile->date.iso[0]) {
        return FAIL(error, "%s is missing; a profile needs a name, a serial and a date",
                    !profile->name[0]     ? "name"
                    : !profile->serial[0] ? "serial"
                                          : "date");
    }
    if (profile->due.iso[0] && strcmp(profile->due.iso, profile->date.iso) < 0) {
        return FAIL(error, "due, %s, is before date, %s", profile->due.iso, profile->date.iso);
    }
    return true;
}

static bool check_photosensor(const struct calibration_draft *draft, struct error *error)
{
    const struct calibration *profile = &draft->profile;
    if (!profile->unit[0]) {
        return FAIL(error, "unit is missing; it is that of the recordings, such as V, counts, or "
                           "FS for the full scale of a WAV file");
    }
    if (profile->has_matrix || draft->dark_count > 1 || !isnan(profile->xy_u95)) {
        return FAIL(error, "a matrix, xy_u95 and a dark of three numbers are for a colorimeter");
    }
    if (profile->cd_m2_per_unit == 0) {
        return FAIL(error, "cd_m2_per_unit is 0; leave it out if the scale is not known");
    }
    return isnan(profile->cd_m2_per_unit) || profile->point_count == 0 ||
           FAIL(error, "both cd_m2_per_unit and points give the scale; keep one of the two");
}

static double determinant(const double rows[3][3])
{
    double sum = 0;
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3;
        const size_t last = (i + 2) % 3;
        sum += rows[0][i] * (rows[1][next] * rows[2][last] - rows[1][last] * rows[2][next]);
    }
    return sum;
}

static bool check_colorimeter(const struct calibration_draft *draft, struct error *error)
{
    const struct calibration *profile = &draft->profile;
    const unsigned rows = draft->given & MATRIX_ROWS;
    if (profile->unit[0] || !isnan(profile->cd_m2_per_unit)) {
        return FAIL(error,
                    "unit and cd_m2_per_unit are for a photosensor; a colorimeter reads cd/m²");
    }
    if (draft->dark_count == 1 && profile->dark[0] != 0) {
        return FAIL(error, "a colorimeter's dark is three numbers: X, Y and Z");
    }
    if (rows != 0 && rows != MATRIX_ROWS) {
        return FAIL(error, "a matrix needs all of matrix_x, matrix_y and matrix_z");
    }
    if (profile->has_matrix && !(determinant(profile->matrix) > 0)) {
        return FAIL(error, "the matrix flattens or mirrors the colours; look for a row that is "
                           "repeated or out of order");
    }
    return profile->point_count == 0 || profile->points[0].reading > 0 ||
           FAIL(error, "a colorimeter's points need readings above 0");
}

static int compare_points(const void *a, const void *b)
{
    const double first = ((const struct calibration_point *)a)->cd_m2;
    const double second = ((const struct calibration_point *)b)->cd_m2;
    return (first > second) - (first < second);
}

static bool order_points(struct calibration *profile, struct error *error)
{
    struct calibration_point *points = profile->points;
    qsort(points, profile->point_count, sizeof *points, compare_points);
    for (size_t i = 1; i < profile->point_count; i++) {
        if (points[i].cd_m2 == points[i - 1].cd_m2 ||
            points[i].reading / points[i - 1].reading <= 1) {
            return FAIL(
                error,
                "the points of %g at %g cd/m² and %g at %g cd/m² do not move away from dark "
                "together; leave out repeats, and levels at which the sensor saturates",
                points[i - 1].reading, points[i - 1].cd_m2, points[i].reading, points[i].cd_m2);
        }
    }
    return true;
}

bool calibration_draft_finish(struct calibration_draft *draft, struct error *error)
{
    const char *doubtful = draft->has_decimal_comma ? draft->doubtful_point : draft->doubtful_comma;
    if (doubtful[0]) {
        return FAIL(error,
                    "'%s' is ambiguous: its mark may part thousands or start the decimals; write "
                    "thousands with no mark, or add a 0 to the decimals",
                    doubtful);
    }
    return check_identity(&draft->profile, error) && order_points(&draft->profile, error) &&
           (draft->profile.kind == CALIBRATION_PHOTOSENSOR ? check_photosensor(draft, error)
                                                           : check_colorimeter(draft, error));
}
