#include <ctype.h>
#include <string.h>

#include "base/array.h"
#include "report/comparison.h"
#include "report/json_read.h"
#include "report/text_summary.h"
#include "report/text_table.h"

static const struct {
    const char *name;
    const char *words;
} OUTCOMES[] = {
    {"different", "different"},
    {"within_uncertainty", "within uncertainty"},
    {"equal", "equal"},
    {"no_uncertainty", "no uncertainty known"},
    {"not_comparable", "not comparable"},
    {"doubtful", "doubtful capture"},
    {"only_a", "only in A"},
    {"only_b", "only in B"},
};

static void append_label(const char *letter, const json_t *label, struct text *out)
{
    const char *display = json_string_at(label, "display_name");
    text_append(out, "%s  %s%s%s%s\n", letter, json_string_at(label, "name"),
                json_true_at(label, "simulated") ? " (simulated)" : "", display[0] ? ": " : "",
                display);
}

static void add_standing(struct text_table *table, const json_t *standing)
{
    const enum verdict verdict = json_verdict_at(standing, "verdict");
    const char *words = verdict == VERDICT_NONE ? "not captured" : verdict_name(verdict);
    const char *tier = json_string_at(standing, "tier");
    if (isfinite(json_number_at(standing, "tier"))) {
        text_table_cell(table, "%s, tier %.0f", words, json_number_at(standing, "tier"));
    } else {
        text_table_cell(table, "%s%s%s", words, tier[0] ? ", tier " : "", tier);
    }
}

static void add_heading(struct text_table *table, const char *const *names)
{
    for (size_t i = 0; i < strlen(table->alignment); i++) {
        text_table_cell(table, "%s", names[i]);
    }
}

static void append_programs(json_t *programs, struct text *out)
{
    struct text_table table = {.alignment = "llll"};
    add_heading(&table, (const char *const[]){"Program", "A", "B", ""});
    const char *key = NULL;
    json_t *program = NULL;
    json_object_foreach (programs, key, program) {
        text_table_cell(&table, "%s", json_string_at(program, "title"));
        add_standing(&table, json_object_get(program, "a"));
        add_standing(&table, json_object_get(program, "b"));
        text_table_cell(&table, "%s", json_true_at(program, "different") ? "* different" : "");
    }
    text_append(out, "\n");
    text_table_finish(&table, out);
}

static void add_side(struct text_table *table, const json_t *side, int decimals)
{
    if (json_true_at(side, "infinite")) {
        text_table_cell(table, "infinite");
    } else {
        text_table_figure(table, json_figure_at(side, "value"), decimals, "");
    }
}

static void add_outcome(struct text_table *table, const json_t *figure)
{
    const char *better = json_string_at(figure, "better");
    if (better[0]) {
        text_table_cell(table, "* %c is better", toupper((unsigned char)better[0]));
        return;
    }
    for (size_t i = 0; i < COUNT_OF(OUTCOMES); i++) {
        if (strcmp(json_string_at(figure, "outcome"), OUTCOMES[i].name) == 0) {
            text_table_cell(table, "%s%s", i == 0 ? "* " : "", OUTCOMES[i].words);
        }
    }
}

static void add_figure(struct text_table *table, const json_t *figure)
{
    const int decimals = (int)json_number_at(figure, "decimals");
    const char *place = strchr(json_string_at(figure, "capture"), '/');
    text_table_cell(table, "%s%s%s", place ? place + 1 : "", place ? ": " : "",
                    json_string_at(figure, "title"));
    add_side(table, json_object_get(figure, "a"), decimals);
    add_side(table, json_object_get(figure, "b"), decimals);
    struct figure difference = json_figure_at(figure, "difference");
    if (round(difference.value * pow(10, decimals)) == 0) {
        difference.value = 0; /* Not "-0.00". */
    }
    text_table_figure(table, difference, decimals, "");
    text_table_cell(table, "%s", json_string_at(figure, "unit"));
    add_outcome(table, figure);
}

static void append_test(const json_t *figures, const char *test, bool shows_all, struct text *out)
{
    struct text_table table = {.alignment = "lrrrll"};
    size_t hidden = 0;
    size_t hidden_different = 0;
    add_heading(&table, (const char *const[]){"", "A", "B", "B - A", "", ""});
    for (size_t i = 0; i < json_array_size(figures); i++) {
        const json_t *figure = json_array_get(figures, i);
        if (strcmp(json_string_at(figure, "test"), test) != 0) {
            continue;
        }
        if (shows_all || json_true_at(figure, "headline")) {
            add_figure(&table, figure);
        } else {
            hidden++;
            hidden_different += strcmp(json_string_at(figure, "outcome"), "different") == 0;
        }
    }
    text_append(out, "\n%s\n", test);
    text_table_finish(&table, out);
    if (hidden > 0) {
        text_append(out, "  and %zu more, with %zu different (--all shows them)\n", hidden,
                    hidden_different);
    }
}

static bool is_first_of_its_test(const json_t *figures, size_t index)
{
    const char *test = json_string_at(json_array_get(figures, index), "test");
    while (index-- > 0) {
        if (strcmp(json_string_at(json_array_get(figures, index), "test"), test) == 0) {
            return false;
        }
    }
    return true;
}

static void append_counts(const json_t *counts, size_t total, struct text *out)
{
    struct text words = {0};
    text_append(&words,
                "Of %zu figures, %.0f differ by more than their uncertainty (*): A is "
                "better in %.0f and B in %.0f.",
                total, json_number_at(counts, "different"), json_number_at(counts, "a_better"),
                json_number_at(counts, "b_better"));
    for (size_t i = 1; i < COUNT_OF(OUTCOMES); i++) {
        const double count = json_number_at(counts, OUTCOMES[i].name);
        if (count > 0) {
            text_append(&words, " %c%s: %.0f.", toupper((unsigned char)OUTCOMES[i].words[0]),
                        OUTCOMES[i].words + 1, count);
        }
    }
    text_append(&words, " Between two captures of one display, chance alone marks up to 1 in 20.");
    text_append(out, "\n");
    text_wrapped(out, "", total > 0 ? text_string(&words) : "Neither session has any figures.");
    out->failed |= words.failed;
    text_free(&words);
}

void comparison_to_text(const json_t *comparison, bool shows_all, struct text *out)
{
    append_label("A", json_object_get(comparison, "a"), out);
    append_label("B", json_object_get(comparison, "b"), out);
    append_programs(json_object_get(comparison, "programs"), out);
    const json_t *figures = json_object_get(comparison, "figures");
    for (size_t i = 0; i < json_array_size(figures); i++) {
        if (is_first_of_its_test(figures, i)) {
            append_test(figures, json_string_at(json_array_get(figures, i), "test"), shows_all,
                        out);
        }
    }
    append_counts(json_object_get(comparison, "counts"), json_array_size(figures), out);
    const json_t *findings = json_object_get(comparison, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        text_append(out, "%s", i == 0 ? "\nFindings\n" : "");
        text_wrapped(out, "  - ", json_string_at(json_array_get(findings, i), "message"));
    }
}
