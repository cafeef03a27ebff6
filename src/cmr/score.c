#include "cmr/score.h"

#include <stdlib.h>

#include "cmr/judge.h"
#include "dsp/stats.h"

/* One mode may be written as 240 and as 239.76 Hz. */
#define SAME_RATE_SHARE 0.005
/* The slides' luminances give codes up to 2 apart under a power law and under sRGB. */
#define SAME_CODE_DISTANCE 3
/* What repeats do not average out: the knees of every recording lean the same way. */
#define METHOD_U95_SHARE 0.015

/* Over the samples of one edge. */
struct sums {
    double cmr;
    double squares;
    double u95_squares;
};

static bool is_same_mode(struct cmr_mode a, struct cmr_mode b)
{
    return a.hres == b.hres && a.vres == b.vres && fabs(a.hz - b.hz) <= SAME_RATE_SHARE * b.hz;
}

static struct cmr_mode commonest_mode(const struct cmr_result *result)
{
    struct cmr_mode best = {0};
    size_t most = 0;
    for (size_t i = 0; i < result->capture_count && most <= result->capture_count / 2; i++) {
        const struct cmr_mode mode = result->captures[i].mode;
        size_t count = 0;
        for (size_t j = 0; j < result->capture_count; j++) {
            count += is_same_mode(result->captures[j].mode, mode);
        }
        if (count > most) {
            most = count;
            best = mode;
        }
    }
    return best;
}

static void lay_out_edges(struct cmr_result *result)
{
    result->mode = commonest_mode(result);
    result->ppf = clearmr_exact_ppf(result->mode.hres, result->mode.vres, result->mode.hz);
    const struct clearmr_speeds speeds = clearmr_whole_ppfs(result->ppf);
    result->speed_count = speeds.count;
    result->edge_count = speeds.count * CMR_EDGES_PER_SPEED;
    for (size_t i = 0; i < result->edge_count; i++) {
        const enum cmr_edge edge = i % 2 == 0 ? CMR_EDGE_LEADING : CMR_EDGE_TRAILING;
        result->edges[i] = (struct cmr_edge_row){
            .pair = CLEARMR_PAIRS[i / 2 % CLEARMR_PAIR_COUNT],
            .edge = edge,
            .ppf = speeds.ppf[i / CMR_EDGES_PER_SPEED],
            .cmr = FIGURE_UNKNOWN,
            .overshoot_percent = NAN,
            .limit_percent = cmr_limit_percent(&result->limits, edge),
        };
    }
}

static bool shows_pair(const struct cmr_capture *capture, struct clearmr_pair pair)
{
    return capture->has_levels && abs((int)capture->low - pair.low) <= SAME_CODE_DISTANCE &&
           abs((int)capture->high - pair.high) <= SAME_CODE_DISTANCE;
}

static bool is_of_the_test(const struct cmr_result *result, const struct cmr_capture *capture,
                           struct findings *findings)
{
    if (!is_same_mode(capture->mode, result->mode)) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "%s is of %u × %u at %g Hz, and the score is for %u × %u at %g Hz. Correct "
                     "its row, or give each mode a folder of its own.",
                     capture->name, capture->mode.hres, capture->mode.vres, capture->mode.hz,
                     result->mode.hres, result->mode.vres, result->mode.hz);
        return false;
    }
    for (size_t i = 0; i < CLEARMR_PAIR_COUNT; i++) {
        if (shows_pair(capture, CLEARMR_PAIRS[i])) {
            return true;
        }
    }
    findings_add(findings, FINDING_NOT_COUNTED,
                 "%s is left out of the score, since its name gives none of the seven pairs of "
                 "codes. A name holds them behind the speed, as in _2ppf_0_255.",
                 capture->name);
    return false;
}

static void count_sample(struct cmr_result *result, struct cmr_capture *capture, struct sums *sums)
{
    const struct cmr_figures *figures = &capture->recording.figures;
    for (size_t i = 0; i < result->edge_count; i++) {
        struct cmr_edge_row *row = &result->edges[i];
        if (row->ppf == capture->ppf && row->edge == capture->recording.edge &&
            shows_pair(capture, row->pair)) {
            capture->is_counted = true;
            capture->edge_index = i;
            row->samples++;
            row->overshoot_percent = fmax(row->overshoot_percent, figures->overshoot_percent.value);
            sums[i].cmr += figures->cmr.value;
            sums[i].squares += pow(figures->cmr.value, 2);
            sums[i].u95_squares += pow(fmax(figures->cmr.u95, 0), 2);
        }
    }
}

/* Noise is worst on the widest edges, so leaving a noisy recording out would raise the score. */
static void take_capture(struct cmr_result *result, struct cmr_capture *capture, struct sums *sums,
                         struct findings *findings)
{
    capture->is_of_the_test = is_of_the_test(result, capture, findings);
    if (!capture->is_of_the_test || !(capture->recording.is_usable || capture->is_only_noisy)) {
        return;
    }
    count_sample(result, capture, sums);
    if (!capture->is_counted) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "Recordings at %u PPF are left out of the score. This mode's speed is %.3f "
                     "PPF; record at the whole speeds next to it.",
                     capture->ppf, result->ppf);
    }
}

/* The 95 % scatter of one sample as a share of its edge's mean. It is pooled over the edges, since
 * two samples alone say little about theirs. */
static double pooled_scatter_share(const struct cmr_result *result, const struct sums *sums)
{
    double squares = 0;
    double freedom = 0;
    for (size_t i = 0; i < result->edge_count; i++) {
        const double count = (double)result->edges[i].samples;
        if (count > 1) {
            squares += fmax(sums[i].squares / pow(sums[i].cmr / count, 2) - count, 0);
            freedom += count - 1;
        }
    }
    return freedom > 0 ? stats_coverage_factor(freedom) * sqrt(squares / freedom) : 0;
}

static void average_edges(struct cmr_result *result, const struct sums *sums)
{
    const double scatter_share = pooled_scatter_share(result, sums);
    for (size_t i = 0; i < result->edge_count; i++) {
        const double count = (double)result->edges[i].samples;
        if (count > 0) {
            const double mean = sums[i].cmr / count;
            const double of_one = fmax(sqrt(sums[i].u95_squares / count), scatter_share * mean);
            result->edges[i].cmr = (struct figure){mean, of_one / sqrt(count)};
        }
    }
}

/* The mean over one speed's edges of a kind, as if their widths were multiplied by `shrink`. */
static struct figure mean_of_kind(const struct cmr_edge_row *rows, enum cmr_edge kind,
                                  double shrink)
{
    double sum = 0;
    double u95 = 0;
    double count = 0;
    for (const struct cmr_edge_row *row = rows; row < rows + CMR_EDGES_PER_SPEED; row++) {
        if (row->edge == kind && row->samples > 0) {
            sum += (row->cmr.value + 100) / shrink - 100; /* CMR + 100 is 100 V / width. */
            u95 = hypot(u95, row->cmr.u95 / shrink);
            count++;
        }
    }
    return count > 0 ? (struct figure){sum / count, u95 / count} : FIGURE_UNKNOWN;
}

/* a^(1 - weight) x b^weight, for independent figures. */
static struct figure geometric_mean(struct figure a, struct figure b, double weight)
{
    const double value = pow(a.value, 1 - weight) * pow(b.value, weight);
    return (struct figure){value,
                           value * hypot((1 - weight) * a.u95 / a.value, weight * b.u95 / b.value)};
}

static struct cmr_speed score_speed(const struct cmr_edge_row *rows, double shrink)
{
    const struct figure leading = mean_of_kind(rows, CMR_EDGE_LEADING, shrink);
    const struct figure trailing = mean_of_kind(rows, CMR_EDGE_TRAILING, shrink);
    return (struct cmr_speed){rows->ppf, leading.value, trailing.value,
                              geometric_mean(leading, trailing, 0.5)};
}

static struct figure score_at_exact_speed(const struct cmr_result *result)
{
    if (result->speed_count == 1) {
        return score_speed(result->edges, fmin(result->ppf, 1)).cmr;
    }
    const struct cmr_speed *slow = &result->speeds[0];
    const struct cmr_speed *fast = &result->speeds[1];
    const double weight = log(result->ppf / slow->ppf) / log((double)fast->ppf / slow->ppf);
    return geometric_mean(slow->cmr, fast->cmr, weight);
}

static void add_method_uncertainty(struct figure *cmr)
{
    cmr->u95 = hypot(cmr->u95, METHOD_U95_SHARE * cmr->value);
}

bool cmr_score(struct cmr_result *result, const struct limits *limits, struct findings *findings,
               struct error *error)
{
    struct sums sums[CMR_MAX_SPEEDS * CMR_EDGES_PER_SPEED] = {0};
    result->limits = clearmr_limits(limits);
    lay_out_edges(result);
    for (size_t i = 0; i < result->capture_count; i++) {
        take_capture(result, &result->captures[i], sums, findings);
    }
    average_edges(result, sums);
    for (size_t i = 0; i < result->speed_count; i++) {
        result->speeds[i] = score_speed(&result->edges[i * CMR_EDGES_PER_SPEED], 1);
    }
    result->cmr = score_at_exact_speed(result);

    add_method_uncertainty(&result->cmr);
    for (size_t i = 0; i < result->speed_count; i++) {
        add_method_uncertainty(&result->speeds[i].cmr);
    }
    for (size_t i = 0; i < result->edge_count; i++) {
        add_method_uncertainty(&result->edges[i].cmr);
    }
    cmr_judge(result, findings);
    return !(result->missing.failed || result->failures.failed) || FAIL_MEMORY(error);
}
