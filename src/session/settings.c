#include "session/settings.h"

#include <ctype.h>
#include <ini.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "base/path.h"
#include "base/text_file.h"
#include "session/names.h"

#define MAX_FILE_BYTES (1 << 20)
#define MAX_REFRESH_HZ 10000
#define MAX_PIXELS 65535

static const struct number_key {
    const char *section;
    const char *name;
    const char *units; /* One of these, parted by '|', may follow the number. */
    double least;
    double greatest;
    size_t offset;
} NUMBER_KEYS[] = {
    {"display", "min_hz", "Hz", 1, MAX_REFRESH_HZ, offsetof(struct settings, min_hz)},
    {"display", "max_hz", "Hz", 1, MAX_REFRESH_HZ, offsetof(struct settings, max_hz)},
    {"display", "width", "px", 1, MAX_PIXELS, offsetof(struct settings, width)},
    {"display", "height", "px", 1, MAX_PIXELS, offsetof(struct settings, height)},
    {"bench", "ambient_c", "°C|C", -100, 100, offsetof(struct settings, ambient_c)},
    {"bench", "gray127_cd_m2", "cd/m²|cd/m2|cd/m^2|nit|nits", 0, 10000,
     offsetof(struct settings, gray127_cd_m2)},
    {"bench", "dark", "", -1e30, 1e30, offsetof(struct settings, dark)},
};

struct parser {
    const char *next; /* The text that is still to be read. */
    int line;
    struct settings *settings;
    struct error *error;
    unsigned given; /* A bit for each of NUMBER_KEYS. */
    int error_line; /* Of the first error that `error` describes; 0 if none. */
};

struct settings settings_default(void)
{
    return (struct settings){.min_hz = NAN,
                             .max_hz = NAN,
                             .width = NAN,
                             .height = NAN,
                             .ambient_c = NAN,
                             .gray127_cd_m2 = NAN};
}

static bool refuse(struct parser *parser, const struct error *cause)
{
    if (parser->error_line == 0) {
        parser->error_line = parser->line;
        *parser->error = *cause;
    }
    return false;
}

/* Gives inih one line without its indentation, which inih would take to continue the line above. */
static char *next_line(char *buffer, int size, void *context)
{
    struct parser *parser = context;
    if (!*parser->next) {
        return NULL;
    }
    const char *start = parser->next + strspn(parser->next, " \t");
    const size_t length = strcspn(start, "\r\n");
    parser->next = start + length + (strncmp(start + length, "\r\n", 2) == 0 ? 2 : !!start[length]);
    parser->line++;
    if (length >= (size_t)size && *start != ';' && *start != '#') {
        struct error cause;
        error_set(&cause, "it is longer than %d bytes", size - 1);
        refuse(parser, &cause);
    }
    text_format(buffer, (size_t)size, "%.*s", (int)length, start);
    return buffer;
}

static bool read_number(const struct number_key *key, const char *value, double *number,
                        struct error *error)
{
    size_t length = 0;
    while (value[length] && !span_is_one_of(span_of(value + length), key->units)) {
        length++;
    }
    char digits[INI_MAX_LINE];
    text_format(digits, sizeof digits, "%.*s", (int)length, value);
    if (!number_parse_typed(digits, number)) {
        return FAIL(error, "%s is '%s', which is not a number", key->name, value);
    }
    if (*number < key->least || *number > key->greatest) {
        return FAIL(error, "%s is %s, which is not between %g and %g", key->name, value, key->least,
                    key->greatest);
    }
    return true;
}

static bool set_number(struct parser *parser, size_t index, const char *value, struct error *error)
{
    const struct number_key *key = &NUMBER_KEYS[index];
    double *setting = (double *)((char *)parser->settings + key->offset);
    double number = NAN;
    if (!read_number(key, value, &number, error)) {
        return false;
    }
    if ((parser->given & 1U << index) && number != *setting) {
        return FAIL(error, "%s is given twice, as %g and as %g; remove one", key->name, *setting,
                    number);
    }
    parser->given |= 1U << index;
    *setting = number;
    return true;
}

static bool set_switch(const char *name, const char *value, bool *flag, struct error *error)
{
    static const char *const WORDS[] = {"no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strcasecmp(value, WORDS[i]) == 0) {
            *flag = i % 2;
            return true;
        }
    }
    return FAIL(error, "%s is '%s'; write yes or no", name, value);
}

static bool add_corners(struct settings *settings, const char *name, const char *value,
                        struct error *error)
{
    if (settings->corner_count == SETTINGS_MAX_CORNERS) {
        return FAIL(error, "[corners] holds more than %d lines", SETTINGS_MAX_CORNERS);
    }
    struct settings_corners *entry = &settings->corners[settings->corner_count];
    text_format(entry->name, sizeof entry->name, "%s", name_canonical(name).string);
    if (!corners_parse(value, &entry->corners, error)) {
        return false;
    }
    settings->corner_count++;
    return true;
}

static const struct corners *corners_named(const struct settings *settings, const char *name)
{
    for (size_t i = 0; i < settings->corner_count; i++) {
        if (strcmp(settings->corners[i].name, name) == 0) {
            return &settings->corners[i].corners;
        }
    }
    return NULL;
}

const struct corners *settings_corners(const struct settings *settings, const char *file)
{
    struct name name = name_canonical(file);
    const struct corners *corners = corners_named(settings, name.string);
    name.string[strcspn(name.string, "/")] = '\0';
    return corners ? corners : corners_named(settings, name.string);
}

/* The dark level defaults to 0, so a near miss of its name would shift every figure unseen. */
static bool is_meant_as_dark(const char *name)
{
    return span_is_one_of(span_of(name), "dark_level|darklevel|dark_offset|dark_reading|"
                                         "dark_value|dark_v|dark_mv");
}

/* Keys of a lab's own are let be. One of ours in the wrong section would be lost in silence. */
static bool set_key(struct parser *parser, const char *section, const char *name, const char *value,
                    struct error *error)
{
    struct settings *settings = parser->settings;
    if (strcmp(section, "corners") == 0) {
        return add_corners(settings, name, value, error);
    }
    if (is_meant_as_dark(name)) {
        return FAIL(error, "%s is not a setting; write dark, in the files' unit", name);
    }
    for (size_t i = 0; i < COUNT_OF(NUMBER_KEYS); i++) {
        const struct number_key *key = &NUMBER_KEYS[i];
        if (strcmp(name, key->name) != 0) {
            continue;
        }
        if (strcmp(section, key->section) != 0) {
            return FAIL(error, "%s belongs under [%s]", key->name, key->section);
        }
        return set_number(parser, i, value, error);
    }
    if (strcmp(section, "display") == 0 && strcmp(name, "name") == 0) {
        text_format(settings->display_name, sizeof settings->display_name, "%s", value);
    }
    if (strcmp(section, "bench") == 0 && strcmp(name, "simulated") == 0) {
        return set_switch(name, value, &settings->simulated, error);
    }
    return true;
}

struct words {
    char string[INI_MAX_LINE];
};

/* "Max Hz" and "max-hz" are max_hz. */
static struct words plain_name(const char *name)
{
    struct words plain;
    span_copy(span_trim(span_of(name)), plain.string, sizeof plain.string);
    for (char *letter = plain.string; *letter; letter++) {
        *letter = (char)(*letter == ' ' || *letter == '-' ? '_' : tolower((unsigned char)*letter));
    }
    return plain;
}

/* A # between spaces starts a comment; one before a word, as in "sample #2", does not. inih has
 * already removed what follows " ;". */
static struct words bare_value(const char *value)
{
    struct span text = span_trim(span_of(value));
    const char *closing = *text.start == '"' ? strrchr(text.start + 1, '"') : NULL;
    for (const char *at = closing ? closing : text.start; at < span_end(text); at++) {
        if (*at == '#' && (at == text.start || isspace((unsigned char)at[-1])) &&
            (!at[1] || isspace((unsigned char)at[1]))) {
            text = span_trim(span_between(text.start, at));
        }
    }
    if (closing && closing + 1 == span_end(text)) {
        text = span_between(text.start + 1, closing);
    }
    struct words bare;
    span_copy(text, bare.string, sizeof bare.string);
    return bare;
}

static int on_key(void *context, const char *section, const char *name, const char *value)
{
    struct parser *parser = context;
    const struct words bare = bare_value(value ? value : "");
    struct error cause;
    return !bare.string[0] ||
           set_key(parser, plain_name(section).string, plain_name(name).string, bare.string,
                   &cause) ||
           refuse(parser, &cause);
}

static bool parse(const char *text, struct settings *settings, struct error *error)
{
    struct parser parser = {.next = text, .settings = settings, .error = error};
    const int bad_line = ini_parse_stream(next_line, &parser, on_key, &parser);
    if (parser.error_line > 0) {
        error_prefix(error, "line %d", parser.error_line);
        return false;
    }
    if (bad_line != 0) {
        return FAIL(error, "line %d: expected [section] or key = value; start a comment with #",
                    bad_line);
    }
    if (settings->min_hz > settings->max_hz) {
        return FAIL(error, "min_hz, %g, is above max_hz, %g", settings->min_hz, settings->max_hz);
    }
    return true;
}

bool settings_read(const char *path, struct settings *settings, struct error *error)
{
    *settings = settings_default();
    struct text text = {0};
    if (!text_file_read(path, MAX_FILE_BYTES, &text, error)) {
        text_free(&text);
        return false;
    }
    const bool done = parse(text_string(&text), settings, error);
    if (!done) {
        error_prefix(error, "%s", path);
    }
    text_free(&text);
    return done;
}
