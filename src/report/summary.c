#include "report/summary.h"

#include <string.h>

#include "base/array.h"
#include "base/path.h"
#include "report/json_read.h"
#include "session/program.h"

#define HEADINGS                                                                                   \
    "name,verdict,display,sample,adaptivesync,adaptivesync_tier,mediasync,clearmr,clearmr_tier,"   \
    "displayhdr,displayhdr_tier,flicker_db,flicker_db_u95,g2g_average_ms,g2g_average_ms_u95,cmr,"  \
    "cmr_u95,failures,missing,unused_files,simulated,cts,hdr_cts,version,folder,output,error"

/* Where a test has several captures, the highest figure stands: for flicker, that is the worst. */
static const struct {
    const char *test;
    const char *key;
    const char *u95_key;
} FIGURES[] = {
    {"flicker", "flicker_db", "flicker_db_u95"},
    {"g2g", "average_ms", "average_ms_u95"},
    {"cmr", "cmr", "cmr_u95"},
};

static const json_t *program_of(const json_t *session, enum program_id id)
{
    return json_object_get(json_object_get(session, "programs"), program_key(id));
}

/* A row has no room for the reasons to doubt a figure, so only those that bore a verdict count. */
static const json_t *highest_result(const json_t *session, const char *test, const char *key)
{
    const json_t *captures = json_object_get(session, "captures");
    const json_t *highest = NULL;
    for (size_t i = 0; i < json_array_size(captures); i++) {
        const json_t *capture = json_array_get(captures, i);
        const json_t *result = json_object_get(capture, "result");
        const enum verdict verdict = json_verdict_at(capture, "verdict");
        const double value = json_number_at(result, key);
        if (strcmp(json_string_at(capture, "test"), test) == 0 && isfinite(value) &&
            (verdict == VERDICT_PASS || verdict == VERDICT_FAIL) &&
            (!highest || value > json_number_at(highest, key))) {
            highest = result;
        }
    }
    return highest;
}

static double count_in_programs(const json_t *session, const char *list)
{
    size_t count = 0;
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        count += json_array_size(json_object_get(program_of(session, id), list));
    }
    return session ? (double)count : NAN;
}

static void add_session_cells(struct csv *csv, const json_t *session)
{
    csv_value(csv, json_object_get(json_object_get(session, "display"), "name"));
    csv_value(csv, json_object_get(json_object_get(session, "report"), "sample"));
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        csv_value(csv, json_object_get(program_of(session, id), "verdict"));
        if (id != PROGRAM_MEDIASYNC) {
            csv_value(csv, json_object_get(program_of(session, id), "tier"));
        }
    }
    for (size_t i = 0; i < COUNT_OF(FIGURES); i++) {
        const json_t *result = highest_result(session, FIGURES[i].test, FIGURES[i].key);
        csv_value(csv, json_object_get(result, FIGURES[i].key));
        csv_value(csv, json_object_get(result, FIGURES[i].u95_key));
    }
    csv_number(csv, count_in_programs(session, "failures"));
    csv_number(csv, count_in_programs(session, "missing"));
    csv_number(csv,
               session ? (double)json_array_size(json_object_get(session, "unused_files")) : NAN);
    static const char *const KEYS[] = {"simulated", "cts", "hdr_cts", "version"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        csv_value(csv, json_object_get(session, KEYS[i]));
    }
}

static void add_program_cell(struct text_table *table, const json_t *program)
{
    const enum verdict verdict = json_verdict_at(program, "verdict");
    const json_t *tier = json_object_get(program, "tier");
    const char *words = verdict == VERDICT_NONE ? "-" : verdict_name(verdict);
    if (json_is_number(tier)) {
        text_table_cell(table, "%s %g", words, json_number_value(tier));
    } else if (json_is_string(tier)) {
        text_table_cell(table, "%s %s", words, json_string_value(tier));
    } else {
        text_table_cell(table, "%s", words);
    }
}

static void start(struct summary *summary)
{
    csv_headings(&summary->csv, HEADINGS);
    summary->table.alignment = "llllll";
    text_table_cell(&summary->table, "Folder");
    text_table_cell(&summary->table, "Verdict");
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        text_table_cell(&summary->table, "%s", program_title(id));
    }
}

static const char *name_of(const struct summary_row *row)
{
    if (row->session) {
        return json_string_at(row->session, "name");
    }
    return row->output ? path_base_name(row->output) : row->folder;
}

void summary_add(struct summary *summary, const struct summary_row *row)
{
    if (summary->row_count++ == 0) {
        start(summary);
    }
    const enum verdict verdict = json_verdict_at(row->session, "verdict");
    const char *words = row->error ? "error" : verdict_name(verdict);
    summary->verdict = verdict_worse(summary->verdict, verdict);
    if (row->error) {
        summary->verdict = verdict_worse(summary->verdict, VERDICT_INCONCLUSIVE);
        summary->error_count++;
    } else {
        summary->counts[verdict]++;
    }

    csv_text(&summary->csv, name_of(row));
    csv_text(&summary->csv, words);
    add_session_cells(&summary->csv, row->session);
    csv_text(&summary->csv, row->folder);
    csv_text(&summary->csv, row->output);
    csv_text(&summary->csv, row->error);
    csv_end_row(&summary->csv);

    text_table_cell(&summary->table, "%s", row->output ? row->output : name_of(row));
    text_table_cell(&summary->table, "%s", words);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        add_program_cell(&summary->table, program_of(row->session, id));
    }
}

bool summary_write(struct summary *summary, const char *folder, struct error *error)
{
    struct path path;
    return path_join(&path, folder, SUMMARY_FILE, error) &&
           csv_finish(&summary->csv, path.string, error);
}

void summary_to_text(struct summary *summary, struct text *out)
{
    text_append(out, "Summary\n");
    text_table_finish(&summary->table, out);
    text_append(out, "\n%zu %s: %zu pass, %zu fail, %zu inconclusive", summary->row_count,
                summary->row_count == 1 ? "folder" : "folders", summary->counts[VERDICT_PASS],
                summary->counts[VERDICT_FAIL], summary->counts[VERDICT_INCONCLUSIVE]);
    if (summary->counts[VERDICT_NONE] > 0) {
        text_append(out, ", %zu with nothing to judge", summary->counts[VERDICT_NONE]);
    }
    if (summary->error_count > 0) {
        text_append(out, ", %zu with an error", summary->error_count);
    }
    text_append(out, "\n");
}

void summary_free(struct summary *summary)
{
    text_free(&summary->csv.text);
    strings_free(&summary->table.cells);
}
