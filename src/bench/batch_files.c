#include "bench/batch_files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/output_file.h"
#include "base/path.h"
#include "bench/fingerprint.h"
#include "report/json.h"
#include "report/json_read.h"
#include "report/junit.h"
#include "report/report.h"
#include "report/session_tables.h"

#define STAMP_FILE ".nitbench-stamp.json"
#define JUNIT_FILE "junit.xml"
#define HTML_FILE "report.html"
#define PDF_FILE "report.pdf"

/* Frees `text`. */
static bool write_text(const char *place, const char *name, struct text *text, struct error *error)
{
    struct path path;
    const bool done = (!text->failed || FAIL_MEMORY(error)) &&
                      path_join(&path, place, name, error) &&
                      output_file_write(path.string, text_string(text), text->length, error);
    text_free(text);
    return done;
}

/* Takes over `value`. */
static bool write_json(const char *place, const char *name, json_t *value, struct error *error)
{
    char *string = json_finish(value, true);
    struct text text = {.failed = !string};
    text_append(&text, "%s\n", string ? string : "");
    free(string);
    return write_text(place, name, &text, error);
}

static json_t *read_json(const char *place, const char *name, struct error *error)
{
    struct path path;
    struct stat status;
    if (!path_join(&path, place, name, error)) {
        return NULL;
    }
    if (stat(path.string, &status) != 0) {
        error_set_errno(error, path.string);
        return NULL;
    }
    json_error_t cause = {.text = "it is no file"};
    json_t *value = S_ISREG(status.st_mode) ? json_load_file(path.string, 0, &cause) : NULL;
    if (!value) {
        error_set(error, "%s: line %d: %s", path.string, cause.line, cause.text);
    }
    return value;
}

json_t *batch_files_read_session(const char *place, struct error *error)
{
    json_t *session = read_json(place, BATCH_RESULT_FILE, error);
    if (session && (json_number_at(session, "schema") != RESULT_SCHEMA ||
                    !json_is_object(json_object_get(session, "programs")))) {
        error_set(error, "%s/%s: it is not a result that this version of analyze writes", place,
                  BATCH_RESULT_FILE);
        json_decref(session);
        return NULL;
    }
    return session;
}

/* -1 if there is no such file. */
static json_int_t size_of(const char *place, const char *name)
{
    struct path path;
    struct error ignored;
    struct stat status;
    const bool exists = path_join(&path, place, name, &ignored) && stat(path.string, &status) == 0;
    return exists ? status.st_size : -1;
}

/* The files that were used count as well, since session.ini may assign even a log to a test. */
static json_t *fingerprint_to_json(struct batch_origin origin, const json_t *session)
{
    const json_t *inputs = json_object_get(session, "inputs");
    uint64_t fingerprint = origin.fingerprint;
    for (size_t i = 0; i < json_array_size(inputs); i++) {
        const char *file = json_string_at(json_array_get(inputs, i), "file");
        fingerprint = fingerprint_with_file(fingerprint, origin.folder, file);
    }
    return json_sprintf("%016" PRIx64, fingerprint);
}

static bool write_stamp(const char *place, struct batch_origin origin,
                        const struct batch_result *result, const struct strings *written,
                        struct error *error)
{
    json_t *sizes = written->failed ? NULL : json_object();
    for (size_t i = 0; i < written->count; i++) {
        json_put(&sizes, written->items[i], json_integer(size_of(place, written->items[i])));
    }
    json_t *stamp = json_object();
    json_put(&stamp, "fingerprint", fingerprint_to_json(origin, result->session));
    json_put(&stamp, "bytes", sizes);
    json_put(&stamp, "text", json_text(text_string(&result->text)));
    return write_json(place, STAMP_FILE, stamp, error);
}

static bool write_reports(const char *place, const struct report_input *inputs, size_t count,
                          const json_t *dual_mode, struct error *error)
{
    struct path html;
    struct path pdf;
    return path_join(&html, place, HTML_FILE, error) && path_join(&pdf, place, PDF_FILE, error) &&
           report_write(inputs, count, dual_mode, html.string, pdf.string, error);
}

static bool write_figures(const char *place, const json_t *session, struct strings *written,
                          struct error *error)
{
    struct figure_rows figures;
    if (!figure_rows_of(session, &figures, error)) {
        return false;
    }
    struct text junit = {0};
    junit_of_session(session, &figures, &junit);
    const bool done = write_text(place, JUNIT_FILE, &junit, error) &&
                      session_tables_write(session, &figures, place, written, error);
    figure_rows_free(&figures);
    return done;
}

bool batch_files_write(const char *place, struct batch_origin origin,
                       const struct batch_result *result, struct error *error)
{
    const struct report_input input = {.session = result->session, .evidence = result->evidence};
    struct strings written = {0};
    strings_add(&written, BATCH_RESULT_FILE);
    strings_add(&written, JUNIT_FILE);
    strings_add(&written, HTML_FILE);
    strings_add(&written, PDF_FILE);
    const bool done = write_json(place, BATCH_RESULT_FILE, json_incref(result->session), error) &&
                      write_figures(place, result->session, &written, error) &&
                      write_reports(place, &input, 1, NULL, error) &&
                      write_stamp(place, origin, result, &written, error);
    strings_free(&written);
    return done;
}

bool batch_files_write_dual_mode(const char *place, const struct batch_result modes[2],
                                 const json_t *dual_mode, struct error *error)
{
    const struct report_input inputs[] = {
        {.session = modes[0].session, .evidence = modes[0].evidence},
        {.session = modes[1].session, .evidence = modes[1].evidence}};
    struct text junit = {0};
    junit_of_dual_mode(dual_mode, &junit);
    return write_text(place, JUNIT_FILE, &junit, error) &&
           write_json(place, BATCH_DUAL_MODE_FILE, json_deep_copy(dual_mode), error) &&
           write_reports(place, inputs, 2, dual_mode, error);
}

static bool are_all_there(const char *place, json_t *sizes)
{
    for (void *at = json_object_iter(sizes); at; at = json_object_iter_next(sizes, at)) {
        if (size_of(place, json_object_iter_key(at)) !=
            json_integer_value(json_object_iter_value(at))) {
            return false;
        }
    }
    return json_object_size(sizes) > 0;
}

bool batch_files_reuse(const char *place, struct batch_origin origin, struct batch_result *result)
{
    struct error ignored;
    json_t *stamp = read_json(place, STAMP_FILE, &ignored);
    json_t *session = are_all_there(place, json_object_get(stamp, "bytes"))
                          ? batch_files_read_session(place, &ignored)
                          : NULL;
    json_t *fingerprint = session ? fingerprint_to_json(origin, session) : NULL;
    const bool is_current = json_equal(fingerprint, json_object_get(stamp, "fingerprint"));
    if (is_current) {
        result->session = json_incref(session);
        text_append(&result->text, "%s", json_string_at(stamp, "text"));
    } else {
        batch_files_remove_stamp(place);
    }
    json_decref(fingerprint);
    json_decref(session);
    json_decref(stamp);
    return is_current;
}

void batch_files_remove_stamp(const char *place)
{
    struct path path;
    struct error ignored;
    if (path_join(&path, place, STAMP_FILE, &ignored)) {
        unlink(path.string);
    }
}

bool batch_files_have_stamp(const char *place)
{
    return size_of(place, STAMP_FILE) > 0;
}

void batch_result_free(struct batch_result *result)
{
    json_decref(result->session);
    json_decref(result->evidence);
    text_free(&result->text);
    *result = (struct batch_result){0};
}
