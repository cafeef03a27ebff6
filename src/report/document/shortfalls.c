#include "report/document/shortfalls.h"

#include "base/text.h"

#include <string.h>

/* Keeps a row well short of a page. */
#define MAX_JOINED_BYTES 1200

static bool lists(const json_t *list, const json_t *entry)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (json_equal(json_array_get(list, i), entry)) {
            return true;
        }
    }
    return false;
}

/* Adds each entry under `key` of the programs sought, once, with the programs that it holds up. */
static void gather(json_t *programs, const char *key, struct strings *entries,
                   struct strings *titles)
{
    for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
        const json_t *program = json_object_iter_value(at);
        const json_t *list = json_object_get(program, key);
        for (size_t i = 0; i < json_array_size(list); i++) {
            const json_t *entry = json_array_get(list, i);
            const json_t *first = NULL;
            struct text held = {0};
            for (void *it = json_object_iter(programs); it;
                 it = json_object_iter_next(programs, it)) {
                const json_t *other = json_object_iter_value(it);
                if (json_true_at(other, "sought") && lists(json_object_get(other, key), entry)) {
                    text_append(&held, "%s%s", first ? ", " : "", json_string_at(other, "title"));
                    first = first != NULL ? first : other;
                }
            }
            if (first == program && json_is_string(entry)) {
                strings_add(entries, "%s", json_string_value(entry));
                strings_add(titles, "%s", text_string(&held));
            }
            titles->failed |= held.failed;
            text_free(&held);
        }
    }
}

/* The " (reason)" after the name of a capture, "" after a name alone, and NULL for other words. */
static const char *reason_of(const char *entry)
{
    const char *rest = entry + strcspn(entry, " ");
    return rest[0] == '\0' || (rest[1] == '(' && entry[strlen(entry) - 1] == ')') ? rest : NULL;
}

/* Captures that are wanted for the same reason share a row. Returns the first entry left over. */
static size_t add_row(struct document *document, const struct strings *entries,
                      const struct strings *titles, size_t first)
{
    const char *reason = reason_of(entries->items[first]);
    struct text names = {0};
    size_t next = first;
    for (; reason != NULL && next < entries->count && names.length < MAX_JOINED_BYTES; next++) {
        const char *entry = entries->items[next];
        const char *own = reason_of(entry);
        if (own == NULL || strcmp(own, reason) != 0 ||
            strcmp(titles->items[next], titles->items[first]) != 0) {
            break;
        }
        text_append(&names, "%s%.*s", next > first ? ", " : "", (int)(own - entry), entry);
    }
    document_cell(document, TONE_PLAIN, "%s%s", text_string(&names),
                  reason != NULL ? reason : entries->items[first]);
    document_cell(document, TONE_MUTED, "%s", titles->items[first]);
    document->failed |= names.failed;
    text_free(&names);
    return next > first ? next : first + 1;
}

static void add_list(struct document *document, const json_t *session, const char *key,
                     const char *heading, const struct column columns[2])
{
    struct strings entries = {0};
    struct strings titles = {0};
    gather(json_object_get(session, "programs"), key, &entries, &titles);
    document->failed |= entries.failed || titles.failed;
    if (!document->failed && entries.count > 0) {
        document_subheading(document, "%s", heading);
        document_begin_table(document, columns, 2);
        for (size_t i = 0; i < entries.count;) {
            i = add_row(document, &entries, &titles, i);
        }
    }
    strings_free(&entries);
    strings_free(&titles);
}

/* A session repeats its captures' findings, each behind the name of the capture or the test. */
static bool is_of_a_capture(const json_t *session, const json_t *finding)
{
    const char *message = json_string_at(finding, "message");
    const json_t *captures = json_object_get(session, "captures");
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *result = json_object_get(json_array_get(captures, i), "result");
        const json_t *own = json_object_get(result, "findings");
        for (size_t j = 0; j < json_array_size(own); j++) {
            if (strstr(message, json_string_at(json_array_get(own, j), "message")) != NULL) {
                return true;
            }
        }
    }
    return false;
}

/* Such as "MediaSync still needs 29 items", which the list above has said in full. */
static bool sums_up_a_program(const json_t *session, const json_t *finding)
{
    json_t *programs = json_object_get(session, "programs");
    const char *message = json_string_at(finding, "message");
    for (void *at = json_object_iter(programs); at; at = json_object_iter_next(programs, at)) {
        const json_t *program = json_object_iter_value(at);
        const char *title = json_string_at(program, "title");
        if (json_array_size(json_object_get(program, "missing")) > 0 &&
            strncmp(message, title, strlen(title)) == 0) {
            return finding_has_code(finding, "missing");
        }
    }
    return false;
}

static void add_warnings(struct document *document, const json_t *session)
{
    const json_t *findings = json_object_get(session, "findings");
    bool is_begun = false;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const bool is_about_bench =
            finding_has_code(finding, "conditions") || finding_has_code(finding, "overdue");
        if (finding_is_choice(finding) || sums_up_a_program(session, finding) ||
            (!is_about_bench && is_of_a_capture(session, finding))) {
            continue;
        }
        if (!is_begun) {
            document_subheading(document, "Warnings");
            begin_findings_table(document);
            is_begun = true;
        }
        finding_row(document, finding, "");
    }
}

void shortfalls_add(struct document *document, const json_t *session)
{
    static const struct column FAILURES[] = {{"Failure", 77, ALIGN_LEFT},
                                             {"Program", 23, ALIGN_LEFT}};
    static const struct column MISSING[] = {{"Capture", 77, ALIGN_LEFT},
                                            {"Program", 23, ALIGN_LEFT}};
    add_list(document, session, "failures", "What fails, and by how much", FAILURES);
    add_list(document, session, "missing", "Still to be captured", MISSING);
    add_warnings(document, session);
}
