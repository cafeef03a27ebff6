#include "report/report.h"

#include "base/output_file.h"
#include "report/document/contents.h"
#include "report/document/html.h"
#include "report/document/pdf.h"

#include <stdlib.h>

static bool render(const struct document *document, enum report_format format, char **bytes,
                   size_t *size, struct error *error)
{
    return format == REPORT_HTML ? document_to_html(document, bytes, size, error)
                                 : document_to_pdf(document, bytes, size, error);
}

static bool save(const struct document *document, enum report_format format, const char *path,
                 struct error *error)
{
    if (path == NULL) {
        return true;
    }
    char *bytes = NULL;
    size_t size = 0;
    if (!render(document, format, &bytes, &size, error)) {
        return FAIL_IN(error, path);
    }
    const bool is_written = output_file_write(path, bytes, size, error);
    free(bytes);
    return is_written;
}

bool report_write(const struct report_input *inputs, size_t count, const json_t *dual_mode,
                  const char *html_path, const char *pdf_path, struct error *error)
{
    struct document document = {0};
    const bool is_done = contents_fill(&document, inputs, count, dual_mode, error) &&
                         save(&document, REPORT_HTML, html_path, error) &&
                         save(&document, REPORT_PDF, pdf_path, error);
    document_free(&document);
    return is_done;
}

bool report_render(const struct report_input *inputs, size_t count, const json_t *dual_mode,
                   enum report_format format, char **bytes, size_t *size, struct error *error)
{
    struct document document = {0};
    const bool is_done = contents_fill(&document, inputs, count, dual_mode, error) &&
                         render(&document, format, bytes, size, error);
    document_free(&document);
    return is_done;
}
