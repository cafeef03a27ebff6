#include "jitter/jitter.h"

#include <string.h>

static const char *const PHOTO_NAMES[JITTER_MAX_PHOTOS] = {"First photograph", "Second photograph"};

bool jitter_check_rate(double rate_hz, struct error *error)
{
    struct jitter_pattern pattern;
    return jitter_pattern_for(rate_hz, &pattern) ||
           FAIL(error,
                "there is no jitter pattern for %g Hz; the rates are 23.976, 24, 25, 29.97, 30, "
                "47.952, 48, 50, 59.94 and 60",
                rate_hz);
}

static bool is_counted_in_both(const struct jitter_reading *pair, unsigned cell)
{
    return jitter_cell_is_counted(&pair[0].cells[cell]) &&
           jitter_cell_is_counted(&pair[1].cells[cell]);
}

/* Lists the cells that differ too much, and returns their number. The photographs are matched over
 * the cells that they share, because their seams leave out different ones. */
static unsigned list_cells_over(const struct jitter_reading *pair, double limit_ms, unsigned *over)
{
    double sums_ms[2] = {0, 0};
    for (unsigned cell = 0; cell < pair->cell_count; cell++) {
        for (unsigned i = 0; i < 2 && is_counted_in_both(pair, cell); i++) {
            sums_ms[i] += pair[i].cells[cell].duration_ms;
        }
    }
    unsigned count = 0;
    for (unsigned cell = 0; cell < pair->cell_count; cell++) {
        if (is_counted_in_both(pair, cell) &&
            fabs(pair[0].cells[cell].duration_ms -
                 pair[1].cells[cell].duration_ms * sums_ms[0] / sums_ms[1]) > limit_ms) {
            over[count++] = cell;
        }
    }
    return count;
}

static void compare_pair(struct jitter_result *result, struct findings *findings)
{
    struct jitter_reading *pair = result->readings;
    if (pair[0].verdict == VERDICT_INCONCLUSIVE || pair[1].verdict == VERDICT_INCONCLUSIVE) {
        return;
    }
    findings_add(
        findings, FINDING_PROVISIONAL,
        "The comparison of two photographs follows a summary of revision 1.1, not its own "
        "text: %u or more cells that differ by over %g ms fail. Check it against your copy "
        "of the CTS.",
        result->pair_cells_limit + 1, result->pair_limit_ms);
    unsigned over[JITTER_MAX_CELLS];
    const unsigned count = list_cells_over(pair, result->pair_limit_ms, over);
    result->pair_cells_over = count;
    if (count > result->pair_cells_limit) {
        result->verdict = VERDICT_FAIL;
        for (unsigned i = 0; i < count; i++) {
            pair[0].cells[over[i]].state = pair[1].cells[over[i]].state = CELL_FAULT;
        }
    }
}

/* A photograph that could be judged comes before one that could not. */
static bool is_worse(const struct jitter_reading *a, const struct jitter_reading *b)
{
    const bool is_judged = a->verdict != VERDICT_INCONCLUSIVE;
    if (is_judged != (b->verdict != VERDICT_INCONCLUSIVE)) {
        return is_judged;
    }
    return a->code_range.value > b->code_range.value ||
           (figure_is_known(a->code_range) && !figure_is_known(b->code_range));
}

static void conclude(struct jitter_result *result, struct findings *findings)
{
    const struct jitter_reading *readings = result->readings;
    result->verdict = readings[0].verdict;
    if (result->view_count == 2) {
        result->verdict = verdict_worse(result->verdict, readings[1].verdict);
        result->worse = is_worse(&readings[1], &readings[0]);
        compare_pair(result, findings);
    }
    const struct jitter_reading *worse = &readings[result->worse];
    result->code_range = round(worse->code_range.value);
    result->jitter_ms = worse->jitter_ms;
    const struct jitter_reading *named = worse->cadence[0] ? worse : &readings[!result->worse];
    memcpy(result->cadence, named->cadence, sizeof result->cadence);
}

static bool make_view(const struct photo *photo, const struct jitter_reading *reading,
                      struct pattern_grid grid, struct photo_view *view, struct error *error)
{
    bool done = photo_view_start(view, photo, reading->has_screen ? &reading->screen : NULL,
                                 grid.rows, grid.columns, error);
    for (unsigned cell = 0; done && cell < reading->cell_count; cell++) {
        const double column = cell % grid.columns;
        const struct cell_view shown = {cell / grid.columns, column / grid.columns,
                                        (column + 1) / grid.columns, reading->cells[cell].code,
                                        reading->cells[cell].state};
        done = photo_view_add_cell(view, shown, error);
    }
    return done;
}

static bool read_photos(const struct photo *photos, const struct jitter_test *test,
                        const struct jitter_options *options, struct jitter_result *result,
                        struct findings *findings, struct error *error)
{
    const size_t count = result->view_count;
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        struct findings own = {0};
        done =
            progress_step(options->progress, "reading cells", (double)i / count, error) &&
            jitter_read(&photos[i], test, options->corners[i], &result->readings[i], &own, error);
        findings_merge(findings, &own, count > 1 ? PHOTO_NAMES[i] : NULL);
        findings_free(&own);
    }
    return done;
}

static void apply_limits(const struct limits *limits, struct jitter_pattern *pattern,
                         struct jitter_result *result, struct findings *findings)
{
    result->code_range_limit =
        (unsigned)limit_apply(jitter_code_range_limit(limits, *pattern), findings);
    pattern->code_range_limit = result->code_range_limit;
    const struct jitter_pair_limits pair = jitter_pair_limits(limits);
    const bool is_pair = result->view_count > 1;
    result->pair_cells_limit =
        (unsigned)(is_pair ? limit_apply(pair.cells, findings) : pair.cells.value);
    result->pair_limit_ms =
        is_pair ? limit_apply(pair.difference_ms, findings) : pair.difference_ms.value;
}

bool jitter_measure(const struct photo *photos, size_t count, const struct jitter_options *options,
                    struct jitter_result *result, struct findings *findings, struct error *error)
{
    *result = (struct jitter_result){.rate_hz = options->rate_hz, .pair_cells_over = NAN};
    struct jitter_test test = {.rate_hz = options->rate_hz};
    if (!jitter_pattern_for(test.rate_hz, &test.pattern)) {
        return jitter_check_rate(test.rate_hz, error);
    }
    if (count < 1 || count > JITTER_MAX_PHOTOS) {
        return FAIL(error, "jitter takes one or two photographs, not %zu", count);
    }
    result->grid = test.pattern.grid;
    result->view_count = count;
    apply_limits(options->limits, &test.pattern, result, findings);
    bool done = read_photos(photos, &test, options, result, findings, error);
    if (done) {
        conclude(result, findings);
    }
    for (size_t i = 0; done && i < count; i++) {
        done = make_view(&photos[i], &result->readings[i], result->grid, &result->views[i], error);
    }
    return done;
}

void jitter_result_free(struct jitter_result *result)
{
    for (size_t i = 0; i < JITTER_MAX_PHOTOS; i++) {
        photo_view_free(&result->views[i]);
    }
    *result = (struct jitter_result){0};
}
