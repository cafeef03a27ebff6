#include "session/photo_rate.h"

#include "support/check.h"
#include "support/scratch.h"

static struct photo_context jitter_context(const char *name)
{
    struct photo_context context;
    struct error error;
    assert_succeeds(photo_context_for_jitter(scratch_write_text(name, "").string, &context, &error),
                    &error);
    return context;
}

static struct photo_context framedrop_context(const char *name)
{
    struct photo_context context;
    struct error error;
    assert_succeeds(
        photo_context_for_framedrop(scratch_write_text(name, "").string, &context, &error), &error);
    return context;
}

TEST(a_rate_is_taken_from_the_name)
{
    assert_near(jitter_context("a/b/23.976-a.jpg").rate_hz, 23.976, 0);
    assert_near(jitter_context("a/b/Jitter_59,94B.JPG").rate_hz, 59.94, 0);
    assert_near(jitter_context("a/b/IMG_0050 (25 Hz).dng").rate_hz, 25, 0);
    assert_near(jitter_context("a/b/hdr-24-2.png").rate_hz, 24, 0);
    assert_near(framedrop_context("a/b/panel 27 165Hz.jpg").rate_hz, 165, 0);
}

TEST(a_counter_or_a_date_is_not_a_rate)
{
    assert_true(isnan(jitter_context("a/b/IMG_24.jpg").rate_hz));
    assert_true(isnan(jitter_context("a/b/0060.jpg").rate_hz));
    assert_true(isnan(jitter_context("a/b/2025-12-25.jpg").rate_hz));
    assert_true(isnan(jitter_context("a/b/24-25.jpg").rate_hz));
    assert_true(isnan(jitter_context("a/b/37.jpg").rate_hz));
    assert_true(isnan(framedrop_context("a/b/DSC_1440.jpg").rate_hz));
}

TEST(the_session_gives_what_the_name_does_not)
{
    scratch_write_text("run/Session.ini", "[display]\nmin_hz = 48\nmax_hz = 240\n[corners]\n"
                                          "framedrop = 1,1,90,1,90,50,1,50\n"
                                          "FrameDrop\\Max.jpg = 2,2,90,2,90,50,2,50\n");
    const struct photo_context plain = framedrop_context("run/framedrop/max.jpg");
    assert_near(plain.rate_hz, 240, 0);
    assert_false(plain.random);
    assert_true(plain.has_corners);
    assert_near(plain.corners.at[0].x, 2, 0);

    const struct photo_context named = framedrop_context("run/framedrop/random-60-144.jpg");
    assert_true(named.random);
    assert_near(named.min_rate_hz, 60, 0);
    assert_near(named.rate_hz, 144, 0);
    assert_near(named.corners.at[0].x, 1, 0);
    assert_false(jitter_context("run/jitter/24-a.jpg").has_corners);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rate_is_taken_from_the_name),
        cmocka_unit_test(a_counter_or_a_date_is_not_a_rate),
        cmocka_unit_test(the_session_gives_what_the_name_does_not),
    };
    return RUN_TESTS(tests);
}
