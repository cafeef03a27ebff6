#include "standards/adaptive_sync.h"
#include "standards/photo_patterns.h"
#include "support/check.h"

TEST(each_media_rate_has_its_grid_and_the_limit_of_table_9_1)
{
    const unsigned rows[MEDIA_RATE_COUNT] = {4, 4, 5, 5, 5, 6, 6, 5, 6, 6};
    const unsigned limits[MEDIA_RATE_COUNT] = {2, 2, 2, 3, 3, 4, 4, 4, 5, 5};
    for (int i = 0; i < MEDIA_RATE_COUNT; i++) {
        struct jitter_pattern pattern;
        require(jitter_pattern_for(MEDIA_RATES[i].hz, &pattern));
        assert_int_equal(pattern.grid.rows, rows[i]);
        assert_near(pattern.grid.rows * pattern.grid.columns, MEDIA_RATES[i].hz, 0.1);
        assert_int_equal(pattern.code_range_limit, limits[i]);
    }
}

TEST(frame_drop_grids_are_those_of_the_test_tool)
{
    const unsigned grids[][2] = {{6, 8},   {8, 9},   {10, 12}, {12, 12},
                                 {11, 15}, {1, 239}, {15, 16}, {20, 24}};
    for (size_t i = 0; i < sizeof grids / sizeof *grids; i++) {
        struct pattern_grid grid;
        require(framedrop_grid_for(grids[i][0] * grids[i][1] - 0.04, &grid));
        assert_int_equal(grid.rows, grids[i][0]);
        assert_int_equal(grid.columns, grids[i][1]);
    }
}

TEST(random_mode_takes_its_grid_from_the_mean_frame_time)
{
    struct pattern_grid grid;
    require(framedrop_random_grid_for(48, 144, &grid)); /* 1/72 s. */
    assert_int_equal(grid.rows, 8);
    assert_int_equal(grid.columns, 9);
}

TEST(other_rates_have_no_grid)
{
    struct jitter_pattern pattern;
    struct pattern_grid grid;
    assert_false(jitter_pattern_for(37, &pattern));
    assert_false(jitter_pattern_for(24.4, &pattern));
    assert_false(framedrop_grid_for(0, &grid));
    assert_false(framedrop_grid_for(1e12, &grid));
    assert_false(framedrop_random_grid_for(144, 48, &grid));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_media_rate_has_its_grid_and_the_limit_of_table_9_1),
        cmocka_unit_test(frame_drop_grids_are_those_of_the_test_tool),
        cmocka_unit_test(random_mode_takes_its_grid_from_the_mean_frame_time),
        cmocka_unit_test(other_rates_have_no_grid),
    };
    return RUN_TESTS(tests);
}
