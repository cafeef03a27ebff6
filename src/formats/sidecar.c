#include "formats/sidecar.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "base/output_file.h"
#include "base/span.h"
#include "formats/ini_file.h"

enum field_type {
    FIELD_TEXT,
    FIELD_SWITCH,
    FIELD_LEVEL,
    FIELD_POSITIVE,
};

static const struct field {
    const char *section;
    const char *name;
    enum field_type type;
    size_t offset;
} FIELDS[] = {
    {"capture", "started", FIELD_TEXT, offsetof(struct sidecar, started)},
    {"capture", "complete", FIELD_SWITCH, offsetof(struct sidecar, is_complete)},
    {"capture", "interruption", FIELD_TEXT, offsetof(struct sidecar, interruption)},
    {"capture", "count", FIELD_POSITIVE, offsetof(struct sidecar, count)},
    {"instrument", "kind", FIELD_TEXT, offsetof(struct sidecar, kind)},
    {"instrument", "uri", FIELD_TEXT, offsetof(struct sidecar, uri)},
    {"instrument", "model", FIELD_TEXT, offsetof(struct sidecar, model)},
    {"instrument", "serial", FIELD_TEXT, offsetof(struct sidecar, serial)},
    {"instrument", "firmware", FIELD_TEXT, offsetof(struct sidecar, firmware)},
    {"instrument", "simulated", FIELD_SWITCH, offsetof(struct sidecar, is_simulated)},
    {"instrument", "profile", FIELD_TEXT, offsetof(struct sidecar, profile)},
    {"settings", "rate_hz", FIELD_POSITIVE, offsetof(struct sidecar, rate_hz)},
    {"settings", "exposure_s", FIELD_POSITIVE, offsetof(struct sidecar, exposure_s)},
    {"settings", "channel", FIELD_POSITIVE, offsetof(struct sidecar, channel)},
    {"settings", "unit", FIELD_TEXT, offsetof(struct sidecar, unit)},
    {"settings", "range", FIELD_POSITIVE, offsetof(struct sidecar, range)},
    {"settings", "floor", FIELD_LEVEL, offsetof(struct sidecar, floor)},
    {"settings", "ceiling", FIELD_LEVEL, offsetof(struct sidecar, ceiling)},
    {"settings", "dark", FIELD_LEVEL, offsetof(struct sidecar, dark)},
};

struct sidecar sidecar_blank(void)
{
    return (struct sidecar){.count = NAN,
                            .rate_hz = NAN,
                            .exposure_s = NAN,
                            .channel = NAN,
                            .range = NAN,
                            .floor = NAN,
                            .ceiling = NAN,
                            .dark = NAN};
}

bool sidecar_path(const char *capture, struct path *path, struct error *error)
{
    const int length = snprintf(path->string, sizeof path->string, "%s" SIDECAR_SUFFIX, capture);
    return (length > 0 && length < PATH_MAX) || FAIL(error, "%s: the path is too long", capture);
}

bool sidecar_exists(const char *capture)
{
    struct path path;
    struct error error;
    return capture[0] && sidecar_path(capture, &path, &error) && access(path.string, F_OK) == 0;
}

struct parse {
    struct sidecar *sidecar;
    double format;
};

static bool read_field(const struct field *field, const struct ini_entry *entry, void *value,
                       struct error *error)
{
    if (field->type == FIELD_TEXT) {
        text_format(value, SIDECAR_TEXT_SIZE, "%s", entry->value);
        return true;
    }
    if (field->type == FIELD_SWITCH) {
        return ini_entry_switch(entry, value, error);
    }
    const double least = field->type == FIELD_POSITIVE ? FLT_MIN : -FLT_MAX;
    return ini_entry_number(entry, (struct ini_range){"", least, FLT_MAX}, value, error);
}

/* Keys that a later version adds within this format are passed over. */
static bool read_entry(void *context, const struct ini_entry *entry, struct error *error)
{
    struct parse *parse = context;
    if (strcmp(entry->section, "capture") == 0 && strcmp(entry->name, "format") == 0) {
        return ini_entry_number(entry, (struct ini_range){"", 1, FLT_MAX}, &parse->format, error);
    }
    for (const struct field *field = FIELDS; field < FIELDS + COUNT_OF(FIELDS); field++) {
        if (strcmp(entry->section, field->section) == 0 && strcmp(entry->name, field->name) == 0) {
            return read_field(field, entry, (char *)parse->sidecar + field->offset, error);
        }
    }
    return true;
}

bool sidecar_read(const char *capture, struct sidecar *sidecar, struct error *error)
{
    *sidecar = sidecar_blank();
    struct parse parse = {sidecar, 0};
    struct path path;
    if (!sidecar_path(capture, &path, error) ||
        !ini_file_read(path.string, read_entry, &parse, error)) {
        return false;
    }
    if (parse.format > SIDECAR_FORMAT) {
        return FAIL(error, "%s: it is of format %g; a later nitbench is needed to read it",
                    path.string, parse.format);
    }
    return parse.format == SIDECAR_FORMAT ||
           FAIL(error, "%s: it states no format, so it is damaged; restore or remove it",
                path.string);
}

struct plain {
    char string[SIDECAR_TEXT_SIZE];
};

/* As it reads back. An instrument's own words must not start a line, a comment or a quotation. */
static struct plain plain_of(const char *value)
{
    struct plain plain;
    span_copy(span_trim(span_of(value)), plain.string, sizeof plain.string);
    for (char *at = plain.string; *at; at++) {
        if (*at == ';') {
            *at = ',';
        } else if ((unsigned char)*at < ' ' || strchr("\"'#", *at)) {
            *at = '_';
        }
    }
    return plain;
}

static void write_text(struct text *out, const char *name, const char *value)
{
    const struct plain plain = plain_of(value);
    if (plain.string[0]) {
        text_append(out, "%s = %s\n", name, plain.string);
    }
}

/* In the fewest digits that give it back, so that a rail stays where it was. */
static void write_number(struct text *out, const char *name, double value)
{
    char digits[32];
    text_format(digits, sizeof digits, "%.*g", DBL_DIG, value);
    if (isfinite(value)) {
        text_append(out, "%s = %.*g\n", name,
                    strtod(digits, NULL) == value ? DBL_DIG : DBL_DECIMAL_DIG, value);
    }
}

bool sidecar_write(const char *capture, const struct sidecar *sidecar, struct error *error)
{
    struct text out = {0};
    text_append(&out, "[capture]\nformat = %d\n", SIDECAR_FORMAT);
    for (const struct field *field = FIELDS; field < FIELDS + COUNT_OF(FIELDS); field++) {
        const void *value = (const char *)sidecar + field->offset;
        if (field > FIELDS && strcmp(field->section, field[-1].section) != 0) {
            text_append(&out, "\n[%s]\n", field->section);
        }
        if (field->type == FIELD_TEXT) {
            write_text(&out, field->name, value);
        } else if (field->type == FIELD_SWITCH) {
            write_text(&out, field->name, *(const bool *)value ? "yes" : "no");
        } else {
            write_number(&out, field->name, *(const double *)value);
        }
    }
    struct path path;
    const bool done = (!out.failed || FAIL_MEMORY(error)) && sidecar_path(capture, &path, error) &&
                      output_file_write(path.string, out.data, out.length, error);
    text_free(&out);
    return done;
}

static bool same_text(const char *a, const char *b)
{
    const struct plain first = plain_of(a);
    const struct plain second = plain_of(b);
    return strcmp(first.string, second.string) == 0;
}

/* A serial number follows an instrument from port to port. Without one, only the URI tells. */
bool sidecar_same_instrument(const struct sidecar *a, const struct sidecar *b)
{
    const size_t address = strcspn(a->uri, "?");
    const bool same_address =
        address == strcspn(b->uri, "?") && strncmp(a->uri, b->uri, address) == 0;
    return same_text(a->model, b->model) && same_text(a->serial, b->serial) &&
           a->is_simulated == b->is_simulated && (a->serial[0] || same_address);
}
