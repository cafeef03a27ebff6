#include "formats/blur_params.h"

#include "base/array.h"
#include "support/check.h"
#include "support/scratch.h"

static bool read_text(const char *text, struct blur_params *params, struct error *error)
{
    return blur_params_read(scratch_write_text("blur_params.csv", text).string, params, error);
}

TEST(the_slides_table_is_read_with_its_index_and_extra_columns)
{
    struct blur_params params = {0};
    struct error error;
    assert_succeeds(
        read_text(
            ",name,ppf,hz,scale,vres,hres,camera_fps,denSen,diagonal,lpf\n"
            ",,px,Hz,,px,px,fps,ppcm,in\n"
            "0,gamemnt_239Hz_2ppf_0_212_C001H001S0001,2,239.76,13.5,1080,1920,10000,500,27,0\n"
            "1,second,2.0,239.76,,1080,1920,10000,500,27,1\n"
            ",Total,4,479.52,13.5,2160,3840,20000,1000,54,1\n"
            ",Taken after an hour's warm-up\n",
            &params, &error),
        &error);
    assert_int_equal(params.count, 2);
    const double wanted[BLUR_PARAM_COUNT] = {2, 239.76, 13.5, 1080, 1920, 10000, 500, 27};
    for (size_t i = 0; i < BLUR_PARAM_COUNT; i++) {
        assert_near(params.rows[0].values[i], wanted[i], 0);
    }
    assert_near(params.rows[1].values[BLUR_SCALE], 0, 0);
    blur_params_free(&params);
}

TEST(impossible_tables_are_refused)
{
    static const char *const CASES[][2] = {
        {"name,hz\na,0\n", "blur_params.csv: line 2: hz is 0"},
        {"name,ppf\na,1.959\n", "must be a whole number"},
        {"name,camera_fps\na,10k\n", "camera_fps is in 'k'"},
        {"name,hz\n,240\n", "line 2 has no name"},
        {"ppf,hz\n2,240\n", "no column headed name"},
        {"name,hz\n", "lists no recording"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        struct blur_params params = {0};
        struct error error;
        assert_false(read_text(CASES[i][0], &params, &error));
        assert_contains(error.message, CASES[i][1]);
        blur_params_free(&params);
    }
}

TEST(names_give_speed_rate_and_codes)
{
    static const struct {
        const char *name;
        struct blur_name said;
    } CASES[] = {
        {"gamemnt_239Hz_2ppf_155_212_C001H001S0001", {2, 239, true, 155, 212}},
        {"27GP 59.94 HZ 16 PPF 255-0.cine", {16, 59.94, true, 0, 255}},
        {"144hz_4ppf/take_3ppf_000_155_2", {3, 144, true, 0, 155}},
        {"dut_2ppf_0_1023", {2, 0, false, 0, 0}},
        {"dut_2ppf_0_240Hz", {2, 240, false, 0, 0}},
        {"ppf", {0, 0, false, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const struct blur_name said = blur_name_read(CASES[i].name);
        assert_near(said.ppf, CASES[i].said.ppf, 0);
        assert_near(said.hz, CASES[i].said.hz, 0);
        assert_int_equal(said.has_levels, CASES[i].said.has_levels);
        assert_int_equal(said.low, CASES[i].said.low);
        assert_int_equal(said.high, CASES[i].said.high);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slides_table_is_read_with_its_index_and_extra_columns),
        cmocka_unit_test(impossible_tables_are_refused),
        cmocka_unit_test(names_give_speed_rate_and_codes),
    };
    return RUN_TESTS(tests);
}
