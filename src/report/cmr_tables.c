#include "report/cmr_report.h"

#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "report/csv.h"

/* Leaves room for the ending within a file name's 255 bytes. */
#define MAX_STEM_BYTES 200

struct stem {
    char string[MAX_STEM_BYTES];
};

static bool finish(struct csv *csv, const char *folder, const char *name, struct error *error)
{
    struct path path;
    if (!path_join(&path, folder, name, error)) {
        text_free(&csv->text);
        return false;
    }
    return csv_finish(csv, path.string, error);
}

static void add_capture(struct csv *csv, const struct cmr_capture *capture)
{
    const struct cmr_recording *recording = &capture->recording;
    const struct cmr_figures *figures = &recording->figures;
    csv_text(csv, capture->name);
    csv_text(csv, cmr_edge_name(recording->edge));
    csv_number(csv, capture->has_levels ? (double)capture->low : NAN);
    csv_number(csv, capture->has_levels ? (double)capture->high : NAN);
    csv_number(csv, capture->ppf);
    csv_number(csv, recording->frames_used > 0 ? (double)recording->frames_used : NAN);
    csv_figure(csv, figures->bew_10_90_px);
    csv_figure(csv, figures->bew_m_px);
    csv_figure(csv, figures->bew_e_px);
    csv_number(csv, figures->c_m);
    csv_number(csv, figures->r2);
    csv_figure(csv, figures->overshoot_percent);
    csv_figure(csv, figures->cmr);
    csv_number(csv, figures->mprt_ms);
    csv_number(csv, figures->bet_ms);
    csv_number(csv, capture->scale);
    csv_number(csv, recording->setup.scale.value);
    csv_number(csv, recording->setup.tilt_deg.value);
    csv_text(csv, capture->is_counted ? "yes" : "no");
    csv_text(csv, verdict_name(capture->verdict));
    csv_end_row(csv);
}

static bool write_detail(const char *folder, const struct cmr_result *result, struct error *error)
{
    struct csv csv = {0};
    csv_headings(&csv, "name,edge,low,high,ppf,frames_used,bew_10_90_px,bew_10_90_px_u95,bew_m_px,"
                       "bew_m_px_u95,bew_e_px,bew_e_px_u95,c_m,r2,overshoot_percent,"
                       "overshoot_percent_u95,cmr,cmr_u95,mprt_ms,bet_ms,scale,measured_scale,"
                       "tilt_deg,counted,verdict");
    for (size_t i = 0; i < result->capture_count; i++) {
        add_capture(&csv, &result->captures[i]);
    }
    return finish(&csv, folder, "detail.csv", error);
}

static bool write_edges(const char *folder, const struct cmr_result *result, struct error *error)
{
    struct csv csv = {0};
    csv_headings(&csv, "low,high,edge,ppf,samples,cmr,cmr_u95,overshoot_percent,limit_percent,"
                       "verdict");
    for (size_t i = 0; i < result->edge_count; i++) {
        const struct cmr_edge_row *row = &result->edges[i];
        csv_number(&csv, row->pair.low);
        csv_number(&csv, row->pair.high);
        csv_text(&csv, cmr_edge_name(row->edge));
        csv_number(&csv, row->ppf);
        csv_number(&csv, (double)row->samples);
        csv_figure(&csv, row->cmr);
        csv_number(&csv, row->overshoot_percent);
        csv_number(&csv, row->limit_percent);
        csv_text(&csv, verdict_name(row->verdict));
        csv_end_row(&csv);
    }
    return finish(&csv, folder, "edges.csv", error);
}

static void start_summary_row(struct csv *csv, const char *label, double ppf,
                              const struct cmr_speed *speed)
{
    csv_text(csv, label);
    csv_number(csv, ppf);
    csv_number(csv, speed->leading_cmr);
    csv_number(csv, speed->trailing_cmr);
    csv_figure(csv, speed->cmr);
}

static bool write_summary(const char *folder, const struct cmr_result *result, struct error *error)
{
    struct csv csv = {0};
    csv_headings(&csv, "row,ppf,leading_cmr,trailing_cmr,cmr,cmr_u95,tier,verdict");
    for (size_t i = 0; i < result->speed_count; i++) {
        start_summary_row(&csv, "speed", result->speeds[i].ppf, &result->speeds[i]);
        csv_text(&csv, NULL);
        csv_text(&csv, NULL);
        csv_end_row(&csv);
    }
    start_summary_row(&csv, "score", result->ppf, &(struct cmr_speed){0, NAN, NAN, result->cmr});
    csv_number(&csv, result->tier > 0 ? (double)result->tier : NAN);
    csv_text(&csv, verdict_name(result->verdict));
    csv_end_row(&csv);
    return finish(&csv, folder, "summary.csv", error);
}

/* A name may be a path; the file must stay in the folder, and be possible on a USB stick. */
static struct stem stem_of(const struct cmr_capture *capture)
{
    struct stem stem;
    text_format(stem.string, sizeof stem.string, "%s", capture->name);
    for (char *at = stem.string; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("/\\:*?\"<>|", *at) ||
            (at == stem.string && *at == '.')) {
            *at = '_';
        }
    }
    return stem;
}

static bool write_profile(const char *folder, const struct cmr_result *result, size_t index,
                          struct error *error)
{
    const struct stem stem = stem_of(&result->captures[index]);
    size_t namesakes = 0;
    for (size_t i = 0; i < index; i++) {
        namesakes += strcasecmp(stem_of(&result->captures[i]).string, stem.string) == 0;
    }
    char name[NAME_MAX];
    if (namesakes > 0) {
        text_format(name, sizeof name, "%s_profile_%zu.csv", stem.string, namesakes + 1);
    } else {
        text_format(name, sizeof name, "%s_profile.csv", stem.string);
    }
    const struct cmr_profile *profile = &result->captures[index].recording.profile;
    struct csv csv = {0};
    csv_headings(&csv, "place_px,level");
    for (size_t i = 0; i < profile->count; i++) {
        csv_number(&csv, cmr_profile_place_px(profile, (double)i));
        csv_number(&csv, profile->level[i]);
        csv_end_row(&csv);
    }
    return finish(&csv, folder, name, error);
}

bool cmr_write_tables(const char *folder, const struct cmr_result *result, struct error *error)
{
    bool done = path_make_folders(folder, error) && write_detail(folder, result, error) &&
                write_edges(folder, result, error) && write_summary(folder, result, error);
    for (size_t i = 0; done && i < result->capture_count; i++) {
        done = write_profile(folder, result, i, error);
    }
    return done;
}
