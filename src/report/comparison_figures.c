#include "report/comparison_figures.h"

#include <string.h>

#include "report/json.h"

enum outcome {
    DIFFERENT,
    WITHIN_UNCERTAINTY,
    EQUAL,
    NO_UNCERTAINTY,
    NOT_COMPARABLE,
    DOUBTFUL,
    ONLY_A,
    ONLY_B,
    OUTCOME_COUNT
};

static const char *const OUTCOME_NAMES[OUTCOME_COUNT] = {
    [DIFFERENT] = "different",
    [WITHIN_UNCERTAINTY] = "within_uncertainty",
    [EQUAL] = "equal",
    [NO_UNCERTAINTY] = "no_uncertainty",
    [NOT_COMPARABLE] = "not_comparable",
    [DOUBTFUL] = "doubtful",
    [ONLY_A] = "only_a",
    [ONLY_B] = "only_b",
};

struct tally {
    json_t *figures;
    size_t outcomes[OUTCOME_COUNT];
    size_t a_better;
    size_t b_better;
    size_t other_limits;
};

static bool has_value(const struct figure_row *row)
{
    return row && !isnan(row->value.value);
}

/* The errors of two sessions are taken as independent, so they add in quadrature (GUM 5.1.2). */
static struct figure difference_of(const struct figure_row *a, const struct figure_row *b)
{
    if (!has_value(a) || !has_value(b)) {
        return FIGURE_UNKNOWN;
    }
    /* Rounding would make a whole code of the difference between 0.49 and 0.51. */
    const double unrounded = b->unrounded - a->unrounded;
    return (struct figure){isnan(unrounded) ? b->value.value - a->value.value : unrounded,
                           hypot(a->value.u95, b->value.u95)};
}

static enum outcome outcome_of(const struct figure_row *a, const struct figure_row *b)
{
    if (!has_value(a) || !has_value(b)) {
        return has_value(a) ? ONLY_A : ONLY_B;
    }
    if (strcmp(a->basis, b->basis) != 0 || strcmp(a->unit, b->unit) != 0) {
        return NOT_COMPARABLE;
    }
    if (a->is_doubtful || b->is_doubtful) {
        return DOUBTFUL;
    }
    const struct figure difference = difference_of(a, b);
    if (isfinite(difference.u95)) {
        return fabs(difference.value) > difference.u95 ? DIFFERENT : WITHIN_UNCERTAINTY;
    }
    if (a->value.value == b->value.value) {
        return EQUAL;
    }
    return a->is_count ? DIFFERENT : NO_UNCERTAINTY;
}

static json_t *side_to_json(const struct figure_row *row)
{
    if (!has_value(row)) {
        return json_null();
    }
    json_t *side = json_object();
    json_put_figure(&side, "value", row->value);
    json_put(&side, "infinite", json_boolean(isinf(row->value.value)));
    json_put_number(&side, "limit", row->limit);
    json_put(&side, "comparison", json_text(figure_comparison_name(row->comparison)));
    json_put(&side, "verdict", json_text(verdict_name(row->verdict)));
    json_put(&side, "basis", json_text(row->basis[0] ? row->basis : NULL));
    return side;
}

/* One of `a` and `b` may be NULL. */
static void add_pair(struct tally *tally, const struct figure_row *a, const struct figure_row *b)
{
    const struct figure_row *row = a ? a : b;
    if (!row || (!has_value(a) && !has_value(b))) {
        return;
    }
    const enum outcome outcome = outcome_of(a, b);
    const struct figure difference =
        outcome == NOT_COMPARABLE ? FIGURE_UNKNOWN : difference_of(a, b);
    const char *better = NULL;
    if (outcome == DIFFERENT && row->better != FIGURE_NEITHER_IS_BETTER) {
        const bool is_b = (difference.value > 0) == (row->better == FIGURE_HIGHER_IS_BETTER);
        better = is_b ? "b" : "a";
        tally->a_better += !is_b;
        tally->b_better += is_b;
    }
    tally->outcomes[outcome]++;
    tally->other_limits += a && b && islessgreater(a->limit, b->limit);

    json_t *pair = json_pack("{s:s, s:s, s:s, s:s, s:s, s:i, s:b}", "key", row->key, "capture",
                             row->capture, "test", row->test, "title", row->title, "unit",
                             row->unit, "decimals", row->decimals, "headline", row->is_headline);
    json_put(&pair, "a", side_to_json(a));
    json_put(&pair, "b", side_to_json(b));
    json_put_figure(&pair, "difference", difference);
    json_put(&pair, "outcome", json_text(OUTCOME_NAMES[outcome]));
    json_put(&pair, "better", json_text(better));
    json_push(&tally->figures, pair);
}

/* From each key to its place. NULL if memory ran out. */
static json_t *index_of(const struct figure_rows *rows)
{
    json_t *index = json_object();
    for (size_t i = 0; i < rows->count; i++) {
        json_put(&index, rows->items[i].key, json_integer((json_int_t)i));
    }
    return index;
}

size_t comparison_put_figures(json_t **comparison, const struct figure_rows *a,
                              const struct figure_rows *b)
{
    json_t *unpaired = index_of(b);
    struct tally tally = {.figures = unpaired ? json_array() : NULL};
    for (size_t i = 0; i < a->count; i++) {
        const json_t *place = json_object_get(unpaired, a->items[i].key);
        add_pair(&tally, &a->items[i], place ? &b->items[json_integer_value(place)] : NULL);
        json_object_del(unpaired, a->items[i].key);
    }
    for (size_t i = 0; i < b->count; i++) {
        if (json_object_get(unpaired, b->items[i].key)) {
            add_pair(&tally, NULL, &b->items[i]);
        }
    }
    json_decref(unpaired);

    json_t *counts = json_object();
    for (size_t i = 0; i < OUTCOME_COUNT; i++) {
        json_put(&counts, OUTCOME_NAMES[i], json_integer((json_int_t)tally.outcomes[i]));
    }
    json_put(&counts, "a_better", json_integer((json_int_t)tally.a_better));
    json_put(&counts, "b_better", json_integer((json_int_t)tally.b_better));
    json_put(comparison, "counts", counts);
    json_put(comparison, "figures", tally.figures);
    return tally.other_limits;
}
