#include "report/session_tables.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "base/path.h"
#include "report/csv.h"
#include "report/json_read.h"

/* A list in the results of one test, with a column for each of the keys named. */
static const struct table {
    const char *file;
    const char *test;
    const char *list;
    const char *keys;
} TABLES[] = {
    {"g2g-transitions.csv", "g2g", "transitions",
     "from,to,repeats,response_ms,response_ms_u95,overshoot_percent,overshoot_percent_u95,delta_pq,"
     "delta_pq_u95,limit_percent,limit_delta_pq,in_average,verdict,note"},
    {"clearmr-speeds.csv", "cmr", "speeds", "ppf,leading_cmr,trailing_cmr,cmr,cmr_u95"},
    {"clearmr-edges.csv", "cmr", "edges",
     "low,high,edge,ppf,samples,cmr,cmr_u95,overshoot_percent,limit_percent,verdict"},
    {"clearmr-recordings.csv", "cmr", "captures",
     "name,edge,low,high,ppf,frames_used,bew_10_90_px,bew_10_90_px_u95,bew_m_px,bew_m_px_u95,"
     "bew_e_px,bew_e_px_u95,c_m,r2,overshoot_percent,overshoot_percent_u95,cmr,cmr_u95,mprt_ms,"
     "bet_ms,scale,measured_scale,tilt_deg,counted,verdict"},
    {"displayhdr-tests.csv", "hdr", "tests",
     "name,title,value,value_u95,infinite,unit,comparison,limit,margin,verdict,marginal,"
     "provisional,overridden,readings,detail,needs"},
    {"displayhdr-readings.csv", "hdr", "readings",
     "test,item,line,luminance_cd_m2,delta_e_itp,delta_tp"},
};

/* Frees `csv`. */
static bool finish(struct csv *csv, const char *folder, const char *file, struct strings *written,
                   struct error *error)
{
    struct path path;
    if (!path_join(&path, folder, file, error)) {
        text_free(&csv->text);
        return false;
    }
    if (csv->text.length == 0 && !csv->text.failed) {
        return unlink(path.string) == 0 || errno == ENOENT || FAIL_ERRNO(error, path.string);
    }
    strings_add(written, "%s", file);
    return csv_finish(csv, path.string, error);
}

static void add_rows(struct csv *csv, const struct table *table, const json_t *capture)
{
    const json_t *rows = json_object_get(json_object_get(capture, "result"), table->list);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (csv->text.length == 0) {
            csv_text(csv, "capture");
            csv_headings(csv, table->keys);
        }
        csv_text(csv, json_string_at(capture, "id"));
        for (const char *key = table->keys; *key; key += strspn(key, ",")) {
            const size_t length = strcspn(key, ",");
            csv_value(csv, json_object_getn(json_array_get(rows, i), key, length));
            key += length;
        }
        csv_end_row(csv);
    }
}

static void add_figure(struct csv *csv, const struct figure_row *row)
{
    csv_text(csv, row->capture);
    csv_text(csv, row->key);
    csv_text(csv, row->title);
    if (isinf(row->value.value)) {
        csv_text(csv, "infinite");
        csv_text(csv, NULL);
    } else {
        csv_figure(csv, row->value);
    }
    csv_text(csv, row->unit);
    csv_text(csv, figure_comparison_name(row->comparison));
    csv_number(csv, row->limit);
    csv_number(csv, row->margin);
    csv_text(csv, verdict_name(row->verdict));
    csv_text(csv, verdict_name(row->capture_verdict));
    csv_text(csv, row->is_provisional ? "yes" : "no");
    csv_text(csv, row->is_overridden ? "yes" : "no");
    csv_end_row(csv);
}

bool session_tables_write(const json_t *session, const struct figure_rows *figures,
                          const char *folder, struct strings *written, struct error *error)
{
    struct csv csv = {0};
    csv_headings(&csv, "capture,key,title,value,value_u95,unit,comparison,limit,margin,verdict,"
                       "capture_verdict,provisional,overridden");
    for (size_t i = 0; i < figures->count; i++) {
        add_figure(&csv, &figures->items[i]);
    }
    bool done = finish(&csv, folder, "figures.csv", written, error);
    const json_t *captures = json_object_get(session, "captures");
    for (const struct table *table = TABLES; done && table < TABLES + COUNT_OF(TABLES); table++) {
        csv = (struct csv){0};
        for (size_t i = 0; i < json_array_size(captures); i++) {
            const json_t *capture = json_array_get(captures, i);
            if (strcmp(json_string_at(capture, "test"), table->test) == 0) {
                add_rows(&csv, table, capture);
            }
        }
        done = finish(&csv, folder, table->file, written, error);
    }
    return done;
}
