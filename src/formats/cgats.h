/* The first table of a CGATS text file, such as ArgyllCMS's .ti3 and .ccmx. Errors do not name the
 * file, but for those of cgats_read. Thread-safe. */
#pragma once

#include "base/span.h"
#include "base/text.h"

struct cgats {
    char kind[16];           /* The first word, such as "CTI3". */
    struct strings keywords; /* Each name, then its value. */
    struct strings fields;
    struct strings cells; /* Row after row. */
    size_t row_count;
};

/* Whether a file has CGATS's markers. False if it cannot be read. */
bool cgats_recognise(const char *path);

/* Refuses a file of another kind. The caller frees `table`, after a failure too. */
bool cgats_read(const char *path, const char *kind, struct cgats *table, struct error *error);

/* "" if it is absent. */
const char *cgats_keyword(const struct cgats *table, const char *name);

/* Reads three fields of a row. */
bool cgats_triple(const struct cgats *table, size_t row, const char *const fields[3],
                  double values[3], struct error *error);

extern const char *const CGATS_XYZ[3];

void cgats_free(struct cgats *table);
