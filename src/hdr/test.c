#include "hdr/test.h"

/* A mean of readings that all equal the limit must not miss it by a rounding error. */
#define TIE_SHARE 1e-12
#define MAX_DECIMALS 9

void hdr_test_lacks(struct hdr_test *test, enum finding_code code, const char *format, ...)
{
    if (*test->lack) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    text_vformat(test->lack, sizeof test->lack, format, arguments);
    va_end(arguments);
    test->lack_code = code;
}

const struct hdr_series *hdr_test_takes(struct hdr_test *test, const struct hdr_sheet *sheet,
                                        enum hdr_spot spot, size_t needed)
{
    const struct hdr_series *series = &sheet->spots[spot];
    const struct hdr_spot_name *name = &HDR_SPOT_NAMES[spot];
    test->readings += series->count;
    if (series->count < needed) {
        hdr_test_lacks(test, series->count ? FINDING_TOO_FEW_REPEATS : FINDING_MISSING,
                       "%zu%s %s of the test %s%s%s", needed - series->count,
                       series->count ? " more" : "", needed - series->count == 1 ? "row" : "rows",
                       name->test, name->item ? ", item " : "", name->item ? name->item : "");
    }
    return series;
}

static bool is_floor(enum hdr_comparison comparison)
{
    return comparison == HDR_AT_LEAST || comparison == HDR_ABOVE;
}

void hdr_test_judge(struct hdr_test *test)
{
    const enum hdr_comparison comparison = HDR_CRITERIA[test->id].comparison;
    const double excess = test->figure.value - test->limit.value;
    const bool is_tie = fabs(excess) <= TIE_SHARE * test->limit.value;
    test->margin = is_tie ? 0 : is_floor(comparison) ? excess : -excess;
    test->is_marginal =
        figure_is_known(test->figure) && figure_is_marginal(test->figure, test->limit.value);
    if (test->margin < 0 || (is_tie && (comparison == HDR_ABOVE || comparison == HDR_BELOW))) {
        test->verdict = VERDICT_FAIL;
    } else {
        test->verdict = *test->lack || isnan(excess) ? VERDICT_INCONCLUSIVE : VERDICT_PASS;
    }
}

int hdr_test_decimals(const struct hdr_test *test)
{
    int decimals = HDR_CRITERIA[test->id].decimals;
    while (test->margin != 0 && fabs(test->margin) < pow(10, -decimals) &&
           decimals < MAX_DECIMALS) {
        decimals++;
    }
    return decimals;
}

void hdr_test_describe_limit(const struct hdr_test *test, struct text *out)
{
    static const char *const WORDS[] = {[HDR_AT_LEAST] = "at least",
                                        [HDR_ABOVE] = "above",
                                        [HDR_AT_MOST] = "at most",
                                        [HDR_BELOW] = "below"};
    text_append(out, "%s %g", WORDS[HDR_CRITERIA[test->id].comparison], test->limit.value);
}

void hdr_test_describe(const struct hdr_test *test, struct text *out)
{
    const struct hdr_criterion_kind *kind = &HDR_CRITERIA[test->id];
    const char *space = *kind->unit ? " " : "";
    const int decimals = hdr_test_decimals(test);
    if (figure_is_known(test->figure)) {
        text_append(out, "%s is %.*f%s%s", kind->name, decimals, test->figure.value, space,
                    kind->unit);
    } else {
        text_append(out, "%s is %s", kind->name,
                    isinf(test->figure.value) ? "infinite" : "unknown");
    }
    if (*test->detail) {
        text_append(out, " (%s)", test->detail);
    }
    text_append(out, " and must be ");
    hdr_test_describe_limit(test, out);
    text_append(out, "%s%s", test->limit.is_provisional ? " (provisional)" : "",
                test->limit.is_overridden ? " (overridden)" : "");
    if (test->margin < 0 && isfinite(test->margin)) {
        text_append(out, ": %s by %.*f%s%s", is_floor(kind->comparison) ? "short" : "over",
                    decimals, -test->margin, space, kind->unit);
    }
}
