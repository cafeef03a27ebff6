#include "report/comparison.h"

#include <string.h>

#include "report/figure_rows.h"
#include "report/json_read.h"
#include "support/check.h"
#include "support/program.h"
#include "support/scratch.h"

/* A session of one capture, whose result has `members`, written with single quotes. */
static json_t *session_of(const char *test, const char *members)
{
    struct text text = {0};
    text_append(&text,
                "{'name': 'x', 'cts': '1.1', 'programs': {}, 'captures': [{'id': '%s', "
                "'test': '%s', 'verdict': 'fail', 'result': {%s}}]}",
                test, test, members);
    require(!text.failed);
    for (char *quote = strchr(text.data, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    json_t *session = json_loads(text.data, 0, NULL);
    text_free(&text);
    require(session);
    return session;
}

static struct figure_row first_row(const char *test, const char *members)
{
    struct error error;
    struct figure_rows rows;
    json_t *session = session_of(test, members);
    assert_succeeds(figure_rows_of(session, &rows, &error), &error);
    require(rows.count > 0);
    const struct figure_row row = rows.items[0];
    figure_rows_free(&rows);
    json_decref(session);
    return row;
}

TEST(flicker_is_listed_on_the_scale_that_is_judged)
{
    const struct figure_row row = first_row(
        "flicker",
        "'flicker_db': -43.9897, 'flicker_db_u95': 0.1, 'limit_db': -46.9897, 'jeita_db': -47");
    assert_string_equal(row.key, "flicker/jeita_db");
    assert_near(row.limit, -50, 1e-9);
    assert_near(row.margin, -3, 1e-9);
    assert_near(row.value.u95, 0.1, 0);
    assert_int_equal(row.verdict, VERDICT_FAIL);
}

TEST(a_floor_has_its_margin_above_it_and_a_labs_limit_is_marked)
{
    struct figure_row row =
        first_row("hdr", "'tests': [{'name': 'patch', 'value': 450, 'limit': 400, "
                         "'comparison': 'above', 'verdict': 'pass'}]");
    assert_near(row.margin, 50, 0);
    assert_int_equal(row.better, FIGURE_HIGHER_IS_BETTER);
    row = first_row("framedrop", "'dropped': 1, 'dropped_limit': 1, 'findings': [{'code': "
                                 "'overridden', 'message': 'It sets framedrop.dropped to 1'}]");
    assert_true(row.is_overridden);
    assert_int_equal(row.verdict, VERDICT_PASS);
}

/* `expected` is the first figure's outcome, a space, and which is better. */
static void assert_outcome(const char *test, const char *in_a, const char *in_b,
                           const char *expected)
{
    json_t *a = session_of(test, in_a);
    json_t *b = session_of(test, in_b);
    json_t *comparison = comparison_to_json(a, b);
    const json_t *figure = json_array_get(json_object_get(comparison, "figures"), 0);
    char got[64];
    text_format(got, sizeof got, "%s %s", json_string_at(figure, "outcome"),
                json_string_at(figure, "better"));
    assert_string_equal(got, expected);
    json_decref(comparison);
    json_decref(a);
    json_decref(b);
}

#define TEN_MS "'average_ms': 10, 'average_ms_u95': 3"

/* Uncertainties of 3 and 4 combine to 5. */
TEST(a_difference_counts_past_the_combined_uncertainty)
{
    assert_outcome("g2g", TEN_MS, "'average_ms': 14.9, 'average_ms_u95': 4", "within_uncertainty ");
    assert_outcome("g2g", TEN_MS, "'average_ms': 15.1, 'average_ms_u95': 4", "different a");
    assert_outcome("g2g", TEN_MS, "'average_ms': 4.9, 'average_ms_u95': 4", "different b");
    assert_outcome("cmr", "'cmr': 5000, 'cmr_u95': 50", "'cmr': 6000, 'cmr_u95': 50",
                   "different b");
    assert_outcome("vrr", "'min_hz': 40, 'min_hz_u95': 1", "'min_hz': 48, 'min_hz_u95': 1",
                   "different ");
    assert_outcome("jitter", "'code_range': 0, 'code_range_u95': 0.1, 'code_range_unrounded': 0.49",
                   "'code_range': 1, 'code_range_u95': 0.1, 'code_range_unrounded': 0.51",
                   "within_uncertainty ");
    assert_outcome("framedrop", "'dropped': 2", "'dropped': 0", "different b");
    assert_outcome("framedrop", "'dropped': 0", "'dropped': 0", "equal ");
}

TEST(what_cannot_be_judged_says_why)
{
    assert_outcome("g2g", TEN_MS, "'average_ms': 99", "no_uncertainty ");
    assert_outcome("g2g", TEN_MS, "", "only_a ");
    assert_outcome("g2g", "", TEN_MS, "only_b ");
    assert_outcome("g2g", TEN_MS ", 'cts': '1.0'", TEN_MS ", 'cts': '1.1'", "not_comparable ");
    assert_outcome("g2g", TEN_MS, TEN_MS ", 'findings': [{'code': 'clipped', 'blocking': true}]",
                   "doubtful ");
}

TEST(any_json_can_be_compared)
{
    static const char *const TESTS[] = {"flicker", "vrr", "framedrop", "jitter",
                                        "g2g",     "cmr", "hdr",       "new"};
    for (size_t i = 0; i < sizeof TESTS / sizeof *TESTS; i++) {
        json_t *odd = session_of(
            TESTS[i], "'transitions': [1, {'from': 1e300}], 'tests': [null, {'value': 1e308}], "
                      "'edges': [[]], 'tiers': 3, 'findings': [7], 'cmr': 'x'");
        json_t *comparison = comparison_to_json(odd, json_null());
        require(comparison);
        struct text out = {0};
        comparison_to_text(comparison, true, &out);
        assert_contains(text_string(&out), "AdaptiveSync");
        text_free(&out);
        json_decref(comparison);
        json_decref(odd);
    }
}

static void assert_run(const char *a, const char *b, int status, const char *part)
{
    struct run run = RUN_PROGRAM("compare", scratch_path(a).string, scratch_path(b).string);
    assert_int_equal(run.status, status);
    assert_contains(text_string(status == 0 ? &run.out : &run.err), part);
    run_free(&run);
}

TEST(the_command_takes_results_and_their_folders)
{
    json_t *session = session_of("framedrop", "'dropped': 2, 'dropped_limit': 0");
    assert_int_equal(json_dump_file(session, scratch_path("out/one/result.json").string, 0), 0);
    json_decref(session);
    scratch_write_text(
        "old.json",
        "\xEF\xBB\xBF{\"sessions\": [{\"cts\": \"1.0\", \"programs\": {}, \"captures\": []}]}");
    scratch_write_text("other.json", "{\"verdict\": \"pass\"}");
    scratch_write_text("cut.json", "{\n\"captures\": [");
    assert_run("out/one", "old.json", 0, "only in A");
    assert_run("out/one/result.json", "old.json", 0, "is 1.1 in A and 1.0 in B");
    assert_run("out/one", "other.json", 2, "other.json: it is not a session's result");
    assert_run("cut.json", "out/one", 2, "cut.json: line 2");
    assert_run("out", "out/one", 2, "name the folder of one session");
    assert_run("absent", "out/one", 2, "absent: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flicker_is_listed_on_the_scale_that_is_judged),
        cmocka_unit_test(a_floor_has_its_margin_above_it_and_a_labs_limit_is_marked),
        cmocka_unit_test(a_difference_counts_past_the_combined_uncertainty),
        cmocka_unit_test(what_cannot_be_judged_says_why),
        cmocka_unit_test(any_json_can_be_compared),
        cmocka_unit_test(the_command_takes_results_and_their_folders),
    };
    return RUN_TESTS(tests);
}
