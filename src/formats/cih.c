#include "formats/cih.h"

#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/input_file.h"
#include "base/number.h"
#include "base/text_file.h"

#define MAX_HEADER_BYTES ((size_t)16 << 20) /* Real ones have under 100 kB. */
#define MAX_WHOLE_NUMBER 1e15
#define MAX_RATE_HZ 1e10
#define CIHX_MARK_AT 256

enum field {
    WIDTH,
    HEIGHT,
    COUNT,
    STEP,
    RATE,
    BITS,
    COLOUR,
    DEPTH,
    SIDE,
    FORMAT,
    FIELD_COUNT
};

/* Whole paths, since such names as `width` and `recordRate` occur under several parents. */
static const struct {
    const char *key, *xml_path;
} FIELDS[FIELD_COUNT] = {
    [WIDTH] = {"Image Width", "/cih/imageDataInfo/resolution/width"},
    [HEIGHT] = {"Image Height", "/cih/imageDataInfo/resolution/height"},
    [COUNT] = {"Total Frame", "/cih/frameInfo/totalFrame"},
    [STEP] = {"Save Step", "/cih/frameInfo/skipFrame"},
    [RATE] = {"Record Rate(fps)", "/cih/recordInfo/recordRate"},
    [BITS] = {"Color Bit", "/cih/imageDataInfo/colorInfo/bit"},
    [COLOUR] = {"Color Type", "/cih/imageDataInfo/colorInfo/type"},
    [DEPTH] = {"EffectiveBit Depth", "/cih/imageDataInfo/effectiveBit/depth"},
    [SIDE] = {"EffectiveBit Side", "/cih/imageDataInfo/effectiveBit/side"},
    [FORMAT] = {"File Format", "/cih/imageFileInfo/fileFormat"},
};

struct fields {
    char values[FIELD_COUNT][64];
    bool is_xml;
};

/* Keys repeat, and a comment may hold anything, so the first value stands. */
static void keep_value(struct fields *fields, struct span name, struct span value)
{
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (!fields->values[i][0] &&
            span_is(name, fields->is_xml ? FIELDS[i].xml_path : FIELDS[i].key)) {
            span_copy(span_trim(value), fields->values[i], sizeof fields->values[i]);
        }
    }
}

static bool read_text_fields(const char *path, struct fields *fields, struct error *error)
{
    struct text text = {0};
    const bool ok = text_file_read(path, MAX_HEADER_BYTES, &text, error);
    for (const char *line = text_string(&text); ok && *line;) {
        const char *end = strchrnul(line, '\n');
        const char *colon = memchr(line, ':', (size_t)(end - line));
        if (colon) {
            keep_value(fields, span_trim(span_between(line, colon)), span_between(colon + 1, end));
        }
        line = *end ? end + 1 : end;
    }
    text_free(&text);
    return ok;
}

struct xml_walk {
    struct fields *fields;
    struct text path, value;
};

static void enter_element(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    struct xml_walk *walk = context;
    text_append(&walk->path, "/%s", name);
    walk->value.length = 0;
}

static void add_characters(void *context, const char *characters, int size)
{
    struct xml_walk *walk = context;
    text_append(&walk->value, "%.*s", size, characters);
}

static void leave_element(void *context, const char *name)
{
    struct xml_walk *walk = context;
    if (!walk->path.failed) {
        keep_value(walk->fields, (struct span){walk->path.data, walk->path.length},
                   (struct span){text_string(&walk->value), walk->value.length});
        walk->path.length -= strlen(name) + 1;
    }
    walk->value.length = 0;
}

static bool parse_xml(const char *xml, struct fields *fields, struct error *error)
{
    XML_Parser parser = XML_ParserCreate("UTF-8");
    if (!parser) {
        return FAIL_MEMORY(error);
    }
    struct xml_walk walk = {.fields = fields};
    XML_SetUserData(parser, &walk);
    XML_SetElementHandler(parser, enter_element, leave_element);
    XML_SetCharacterDataHandler(parser, add_characters);
    bool ok = XML_Parse(parser, xml, (int)strlen(xml), true) == XML_STATUS_OK ||
              FAIL(error, "is damaged at line %lu of its XML (%s); copy or save it again",
                   XML_GetCurrentLineNumber(parser), XML_ErrorString(XML_GetErrorCode(parser)));
    ok = ok && (!(walk.path.failed || walk.value.failed) || FAIL_MEMORY(error));
    text_free(&walk.path);
    text_free(&walk.value);
    XML_ParserFree(parser);
    return ok;
}

/* Starting at the root leaves out the wrapper, and any declaration of entities with it. */
static bool parse_wrapped_xml(char *bytes, size_t size, struct fields *fields, struct error *error)
{
    static const char OPENING[] = "<cih>";
    static const char CLOSING[] = "</cih>";
    char *start = memmem(bytes, size, OPENING, strlen(OPENING));
    char *end =
        start ? memmem(start, size - (size_t)(start - bytes), CLOSING, strlen(CLOSING)) : NULL;
    if (!end) {
        return FAIL(error, "is truncated, or not a CIHX header; copy or save it again");
    }
    end[strlen(CLOSING)] = '\0';
    utf8_repair(start); /* Comments come in the computer's code page. */
    return parse_xml(start, fields, error);
}

static bool read_xml_fields(const struct input_file *file, struct fields *fields,
                            struct error *error)
{
    if (file->size > MAX_HEADER_BYTES) {
        return FAIL(error, "is larger than the limit of %zu bytes", MAX_HEADER_BYTES);
    }
    char *bytes = malloc(file->size + 1);
    const bool ok = (bytes || FAIL_MEMORY(error)) &&
                    input_file_read(file, 0, bytes, file->size, error) &&
                    parse_wrapped_xml(bytes, file->size, fields, error);
    free(bytes);
    return ok;
}

static bool read_fields(const char *path, struct fields *fields, struct error *error)
{
    struct input_file file;
    if (!input_file_open(path, &file, error)) {
        return FAIL_IN(error, path);
    }
    fields->is_xml = input_file_holds(&file, CIHX_MARK_AT, "CIHX", 4) ||
                     input_file_holds(&file, 0, "<?xml", 5) ||
                     input_file_holds(&file, 0, "<cih>", 5);
    const bool ok = fields->is_xml ? read_xml_fields(&file, fields, error) || FAIL_IN(error, path)
                                   : read_text_fields(path, fields, error);
    input_file_close(&file);
    return ok;
}

static const char *name_of(const struct fields *fields, enum field field)
{
    return fields->is_xml ? FIELDS[field].xml_path : FIELDS[field].key;
}

/* Leaves `*value` as it is if the field is absent. */
static bool parse_number(const struct fields *fields, enum field field, double greatest,
                         double *value, struct error *error)
{
    const char *text = fields->values[field];
    if (!text[0]) {
        return true;
    }
    const enum number_status status = number_parse(span_of(text), DECIMAL_EITHER, value);
    if (status == NUMBER_AMBIGUOUS) {
        return FAIL(error, "%s is '%s', which may be thousands or decimals; write it plainly",
                    name_of(fields, field), text);
    }
    return (status == NUMBER_VALID && *value > 0 && *value <= greatest) ||
           FAIL(error, "%s is '%s', not a number above 0 and up to %g", name_of(fields, field),
                text, greatest);
}

/* `absent` is NAN for a field that must be there. */
static bool parse_whole(const struct fields *fields, enum field field, double absent,
                        int64_t *whole, struct error *error)
{
    double value = absent;
    if (!parse_number(fields, field, MAX_WHOLE_NUMBER, &value, error)) {
        return false;
    }
    if (isnan(value)) {
        return FAIL(error, "has no %s; it is truncated, or not a Photron header",
                    name_of(fields, field));
    }
    *whole = (int64_t)value;
    return value == floor(value) || FAIL(error, "%s is '%s', not a whole number",
                                         name_of(fields, field), fields->values[field]);
}

static bool interpret(const struct fields *fields, struct cih *header, struct error *error)
{
    *header = (struct cih){.record_rate_hz = NAN,
                           .fills_high_bits = span_is(span_of(fields->values[SIDE]), "higher"),
                           .is_mraw = span_is(span_of(fields->values[FORMAT]), "mraw")};
    if (!parse_whole(fields, WIDTH, NAN, &header->width, error) ||
        !parse_whole(fields, HEIGHT, NAN, &header->height, error) ||
        !parse_whole(fields, COUNT, NAN, &header->count, error) ||
        !parse_whole(fields, BITS, NAN, &header->stored_bits, error) ||
        !parse_whole(fields, STEP, 1, &header->step, error) ||
        !parse_whole(fields, DEPTH, 0, &header->sensor_bits, error) ||
        !parse_number(fields, RATE, MAX_RATE_HZ, &header->record_rate_hz, error)) {
        return false;
    }
    /* The type "Raw" is not a sign of colour: monochrome cameras write it too. */
    return !span_is(span_of(fields->values[COLOUR]), "color") ||
           FAIL(error, "is of a colour recording; record with a monochrome camera");
}

bool cih_read(const char *path, struct cih *header, struct error *error)
{
    struct fields fields = {0};
    return read_fields(path, &fields, error) &&
           (interpret(&fields, header, error) || FAIL_IN(error, path));
}

double cih_white_in_16_bits(const struct cih *header)
{
    if (header->sensor_bits < 8 || header->sensor_bits > 16) {
        return NAN;
    }
    const int bits = (int)header->sensor_bits;
    return ldexp(ldexp(1, bits) - 1, header->fills_high_bits ? 16 - bits : 0);
}
