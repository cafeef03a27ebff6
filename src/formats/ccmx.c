#include "formats/ccmx.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/output_file.h"
#include "formats/cgats.h"

/* The display type that meters start in: non-refresh, with no correction of their own. */
#define DEFAULT_BASE_ID 1

struct ccmx_labels ccmx_labels_of(const struct cgats *table, const char *instrument_keyword)
{
    struct ccmx_labels labels = {
        .base_id = (unsigned)strtoul(cgats_keyword(table, "DISPLAY_TYPE_BASE_ID"), NULL, 10),
        .is_refresh = span_is(span_of(cgats_keyword(table, "DISPLAY_TYPE_REFRESH")), "YES"),
    };
    const char *display = cgats_keyword(table, "DISPLAY");
    text_format(labels.instrument, sizeof labels.instrument, "%s",
                cgats_keyword(table, instrument_keyword));
    text_format(labels.display, sizeof labels.display, "%s",
                display[0] ? display : cgats_keyword(table, "TECHNOLOGY"));
    text_format(labels.reference, sizeof labels.reference, "%s", cgats_keyword(table, "REFERENCE"));
    return labels;
}

static bool read_table(const struct cgats *table, struct ccmx *ccmx, struct error *error)
{
    if (table->row_count != 3) {
        return FAIL(error, "a matrix has 3 rows, and this has %zu", table->row_count);
    }
    ccmx->labels = ccmx_labels_of(table, "INSTRUMENT");
    for (size_t row = 0; row < 3; row++) {
        if (!cgats_triple(table, row, CGATS_XYZ, ccmx->matrix[row], error)) {
            return false;
        }
    }
    return true;
}

bool ccmx_read(const char *path, struct ccmx *ccmx, struct error *error)
{
    struct cgats table;
    const bool done = cgats_read(path, "CCMX", &table, error) &&
                      (read_table(&table, ccmx, error) || FAIL_IN(error, path));
    cgats_free(&table);
    return done;
}

/* Readers of CGATS do not agree on how to escape a quotation mark or a line end. */
static void put_keyword(struct text *out, const char *name, const char *value)
{
    text_append(out, "KEYWORD \"%s\"\n%s \"", name, name);
    for (; *value; value++) {
        text_append(out, "%c",
                    *value == '"'                    ? '\''
                    : iscntrl((unsigned char)*value) ? ' '
                                                     : *value);
    }
    text_append(out, "\"\n");
}

bool ccmx_write(const char *path, const struct ccmx *ccmx, struct error *error)
{
    const struct ccmx_labels *labels = &ccmx->labels;
    char base_id[16];
    text_format(base_id, sizeof base_id, "%u", labels->base_id ? labels->base_id : DEFAULT_BASE_ID);
    struct text out = {0};
    text_append(&out,
                "CCMX   \n\nDESCRIPTOR \"Four-colour correction\"\nORIGINATOR \"nitbench\"\n");
    put_keyword(&out, "INSTRUMENT",
                labels->instrument[0] ? labels->instrument : "Unknown instrument");
    put_keyword(&out, "DISPLAY", labels->display[0] ? labels->display : "Unknown display");
    if (labels->reference[0]) {
        put_keyword(&out, "REFERENCE", labels->reference);
    }
    put_keyword(&out, "DISPLAY_TYPE_BASE_ID", base_id);
    put_keyword(&out, "DISPLAY_TYPE_REFRESH", labels->is_refresh ? "YES" : "NO");
    put_keyword(&out, "COLOR_REP", "XYZ");
    text_append(&out, "\nNUMBER_OF_FIELDS 3\nBEGIN_DATA_FORMAT\nXYZ_X XYZ_Y "
                      "XYZ_Z\nEND_DATA_FORMAT\n\nNUMBER_OF_SETS 3\nBEGIN_DATA\n");
    for (size_t row = 0; row < 3; row++) {
        const double *values = ccmx->matrix[row];
        text_append(&out, "%.9f %.9f %.9f\n", values[0], values[1], values[2]);
    }
    text_append(&out, "END_DATA\n");
    const bool done = out.failed ? FAIL_MEMORY(error)
                                 : output_file_write(path, text_string(&out), out.length, error);
    text_free(&out);
    return done;
}
