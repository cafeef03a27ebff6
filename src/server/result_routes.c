#include "server/result_routes.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

#include "report/comparison.h"
#include "report/json_read.h"
#include "report/report.h"
#include "store/sessions.h"

/* A report has its styles and pictures within it, and no script. */
#define REPORT_POLICY                                                                              \
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "              \
    "form-action 'none'; frame-ancestors 'none'"

static struct reply explain_absence(struct store *store, int64_t id)
{
    struct error error;
    struct text row = {0};
    const bool exists = store_session_row(store, id, &row, &error) && row.length > 0;
    text_free(&row);
    return exists ? reply_error(MHD_HTTP_CONFLICT, "session %" PRId64 " has no result yet", id)
                  : reply_error(MHD_HTTP_NOT_FOUND, "there is no session %" PRId64, id);
}

/* What store_result gives, or else NULL and a `refusal`. */
static json_t *load_result(struct store *store, int64_t id, bool with_evidence,
                           struct reply *refusal)
{
    struct error error;
    struct text text = {0};
    json_t *json = NULL;
    if (!store_result(store, id, with_evidence, &text, &error)) {
        *refusal = reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "%s", error.message);
    } else if (text.length == 0) {
        *refusal = explain_absence(store, id);
    } else if (!(json = json_loads(text_string(&text), 0, NULL))) {
        *refusal = reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR,
                               "the result of session %" PRId64 " cannot be read", id);
    }
    text_free(&text);
    return json;
}

struct reply get_comparison(const struct request *request)
{
    struct reply reply = {0};
    json_t *a = load_result(request->service->store, request->id, false, &reply);
    json_t *b = a ? load_result(request->service->store, request->other_id, false, &reply) : NULL;
    if (b) {
        reply = reply_json(MHD_HTTP_OK, comparison_to_json(json_object_get(a, "session"),
                                                           json_object_get(b, "session")));
    }
    json_decref(a);
    json_decref(b);
    return reply;
}

/* A folder's name may hold quotes and line ends, so only what is harmless goes into a header. */
static bool add_headers(struct MHD_Response *response, const char *name, bool is_pdf)
{
    char stem[128];
    text_format(stem, sizeof stem, "%s", name);
    for (char *at = stem; *at; at++) {
        *at = isalnum((unsigned char)*at) || *at == '-' || *at == '.' ? *at : '_';
    }
    char disposition[sizeof stem + 64];
    text_format(disposition, sizeof disposition, "%s; filename=\"report-%s.%s\"",
                is_pdf ? "attachment" : "inline", stem, is_pdf ? "pdf" : "html");
    return MHD_add_response_header(response, "Content-Disposition", disposition) == MHD_YES &&
           MHD_add_response_header(response, "Content-Security-Policy", REPORT_POLICY) == MHD_YES;
}

static struct reply render(const struct report_input *input, enum report_format format)
{
    struct error error;
    char *bytes = NULL;
    size_t size = 0;
    if (!report_render(input, 1, NULL, format, &bytes, &size, &error)) {
        return reply_error(MHD_HTTP_INTERNAL_SERVER_ERROR, "%s", error.message);
    }
    const bool is_pdf = format == REPORT_PDF;
    struct reply reply = {MHD_HTTP_OK, is_pdf ? "application/pdf" : "text/html; charset=utf-8",
                          MHD_create_response_from_buffer(size, bytes, MHD_RESPMEM_MUST_COPY)};
    free(bytes);
    if (reply.response &&
        !add_headers(reply.response, json_string_at(input->session, "name"), is_pdf)) {
        MHD_destroy_response(reply.response);
        reply.response = NULL;
    }
    return reply;
}

static struct reply get_report(const struct request *request, enum report_format format)
{
    struct reply reply = {0};
    json_t *stored = load_result(request->service->store, request->id, true, &reply);
    if (stored) {
        const struct report_input input = {json_object_get(stored, "session"),
                                           json_object_get(stored, "evidence")};
        reply = render(&input, format);
    }
    json_decref(stored);
    return reply;
}

struct reply get_html_report(const struct request *request)
{
    return get_report(request, REPORT_HTML);
}

struct reply get_pdf_report(const struct request *request)
{
    return get_report(request, REPORT_PDF);
}
