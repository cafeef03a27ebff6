/* Ripple removal and edge timing together, on edges whose figures have a closed form. */
#include "dsp/edge.h"

#include <gsl/gsl_randist.h>

#include "dsp/ripple.h"
#include "support/check.h"

#define RATE_HZ 20000.0
#define REFRESH_HZ 144.03
#define DARK 0.05
#define START 0.2
#define END 0.3
#define MAX_REPEATS 20

/* An exponential edge, pushed past its level by a share `overshoot` for one refresh. */
struct scene {
    size_t repeats;
    double tau_s;
    double overshoot;
    double noise;
    double pwm_hz;
    double pwm_duty;
    double pwm_wander; /* The share by which the frequency differs between repeats. */
    bool is_pwm_locked;
    double dip_depth;
    double hum;
    double spike;
    unsigned seed;
};

static double aim_of(const struct scene *scene)
{
    return scene->overshoot > 0 ? (1 + scene->overshoot) / -expm1(-1 / REFRESH_HZ / scene->tau_s)
                                : 1;
}

static double true_duration_s(const struct scene *scene)
{
    return scene->tau_s * log((aim_of(scene) - 0.1) / (aim_of(scene) - 0.9));
}

static double progress_at(const struct scene *scene, double t)
{
    if (t > 1 / REFRESH_HZ && scene->overshoot > 0) {
        return 1 + scene->overshoot * exp(-pow((t - 1 / REFRESH_HZ) / scene->tau_s / 2, 2));
    }
    return t > 0 ? aim_of(scene) * -expm1(-t / scene->tau_s) : 0;
}

static double modulation(const struct scene *scene, double t, double pwm_hz, double pwm_phase)
{
    const double from_refresh_s = remainder(t, 1 / REFRESH_HZ);
    const double dip = 1 - scene->dip_depth * exp(-pow(from_refresh_s / 2e-4, 2));
    if (scene->pwm_hz == 0) {
        return dip;
    }
    const double inside_s =
        (scene->pwm_duty / 2 - fabs(remainder(t * pwm_hz + pwm_phase, 1))) / pwm_hz;
    return dip * (1 + tanh(inside_s / 4e-5)) / 2;
}

static struct sweep_cut record(const struct scene *scene, gsl_rng *random, struct waveform *light)
{
    struct error error;
    assert_succeeds(waveform_create(light, (size_t)(0.33 * RATE_HZ), RATE_HZ, &error), &error);
    const double edge_s = 0.12 + 0.002 * gsl_rng_uniform(random);
    const double pwm_phase = scene->is_pwm_locked ? 0.5 : gsl_rng_uniform(random);
    const double pwm_hz = scene->pwm_hz * (1 + gsl_ran_gaussian(random, scene->pwm_wander));
    const double hum_phase = 2 * M_PI * gsl_rng_uniform(random);
    for (size_t i = 0; i < light->count; i++) {
        const double t = (double)i / RATE_HZ - edge_s;
        const double pixel = START + (END - START) * progress_at(scene, t);
        light->samples[i] = (float)(DARK + pixel * modulation(scene, t, pwm_hz, pwm_phase) +
                                    scene->hum * sin(2 * M_PI * 50 * t + hum_phase) +
                                    gsl_ran_gaussian_ziggurat(random, scene->noise));
    }
    const size_t plateau = (size_t)(0.085 * RATE_HZ);
    return (struct sweep_cut){light, {0, plateau}, {light->count - plateau, light->count}};
}

static struct edge_figures measure(const struct scene *scene)
{
    struct waveform lights[MAX_REPEATS];
    struct sweep sweeps[MAX_REPEATS];
    struct error error;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, scene->seed + 1);
    for (size_t i = 0; i < scene->repeats; i++) {
        const struct sweep_cut cut = record(scene, random, &lights[i]);
        lights[i].samples[(size_t)(0.15 * RATE_HZ)] += i == 0 ? (float)scene->spike : 0;
        assert_succeeds(sweep_create(&sweeps[i], cut, 1, &error), &error);
    }
    struct ripples found;
    struct edge_figures figures;
    struct edge_picture picture;
    assert_succeeds(ripple_remove(sweeps, scene->repeats, &(struct ripples){0}, &found, &error),
                    &error);
    assert_succeeds(edge_measure(sweeps, scene->repeats, &figures, &picture, &error), &error);
    assert_in_range(picture.count, 1, EDGE_PICTURE_MAX_POINTS);
    edge_picture_free(&picture);
    for (size_t i = 0; i < scene->repeats; i++) {
        sweep_free(&sweeps[i]);
        waveform_free(&lights[i]);
    }
    gsl_rng_free(random);
    return figures;
}

static void assert_true_figures(struct scene scene, double within_s, double within_share)
{
    const struct edge_figures figures = measure(&scene);
    assert_int_equal(figures.outcome, EDGE_MEASURED);
    assert_near(figures.duration_s.value, true_duration_s(&scene), within_s);
    assert_near(figures.overshoot.value, scene.overshoot, within_share);
}

TEST(noise_free_edges_read_true_from_fast_to_slow)
{
    for (int octave = 0; octave < 6; octave++) {
        const double tau_s = 3e-4 * pow(2, octave);
        assert_true_figures((struct scene){.repeats = 1, .tau_s = tau_s}, 5e-6 + 0.006 * tau_s,
                            1e-4);
    }
    assert_true_figures((struct scene){.repeats = 1, .tau_s = 2e-3, .overshoot = 0.25}, 1e-5, 2e-3);
}

TEST(pwm_is_divided_out_even_when_slower_than_the_edge)
{
    const double rates_hz[] = {157, 431, 1000, 2350};
    for (size_t i = 0; i < 4; i++) {
        assert_true_figures((struct scene){.repeats = 20,
                                           .tau_s = 1.5e-3,
                                           .overshoot = 0.1,
                                           .noise = 2e-4,
                                           .pwm_hz = rates_hz[i],
                                           .pwm_duty = 0.45},
                            4e-5, 0.005);
    }
}

TEST(pwm_may_run_at_another_frequency_in_each_repeat)
{
    assert_true_figures((struct scene){.repeats = 20,
                                       .tau_s = 1.5e-3,
                                       .noise = 2e-4,
                                       .pwm_hz = 1200,
                                       .pwm_duty = 0.5,
                                       .pwm_wander = 1e-3},
                        4e-5, 0.005);
}

TEST(an_edge_hidden_by_a_strobed_backlight_has_no_figures)
{
    const struct edge_figures figures = measure(&(struct scene){.repeats = 20,
                                                                .tau_s = 1e-3,
                                                                .noise = 2e-4,
                                                                .pwm_hz = REFRESH_HZ,
                                                                .pwm_duty = 0.2,
                                                                .is_pwm_locked = true});
    assert_int_equal(figures.outcome, EDGE_UNLIT);
    assert_true(isnan(figures.duration_s.value));
}

TEST(an_edge_inside_a_refresh_dip_stays_within_two_samples)
{
    const struct edge_figures figures =
        measure(&(struct scene){.repeats = 20, .tau_s = 1e-5, .noise = 2e-4, .dip_depth = 0.6});
    assert_true(figures.duration_s.value > 0 && figures.duration_s.value <= 2 / RATE_HZ);
    assert_near(figures.duration_s.value, 1e-5 * log(9), figures.duration_s.u95);
    assert_near(figures.overshoot.value, 0, 0.005);
}

TEST(mains_hum_is_subtracted)
{
    assert_true_figures((struct scene){.repeats = 6, .tau_s = 2e-3, .noise = 1e-4, .hum = 0.01},
                        4e-5, 0.003);
}

TEST(neither_noise_nor_a_spike_is_overshoot)
{
    assert_true_figures((struct scene){.repeats = 20, .tau_s = 2e-3, .noise = 0.01}, 4e-4, 0);
    assert_true_figures((struct scene){.repeats = 20, .tau_s = 2e-3, .noise = 2e-4, .spike = 0.5},
                        4e-5, 0);
}

TEST(an_edge_that_outlasts_its_window_is_unsettled)
{
    assert_int_equal(measure(&(struct scene){.repeats = 1, .tau_s = 0.06, .noise = 2e-4}).outcome,
                     EDGE_UNSETTLED);
}

TEST(the_uncertainty_covers_the_error_and_is_not_padded)
{
    const int trials = 60;
    int covered = 0;
    double squares = 0;
    for (int seed = 0; seed < trials; seed++) {
        const struct scene scene = {.repeats = 6, .tau_s = 2e-3, .noise = 0.004, .seed = seed};
        const struct figure time = measure(&scene).duration_s;
        const double share = (time.value - true_duration_s(&scene)) / time.u95;
        covered += fabs(share) <= 1;
        squares += share * share;
    }
    assert_true(covered >= 0.85 * trials);
    /* Exactly honest is 1 / 1.96. */
    assert_near(sqrt(squares / trials), 0.51, 0.2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(noise_free_edges_read_true_from_fast_to_slow),
        cmocka_unit_test(pwm_is_divided_out_even_when_slower_than_the_edge),
        cmocka_unit_test(pwm_may_run_at_another_frequency_in_each_repeat),
        cmocka_unit_test(an_edge_hidden_by_a_strobed_backlight_has_no_figures),
        cmocka_unit_test(an_edge_inside_a_refresh_dip_stays_within_two_samples),
        cmocka_unit_test(mains_hum_is_subtracted),
        cmocka_unit_test(neither_noise_nor_a_spike_is_overshoot),
        cmocka_unit_test(an_edge_that_outlasts_its_window_is_unsettled),
        cmocka_unit_test(the_uncertainty_covers_the_error_and_is_not_padded),
    };
    return RUN_TESTS(tests);
}
