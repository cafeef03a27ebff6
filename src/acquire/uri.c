#include "acquire/uri.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"

static bool copy_part(struct span part, char *buffer, size_t size, struct error *error)
{
    if (part.size >= size) {
        return FAIL(error, "'%.*s' is longer than %zu bytes", SPAN_QUOTED(part), size - 1);
    }
    memcpy(buffer, part.start, part.size);
    buffer[part.size] = '\0';
    return true;
}

static bool add_option(struct span text, struct uri *uri, struct error *error)
{
    const char *equals = span_find_any(text, "=");
    if (!equals) {
        return FAIL(error, "write the option '%.*s' as KEY=VALUE", SPAN_QUOTED(text));
    }
    if (uri->option_count == URI_MAX_OPTIONS) {
        return FAIL(error, "it has more than %d options", URI_MAX_OPTIONS);
    }
    struct uri_option *option = &uri->options[uri->option_count++];
    return copy_part(span_between(text.start, equals), option->key, sizeof option->key, error) &&
           copy_part(span_between(equals + 1, span_end(text)), option->value, sizeof option->value,
                     error);
}

bool uri_parse(const char *text, struct uri *uri, struct error *error)
{
    *uri = (struct uri){0};
    const struct span scheme = {text, strcspn(text, ":?")};
    const char *at = span_end(scheme);
    at += *at == ':' ? 1 + 2 * (strncmp(at, "://", 3) == 0) : 0;
    const struct span target = {at, strcspn(at, "?")};
    if (!copy_part(scheme, uri->scheme, sizeof uri->scheme, error) ||
        !copy_part(target, uri->target, sizeof uri->target, error)) {
        return false;
    }
    for (char *letter = uri->scheme; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    for (at = span_end(target); *at;) {
        const struct span option = {at + 1, strcspn(at + 1, "&")};
        if (option.size > 0 && !add_option(option, uri, error)) {
            return false;
        }
        at = span_end(option);
    }
    return true;
}

bool uri_check_options(const struct uri *uri, const char *keys, struct error *error)
{
    for (size_t i = 0; i < uri->option_count; i++) {
        if (!span_is_one_of(span_of(uri->options[i].key), keys)) {
            return FAIL(error, "%s has no option '%s'; it has %s", uri->scheme, uri->options[i].key,
                        *keys ? keys : "none");
        }
    }
    return true;
}

const char *uri_text(const struct uri *uri, const char *key, const char *fallback)
{
    for (size_t i = 0; i < uri->option_count; i++) {
        if (span_is(span_of(uri->options[i].key), key)) {
            return uri->options[i].value;
        }
    }
    return fallback;
}

bool uri_number(const struct uri *uri, const char *key, double least, double greatest,
                double *value, struct error *error)
{
    const char *text = uri_text(uri, key, NULL);
    double number = 0;
    if (!text) {
        return true;
    }
    if (!number_parse_typed(text, &number) || number < least || number > greatest) {
        return FAIL(error, "%s is '%s', which is not a number from %g to %g", key, text, least,
                    greatest);
    }
    *value = number;
    return true;
}
