#include "report/cmr_report.h"

#include "base/array.h"
#include "report/text_summary.h"
#include "report/text_table.h"

static void add_headings(struct text_table *table, const char *const *headings, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        text_table_cell(table, "%s", headings[i]);
    }
}

static const char *remark_on(const struct cmr_capture *capture)
{
    if (!capture->is_counted) {
        return "not counted";
    }
    return capture->verdict == VERDICT_PASS ? "" : verdict_name(capture->verdict);
}

static void append_captures(const struct cmr_result *result, struct text *out)
{
    static const char *const HEADINGS[] = {"Recording", "Edge", "10-90 px", "BEW_m", "C_m", "r²",
                                           "BEW_e",     "BET",  "Over",     "CMR",   ""};
    struct text_table table = {.alignment = "llrrrrrrrrl"};
    add_headings(&table, HEADINGS, COUNT_OF(HEADINGS));
    for (size_t i = 0; i < result->capture_count; i++) {
        const struct cmr_capture *capture = &result->captures[i];
        const struct cmr_figures *figures = &capture->recording.figures;
        const char *edge = cmr_edge_name(capture->recording.edge);
        text_table_cell(&table, "%s", capture->name);
        text_table_cell(&table, "%s", edge ? edge : "");
        text_table_number(&table, figures->bew_10_90_px.value, 2, "");
        text_table_number(&table, figures->bew_m_px.value, 2, "");
        text_table_number(&table, figures->c_m, 3, "");
        text_table_number(&table, figures->r2, 3, "");
        text_table_number(&table, figures->bew_e_px.value, 2, "");
        text_table_number(&table, figures->bet_ms, 2, "ms");
        text_table_number(&table, figures->overshoot_percent.value, 1, "%");
        text_table_figure(&table, figures->cmr, 0, "");
        text_table_cell(&table, "%s", remark_on(capture));
    }
    text_table_finish(&table, out);
}

static void add_edge(struct text_table *table, const struct cmr_edge_row *row)
{
    text_table_figure(table, row->cmr, 0, "");
    text_table_cell(table, "%zu", row->samples);
    text_table_number(table, row->overshoot_percent, 1, "%");
}

static void append_speed(const struct cmr_speed *speed, const struct cmr_edge_row *rows,
                         struct text *out)
{
    static const char *const HEADINGS[] = {"Codes",    "Leading", "Samples",   "Overshoot",
                                           "Trailing", "Samples", "Undershoot"};
    text_append(out, "\nAt %u PPF", speed->ppf);
    if (isnan(speed->leading_cmr) && isnan(speed->trailing_cmr)) {
        text_append(out, ": no usable recording\n");
        return;
    }
    if (figure_is_known(speed->cmr)) {
        text_append(out, ": CMR %.0f ± %.0f, from means of %.0f leading and %.0f trailing",
                    speed->cmr.value, speed->cmr.u95, speed->leading_cmr, speed->trailing_cmr);
    }
    text_append(out, "\n");
    struct text_table table = {.alignment = "lrrrrrr"};
    add_headings(&table, HEADINGS, COUNT_OF(HEADINGS));
    for (size_t i = 0; i < CMR_EDGES_PER_SPEED; i += 2) {
        text_table_cell(&table, "%d-%d", rows[i].pair.low, rows[i].pair.high);
        add_edge(&table, &rows[i]);
        add_edge(&table, &rows[i + 1]);
    }
    text_table_finish(&table, out);
}

static void append_score(const struct cmr_result *result, struct text *out)
{
    text_append(out, "\nScore at %.3f PPF: ", result->ppf);
    if (!figure_is_known(result->cmr)) {
        text_append(out, "none, until each speed has a leading and a trailing edge\n");
    } else if (result->tier > 0) {
        text_append(out, "CMR %.0f ± %.0f, in the range of ClearMR %u\n", result->cmr.value,
                    result->cmr.u95, result->tier);
    } else {
        text_append(out, "CMR %.0f ± %.0f%s; no tier\n", result->cmr.value, result->cmr.u95,
                    result->missing.count > 0 ? " from an incomplete set" : "");
    }
    for (size_t i = 0; i < result->failures.count; i++) {
        text_wrapped(out, "Fails: ", result->failures.items[i]);
    }
}

void cmr_to_text(const struct cmr_result *result, const struct findings *findings, struct text *out)
{
    text_append(out, "Clear Motion Ratio of %u × %u at %g Hz\n", result->mode.hres,
                result->mode.vres, result->mode.hz);
    append_captures(result, out);
    for (size_t i = 0; i < result->speed_count; i++) {
        append_speed(&result->speeds[i], &result->edges[i * CMR_EDGES_PER_SPEED], out);
    }
    append_score(result, out);
    text_conclusion(out, result->verdict, findings);
}
