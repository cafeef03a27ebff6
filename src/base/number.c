#include "base/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MAX_NUMBER_BYTES 96

/* A number on its way to the one spelling that strtod reads. */
struct spelling {
    struct span rest;
    char plain[MAX_NUMBER_BYTES + 1];
    size_t size;
    size_t decimals;
    long exponent;
};

static size_t take_digits(struct spelling *number)
{
    size_t count = 0;
    while (count < number->rest.size && isdigit((unsigned char)number->rest.start[count])) {
        number->plain[number->size++] = number->rest.start[count++];
    }
    number->rest = (struct span){number->rest.start + count, number->rest.size - count};
    return count;
}

static void take_sign(struct spelling *number)
{
    struct span *rest = &number->rest;
    if (span_take(rest, "-") || span_take(rest, "\u2212") || span_take(rest, "\u2013")) {
        number->plain[number->size++] = '-';
    } else {
        span_take(rest, "+");
    }
}

static bool take_group_mark(struct span *rest, enum decimal_mark mark)
{
    return span_take(rest, mark == DECIMAL_COMMA ? "." : ",") || span_take(rest, " ") ||
           span_take(rest, "\u00A0") || span_take(rest, "\u202F") || span_take(rest, "\u2009") ||
           span_take(rest, "'") || span_take(rest, "\u2019");
}

/* Thousands come in threes, after one to three digits that do not start with 0. */
static bool take_mantissa(struct spelling *number, enum decimal_mark mark)
{
    const size_t leading = take_digits(number);
    const bool may_group =
        leading >= 1 && leading <= 3 && number->plain[number->size - leading] != '0';
    while (may_group && take_group_mark(&number->rest, mark)) {
        if (take_digits(number) != 3) {
            return false;
        }
    }
    if (span_take(&number->rest, mark == DECIMAL_COMMA ? "," : ".")) {
        number->plain[number->size++] = '.';
        number->decimals = take_digits(number);
    }
    return leading + number->decimals > 0;
}

static bool take_exponent(struct spelling *number)
{
    if (!span_take(&number->rest, "e") && !span_take(&number->rest, "E")) {
        return true;
    }
    number->plain[number->size++] = 'e';
    const char *exponent = number->plain + number->size;
    take_sign(number);
    const size_t digits = take_digits(number);
    number->exponent = strtol(exponent, NULL, 10);
    return digits > 0;
}

static bool respell(struct span text, enum decimal_mark mark, struct spelling *number)
{
    *number = (struct spelling){.rest = span_trim(text)};
    if (number->rest.size > MAX_NUMBER_BYTES) {
        return false;
    }
    take_sign(number);
    return take_mantissa(number, mark) && take_exponent(number) && number->rest.size == 0;
}

static bool parse_with(struct span text, enum decimal_mark mark, double *value)
{
    struct spelling number;
    if (!respell(text, mark, &number)) {
        return false;
    }
    const double parsed = strtod(number.plain, NULL);
    if (isfinite(parsed)) {
        *value = parsed;
    }
    return isfinite(parsed);
}

enum number_status number_parse(struct span text, enum decimal_mark mark, double *value)
{
    if (mark != DECIMAL_EITHER) {
        return parse_with(text, mark, value) ? NUMBER_VALID : NUMBER_INVALID;
    }
    if (!parse_with(text, DECIMAL_POINT, value)) {
        return parse_with(text, DECIMAL_COMMA, value) ? NUMBER_VALID : NUMBER_INVALID;
    }
    double other = *value;
    if (span_find_any(text, ".,")) {
        parse_with(text, DECIMAL_COMMA, &other);
    }
    return other == *value ? NUMBER_VALID : NUMBER_AMBIGUOUS;
}

bool number_parse_typed(const char *string, double *value)
{
    const bool has_comma = strchr(string, ',');
    return !(has_comma && strchr(string, '.')) &&
           parse_with(span_of(string), has_comma ? DECIMAL_COMMA : DECIMAL_POINT, value);
}

double number_resolution(struct span text, enum decimal_mark mark)
{
    struct spelling number;
    return respell(text, mark, &number) ? pow(10, (double)number.exponent - (double)number.decimals)
                                        : NAN;
}
