#include "formats/ini_file.h"

#include <ctype.h>
#include <ini.h>
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "base/text_file.h"

#define MAX_FILE_BYTES (1 << 20)

struct parser {
    const char *next; /* The text that is still to be read. */
    int line;
    ini_file_handler *handler;
    void *context;
    struct error *error;
    int error_line; /* Of the first error that `error` describes; 0 if none. */
};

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

struct words {
    char string[INI_FILE_MAX_LINE];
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
    const struct words plain_section = plain_name(section);
    const struct words plain_key = plain_name(name);
    const struct words bare = bare_value(value ? value : "");
    const struct ini_entry entry = {plain_section.string, plain_key.string, bare.string,
                                    parser->line};
    struct error cause;
    return !bare.string[0] || parser->handler(parser->context, &entry, &cause) ||
           refuse(parser, &cause);
}

static bool parse(struct parser *parser)
{
    const int bad_line = ini_parse_stream(next_line, parser, on_key, parser);
    if (parser->error_line > 0 && (bad_line <= 0 || parser->error_line <= bad_line)) {
        error_prefix(parser->error, "line %d", parser->error_line);
        return false;
    }
    if (bad_line != 0) {
        return FAIL(parser->error,
                    "line %d: expected [section] or key = value; start a comment with #", bad_line);
    }
    return true;
}

bool ini_file_read(const char *path, ini_file_handler *handler, void *context, struct error *error)
{
    struct text text = {0};
    bool done = text_file_read(path, MAX_FILE_BYTES, &text, error);
    if (done) {
        struct parser parser = {
            .next = text_string(&text), .handler = handler, .context = context, .error = error};
        done = parse(&parser) || FAIL_IN(error, path);
    }
    text_free(&text);
    return done;
}

bool ini_entry_number(const struct ini_entry *entry, struct ini_range range, double *number,
                      struct error *error)
{
    const char *value = entry->value;
    size_t length = 0;
    while (value[length] && !span_is_one_of(span_of(value + length), range.units)) {
        length++;
    }
    char digits[INI_FILE_MAX_LINE];
    text_format(digits, sizeof digits, "%.*s", (int)length, value);
    if (!number_parse_typed(digits, number)) {
        return FAIL(error, "%s is '%s', which is not a number", entry->name, value);
    }
    if (*number < range.least || *number > range.greatest) {
        return FAIL(error, "%s is %s, which is not between %g and %g", entry->name, value,
                    range.least, range.greatest);
    }
    return true;
}

bool ini_entry_switch(const struct ini_entry *entry, bool *flag, struct error *error)
{
    static const char *const WORDS[] = {"no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (span_is(span_of(entry->value), WORDS[i])) {
            *flag = i % 2;
            return true;
        }
    }
    return FAIL(error, "%s is '%s'; write yes or no", entry->name, entry->value);
}
