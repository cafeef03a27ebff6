#include "report/g2g_report.h"

#include <string.h>

#include "report/text_summary.h"
#include "report/text_table.h"

/* More levels than a table has columns for are shown in several blocks. */
#define BLOCK_LEVELS 11

struct matrix {
    const char *title;
    size_t offset; /* Of the figure in a row. */
    int decimals;
    bool is_judged;
};

static struct figure figure_in(const struct matrix *matrix, const struct g2g_transition *row)
{
    return *(const struct figure *)((const char *)row + matrix->offset);
}

static void add_cell(struct text_table *table, const struct matrix *matrix,
                     const struct g2g_transition *row)
{
    if (!row) {
        text_table_cell(table, " ");
    } else if (!figure_is_known(figure_in(matrix, row))) {
        text_table_cell(table, "- ");
    } else {
        text_table_cell(table, "%.*f%s", matrix->decimals, figure_in(matrix, row).value,
                        matrix->is_judged && row->verdict == VERDICT_FAIL ? "*" : " ");
    }
}

static void add_block(const struct g2g_result *result, const struct matrix *matrix, size_t first,
                      struct text *out)
{
    const size_t left = result->level_count - first;
    const size_t columns = left < BLOCK_LEVELS ? left : BLOCK_LEVELS;
    char alignment[BLOCK_LEVELS + 2] = {0};
    memset(alignment, 'r', columns + 1);
    struct text_table table = {.alignment = alignment};
    text_table_cell(&table, "from \\ to");
    for (size_t to = first; to < first + columns; to++) {
        text_table_cell(&table, "%4d ", result->levels[to]);
    }
    for (size_t from = 0; from < result->level_count; from++) {
        text_table_cell(&table, "%d", result->levels[from]);
        for (size_t to = first; to < first + columns; to++) {
            add_cell(&table, matrix,
                     g2g_find_transition(result, result->levels[from], result->levels[to]));
        }
    }
    text_table_finish(&table, out);
}

/* A matrix with no figure at all is left out. */
static void add_matrix(const struct g2g_result *result, const struct matrix *matrix,
                       struct text *out)
{
    double worst_u95 = NAN;
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (!matrix->is_judged || g2g_has_limit(row)) {
            worst_u95 = fmax(worst_u95, figure_in(matrix, row).u95);
        }
    }
    if (isnan(worst_u95)) {
        return;
    }
    const double scale = pow(10, matrix->decimals);
    text_append(out, "\n%s (%s within ± %.*f)\n", matrix->title,
                matrix->is_judged ? "those judged" : "each", matrix->decimals,
                ceil(worst_u95 * scale) / scale);
    for (size_t first = 0; first < result->level_count; first += BLOCK_LEVELS) {
        add_block(result, matrix, first, out);
    }
}

static void add_failures(const struct g2g_result *result, struct text *out)
{
    struct text_table table = {.alignment = "lrl"};
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *row = &result->transitions[i];
        if (row->verdict == VERDICT_FAIL) {
            const bool is_pq = isfinite(row->limit_delta_pq);
            text_table_cell(&table, "%d to %d", row->from, row->to);
            text_table_figure(&table, is_pq ? row->delta_pq : row->overshoot_percent, 1,
                              is_pq ? "Delta-PQ" : "%");
            text_table_cell(&table, "limit %g", is_pq ? row->limit_delta_pq : row->limit_percent);
        }
    }
    if (table.cells.count > 0) {
        text_append(out, "\n* Over the limit\n");
    }
    text_table_finish(&table, out);
}

static void add_summary(const struct g2g_result *result, struct text *out)
{
    struct text_table table = {.alignment = "lrl"};
    text_table_cell(&table, "Average time");
    text_table_figure(&table, result->average_ms, 2, "ms");
    if (result->is_judged) {
        text_table_cell(&table, "limit %g ms: %s", result->average_limit_ms,
                        verdict_name(result->average_verdict));
        text_table_cell(&table, "Excursions");
        text_table_cell(&table, "%s", verdict_name(result->excursion_verdict));
    }
    text_table_cell(&table, " ");
    text_table_cell(&table, "Greatest overshoot");
    text_table_number(&table, result->max_overshoot_percent, 1, "%");
    text_table_cell(&table, " ");
    text_table_cell(&table, "Greatest undershoot");
    text_table_number(&table, result->max_undershoot_percent, 1, "%");
    text_table_cell(&table, " ");
    text_append(out, "\n");
    text_table_finish(&table, out);
}

static void add_estimate(const struct cmr_estimate *estimate, struct text *out)
{
    const struct cmr_mode *mode = &estimate->mode;
    text_append(out, "\nClearMR estimate for %u x %u at %g Hz (no part of the verdict)\n",
                mode->hres, mode->vres, mode->hz);
    struct text_table table = {.alignment = "lr"};
    text_table_cell(&table, "Estimated CMR");
    text_table_figure(&table, estimate->cmr, 0, "");
    text_table_cell(&table, "Estimated tier");
    text_table_number(&table, estimate->tier > 0 ? estimate->tier : (double)NAN, 0, "");
    text_table_finish(&table, out);
    if (*estimate->note) {
        text_wrapped(out, "  ", estimate->note);
    }
}

void g2g_to_text(const struct g2g_result *result, const struct cmr_estimate *estimate,
                 const struct findings *findings, struct text *out)
{
    if (result->is_judged) {
        text_append(out, "Gray to gray, Adaptive-Sync Display CTS %s\n",
                    cts_revision_name(result->revision));
    } else {
        text_append(out, "Gray to gray, measured but not judged: these are not the CTS's levels\n");
    }
    if (result->is_inverted) {
        text_append(out, "The sensor's reading falls as the light rises.\n");
    }
    const bool by_pq = result->is_judged && result->revision != CTS_1_0;
    const struct matrix times = {"Time from 10 to 90 %, in ms",
                                 offsetof(struct g2g_transition, response_ms), 2, false};
    const struct matrix percents = {"Overshoot and undershoot, in % of the step",
                                    offsetof(struct g2g_transition, overshoot_percent), 1,
                                    result->is_judged && !by_pq};
    const struct matrix delta_pqs = {"Overshoot and undershoot, in Delta-PQ",
                                     offsetof(struct g2g_transition, delta_pq), 1, true};
    add_matrix(result, &times, out);
    add_matrix(result, &percents, out);
    if (by_pq) {
        add_matrix(result, &delta_pqs, out);
    }
    add_failures(result, out);
    add_summary(result, out);
    if (cmr_estimate_was_asked(estimate)) {
        add_estimate(estimate, out);
    }
    text_conclusion(out, result->verdict, findings);
}
