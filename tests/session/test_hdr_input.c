#include "session/hdr_input.h"
#include "support/check.h"
#include "support/scratch.h"

#define TABLE "test,item,X,Y,Z\nflash,1,570,600,650\nBit depth,10-bit,,,\n"
#define RATE_HZ 1000

static struct hdr_result result;
static struct strings used;
static struct findings findings;
static struct error error;

static bool measure(const char *name, const struct calibration *colorimeter)
{
    const struct hdr_request request = {.revision = HDR_CTS_1_2, .colorimeter = colorimeter};
    return hdr_measure_path(scratch_path(name).string, &request, &result, &used, &findings, &error);
}

static void end(void)
{
    hdr_result_free(&result);
    strings_free(&used);
    findings_free(&findings);
}

/* First-order edges, which take ln 9 time constants from 10 to 90 %. */
static void write_rises(const char *name, double frames)
{
    struct text table = {0};
    text_append(&table, "time_s,volts\n");
    for (int i = 0; i < 50 * RATE_HZ; i++) {
        const double since_s = fmod((double)i / RATE_HZ + 7, 10);
        const double level = since_s < 5 ? 1 - exp(-since_s * log(9) * 60 / frames) : 0;
        text_append(&table, "%.3f,%.5f\n", (double)i / RATE_HZ,
                    0.1 + level + 1e-3 * sin((double)i * i));
    }
    scratch_write_text(name, text_string(&table));
    text_free(&table);
}

TEST(a_folder_gives_its_table_and_its_recording)
{
    scratch_write_text("run/Readings.CSV", TABLE);
    scratch_write_text("run/readings.xlsx", "PK");
    write_rises("run/RISE.csv", 4);
    assert_succeeds(measure("run", NULL), &error);
    assert_int_equal(used.count, 2);
    assert_int_equal(result.verdict, VERDICT_INCONCLUSIVE);
    assert_string_equal(result.bit_depth, "10-bit");
    assert_int_equal(hdr_find_test(result.judged, HDR_RISE)->verdict, VERDICT_PASS);
    assert_near(hdr_find_test(result.judged, HDR_RISE)->figure.value, 4, 0.1);
    end();

    assert_succeeds(measure("run/Readings.CSV", NULL), &error);
    assert_contains(result.missing.items[result.missing.count - 1], "rise: ");
    end();
    assert_succeeds(measure("run/RISE.csv", NULL), &error);
    assert_contains(result.missing.items[0], "readings: ");
    end();
}

TEST(the_profile_corrects_the_readings)
{
    struct calibration profile = calibration_blank();
    profile.kind = CALIBRATION_COLORIMETER;
    profile.has_matrix = true;
    profile.matrix[0][0] = profile.matrix[1][1] = profile.matrix[2][2] = 0.5;
    scratch_write_text("table.csv", TABLE);
    assert_succeeds(measure("table.csv", &profile), &error);
    assert_near(hdr_find_test(result.judged, HDR_FLASH)->figure.value, 300, 1e-9);
    assert_int_equal(result.verdict, VERDICT_FAIL);
    end();
}

TEST(what_is_ambiguous_or_absent_is_refused)
{
    static const char *const CASES[][2] = {{"two", "both readings.csv and readings.txt"},
                                           {"other", "neither"},
                                           {"other/meter.csv", "no row names its test"}};
    scratch_write_text("two/readings.csv", TABLE);
    scratch_write_text("two/readings.txt", TABLE);
    scratch_write_text("other/meter.csv", "X,Y,Z\n95,100,108\n");
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        assert_false(measure(CASES[i][0], NULL));
        assert_contains(error.message, CASES[i][1]);
        end();
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_gives_its_table_and_its_recording),
        cmocka_unit_test(the_profile_corrects_the_readings),
        cmocka_unit_test(what_is_ambiguous_or_absent_is_refused),
    };
    return RUN_TESTS(tests);
}
