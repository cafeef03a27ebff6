#include <stdlib.h>

#include "report/framedrop_report.h"
#include "support/check.h"

static const struct findings NO_FINDINGS = {0};

static void assert_json(const json_t *object, const char *key, const char *want)
{
    char *got = json_dumps(json_object_get(object, key), JSON_COMPACT | JSON_ENCODE_ANY);
    require(got);
    assert_string_equal(got, want);
    free(got);
}

TEST(cells_count_from_0_in_json_and_from_1_in_text)
{
    struct cell_view *cells = calloc(6, sizeof *cells);
    require(cells);
    cells[1].state = CELL_SEAM;
    cells[5] = (struct cell_view){.row = 1, .state = CELL_FAULT};
    const struct framedrop_result result = {
        .verdict = VERDICT_FAIL,
        .is_counted = true,
        .dropped = 1,
        .view = {.rows = 2, .columns = 3, .has_screen = true, .cells = cells, .cell_count = 6}};
    json_t *json = framedrop_to_json(&result, &NO_FINDINGS);
    assert_json(json, "dropped", "1");
    assert_json(json, "dropped_cells", "[[1,2]]");
    assert_json(json, "seam_cells", "[[0,1]]");
    assert_int_equal(json_array_size(json_object_get(json, "corners")), 4);
    json_decref(json);

    struct text text = {0};
    framedrop_to_text(&result, &NO_FINDINGS, &text);
    assert_contains(text_string(&text), "(2,3)");
    assert_contains(text_string(&text), "FAIL");
    text_free(&text);
    free(cells);
}

TEST(the_random_pattern_has_stretches_and_no_cells)
{
    struct cell_view stretch = {.row = 3, .left = 0.25, .right = 0.3, .state = CELL_FAULT};
    const struct framedrop_result result = {
        .random = true,
        .is_counted = true,
        .dropped = 1,
        .view = {.rows = 8, .columns = 9, .cells = &stretch, .cell_count = 1}};
    json_t *json = framedrop_to_json(&result, &NO_FINDINGS);
    assert_json(json, "dropped_cells", "null");
    json_decref(json);

    struct text text = {0};
    framedrop_to_text(&result, &NO_FINDINGS, &text);
    assert_contains(text_string(&text), "row 4 at 25-30%");
    text_free(&text);
}

TEST(no_count_is_null_and_not_zero)
{
    const struct framedrop_result result = {.verdict = VERDICT_INCONCLUSIVE};
    json_t *json = framedrop_to_json(&result, &NO_FINDINGS);
    assert_json(json, "dropped", "null");
    assert_json(json, "dropped_cells", "null");
    assert_json(json, "corners", "null");
    json_decref(json);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_count_from_0_in_json_and_from_1_in_text),
        cmocka_unit_test(the_random_pattern_has_stretches_and_no_cells),
        cmocka_unit_test(no_count_is_null_and_not_zero),
    };
    return RUN_TESTS(tests);
}
