#include "report/document/contents.h"

#include "base/text.h"

bool contents_fill(struct document *document, const struct report_input *inputs, size_t count,
                   const json_t *dual_mode, struct error *error)
{
    (void)dual_mode;
    text_format(document->title, sizeof document->title, "Display test report");
    for (size_t i = 0; i < count; i++) {
        const json_t *session = inputs[i].session;
        const char *name =
            json_string_value(json_object_get(json_object_get(session, "display"), "name"));
        document_heading(document, "%s", name != NULL ? name : "Display");
        document_paragraph(document, TONE_STRONG, "Verdict: %s",
                           json_string_value(json_object_get(session, "verdict")));
    }
    return document->failed ? FAIL_MEMORY(error) : true;
}
