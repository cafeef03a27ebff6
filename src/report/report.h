/* The report that a lab sends, as one self-contained HTML file and as the same in an A4 PDF.
 * It is made from JSON alone, and the same JSON gives the same bytes. Thread-safe. */
#pragma once

#include <jansson.h>

#include "base/error.h"

struct report_input {
    const json_t *session;  /* As session_to_json gives it. */
    const json_t *evidence; /* As session_evidence gives it; NULL leaves out the plots. */
};

enum report_format {
    REPORT_HTML,
    REPORT_PDF
};

/* `inputs` is one session, with NULL for `dual_mode`; or the two of a Dual Mode display, with what
 * dual_mode_to_json makes of them. Each file is written atomically, and a NULL path skips it. */
bool report_write(const struct report_input *inputs, size_t count, const json_t *dual_mode,
                  const char *html_path, const char *pdf_path, struct error *error);

/* The same in memory. The caller frees `*bytes`, which have a NUL after them. */
bool report_render(const struct report_input *inputs, size_t count, const json_t *dual_mode,
                   enum report_format format, char **bytes, size_t *size, struct error *error);
