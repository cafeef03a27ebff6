/* "Colour" is the test suite of colour-science/colour at 9d743142 (BSD-3-Clause). */
#include "color/itp.h"

#include <math.h>

#include "base/array.h"
#include "color/pq.h"
#include "support/check.h"

static struct itp of_ictcp(const double *values)
{
    return (struct itp){values[0], values[1] / 2, values[2]};
}

static void assert_itp(struct itp got, struct itp want, double tolerance)
{
    assert_near(got.i, want.i, tolerance);
    assert_near(got.t, want.t, tolerance);
    assert_near(got.p, want.p, tolerance);
}

/* Colour, test_delta_e.py: two ICtCp triples and their difference. */
TEST(published_differences)
{
    static const double pairs[][7] = {
        {0.4885468072, -0.04739350675, 0.07475401302, 0.4899203231, -0.04567508203, 0.07361341775,
         1.426572247},
        {0.7538438727, 0, -6.25e-16, 0.7538912244, 0.001930922514, -0.0003599955951, 0.7426668055},
        {0.1596179061, 0, -1.21e-16, 0.1603575152, 0.02881444889, -0.009908665843, 12.60096264},
        {0.5965650331, -0.2083210482, 0.3699729716, 0.596263079, -0.1629742033, 0.3617767026,
         17.36012552},
        {0.7055787513, -0.4063731514, -0.07278767382, 0.7046946082, -0.3771037586, -0.07141626753,
         10.60227327},
        {0.5180652611, 0.2932420978, -0.1873112695, 0.5167090868, 0.298191609, -0.1824609953,
         4.040270489},
        {0.7223275939, -0.01290632441, -0.1139004748, 0.7215329274, -0.007863821961, -0.1106683944,
         3.00633812},
        {0.6401125212, 0.280225698, 0.1665590804, 0.640473651, 0.2819981563, 0.1654050172,
         1.07944277},
        {0.7413041405, -0.3638807621, 0.04959414794, 0.7412815181, -0.3299076141, 0.04545287368,
         12.5885645},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_near(itp_delta_e(of_ictcp(pairs[i]), of_ictcp(pairs[i] + 3)), pairs[i][6], 1e-6);
    }
}

/* Colour, test_ictcp.py. */
TEST(published_ictcp)
{
    assert_itp(itp_from_bt2020((struct rgb){0.45620519, 0.03081071, 0.04091952}),
               of_ictcp((double[]){0.07351364, 0.00475253, 0.09351596}), 1e-7);
    assert_itp(itp_from_xyz((struct xyz){0.20654008, 0.12197225, 0.05136952}),
               of_ictcp((double[]){0.06858097, -0.00283842, 0.06020983}), 1e-7);
}

/* ITU-R BT.2124 annex 4, at second hand. Its 2.363 follows only from its rounded triples; end to
 * end, Colour gives 2.28193. */
TEST(the_worked_example_of_bt2124)
{
    const struct itp printed_target = {0.3554, 0.1346, -0.1613};
    const struct itp printed_reading = {0.3568, 0.1321, -0.1629};
    const struct itp target = itp_from_xyz(xyz_from_pq_codes(296, 201, 582));
    const struct itp reading = itp_from_xyz((struct xyz){36, 15, 190});
    assert_near(itp_delta_e(printed_target, printed_reading), 2.363, 1e-3);
    assert_itp(target, printed_target, 4e-4);
    assert_itp(reading, printed_reading, 1e-4);
    assert_near(itp_delta_e(target, reading), 2.28193, 1e-3);
}

/* DisplayHDR CTS 1.1, table A-1: a code, its luminance, and the last printed digit. */
TEST(published_gray_codes)
{
    static const double grays[][3] = {
        {0, 0, 1},
        {8, 0.0015, 0.0001},
        {16, 0.0054, 0.0001},
        {24, 0.0119, 0.0001},
        {36, 0.0277, 0.0001},
        {48, 0.0520, 0.0001},
        {56, 0.0738, 0.0001},
        {64, 0.101, 0.001},
        {120, 0.498, 0.001},
        {153, 0.992, 0.001},
        {156, 1.051, 0.001},
        {193, 2.015, 0.001},
        {206, 2.483, 0.001},
        {253, 4.962, 0.001},
        {254, 5.031, 0.001},
        {256, 5.172, 0.001},
        {307, 10.05, 0.01},
        {340, 14.96, 0.01},
        {450, 49.79, 0.01},
        {452, 50.83, 0.01},
        {520, 100.23, 0.01},
        {592, 199.15, 0.01},
        {616, 249.03, 0.01},
        {636, 299.55, 0.01},
        {668, 401.51, 0.01},
        {692, 499.33, 0.01},
        {712, 598.33, 0.01},
        {728, 691.16, 0.01},
        {768, 990.02, 0.01},
        {769, 998.93, 0.01},
        {807, 1404, 1},
        {884, 2803, 1},
        {892, 3013, 1},
        {924, 4024, 1},
        {1023, 10000, 1},
    };
    for (size_t i = 0; i < COUNT_OF(grays); i++) {
        const double code = grays[i][0];
        assert_near(xyz_from_pq_codes(code, code, code).Y, grays[i][1], grays[i][2]);
    }
}

/* DisplayHDR CTS 1.1, appendix D: P3's primaries as BT.2020 codes. They are those of 1000 cd/m²,
 * though labelled 1015. */
TEST(published_codes_of_the_p3_primaries)
{
    static const double primaries[][6] = {
        {1000, 0, 0, 737, 441, 0},
        {0, 1000, 0, 591, 762, 354},
        {0, 0, 1000, 445, 324, 767},
    };
    for (size_t i = 0; i < COUNT_OF(primaries); i++) {
        const double *row = primaries[i];
        const struct xyz color = gamut_to_xyz(&GAMUT_P3, (struct rgb){row[0], row[1], row[2]});
        const struct rgb light = gamut_from_xyz(&GAMUT_BT2020, color);
        assert_near(PQ_10_BIT_MAX * pq_from_cd_m2(light.r), row[3], 1);
        assert_near(PQ_10_BIT_MAX * pq_from_cd_m2(light.g), row[4], 1);
        assert_near(PQ_10_BIT_MAX * pq_from_cd_m2(light.b), row[5], 1);
    }
}

TEST(grays_differ_in_intensity_alone)
{
    const struct itp dim = itp_from_xyz(xyz_from_pq_codes(400, 400, 400));
    const struct itp bright = itp_from_xyz(xyz_from_pq_codes(500, 500, 500));
    assert_near(itp_delta_tp(dim, bright), 0, 1e-6);
    assert_near(itp_delta_e(dim, bright), 720 * 100 / PQ_10_BIT_MAX, 1e-6);
    assert_near(itp_delta_tp((struct itp){0.1, 0.03, 0}, (struct itp){0.9, 0, 0.04}), 36, 1e-9);
}

TEST(noise_below_black_is_black)
{
    const struct itp noise = itp_from_xyz((struct xyz){-1e-4, -1e-4, -1e-4});
    assert_itp(noise, itp_from_xyz(xyz_from_pq_codes(0, 0, 0)), 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(published_differences),
        cmocka_unit_test(published_ictcp),
        cmocka_unit_test(the_worked_example_of_bt2124),
        cmocka_unit_test(published_gray_codes),
        cmocka_unit_test(published_codes_of_the_p3_primaries),
        cmocka_unit_test(grays_differ_in_intensity_alone),
        cmocka_unit_test(noise_below_black_is_black),
    };
    return RUN_TESTS(tests);
}
