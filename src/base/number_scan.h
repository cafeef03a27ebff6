/* The fast way through plainly written numbers, for tables of millions of rows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NUMBER_SCAN_DIGITS 19 /* What 64 bits always hold. */
#define NUMBER_SCAN_POWERS 40

static inline const char *number_scan_digits(const char *at, uint64_t *digits)
{
    uint64_t sum = *digits;
    for (unsigned digit = (unsigned char)*at - '0'; digit <= 9;
         digit = (unsigned char)*++at - '0') {
        sum = sum * 10 + digit;
    }
    *digits = sum;
    return at;
}

/* Whether leading zeros alone make a number longer than NUMBER_SCAN_DIGITS. */
static inline bool number_scan_fits(const char *at, char mark, ptrdiff_t count)
{
    for (; count > NUMBER_SCAN_DIGITS && (*at == '0' || *at == mark); at++) {
        count -= *at == '0';
    }
    return count <= NUMBER_SCAN_DIGITS;
}

static inline const char *number_scan_exponent(const char *at, ptrdiff_t *power)
{
    const bool is_negative = *at == '-';
    const char *start = at + (is_negative || *at == '+');
    uint64_t size = 0;
    at = number_scan_digits(start, &size);
    if (at == start || at - start > 3) {
        return NULL;
    }
    *power += is_negative ? -(ptrdiff_t)size : (ptrdiff_t)size;
    return at;
}

/* Reads a number at `at` and returns its end, or NULL if it is one for number_parse to judge. The
 * text must end in a byte that no number holds. The value is the nearest double for up to 15 digits
 * and powers of ten up to 22, and otherwise within three units of the last place. */
static inline const char *number_scan(const char *at, char mark, double *value)
{
    static const double POWERS[NUMBER_SCAN_POWERS] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13,
        1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24, 1e25, 1e26, 1e27,
        1e28, 1e29, 1e30, 1e31, 1e32, 1e33, 1e34, 1e35, 1e36, 1e37, 1e38, 1e39};
    const bool is_negative = *at == '-';
    const char *start = at + (is_negative || *at == '+');
    uint64_t digits = 0;
    at = number_scan_digits(start, &digits);
    ptrdiff_t count = at - start;
    ptrdiff_t power = 0;
    if (*at == mark) {
        const char *fraction = at + 1;
        at = number_scan_digits(fraction, &digits);
        power = fraction - at;
        count -= power;
    }
    if (count == 0 || !number_scan_fits(start, mark, count)) {
        return NULL;
    }
    if (*at == 'e' || *at == 'E') {
        at = number_scan_exponent(at + 1, &power);
    }
    if (power <= -NUMBER_SCAN_POWERS || power >= NUMBER_SCAN_POWERS) {
        return NULL;
    }
    const double size =
        power <= 0 ? (double)digits / POWERS[-power] : (double)digits * POWERS[power];
    *value = is_negative ? -size : size;
    return at;
}
