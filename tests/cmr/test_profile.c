#include "cmr/profile.h"

#include "standards/clearmr.h"
#include "support/check.h"

#define VRES 1080
#define COUNT 4000
#define STEP_PX 0.01

static struct cmr_figures figures_of(double (*shape)(double place_px, double size_px),
                                     double size_px, double speed_px_per_s)
{
    static double level[COUNT];
    const struct cmr_profile profile = {level, COUNT, -5, STEP_PX};
    for (size_t i = 0; i < COUNT; i++) {
        level[i] = shape(cmr_profile_place_px(&profile, i), size_px);
    }
    struct cmr_figures figures;
    assert_true(cmr_profile_figures(&profile, VRES, speed_px_per_s, &figures));
    return figures;
}

static double ramp(double place_px, double width_px)
{
    return fmin(fmax(place_px / width_px, 0), 1);
}

static double exponential(double place_px, double tau_px)
{
    return 1 - exp(-fmax(place_px, 0) / tau_px);
}

/* Climbs to 1.2 on a straight line, and falls back to 1 on another. */
static double corona(double place_px, double width_px)
{
    return 1.2 * ramp(place_px, 1.2 * width_px) - 0.2 * ramp(place_px - 1.2 * width_px, width_px);
}

TEST(an_ideal_hold_display_blurs_by_its_speed)
{
    for (int ppf = 1; ppf <= 16; ppf *= 2) {
        const struct cmr_figures figures = figures_of(ramp, ppf, ppf * 125);
        assert_near(figures.bew_10_90_px.value, 0.8 * ppf, 1e-6);
        assert_near(figures.bew_e_px.value, ppf, STEP_PX);
        assert_near(figures.c_m, 1, 1e-3);
        assert_near(figures.r2, 1, 1e-4);
        assert_near(figures.cmr.value / (100 * (283.463 - ppf) / ppf), 1, 0.01);
        assert_near(figures.bet_ms, 6.4, 1e-6);
        assert_near(figures.mprt_ms, 8, 1e-6);
    }
}

TEST(the_shoulder_is_where_the_tail_is_as_steep_as_the_line)
{
    const double tau_px = 2, slope = 5 / clearmr_viewed_px(VRES);
    const struct cmr_figures figures = figures_of(exponential, tau_px, 1000);
    const double span = -log(slope * tau_px), left = exp(-span);
    assert_near(figures.bew_10_90_px.value, tau_px * log(9), 1e-3);
    assert_near(figures.knee_px[0], 0, STEP_PX);
    assert_near(figures.knee_px[1], tau_px * span, STEP_PX);
    assert_near(figures.c_m, 1 - left, 1e-3);

    /* The moments of x and exp(-x), for x uniform from 0 to `span`. */
    const double mean = (1 - left) / span;
    const double covariance = (1 - left * (1 + span)) / span - mean * span / 2;
    const double variance = (1 - left * left) / (2 * span) - mean * mean;
    const double r2 = covariance * covariance / (variance * span * span / 12);
    assert_near(figures.r2, r2, 1e-3);
    assert_near(figures.bew_e_px.value, tau_px * span / ((1 - left) * r2), 0.02);
}

TEST(a_corona_is_overshoot_and_not_blur)
{
    const struct cmr_figures figures = figures_of(corona, 3, 1000);
    assert_near(figures.overshoot_percent.value, 20, 0.01);
    assert_near(figures.bew_e_px.value, 3, STEP_PX);
}

TEST(a_profile_that_does_not_make_the_step_has_no_figures)
{
    double levels[][3] = {{0, 0, 0}, {1, 1, 1}, {0, 0.6, 0.8}, {0.2, 0.6, 1}, {NAN, NAN, NAN}};
    struct cmr_figures figures;
    for (size_t i = 0; i < sizeof levels / sizeof levels[0]; i++) {
        assert_false(
            cmr_profile_figures(&(struct cmr_profile){levels[i], 3, 0, 1}, VRES, 1, &figures));
        assert_false(figure_is_known(figures.cmr));
    }
    assert_false(cmr_profile_figures(&(struct cmr_profile){0}, VRES, 1, &figures));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ideal_hold_display_blurs_by_its_speed),
        cmocka_unit_test(the_shoulder_is_where_the_tail_is_as_steep_as_the_line),
        cmocka_unit_test(a_corona_is_overshoot_and_not_blur),
        cmocka_unit_test(a_profile_that_does_not_make_the_step_has_no_figures),
    };
    return RUN_TESTS(tests);
}
