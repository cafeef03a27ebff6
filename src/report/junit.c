#include "report/junit.h"

#include <string.h>

#include "report/json_read.h"
#include "session/program.h"

struct suite {
    const char *name;
    struct text cases;
    size_t tests;
    size_t failures;
    size_t errors;
    size_t skipped;
};

struct test_case {
    const char *group;
    const char *name;
    enum verdict verdict;
    bool decides;        /* Whether a shortfall here is why the whole does not pass. */
    struct text reasons; /* One to a line. */
    struct text figures;
};

/* XML 1.0 has no way to write most control characters, U+FFFE or U+FFFF. */
static size_t forbidden_size(const char *at)
{
    if ((unsigned char)*at < ' ' && *at != '\n' && *at != '\t') {
        return 1;
    }
    return strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0 ? 3 : 0;
}

static void append_escaped(struct text *out, const char *string, size_t length)
{
    for (const char *at = string, *end = string + length; at < end;) {
        const size_t forbidden = forbidden_size(at);
        const size_t size = utf8_character_size(at, (size_t)(end - at));
        if (forbidden > 0 || size == 0) {
            text_append(out, "?");
        } else if (strchr("<>&\"", *at)) {
            text_append(out, "&#%d;", *at);
        } else {
            text_append(out, "%.*s", (int)size, at);
        }
        at += size > 0 ? size : 1;
    }
}

static void append_attribute(struct text *out, const char *name, const char *value)
{
    text_append(out, " %s=\"", name);
    append_escaped(out, value, strcspn(value, "\n"));
    text_append(out, "\"");
}

static void append_outcome(struct suite *suite, const struct test_case *test)
{
    const char *element = "skipped";
    size_t *count = &suite->skipped;
    if (test->decides && test->verdict != VERDICT_NONE) {
        element = test->verdict == VERDICT_FAIL ? "failure" : "error";
        count = test->verdict == VERDICT_FAIL ? &suite->failures : &suite->errors;
    }
    (*count)++;
    const char *reasons = text_string(&test->reasons);
    struct text message = {0};
    text_append(
        &message, "%s%s%s%s",
        test->verdict == VERDICT_NONE ? "not judged" : verdict_name(test->verdict),
        test->decides || test->verdict == VERDICT_NONE ? "" : ", which does not decide the verdict",
        *reasons ? ": " : "", reasons);
    text_append(&suite->cases, "      <%s", element);
    append_attribute(&suite->cases, "message", text_string(&message));
    text_append(&suite->cases, ">");
    append_escaped(&suite->cases, reasons, test->reasons.length);
    text_append(&suite->cases, "</%s>\n", element);
    suite->cases.failed |= message.failed;
    text_free(&message);
}

/* Frees the texts of `test`. */
static void add_case(struct suite *suite, struct test_case *test)
{
    struct text *out = &suite->cases;
    suite->tests++;
    text_append(out, "    <testcase classname=\"");
    append_escaped(out, suite->name, strlen(suite->name));
    text_append(out, ".%s\"", test->group);
    append_attribute(out, "name", test->name);
    text_append(out, ">\n");
    if (test->verdict != VERDICT_PASS) {
        append_outcome(suite, test);
    }
    if (test->figures.length > 0) {
        text_append(out, "      <system-out>");
        append_escaped(out, text_string(&test->figures), test->figures.length);
        text_append(out, "</system-out>\n");
    }
    text_append(out, "    </testcase>\n");
    out->failed |= test->reasons.failed || test->figures.failed;
    text_free(&test->reasons);
    text_free(&test->figures);
}

static void append_counts(const struct suite *suite, struct text *out)
{
    append_attribute(out, "name", suite->name);
    text_append(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n",
                suite->tests, suite->failures, suite->errors, suite->skipped);
}

static void finish(struct suite *suite, struct text *out)
{
    text_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    append_counts(suite, out);
    text_append(out, "  <testsuite");
    append_counts(suite, out);
    text_append(out, "%s  </testsuite>\n</testsuites>\n", text_string(&suite->cases));
    out->failed |= suite->cases.failed;
    text_free(&suite->cases);
}

static void append_lines(struct text *out, const char *lead, const json_t *object, const char *key)
{
    const json_t *lines = json_object_get(object, key);
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const char *line = json_string_value(json_array_get(lines, i));
        text_append(out, "%s%s\n", lead, line ? line : "");
    }
}

static void append_findings(struct text *out, const json_t *result, bool blocking)
{
    const json_t *findings = json_object_get(result, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (json_true_at(finding, "blocking") == blocking) {
            text_append(out, "%s\n", json_string_at(finding, "message"));
        }
    }
}

static const json_t *program_of(const json_t *session, enum program_id id)
{
    return json_object_get(json_object_get(session, "programs"), program_key(id));
}

static bool program_decides(const json_t *session, enum program_id id)
{
    const json_t *program = program_of(session, id);
    const enum verdict verdict = json_verdict_at(program, "verdict");
    return json_true_at(program, "sought") && verdict > VERDICT_PASS &&
           verdict <= json_verdict_at(session, "verdict");
}

static bool test_decides(const json_t *session, const char *test)
{
    if (strcmp(test, "cmr") == 0) {
        return program_decides(session, PROGRAM_CLEARMR);
    }
    if (strcmp(test, "hdr") == 0) {
        return program_decides(session, PROGRAM_DISPLAYHDR);
    }
    return program_decides(session, PROGRAM_ADAPTIVESYNC) ||
           program_decides(session, PROGRAM_MEDIASYNC);
}

static struct test_case verdict_case(const json_t *result)
{
    return (struct test_case){.group = "session",
                              .name = "verdict",
                              .verdict = json_verdict_at(result, "verdict"),
                              .decides = true};
}

static void add_verdict(struct suite *suite, const json_t *session)
{
    struct test_case test = verdict_case(session);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        if (program_decides(session, id)) {
            text_append(&test.reasons, "%s: %s\n", program_title(id),
                        json_string_at(program_of(session, id), "verdict"));
        }
    }
    append_findings(&test.reasons, session, true);
    append_lines(&test.figures, "Meets the limits of ", session, "logos");
    if (json_true_at(session, "simulated")) {
        text_append(&test.figures, "The captures are simulated.\n");
    }
    append_findings(&test.figures, session, false);
    add_case(suite, &test);
}

static void add_program(struct suite *suite, const json_t *session, enum program_id id)
{
    const json_t *program = program_of(session, id);
    struct test_case test = {.group = "programs",
                             .name = program_title(id),
                             .verdict = json_verdict_at(program, "verdict"),
                             .decides = program_decides(session, id)};
    append_lines(&test.reasons, "", program, "failures");
    append_lines(&test.reasons, "Still needed: ", program, "missing");
    add_case(suite, &test);
}

static void append_figure(struct text *out, const struct figure_row *row)
{
    const char *space = row->unit[0] ? " " : "";
    text_append(out, "%s: %.*f", row->title, row->decimals, row->value.value);
    if (isfinite(row->value.u95)) {
        text_append(out, " ± %.*f", row->decimals, row->value.u95);
    }
    text_append(out, "%s%s", space, row->unit);
    if (isfinite(row->limit)) {
        text_append(out, " (limit %s %g)", figure_comparison_sign(row->comparison), row->limit);
    }
    text_append(out, "\n");
}

static void add_capture(struct suite *suite, const json_t *session, const json_t *capture,
                        const struct figure_rows *figures)
{
    struct test_case test = {.group = "captures",
                             .name = json_string_at(capture, "id"),
                             .verdict = json_verdict_at(capture, "verdict")};
    test.decides = test_decides(session, json_string_at(capture, "test")) &&
                   test.verdict <= json_verdict_at(session, "verdict");
    for (size_t i = 0; i < figures->count; i++) {
        const struct figure_row *row = &figures->items[i];
        if (strcmp(row->capture, test.name) != 0 || isnan(row->value.value)) {
            continue;
        }
        if (row->verdict == VERDICT_FAIL) {
            append_figure(&test.reasons, row);
        }
        if (row->is_headline || isfinite(row->limit)) {
            append_figure(&test.figures, row);
        }
    }
    append_findings(&test.reasons, json_object_get(capture, "result"), true);
    text_append(&test.reasons, "%s", json_string_at(capture, "error"));
    add_case(suite, &test);
}

void junit_of_session(const json_t *session, const struct figure_rows *figures, struct text *out)
{
    struct suite suite = {.name = json_string_at(session, "name")};
    add_verdict(&suite, session);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        add_program(&suite, session, id);
    }
    const json_t *captures = json_object_get(session, "captures");
    for (size_t i = 0; i < json_array_size(captures); i++) {
        add_capture(&suite, session, json_array_get(captures, i), figures);
    }
    finish(&suite, out);
}

void junit_of_dual_mode(const json_t *dual_mode, struct text *out)
{
    struct suite suite = {.name = "dual-mode"};
    struct test_case test = verdict_case(dual_mode);
    append_findings(&test.reasons, dual_mode, true);
    const json_t *modes = json_object_get(dual_mode, "modes");
    for (size_t i = 0; i < json_array_size(modes); i++) {
        const json_t *mode = json_array_get(modes, i);
        text_append(&test.reasons, "%s: %s\n", json_string_at(mode, "name"),
                    json_string_at(mode, "verdict"));
    }
    append_findings(&test.figures, dual_mode, false);
    add_case(&suite, &test);
    finish(&suite, out);
}
