#include "dsp/spectrum.h"

#include <math.h>

#include "support/check.h"
#include "support/tones.h"

TEST(fast_sizes_are_the_least_smooth_numbers)
{
    assert_int_equal(fft_fast_size(1), 1);
    assert_int_equal(fft_fast_size(7), 8);
    assert_int_equal(fft_fast_size(1000), 1000);
    assert_int_equal(fft_fast_size(1025), 1080);
}

TEST(a_transform_of_an_impulse_is_flat_and_can_be_undone)
{
    struct fft fft;
    struct error error;
    assert_succeeds(fft_create(&fft, 30, &error), &error);
    fft.real[7] = 2;
    fft_forward(&fft);
    for (size_t i = 0; i <= 15; i++) {
        assert_near(cabs(fft.bins[i] - 2 * cexp(-2 * M_PI * I * 7 * i / 30)), 0, 1e-12);
    }
    assert_succeeds(fft_inverse(&fft, &error), &error);
    for (size_t i = 0; i < 30; i++) {
        assert_near(fft.real[i], i == 7 ? 2 : 0, 1e-12);
    }
    fft_free(&fft);
    assert_false(fft_create(&fft, FFT_MAX_SIZE + 1, &error));
}

TEST(a_tone_reads_true_wherever_it_lies_between_bins)
{
    struct spectrum spectrum;
    struct error error;
    assert_succeeds(spectrum_create(&spectrum, 1000, 4, 1000, &error), &error);
    for (int tenth = 0; tenth < 10; tenth++) {
        const double hz = 50 + tenth / 10.0;
        struct waveform light = tones_level(3, 1, 1000);
        tones_add_sine(&light, hz, 0.25);
        spectrum_take(&spectrum, light.samples);
        const struct spectrum_peak peak = spectrum_strongest(&spectrum, 0, 500);
        assert_near(peak.hz, hz, 0.002);
        assert_near(peak.amplitude, 0.25, 5e-5);
        assert_near(spectrum.mean, 3, 1e-5);
        const size_t far = spectrum_index(&spectrum, hz + 5.5);
        assert_true(spectrum.amplitude[far] <=
                    1.01 * 0.25 * spectrum_leakage(far * spectrum.step_hz - hz));
        waveform_free(&light);
    }
    spectrum_free(&spectrum);
}

TEST(white_noise_has_the_power_that_a_hann_window_gives_it)
{
    struct waveform light = tones_level(0, 20, 1000);
    tones_add_noise(&light, 1, 1);
    struct spectrum spectrum;
    struct error error;
    assert_succeeds(spectrum_create(&spectrum, 1000, 1, 1000, &error), &error);
    assert_int_equal(spectrum_take_average(&spectrum, light.samples, light.count, 16), 16);
    double power = 0;
    for (size_t i = 0; i < spectrum.count; i++) {
        power += pow(spectrum.amplitude[i], 2) / spectrum.count;
    }
    assert_near(power, 6.0 / 1000, 4e-4);
    spectrum_free(&spectrum);
    waveform_free(&light);
}

TEST(refining_finds_the_frequency_and_amplitude_of_a_tone)
{
    struct waveform light = tones_level(1, 3, 8000);
    tones_add_sine(&light, 100.0371, 0.1);
    const struct spectrum_peak peak = spectrum_refine_tone(light.samples, light.count, 8000, 100.2);
    assert_near(peak.hz, 100.0371, 1e-4);
    assert_near(peak.amplitude, 0.1, 1e-4);
    const double complex tone = spectrum_tone(light.samples, light.count, 8000, 100.0371);
    assert_near(creal(tone), light.samples[0] - 1, 1e-5);
    assert_near(cabs(tone), 0.1, 1e-5);
    waveform_free(&light);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fast_sizes_are_the_least_smooth_numbers),
        cmocka_unit_test(a_transform_of_an_impulse_is_flat_and_can_be_undone),
        cmocka_unit_test(a_tone_reads_true_wherever_it_lies_between_bins),
        cmocka_unit_test(white_noise_has_the_power_that_a_hann_window_gives_it),
        cmocka_unit_test(refining_finds_the_frequency_and_amplitude_of_a_tone),
    };
    return RUN_TESTS(tests);
}
