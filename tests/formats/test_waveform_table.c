#include <math.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "base/parallel.h"
#include "formats/table.h"
#include "formats/waveform_file.h"
#include "support/check.h"
#include "support/scratch.h"

#define ROWS 200

/* In `row`, I stands for the row's number, T for 0.0005 I, M for 0.5 I, V for the sample and W for
 * that of another channel. */
struct layout {
    const char *head;
    const char *row;
    const char *foot;
    double rate_hz;
    size_t channels;
    const char *unit;
    bool has_decimal_comma;
};

static double sample_at(size_t row)
{
    return (double)(row * 7919 % 1000) / 400 - 0.5;
}

static void append_row(const struct layout *layout, size_t row, struct text *out)
{
    for (const char *at = layout->row; *at; at++) {
        char cell[32] = {*at};
        const double numbers[] = {0.0005 * (double)row, 0.5 * (double)row, sample_at(row),
                                  sample_at(row + 3)};
        const char *letter = strchr("TMVW", *at);
        if (letter) {
            text_format(cell, sizeof cell, "%.4f",
                        numbers[*at == 'T'   ? 0
                                : *at == 'M' ? 1
                                : *at == 'V' ? 2
                                             : 3]);
            *strchr(cell, '.') = layout->has_decimal_comma ? ',' : '.';
        } else if (*at == 'I') {
            text_format(cell, sizeof cell, "%zu", row);
        }
        text_append(out, "%s", cell);
    }
}

static struct text text_of(const struct layout *layout, size_t rows)
{
    struct text text = {0};
    text_append(&text, "%s", layout->head);
    for (size_t row = 0; row < rows; row++) {
        append_row(layout, row, &text);
    }
    text_append(&text, "%s", layout->foot);
    return text;
}

static struct waveform read_text(const char *text, struct waveform_file_options options)
{
    struct waveform waveform;
    struct error error;
    assert_succeeds(
        waveform_file_read(scratch_write_text("in.csv", text).string, &options, &waveform, &error),
        &error);
    return waveform;
}

static void expect_refusal(const char *text, struct waveform_file_options options,
                           const char *cause)
{
    struct waveform waveform;
    struct error error;
    if (waveform_file_read(scratch_write_text("in.csv", text).string, &options, &waveform,
                           &error)) {
        fail_msg("read, though it should be refused with '%s'", cause);
    }
    assert_contains(error.message, "in.csv");
    assert_contains(error.message, cause);
}

static const struct waveform_file_options PLAIN = {0};

static void expect_layouts(const struct layout *layouts, size_t count, size_t rows)
{
    for (const struct layout *layout = layouts; layout < layouts + count; layout++) {
        struct text text = text_of(layout, rows);
        struct waveform got = read_text(text_string(&text), PLAIN);
        const bool is_rate_right =
            layout->rate_hz > 0 ? got.rate_hz == layout->rate_hz : isnan(got.rate_hz);
        if (got.count != rows || !is_rate_right || got.channels != layout->channels ||
            got.gap_count > 0) {
            fail_msg("%s%s: %zu samples, %u channels, %.12g Hz", layout->head, layout->row,
                     got.count, got.channels, got.rate_hz);
        }
        assert_string_equal(got.unit, layout->unit);
        for (size_t i = 0; i < rows; i++) {
            assert_near(got.samples[i], sample_at(i), 2e-7);
        }
        waveform_free(&got);
        text_free(&text);
    }
}

TEST(reads_the_layouts_of_instruments)
{
    static const struct layout LAYOUTS[] = {
        {"X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1e-2,5e-4\n", "I,V,W,\n", "", 2000, 2,
         "V", false},
        {",CH2\nSecond,Volt\n", "T,V, \n", "", 2000, 1, "V", false},
        {"CH1V,t0 =-5e-3, tInc = 5.0e-04,\n", "V,,\n", "", 2000, 1, "", false},
        {"x-axis,1,2\nsecond,Volt,Volt\n-0.0005,,\n", "T,V,W\n", "0.1,,\n", 2000, 2, "V", false},
        {"Points,200\nTime base (ms),5\nSource,CH1\nSecond,Value\n", "T,V\n", "", 2000, 1, "",
         false},
        {"Model,A1\n,,\nScale,0.2,0.5\nLabel,,\nTIME,CH1,CH2\n", "T,V,W\n", "", 2000, 2, "", false},
        {"", ",,,T,V,,,,,T,W,\n", "", 2000, 2, "", false},
        {"Time,Channel A\n(ms),(mV)\n\n", "M,V\n", "", 2000, 1, "mV", false},
        {"; Samplerate: 2 kHz\nV DC,V DC\n", "V,W\n", "", 2000, 2, "V", false},
        {"\"Scan Rate: 2000\"\n\"Sample\",\"Time (s)\",\"AI0 (V)\"\n", "\"I\",\"0:0T\",\"V\"\n", "",
         2000, 1, "V", false},
        {"Timestamp,Light Reading\n", "M,V\n", "", 2000, 1, "", false},
        {"Date,Light\n", "2030-01-02 11:59:0T,V\n", "", 2000, 1, "", false},
        {"Sample interval (us),500\nSample,Light\n", "I,V\n", "", 2000, 1, "", false},
        {"", "V\n", "", 0, 1, "", false},
        {"Date\t2030/01/02\nSamples\t200\nDelta_X\t0.0005\nX_Value\tVoltage\n", "\tV\n", "", 2000,
         1, "", false},
        {"XInc:,5E-04\nTime:,10:15:00\nData:\n", "V\n", "", 2000, 1, "", false},
        {"# Sample rate: 2,000 Hz\n", "V,W\n", "", 2000, 2, "", false},
        {"", "V,W\n", "", 0, 2, "", false},
    };
    expect_layouts(LAYOUTS, COUNT_OF(LAYOUTS), ROWS);
}

TEST(reads_what_spreadsheets_and_scripts_save)
{
    static const struct layout LAYOUTS[] = {
        {"", "T\tV\r\n", "", 2000, 1, "", false},
        {"", "   T   V  W \r", "", 2000, 2, "", false},
        {"", "T,\tV\n", "", 2000, 1, "", false},
        {"", "T V\n", "", 2000, 1, "", true},
        {"# time (ms) light (lx)\n", "M V\n", "", 2000, 1, "lx", false},
        {"Elapsed time (ms)  Channel A\n", "M V\n", "", 2000, 1, "", false},
        {"Zeit [ms];Licht [V]\n", "M;V\n", ";\n;\n", 2000, 1, "V", true},
        {"sep=|\ntime_ms|light\n", "M|V\n", "", 2000, 1, "", false},
        {"\"Time\n(ms)\",Light\n", "\"M\",\"V\"\n", "", 2000, 1, "", true},
        {"Panel 3, at 5 ms\n\n", "T,V\n\n", "Mean,0.7\nEnd\n", 2000, 1, "", false},
        {"Light,Time (s),Note\n", "V,T,\"fine, so far\"\n# remark\n", "", 2000, 1, "", false},
        {"t,y\n", "M ms,V lx\n", "", 2000, 1, "lx", false},
        {"12,2030\nTime (ms),Light\n", "M,V\n", "", 2000, 1, "", false},
        {"\"time_ms\" \"y\"\n", "\"I\" M V\n", "", 2000, 1, "", false},
        {"Time;A\n(\xEC\xF1);(lx)\n", "M;V\n", "", 2000, 1, "lx", true},
        {",0\n", "I,V\n", "", 0, 1, "", false},
        {"0,1\n", "T,V\n", "", 2000, 1, "", false},
        {"", "V\n", "", 0, 1, "", true},
    };
    expect_layouts(LAYOUTS, COUNT_OF(LAYOUTS), ROWS);
}

static const struct layout LONG = {"Time (s),CH1 (V)\r\n", "T,V\r\n", "", 2000, 1, "V", false};
#define LONG_ROWS 140000 /* More than one block. */

TEST(a_long_file_reads_the_same_on_any_number_of_threads)
{
    for (unsigned threads = 1; threads <= 3; threads += 2) {
        parallel_set_limit(threads);
        expect_layouts(&LONG, 1, LONG_ROWS);
    }
    parallel_set_limit(0);
}

TEST(damage_is_refused_with_its_line)
{
    struct text text = text_of(&LONG, LONG_ROWS);
    char *row = strstr(text.data, "\n69.0000,");
    require(row);
    row[1] = '1';
    expect_refusal(text.data, PLAIN, "line 138002: time runs backwards");
    row[1] = 'x';
    expect_refusal(text.data, PLAIN, "line 138002: 'x9.0000' in column 1 is not a number");
    text_free(&text);

    static const char *const CASES[][2] = {
        {"t,y\n0,1.5\n1,\n2,1.5\n", "line 3: column 2 is empty"},
        {"t,y\n0,1.5\n1,#N/A\n2,1.5\n", "line 3: '#N/A'"},
        {"t,y\nNaN,1.5\n1,1.5\n2,1.5\n", "line 2: 'NaN'"},
        {"t,y\nabout 0,1.5\n1,1.5\n2,1.5\n", "line 2: 'about 0'"},
        {"t,y\n0,1.5\n1,1.52,1.5\n3,1.5\n4,1.5\n", "line 3: '1,1.52,1.5' has more numbers"},
        {"t,y,z\n0,1.5,1\n1,1.5\n2,1.5,1\n3,1.5,1\n", "line 3: '1,1.5' has fewer columns"},
        {"t;y\n0;1,5\n1;1.5\n2;1,5\n", "line 3: '1.5' in column 2 has another decimal mark"},
        {"t,y\n0,1.5 V\n1,900 mV\n2,1.5 V\n3,1.5 V\n", "line 3: '900 mV'"},
        {"t,y\n0,1.5\n1,1.5\n2", "line 4: the file is truncated"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expect_refusal(CASES[i][0], PLAIN, CASES[i][1]);
    }
}

TEST(a_number_cut_short_is_refused)
{
    struct text text = text_of(&LONG, ROWS);
    text.data[text.length - 2] = '\0';
    struct waveform whole = read_text(text.data, PLAIN);
    assert_int_equal(whole.count, ROWS);
    waveform_free(&whole);
    text.data[text.length - 4] = '\0';
    expect_refusal(text.data, PLAIN, "truncated");
    text_free(&text);
}

TEST(what_is_ambiguous_is_named)
{
    expect_refusal("12,345\n12,411\n11,972\n", PLAIN, "one number or two");
    expect_refusal("t\ty\n0\t987\n1\t1,012\n2\t1,040\n", PLAIN, "'1,012' in column 2 is ambiguous");
    expect_refusal("Time,Light\n0,0,1,5\n0,1,1,6\n0,2,1,4\n", PLAIN, "both between and within");
    expect_refusal("0,00,1,5\n0,01,1,6\n0,02,1,4\n", PLAIN, "both between and within");
    expect_refusal("Time (ticks),y\n0,1.5\n2,1.5\n4,1.5\n", PLAIN, "the unit 'ticks'");
    expect_refusal("Time,y\nticks,V\n0,1.5\n2,1.5\n4,1.5\n", PLAIN, "the unit 'ticks'");
}

TEST(what_is_no_waveform_is_refused)
{
    expect_refusal("", PLAIN, "is empty");
    expect_refusal("\n\n", PLAIN, "no samples");
    expect_refusal("Time,Light\n", PLAIN, "no samples");
    expect_refusal("Lamp 2 was warm\nafter 10 minutes\n", PLAIN, "no samples");
    expect_refusal("Time (s)\n0.1\n0.2\n", PLAIN, "no column of samples");
    expect_refusal("t,y\n0,1.5\n1,1.5\n", (struct waveform_file_options){.channel = 2},
                   "no channel 2");
    expect_refusal("t,CH1,CH2\n0,,1.5\n1,,1.5\n", PLAIN, "column 2 is empty");
}

TEST(a_file_past_the_limit_is_refused_unread)
{
    const struct path path = scratch_write_text("huge.csv", "t,y\n0,1.5\n");
    assert_int_equal(truncate(path.string, (off_t)TABLE_MAX_BYTES + 1), 0);
    struct waveform waveform;
    struct error error;
    assert_false(waveform_file_read(path.string, &PLAIN, &waveform, &error));
    assert_contains(error.message, "limit of 16 GiB");
}

static double rate_with(const char *text, double given_hz)
{
    struct waveform waveform =
        read_text(text, (struct waveform_file_options){.sample_rate_hz = given_hz});
    const double rate_hz = waveform.rate_hz;
    waveform_free(&waveform);
    return rate_hz;
}

TEST(a_given_rate_fills_in_but_never_overrules)
{
    assert_near(rate_with("1.5\n1.4\n1.6\n", 250), 250, 0);
    assert_near(rate_with("Time,y\n0,1.5\n4,1.4\n8,1.6\n", 250), 250, 0);
    assert_near(rate_with("Time (ticks),y\n0,1.5\n3,1.4\n6,1.6\n", 250), 250, 0);
    assert_near(rate_with("Sample rate: 1000\nTime (ms),y\n0,1.5\n4,1.4\n8,1.6\n", 0), 250, 0);
    expect_refusal("Time (s),y\n0,1.5\n4,1.4\n8,1.6\n",
                   (struct waveform_file_options){.sample_rate_hz = 250}, "--sample-rate says 250");
    expect_refusal("0,1.5\n4,1.4\n8,1.6\n", (struct waveform_file_options){.needs_rate = true},
                   "time column has no unit");
    expect_refusal("1.5\n1.4\n", (struct waveform_file_options){.needs_rate = true},
                   "give --sample-rate");
}

TEST(a_time_of_day_passes_midnight)
{
    assert_near(
        rate_with("23:59:59.50,1.5\n23:59:59.75,1.5\n00:00:00.00,1.5\n00:00:00.25,1.5\n", 0), 4, 0);
}

TEST(an_index_shows_gaps)
{
    struct waveform got =
        read_text("Sample,y\n0,1.5\n1,1.4\n2,1.5\n3,1.4\n4,1.5\n15,1.4\n16,1.5\n17,1.4\n18,1.5\n",
                  (struct waveform_file_options){.sample_rate_hz = 100});
    require(got.gap_count == 1);
    assert_int_equal(got.gaps[0].before_sample, 5);
    assert_near(got.gaps[0].lost_s, 0.1, 1e-12);
    waveform_free(&got);
}

TEST(cells_over_range_become_the_rails)
{
    struct waveform got = read_text("t,y\n0,∞\n1,2.5\n2,-∞\n3,0.5\n4,9.9e37\n", PLAIN);
    const float want[] = {2.5F, 2.5F, 0.5F, 0.5F, 2.5F};
    assert_int_equal(got.count, COUNT_OF(want));
    assert_memory_equal(got.samples, want, sizeof want);
    assert_near(got.ceiling, 2.5, 0);
    assert_near(got.floor, 0.5, 0);
    waveform_free(&got);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_layouts_of_instruments),
        cmocka_unit_test(reads_what_spreadsheets_and_scripts_save),
        cmocka_unit_test(a_long_file_reads_the_same_on_any_number_of_threads),
        cmocka_unit_test(damage_is_refused_with_its_line),
        cmocka_unit_test(a_number_cut_short_is_refused),
        cmocka_unit_test(what_is_ambiguous_is_named),
        cmocka_unit_test(what_is_no_waveform_is_refused),
        cmocka_unit_test(a_file_past_the_limit_is_refused_unread),
        cmocka_unit_test(a_given_rate_fills_in_but_never_overrules),
        cmocka_unit_test(a_time_of_day_passes_midnight),
        cmocka_unit_test(an_index_shows_gaps),
        cmocka_unit_test(cells_over_range_become_the_rails),
    };
    return RUN_TESTS(tests);
}
