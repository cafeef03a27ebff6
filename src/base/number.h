/* Decimal numbers as instruments, spreadsheets and people write them. Thread-safe. */
#pragma once

#include "base/span.h"

enum decimal_mark {
    DECIMAL_EITHER, /* Not known: each number must show by itself which it uses. */
    DECIMAL_POINT,
    DECIMAL_COMMA,
};

enum number_status {
    NUMBER_INVALID,
    NUMBER_VALID,
    NUMBER_AMBIGUOUS, /* As 1,234 and 1.234 are under DECIMAL_EITHER. */
};

/* Reads the whole of `text` as a finite number. It may have spaces around it, a typographic minus,
 * an exponent, and thousands parted by the other mark, a space or an apostrophe. */
enum number_status number_parse(struct span text, enum decimal_mark mark, double *value);

/* For a value typed into a settings file, where thousands are not parted: 59.94 or 59,94. */
bool number_parse_typed(const char *string, double *value);

/* The place value of the last digit of a number: 0.01 for 1.25, and 1e-5 for 1.25e-3. */
double number_resolution(struct span text, enum decimal_mark mark);
