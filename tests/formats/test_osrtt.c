#include <math.h>

#include "formats/osrtt.h"
#include "formats/waveform_file.h"
#include "support/check.h"
#include "support/scratch.h"

#define SAMPLES 50

/* A latency row, a steady row with its stray 0, and one transition. */
static struct path write_raw(char separator, const char *padding, const char *settings,
                             int last_count)
{
    static const int PAIRS[][2] = {{1000, 1000}, {51, 51}, {0, 255}};
    struct text text = {0};
    for (int row = 0; row < 3; row++) {
        text_append(&text, "%d%c%d%c1000%c%d", PAIRS[row][0], separator, PAIRS[row][1], separator,
                    separator, SAMPLES);
        for (int i = 0; i < (row == 2 ? last_count : SAMPLES + 1); i++) {
            text_append(&text, "%c%d", separator, i < SAMPLES ? 1000 * row + i : 0);
        }
        text_append(&text, "%s\r\n", padding);
    }
    text_append(&text, "%s", settings);
    const struct path path = scratch_write_text("raw.csv", text_string(&text));
    text_free(&text);
    return path;
}

static void expect_raw(struct path path)
{
    struct osrtt_file file;
    struct error error;
    assert_true(osrtt_recognise(path.string));
    assert_succeeds(osrtt_read(path.string, NULL, &file, &error), &error);
    require(file.row_count == 2);
    assert_int_equal(file.rows[0].light.count, SAMPLES);
    assert_int_equal(file.rows[1].from, 0);
    assert_int_equal(file.rows[1].to, 255);
    assert_near(file.rows[1].light.rate_hz, 50000, 0);
    assert_near(file.rows[1].light.samples[SAMPLES - 1], 2049, 0);
    assert_near(file.rows[1].light.ceiling, 64864.8, 0.01);
    assert_string_equal(file.monitor_name, "Left, wide");
    assert_near(file.refresh_hz, 165, 0);
    osrtt_free(&file);
}

TEST(reads_the_file_as_written_and_as_saved_again)
{
    expect_raw(write_raw(',', "", "{\"MonitorName\":\"Left, wide\",\"RefreshRate\":165}", SAMPLES));
    expect_raw(write_raw(';', ";;",
                         "\"{\"\"MonitorName\"\":\"\"Left\";\" wide\"\"\";RefreshRate:165};;\r\n",
                         SAMPLES));
    expect_raw(write_raw(
        '\t', "\t", "\"{\"\"MonitorName\"\":\"\"Left, wide\"\",\"\"RefreshRate\"\":165}\"\t\r\n",
        SAMPLES));
}

TEST(a_short_row_is_refused)
{
    struct osrtt_file file;
    struct error error;
    assert_false(osrtt_read(write_raw(',', "", "", 30).string, NULL, &file, &error));
    assert_contains(error.message, "raw.csv: line 3: announces 50 samples and holds 30");
}

TEST(it_is_not_mistaken_for_a_waveform_nor_the_reverse)
{
    struct waveform waveform;
    struct error error;
    assert_false(waveform_file_read(write_raw(',', "", "", SAMPLES).string,
                                    &(struct waveform_file_options){0}, &waveform, &error));
    assert_contains(error.message, "nitbench g2g");
    assert_false(
        osrtt_recognise(scratch_write_text("scope.csv", "0,51,100,1,5\n1,51,100,1,5\n").string));
    assert_false(osrtt_recognise(scratch_path("absent.csv").string));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_file_as_written_and_as_saved_again),
        cmocka_unit_test(a_short_row_is_refused),
        cmocka_unit_test(it_is_not_mistaken_for_a_waveform_nor_the_reverse),
    };
    return RUN_TESTS(tests);
}
