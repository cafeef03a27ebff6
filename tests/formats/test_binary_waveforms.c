#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "formats/wav.h"
#include "support/check.h"
#include "support/scratch.h"

static struct waveform read_channel(struct path path, unsigned channel)
{
    struct waveform waveform;
    struct error error;
    assert_succeeds(waveform_file_read(path.string,
                                       &(struct waveform_file_options){.channel = channel},
                                       &waveform, &error),
                    &error);
    return waveform;
}

static void expect_samples(struct path path, unsigned channel, float first, float second)
{
    struct waveform got = read_channel(path, channel);
    assert_near(got.samples[0], first, 0);
    assert_near(got.samples[1], second, 0);
    waveform_free(&got);
}

static void expect_refusal(struct path path, const char *cause)
{
    struct waveform waveform;
    struct error error;
    assert_false(
        waveform_file_read(path.string, &(struct waveform_file_options){0}, &waveform, &error));
    assert_contains(error.message, path.string);
    assert_contains(error.message, cause);
}

static struct path cut_last_byte(struct path path)
{
    struct stat status;
    assert_int_equal(stat(path.string, &status), 0);
    assert_int_equal(truncate(path.string, status.st_size - 1), 0);
    return path;
}

/* Two frames of two channels. */
static struct path write_sound(int format)
{
    static const int CODES[] = {1 << 30, -(1 << 29), 1 << 28, INT32_MIN};
    const struct path path = scratch_path("sound.bin");
    SF_INFO info = {.samplerate = 48000, .channels = 2, .format = format};
    SNDFILE *sound = sf_open(path.string, SFM_WRITE, &info);
    require(sound);
    sf_command(sound, SFC_SET_SCALE_INT_FLOAT_WRITE, NULL, SF_TRUE);
    assert_int_equal(sf_writef_int(sound, CODES, 2), 2);
    sf_close(sound);
    return path;
}

TEST(every_kind_of_wav_gives_fractions_of_full_scale)
{
    static const int FORMATS[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_U8,   SF_FORMAT_WAV | SF_FORMAT_PCM_16 | SF_ENDIAN_BIG,
        SF_FORMAT_WAVEX | SF_FORMAT_PCM_24, SF_FORMAT_RF64 | SF_FORMAT_PCM_32,
        SF_FORMAT_W64 | SF_FORMAT_PCM_16,   SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        expect_samples(write_sound(FORMATS[i]), 2, -0.25F, -1);
        expect_refusal(cut_last_byte(write_sound(FORMATS[i])), "truncated");
    }
    expect_refusal(write_sound(SF_FORMAT_WAV | SF_FORMAT_ULAW), "compressed");
}

TEST(a_long_wav_comes_back_in_order_and_saturates)
{
    struct waveform ramp;
    struct error error;
    assert_succeeds(waveform_create(&ramp, 2200000, 100000, &error), &error);
    for (size_t i = 0; i < ramp.count; i++) {
        ramp.samples[i] = (float)(i % 40009) / 32768;
    }
    const struct path path = scratch_path("ramp.wav");
    assert_succeeds(wav_write(path.string, &ramp, &error), &error);
    struct waveform got = read_channel(path, 1);
    require(got.count == ramp.count);
    assert_near(got.rate_hz, 100000, 0);
    assert_near(got.ceiling, 32767.0 / 32768, 0);
    for (size_t i = 0; i < ramp.count; i++) {
        require(got.samples[i] == fminf(ramp.samples[i], got.ceiling));
    }
    waveform_free(&got);
    waveform_free(&ramp);
}

TEST(reading_stops_when_cancelled)
{
    const atomic_bool cancelled = true;
    const struct waveform_file_options options = {.progress =
                                                      &(struct progress){.cancelled = &cancelled}};
    struct waveform waveform;
    struct error error;
    assert_false(waveform_file_read(write_sound(SF_FORMAT_WAV | SF_FORMAT_PCM_16).string, &options,
                                    &waveform, &error));
    assert_contains(error.message, "cancelled");
}

static struct path write_array(const char *type, const char *order, const char *shape,
                               const char *bytes, size_t size)
{
    char file[256] = "\x93NUMPY\1\0\x76";
    char header[119];
    snprintf(header, sizeof header, "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }", type,
             order, shape);
    snprintf(file + 10, sizeof file - 10, "%-117.117s\n", header);
    memcpy(file + 128, bytes, size);
    return scratch_write("array.npy", file, 128 + size);
}

TEST(npy_holds_any_real_type_in_either_byte_order)
{
    expect_samples(write_array("<i2", "False", "(2,)", "\xFE\xFF\0\1", 4), 1, -2, 256);
    expect_samples(write_array(">u2", "False", "(2,)", "\xFF\xFE\0\1", 4), 1, 65534, 1);
    expect_samples(write_array("<f2", "False", "(2,)", "\0\x3E\0\xC0", 4), 1, 1.5F, -2);
    expect_samples(write_array(">f4", "False", "(2,)", "\x3F\xC0\0\0\xC0\0\0\0", 8), 1, 1.5F, -2);
    expect_samples(
        write_array("<f8", "False", "(2,)", "\0\0\0\0\0\0\xF8\x3F\0\0\0\0\0\0\0\xC0", 16), 1, 1.5F,
        -2);
}

TEST(the_shorter_side_of_an_array_is_its_channels)
{
    expect_samples(write_array("|i1", "False", "(3, 2)", "\6\5\4\3\2\1", 6), 2, 5, 3);
    expect_samples(write_array("|i1", "False", "(2, 3)", "\6\5\4\3\2\1", 6), 2, 3, 2);
    expect_samples(write_array("|i1", "True", "(3, 2)", "\6\5\4\3\2\1", 6), 2, 3, 2);
}

TEST(an_array_that_is_no_waveform_is_refused)
{
    expect_refusal(write_array("<i2", "False", "(3,)", "\1\1\1\1", 4), "truncated");
    expect_refusal(write_array("<i2", "False", "(99999999999999999999,)", "", 0), "truncated");
    expect_refusal(write_array("<i2", "False", "(0,)", "", 0), "no samples");
    expect_refusal(write_array("<c8", "False", "(0,)", "", 0), "real numbers");
    expect_refusal(write_array("|u1", "False", "(1, 1, 1)", "\1", 1), "no waveform");
    expect_refusal(write_array("<f2", "False", "(2,)", "\0\x3E\0\x7E", 4),
                   "sample 2 is not a number");
    expect_refusal(write_array("|i1", "False", "(3, 2)", "\1\7\2\7\3\7", 6), "looks like time");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_wav_gives_fractions_of_full_scale),
        cmocka_unit_test(a_long_wav_comes_back_in_order_and_saturates),
        cmocka_unit_test(reading_stops_when_cancelled),
        cmocka_unit_test(npy_holds_any_real_type_in_either_byte_order),
        cmocka_unit_test(the_shorter_side_of_an_array_is_its_channels),
        cmocka_unit_test(an_array_that_is_no_waveform_is_refused),
    };
    return RUN_TESTS(tests);
}
