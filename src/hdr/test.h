/* One test of one tier: its value, and what its readings lack. */
#pragma once

#include "base/text.h"
#include "base/verdict.h"
#include "hdr/sheet.h"

struct hdr_test {
    enum hdr_criterion id;
    enum verdict verdict;
    struct figure figure; /* Infinite for a ratio over a black of 0. */
    struct limit limit;
    double margin; /* In the value's unit; below 0 where the value falls short. */
    size_t readings;
    bool is_marginal;
    char detail[96]; /* Where the value comes from, such as "the set at 100 cd/m²"; may be empty. */

    /* What is still to be captured before the test can pass; empty if nothing is. */
    char lack[256];
    enum finding_code lack_code;
};

/* Keeps the first lack that it is told of. */
void hdr_test_lacks(struct hdr_test *test, enum finding_code code, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Counts a spot's readings towards the test, which is incomplete with fewer than `needed`. */
const struct hdr_series *hdr_test_takes(struct hdr_test *test, const struct hdr_sheet *sheet,
                                        enum hdr_spot spot, size_t needed);

/* Sets the verdict and the margin from the figure, the limit and the lack. */
void hdr_test_judge(struct hdr_test *test);

/* Appends the value against the limit, as "p3 is 93.10 % and must be at least 95: short by 1.90 %".
 */
void hdr_test_describe(const struct hdr_test *test, struct text *out);

/* Appends a limit, as "at least 99". */
void hdr_test_describe_limit(const struct hdr_test *test, struct text *out);

/* The decimals that keep the value apart from its limit. */
int hdr_test_decimals(const struct hdr_test *test);
