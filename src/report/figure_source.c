#include "report/figure_source.h"

#include <string.h>

#include "base/array.h"
#include "base/text.h"
#include "report/json_read.h"
#include "standards/displayhdr.h"

#define LOWER FIGURE_LOWER_IS_BETTER
#define HIGHER FIGURE_HIGHER_IS_BETTER
#define NEITHER FIGURE_NEITHER_IS_BETTER

/* For a DisplayHDR test that this version does not know. */
#define OTHER_DECIMALS 3

static void add_all(struct figure_source *source, const json_t *object,
                    const struct figure_kind *kinds, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct figure_row row = figure_source_read(source, object, &kinds[i]);
        figure_source_add(source, &row);
    }
}

/* A result names a lab's limits only in its findings, each by its key. */
static bool is_overridden(const struct figure_source *source, const char *key_end)
{
    char words[96];
    text_format(words, sizeof words, ".%s", key_end);
    const json_t *findings = json_object_get(source->result, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        if (strcmp(json_string_at(finding, "code"), "overridden") == 0 &&
            strstr(json_string_at(finding, "message"), words)) {
            return true;
        }
    }
    return false;
}

/* `limit_name` is the end of the limit's key, as the finding `overridden` goes on from it. */
static void add_limited(struct figure_source *source, struct figure_row *row,
                        const char *limit_name)
{
    row->is_overridden = row->comparison != FIGURE_NO_LIMIT && is_overridden(source, limit_name);
    row->is_provisional &= row->comparison != FIGURE_NO_LIMIT && !row->is_overridden;
    figure_source_add(source, row);
}

static void add_flicker(struct figure_source *source)
{
    static const struct figure_kind LEVEL = {"jeita_db", "flicker (JEITA)", "dB", 2, LOWER, true,
                                             false};
    static const struct figure_kind OTHERS[] = {
        {"jeita_worst_window_db", "worst window", "dB", 2, LOWER, false, false},
        {"frequency_hz", "frequency of the flicker", "Hz", 2, NEITHER, false, false},
        {"dominant_hz", "dominant frequency", "Hz", 2, NEITHER, false, false},
        {"pwm_hz", "PWM frequency", "Hz", 1, NEITHER, false, false},
        {"percent_flicker", "percent flicker", "%", 2, LOWER, false, false},
        {"flicker_index", "flicker index", "", 4, LOWER, false, false},
        {"svm", "stroboscopic visibility (SVM)", "", 3, LOWER, false, false},
    };
    const json_t *result = source->result;
    const struct figure shown = json_figure_at(result, "flicker_db");
    struct figure_row row = figure_source_read(source, result, &LEVEL);
    row.value.u95 = shown.u95;
    /* The result's limit is on the scale of its convention; the JEITA scale is the one judged. */
    const double offset_db = isnan(row.value.value) ? 0 : shown.value - row.value.value;
    const double limit_db = round(1e4 * (json_number_at(result, "limit_db") - offset_db)) / 1e4;
    figure_row_judge(&row, FIGURE_AT_MOST, limit_db, row.capture_verdict);
    add_limited(source, &row, "limit_db ");
    add_all(source, result, OTHERS, COUNT_OF(OTHERS));
}

static void add_vrr(struct figure_source *source)
{
    static const struct figure_kind KINDS[] = {
        {"min_hz", "slowest frame", "Hz", 2, NEITHER, true, false},
        {"max_hz", "fastest frame", "Hz", 2, NEITHER, true, false},
        {"median_hz", "median frame", "Hz", 2, NEITHER, false, false},
    };
    add_all(source, source->result, KINDS, COUNT_OF(KINDS));
}

static void add_framedrop(struct figure_source *source)
{
    static const struct figure_kind DROPPED = {"dropped", "dropped frames", "", 0, LOWER, true,
                                               true};
    struct figure_row row = figure_source_read(source, source->result, &DROPPED);
    figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(source->result, "dropped_limit"),
                     row.capture_verdict);
    add_limited(source, &row, "dropped ");
}

static void add_jitter(struct figure_source *source)
{
    static const struct figure_kind RANGE = {"code_range", "code range", "codes", 0,
                                             LOWER,        true,         false};
    static const struct figure_kind JITTER = {"jitter_ms", "jitter", "ms", 2, LOWER, false, false};
    static const struct figure_kind PAIR = {
        "pair_cells_over", "cells that differ between the photographs", "", 0, LOWER, false, true};
    const json_t *result = source->result;
    struct figure_row row = figure_source_read(source, result, &RANGE);
    row.unrounded = json_number_at(result, "code_range_unrounded");
    figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(result, "code_range_limit"),
                     row.capture_verdict);
    add_limited(source, &row, "code_range_at_");
    add_all(source, result, &JITTER, 1);

    row = figure_source_read(source, result, &PAIR);
    if (figure_is_known(row.value)) {
        figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(result, "pair_cells_limit"),
                         row.capture_verdict);
        row.is_provisional = true;
        add_limited(source, &row, "pair_");
    }
}

static void add_transition(struct figure_source *source, const json_t *transition)
{
    static const struct figure_kind RESPONSE = {"response_ms", "response time", "ms", 3,
                                                LOWER,         false,           false};
    static const struct figure_kind DELTA_PQ = {
        "delta_pq", "excursion in PQ", "codes", 1, LOWER, false, false};
    const double from = json_number_at(transition, "from");
    const double to = json_number_at(transition, "to");
    if (isnan(from) || isnan(to)) {
        return;
    }
    text_format(source->part, sizeof source->part, "%g-%g", from, to);
    text_format(source->part_title, sizeof source->part_title, "%g to %g", from, to);
    add_all(source, transition, &RESPONSE, 1);

    const enum verdict stated = json_verdict_at(transition, "verdict");
    const struct figure_kind percent = {
        "overshoot_percent", to > from ? "overshoot" : "undershoot", "%", 1, LOWER, false, false};
    struct figure_row row = figure_source_read(source, transition, &percent);
    figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(transition, "limit_percent"), stated);
    add_limited(source, &row, to > from ? "overshoot_percent " : "undershoot_percent ");

    char limit_name[64];
    text_format(limit_name, sizeof limit_name, "delta_pq_%g_to_%g ", from, to);
    row = figure_source_read(source, transition, &DELTA_PQ);
    figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(transition, "limit_delta_pq"), stated);
    row.is_provisional = true;
    add_limited(source, &row, limit_name);
}

static size_t count_averaged(const json_t *transitions)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(transitions); i++) {
        const json_t *transition = json_array_get(transitions, i);
        count += json_true_at(transition, "in_average") &&
                 !isnan(json_number_at(transition, "response_ms"));
    }
    return count;
}

static void add_g2g_summary(struct figure_source *source, const json_t *transitions)
{
    static const struct figure_kind KINDS[] = {
        {"average_ms", "average response time", "ms", 3, LOWER, true, false},
        {"max_overshoot_percent", "greatest overshoot", "%", 1, LOWER, true, false},
        {"max_undershoot_percent", "greatest undershoot", "%", 1, LOWER, true, false},
    };
    const json_t *result = source->result;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        struct figure_row row = figure_source_read(source, result, &KINDS[i]);
        text_format(row.basis, sizeof row.basis, "CTS %s, %zu transitions",
                    json_string_at(result, "cts"), count_averaged(transitions));
        if (i == 0) {
            figure_row_judge(&row, FIGURE_AT_MOST, json_number_at(result, "average_limit_ms"),
                             json_verdict_at(result, "average_verdict"));
        }
        /* A greatest excursion is one transition's, and has its uncertainty. */
        for (size_t t = 0; i > 0 && t < json_array_size(transitions); t++) {
            const struct figure own =
                json_figure_at(json_array_get(transitions, t), "overshoot_percent");
            if (own.value == row.value.value) {
                row.value.u95 = fmax(row.value.u95, own.u95);
            }
        }
        add_limited(source, &row, "average_ms ");
    }
}

static void add_g2g(struct figure_source *source)
{
    static const struct figure_kind ESTIMATE = {"cmr", "CMR", "", 0, HIGHER, false, false};
    const json_t *transitions = json_object_get(source->result, "transitions");
    add_g2g_summary(source, transitions);
    text_format(source->part, sizeof source->part, "clearmr_estimate");
    text_format(source->part_title, sizeof source->part_title, "ClearMR estimate");
    add_all(source, json_object_get(source->result, source->part), &ESTIMATE, 1);
    for (size_t i = 0; i < json_array_size(transitions); i++) {
        add_transition(source, json_array_get(transitions, i));
    }
}

/* The score is held to the start of the tier that it reaches, or else of the lowest. */
static void add_cmr_score(struct figure_source *source)
{
    static const struct figure_kind SCORE = {"cmr", "CMR", "", 0, HIGHER, true, false};
    struct figure_row row = figure_source_read(source, source->result, &SCORE);
    const json_t *tiers = json_object_get(source->result, "tiers");
    const json_t *tier = json_array_get(tiers, 0);
    for (size_t i = 1; i < json_array_size(tiers); i++) {
        if (row.value.value >= json_number_at(json_array_get(tiers, i), "from_cmr")) {
            tier = json_array_get(tiers, i);
        }
    }
    char limit_name[64];
    text_format(limit_name, sizeof limit_name, "tier_%g ", json_number_at(tier, "tier"));
    figure_row_judge(&row, FIGURE_AT_LEAST, json_number_at(tier, "from_cmr"), row.capture_verdict);
    row.is_provisional = json_true_at(tier, "provisional");
    add_limited(source, &row, limit_name);
}

static void add_cmr_speed(struct figure_source *source, const json_t *speed)
{
    static const struct figure_kind KINDS[] = {
        {"cmr", "CMR", "", 0, HIGHER, false, false},
        {"leading_cmr", "CMR of the leading edges", "", 0, HIGHER, false, false},
        {"trailing_cmr", "CMR of the trailing edges", "", 0, HIGHER, false, false},
    };
    const double ppf = json_number_at(speed, "ppf");
    text_format(source->part, sizeof source->part, "%gppf", ppf);
    text_format(source->part_title, sizeof source->part_title, "%g PPF", ppf);
    add_all(source, speed, KINDS, COUNT_OF(KINDS));
}

static void add_cmr_edge(struct figure_source *source, const json_t *edge)
{
    static const struct figure_kind SCORE = {"cmr", "CMR", "", 0, HIGHER, false, false};
    const char *side = json_string_at(edge, "edge");
    const double ppf = json_number_at(edge, "ppf");
    const double low = json_number_at(edge, "low");
    const double high = json_number_at(edge, "high");
    text_format(source->part, sizeof source->part, "%gppf/%s-%g-%g", ppf, side, low, high);
    text_format(source->part_title, sizeof source->part_title, "%g PPF, %s %g/%g", ppf, side, low,
                high);
    add_all(source, edge, &SCORE, 1);

    const bool is_leading = strcmp(side, "leading") == 0;
    const struct figure_kind excursion = {
        "overshoot_percent", is_leading ? "overshoot" : "undershoot", "%", 1, LOWER, false, false};
    struct figure_row row = figure_source_read(source, edge, &excursion);
    figure_row_judge(&row, FIGURE_BELOW, json_number_at(edge, "limit_percent"),
                     json_verdict_at(edge, "verdict"));
    add_limited(source, &row, is_leading ? "overshoot_percent " : "undershoot_percent ");
}

static void add_cmr_recording(struct figure_source *source, const json_t *recording)
{
    static const struct figure_kind KINDS[] = {
        {"cmr", "CMR", "", 0, HIGHER, false, false},
        {"bew_10_90_px", "blurred edge width, 10 to 90 %", "px", 2, LOWER, false, false},
        {"bew_m_px", "blurred edge width BEW_M", "px", 2, LOWER, false, false},
        {"bew_e_px", "blurred edge width BEW_E", "px", 2, LOWER, false, false},
        {"overshoot_percent", "excursion", "%", 1, LOWER, false, false},
        {"mprt_ms", "MPRT", "ms", 2, LOWER, false, false},
        {"bet_ms", "blurred edge time", "ms", 2, LOWER, false, false},
    };
    const char *name = json_string_at(recording, "name");
    text_format(source->part, sizeof source->part, "recording/%s", name);
    text_format(source->part_title, sizeof source->part_title, "recording %s", name);
    add_all(source, recording, KINDS, COUNT_OF(KINDS));
}

static void add_each(struct figure_source *source, const char *key,
                     void (*add)(struct figure_source *source, const json_t *item))
{
    const json_t *items = json_object_get(source->result, key);
    for (size_t i = 0; i < json_array_size(items); i++) {
        add(source, json_array_get(items, i));
    }
}

static void add_cmr(struct figure_source *source)
{
    add_cmr_score(source);
    /* A speed in pixels per frame is another speed in another mode. Only the score allows for it.
     */
    text_format(source->basis, sizeof source->basis, "%g × %g at %.0f Hz",
                json_number_at(source->result, "hres"), json_number_at(source->result, "vres"),
                json_number_at(source->result, "hz"));
    add_each(source, "speeds", add_cmr_speed);
    add_each(source, "edges", add_cmr_edge);
    add_each(source, "captures", add_cmr_recording);
}

static enum figure_comparison comparison_named(const char *name)
{
    for (enum figure_comparison each = FIGURE_AT_MOST; each <= FIGURE_ABOVE; each++) {
        if (strcmp(name, figure_comparison_name(each)) == 0) {
            return each;
        }
    }
    return FIGURE_NO_LIMIT;
}

static int hdr_decimals(const char *name)
{
    for (size_t i = 0; i < HDR_CRITERION_COUNT; i++) {
        if (strcmp(name, HDR_CRITERIA[i].name) == 0) {
            return HDR_CRITERIA[i].decimals;
        }
    }
    return OTHER_DECIMALS;
}

static void add_hdr_test(struct figure_source *source, const json_t *test)
{
    static const enum figure_better BETTER[] = {[FIGURE_NO_LIMIT] = NEITHER,
                                                [FIGURE_AT_MOST] = LOWER,
                                                [FIGURE_BELOW] = LOWER,
                                                [FIGURE_AT_LEAST] = HIGHER,
                                                [FIGURE_ABOVE] = HIGHER};
    const enum figure_comparison comparison = comparison_named(json_string_at(test, "comparison"));
    const char *name = json_string_at(test, "name");
    /* A claim is no merit, and a larger step near black may be a raised black. */
    const bool is_neutral = strcmp(name, HDR_CRITERIA[HDR_EDID].name) == 0 ||
                            strcmp(name, HDR_CRITERIA[HDR_CRUSH].name) == 0;
    const struct figure_kind kind = {.name = name,
                                     .title = json_string_at(test, "title"),
                                     .unit = json_string_at(test, "unit"),
                                     .decimals = hdr_decimals(name),
                                     .better = is_neutral ? NEITHER : BETTER[comparison],
                                     .is_headline = true};
    struct figure_row row = figure_source_read(source, test, &kind);
    row.value = json_true_at(test, "infinite") ? (struct figure){INFINITY, NAN}
                                               : json_figure_at(test, "value");
    const enum verdict stated = json_verdict_at(test, "verdict");
    figure_row_judge(&row, comparison, json_number_at(test, "limit"), stated);
    row.verdict = stated;
    row.is_doubtful = stated == VERDICT_INCONCLUSIVE;
    row.is_provisional = json_true_at(test, "provisional");
    row.is_overridden = json_true_at(test, "overridden");
    /* What tracking is allowed, and over which levels, goes by the tier. */
    const bool is_by_tier = strcmp(name, HDR_CRITERIA[HDR_TRACKING].name) == 0;
    text_format(row.basis, sizeof row.basis, "CTS %s%s%s", json_string_at(source->result, "cts"),
                is_by_tier ? ", tier " : "",
                is_by_tier ? json_string_at(source->result, "judged_tier") : "");
    figure_source_add(source, &row);
}

static void add_hdr(struct figure_source *source)
{
    add_each(source, "tests", add_hdr_test);
}

void figure_source_add_test(struct figure_source *source)
{
    static const struct {
        const char *name;
        void (*add)(struct figure_source *source);
    } TESTS[] = {
        {"flicker", add_flicker}, {"vrr", add_vrr}, {"framedrop", add_framedrop},
        {"jitter", add_jitter},   {"g2g", add_g2g}, {"cmr", add_cmr},
        {"hdr", add_hdr},
    };
    for (size_t i = 0; i < COUNT_OF(TESTS); i++) {
        if (strcmp(json_string_at(source->capture, "test"), TESTS[i].name) == 0) {
            TESTS[i].add(source);
        }
    }
}
