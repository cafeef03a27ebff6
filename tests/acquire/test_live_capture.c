#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "acquire/capture.h"
#include "base/array.h"
#include "formats/photron.h"
#include "formats/readings_file.h"
#include "session/calibrated.h"
#include "session/session.h"
#include "support/check.h"
#include "support/scratch.h"

#define RATE_HZ 2000.25
#define DARK_V 0.05
#define LIGHT_V 1.2
#define BLOCK_ROWS 500
#define SIDE 4

/* A 15 Hz sine of 1 % reads 20 log10(0.01 / sqrt 2) dB on the JEITA scale. */
#define DEPTH 0.01
#define JEITA_DB (-43.01)

static const char PROFILE[] =
    "[profile]\nformat = 1\nkind = photosensor\nname = Diode\nserial = 7\n"
    "date = 2026-01-05\n[response]\nunit = V\ncd_m2_per_unit = 100\n";

static struct fake {
    struct sensor_scan scan;
    uint64_t at;
    uint64_t trouble_at; /* The row, frame or reading; 0 for none. */
    bool (*trouble)(struct error *error);
    double light_v;
} fake;

static struct capture_outcome outcome;
static struct error why;
static struct path folder;
static atomic_bool is_cancelled;

static bool goes_on(struct error *error)
{
    return fake.trouble_at == 0 || fake.at != fake.trouble_at || fake.trouble(error);
}

static bool open_fake(const struct uri *uri, const struct progress *progress, void **handle,
                      struct identity *identity, struct error *error)
{
    (void)progress, (void)error;
    *identity = (struct identity){.model = "Fake ;\n[x]", .is_simulated = true};
    text_format(identity->serial, sizeof identity->serial, "%s", uri->target);
    *handle = &fake;
    fake.at = 0;
    return true;
}

static bool open_sensor(const struct uri *uri, const struct progress *progress, void **handle,
                        struct identity *identity, struct sensor_abilities *abilities,
                        struct error *error)
{
    *abilities = (struct sensor_abilities){2, RATE_HZ, 1e5, {1, 2, 10}, 3, "V"};
    return open_fake(uri, progress, handle, identity, error);
}

static bool start_scan(void *handle, struct sensor_scan *scan, const struct progress *progress,
                       struct error *error)
{
    (void)handle, (void)progress, (void)error;
    scan->row_count = (uint64_t)(scan->duration_s * scan->rate_hz);
    scan->ceiling = (float[]){1, 2, 10}[scan->range];
    scan->floor = -scan->ceiling;
    fake.scan = *scan;
    fake.at = 0;
    return true;
}

static float sample_at(uint64_t row)
{
    const double light = fake.light_v * (1 + DEPTH * sin(2 * M_PI * 15 * (double)row / RATE_HZ));
    return fminf((float)(DARK_V + (fake.scan.stimulus.is_covered ? 0 : light)), fake.scan.ceiling);
}

static bool read_rows(void *handle, float *rows, size_t max_rows, size_t *count,
                      const struct progress *progress, struct error *error)
{
    (void)handle, (void)progress;
    if (!goes_on(error)) {
        return false;
    }
    *count = max_rows < BLOCK_ROWS ? max_rows : BLOCK_ROWS;
    for (size_t i = 0; i < *count * fake.scan.channel_count; i++) {
        rows[i] = sample_at(fake.at + i / fake.scan.channel_count);
    }
    fake.at += *count;
    return true;
}

static bool read_color(void *handle, const struct stimulus *stimulus, struct xyz *color,
                       const struct progress *progress, struct error *error)
{
    (void)handle, (void)stimulus, (void)progress;
    *color = (struct xyz){95, 100.125, 108};
    const bool done = goes_on(error);
    fake.at++;
    return done;
}

static bool start_film(void *handle, struct camera_take *take, const struct progress *progress,
                       struct error *error)
{
    (void)handle, (void)progress, (void)error;
    take->width = take->height = SIDE;
    take->white = 4095;
    take->rate_hz = 10000;
    return true;
}

static bool read_frame(void *handle, uint16_t *pixels, const struct progress *progress,
                       struct error *error)
{
    (void)handle, (void)progress;
    for (int i = 0; i < SIDE * SIDE; i++) {
        pixels[i] = (uint16_t)fake.at;
    }
    const bool done = goes_on(error);
    fake.at++;
    return done;
}

static bool fetch(void *handle, const struct stimulus *stimulus, uint8_t **bytes, size_t *size,
                  struct text *name, const struct progress *progress, struct error *error)
{
    (void)handle, (void)stimulus, (void)progress;
    text_append(name, "../IMG_1.CR2");
    *size = 8;
    *bytes = calloc(*size, 1);
    return *bytes || FAIL_MEMORY(error);
}

static void do_nothing(void *handle)
{
    (void)handle;
}

static const struct driver FAKE = {
    .scheme = "virtual-fake",
    .sensor = &(const struct sensor_operations){open_sensor, start_scan, read_rows, do_nothing,
                                                do_nothing},
    .colorimeter =
        &(const struct colorimeter_operations){open_fake, read_color, .close = do_nothing},
    .camera = &(const struct camera_operations){open_fake, start_film, read_frame, do_nothing,
                                                fetch, do_nothing},
};

static void begin(const char *name)
{
    folder = scratch_path(name);
    fake = (struct fake){.light_v = LIGHT_V};
    atomic_store(&is_cancelled, false);
}

static bool run(struct capture_request request)
{
    request.uri = request.uri ? request.uri : "virtual-fake:a";
    request.folder = folder.string;
    capture_outcome_free(&outcome);
    return acquire_capture_with(&FAKE, &request, &(struct progress){.cancelled = &is_cancelled},
                                &outcome, &why);
}

#define RUN(...) run((struct capture_request){__VA_ARGS__})

static struct path inside(const char *file)
{
    struct path path;
    struct error error;
    assert_succeeds(path_join(&path, folder.string, file, &error), &error);
    return path;
}

/* Returns how many samples it holds. */
static size_t assert_true_samples(const char *file, bool is_interrupted)
{
    struct waveform light;
    struct findings findings = {0};
    struct error error;
    assert_succeeds(calibrated_read(NULL, 0, inside(file).string,
                                    &(struct waveform_file_options){0}, &light, &findings, &error),
                    &error);
    for (size_t i = 0; i < light.count; i++) {
        require(light.samples[i] == sample_at(i));
    }
    assert_int_equal(findings_have(&findings, FINDING_INTERRUPTED), is_interrupted);
    const size_t count = light.count;
    waveform_free(&light);
    findings_free(&findings);
    return count;
}

static struct session *analyze(void)
{
    static struct session session;
    struct error error;
    session_free(&session);
    assert_succeeds(session_analyze(folder.string, &(struct session_options){0}, &session, &error),
                    &error);
    return &session;
}

TEST(a_session_takes_the_dark_level_the_rate_and_the_instrument_from_the_record)
{
    begin("whole");
    assert_succeeds(RUN(.name = "dark"), &why);
    assert_succeeds(RUN(.name = "flicker/zigzag-center"), &why);
    assert_near(outcome.record.range, 2, 0);
    assert_near(outcome.record.dark, DARK_V, 1e-7);
    assert_int_equal(assert_true_samples(outcome.file, false), (size_t)(21 * RATE_HZ));
    const struct session *session = analyze();
    assert_near(session->layout.captures[0].result.flicker.jeita_db.value, JEITA_DB, 0.03);
    assert_true(session->setup.settings.simulated);
    assert_int_equal(session->inputs.used.count, 2);
    assert_int_equal(session->inputs.unused.count, 0);
    require(session->setup.recorder_count == 1);
    assert_string_equal(session->setup.recorders[0].record.serial, "a");

    scratch_write_text("whole/session.ini", "[bench]\ndark = 0.65\n"); /* Half the light. */
    assert_near(analyze()->layout.captures[0].result.flicker.jeita_db.value, JEITA_DB + 6.02, 0.03);
    assert_succeeds(RUN(.uri = "virtual-fake:b", .name = "vrr/sdr", .duration_s = 1), &why);
    assert_true(isnan(outcome.record.dark));
}

TEST(the_profile_goes_into_the_folder_and_is_applied)
{
    begin("profiled");
    const struct path profile = scratch_write_text("diode.ini", PROFILE);
    assert_succeeds(RUN(.name = "dark"), &why);
    assert_succeeds(RUN(.name = "flicker/sine-center", .profile = profile.string), &why);
    unlink(profile.string);
    const struct session *session = analyze();
    assert_string_equal(session->layout.captures[0].sensor.name, "Diode");
    assert_near(session->layout.captures[0].result.flicker.jeita_db.value, JEITA_DB, 0.03);
    assert_int_equal(session->inputs.used.count, 3);
}

TEST(a_signal_at_the_rail_is_clipped)
{
    begin("clipped");
    fake.light_v = 0.945;
    assert_succeeds(RUN(.name = "flicker/sine-center", .range = 1), &why);
    assert_true(findings_have(&outcome.findings, FINDING_CLIPPED));
    assert_true(findings_have(&analyze()->findings, FINDING_CLIPPED));
}

TEST(an_earlier_take_is_kept_out_of_the_analysis)
{
    begin("again");
    assert_succeeds(RUN(.name = "vrr/sdr", .duration_s = 1), &why);
    assert_succeeds(RUN(.name = "vrr/sdr", .duration_s = 2, .channel_count = 2), &why);
    assert_int_equal(assert_true_samples("earlier/vrr-sdr.1/sdr.wav", false), 2000);
    assert_int_equal(assert_true_samples("vrr/sdr.wav", false), 4000);
    assert_int_equal(analyze()->layout.capture_count, 1);
}

static bool unplug(struct error *error)
{
    return FAIL(error, "it was unplugged");
}

static bool cancel(struct error *error)
{
    (void)error;
    atomic_store(&is_cancelled, true);
    return true;
}

TEST(a_take_that_is_spelt_otherwise_is_replaced_too)
{
    begin("spelling");
    scratch_write_text("spelling/Flicker/Sine_Centre.wav", "an earlier take");
    assert_succeeds(RUN(.name = "flicker/sine-center", .duration_s = 1), &why);
    assert_int_equal(analyze()->layout.capture_count, 1);
    assert_true(path_is_folder(scratch_path("spelling/earlier").string));
}

TEST(what_came_before_an_unplugging_or_a_cancel_is_kept_and_marked)
{
    begin("unplugged");
    fake.trouble = unplug;
    fake.trouble_at = 3000;
    assert_false(RUN(.name = "g2g/loop"));
    assert_contains(why.message, "unplugged. What was captured is kept as g2g/loop.wav");
    assert_int_equal(assert_true_samples("g2g/loop.wav", true), 3000);
    fake.trouble = cancel;
    assert_false(RUN(.name = "g2g/loop"));
    assert_int_equal(assert_true_samples("g2g/loop.wav", true), 3000 + BLOCK_ROWS);
}

TEST(what_came_before_a_full_disk_is_kept_and_marked)
{
    begin("full");
    struct rlimit usual;
    require(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    require(setrlimit(RLIMIT_FSIZE, &(struct rlimit){40001, usual.rlim_max}) == 0);
    const bool done = RUN(.name = "g2g/loop");
    require(setrlimit(RLIMIT_FSIZE, &usual) == 0);
    assert_false(done);
    assert_contains(why.message, "cannot be written: File too large");
    assert_in_range(assert_true_samples("g2g/loop.wav", true), 9950, 10000);
}

static bool die(struct error *error)
{
    return raise(SIGKILL) == 0 || FAIL_ERRNO(error, "raise");
}

TEST(a_killed_capture_is_unseen_but_readable_and_outlives_the_next)
{
    begin("killed");
    const pid_t child = fork();
    if (child == 0) {
        fake.trouble = die;
        fake.trouble_at = 3000;
        _exit(RUN(.name = "g2g/loop"));
    }
    require(waitpid(child, NULL, 0) == child);
    assert_int_equal(analyze()->layout.files.count, 0);
    assert_succeeds(RUN(.name = "g2g/loop", .duration_s = 1), &why);
    assert_int_equal(assert_true_samples("earlier/g2g-loop.1/loop.wav", true), 3000);
}

static bool intrude(struct error *error)
{
    struct capture_request request = {.uri = "virtual-fake:a?x=1"};
    struct capture_outcome other;
    assert_false(acquire_capture_with(&FAKE, &request, NULL, &other, error));
    assert_contains(error->message, "in use by another job");
    request = (struct capture_request){
        .uri = "virtual-fake:b", .folder = folder.string, .name = "g2g/loop"};
    assert_false(acquire_capture_with(&FAKE, &request, NULL, &other, error));
    assert_contains(error->message, "another job is writing");
    fake.trouble_at = 0;
    return true;
}

TEST(one_job_has_a_device_and_a_name)
{
    begin("owned");
    fake.trouble = intrude;
    fake.trouble_at = BLOCK_ROWS;
    assert_succeeds(RUN(.name = "g2g/loop", .duration_s = 1), &why);
    assert_int_equal(fake.trouble_at, 0);
}

TEST(a_bad_request_touches_nothing)
{
    begin("refused");
    const char *const names[] = {"../x",   "/x",         "g2g/../../x", "g2g/..",    "g2g/",
                                 "g2g/.x", "hdr/a/../b", "hdr/a,b/c",   "hdr/white", "g2g/loop.wav",
                                 ""};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_false(RUN(.name = names[i]));
    }
    assert_false(RUN(.name = "jitter/24-a", .duration_s = 1));
    assert_false(RUN(.name = "hdr/tracking/1", .codes = "1,2"));
    assert_false(path_is_folder(folder.string));
}

TEST(readings_are_added_to_one_meters_table)
{
    begin("readings");
    assert_succeeds(RUN(.name = "hdr/tracking/520", .codes = "520,521,522"), &why);
    fake.trouble = unplug;
    fake.trouble_at = 2;
    assert_false(RUN(.name = "hdr/patch/white", .count = 5));
    assert_false(RUN(.uri = "virtual-fake:b", .name = "hdr/patch/white"));
    assert_contains(why.message, "was begun with");
    struct readings readings;
    assert_succeeds(readings_file_read(inside("hdr/readings.csv").string, &readings, &why), &why);
    require(readings.count == 3);
    assert_near(readings.items[0].g, 521, 0);
    assert_near(readings.items[2].Y, 100.125, 0);
    assert_string_equal(readings.items[2].test, "patch");
    readings_free(&readings);
}

TEST(a_camera_keeps_its_own_file_and_the_frames_before_a_fault)
{
    begin("filmed");
    assert_succeeds(RUN(.name = "jitter/23.976-a"), &why);
    assert_string_equal(outcome.file, "jitter/23.976-a.cr2");
    fake.trouble = unplug;
    fake.trouble_at = 7;
    assert_false(RUN(.name = "cmr/edge"));
    struct frames frames = {0};
    uint16_t pixels[SIDE * SIDE];
    assert_succeeds(
        photron_open(inside("cmr/edge.cih").string, inside("cmr/edge.mraw").string, &frames, &why),
        &why);
    assert_int_equal(frames.count, 7);
    assert_succeeds(frames_read(&frames, 6, pixels, &why), &why);
    assert_int_equal(pixels[0], 6);
    frames_close(&frames);
}

TEST(a_record_of_another_file_or_a_later_format_is_refused)
{
    begin("stale");
    assert_succeeds(RUN(.name = "vrr/sdr", .duration_s = 1), &why);
    scratch_write_text("stale/vrr/sdr.wav" SIDECAR_SUFFIX, "[capture]\nformat = 1\ncount = 5\n");
    assert_contains(analyze()->layout.captures[0].error.message, "was replaced");
    scratch_write_text("stale/vrr/sdr.wav" SIDECAR_SUFFIX, "[capture]\nformat = 2\n");
    assert_contains(analyze()->layout.captures[0].error.message, "a later nitbench");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_session_takes_the_dark_level_the_rate_and_the_instrument_from_the_record),
        cmocka_unit_test(the_profile_goes_into_the_folder_and_is_applied),
        cmocka_unit_test(a_signal_at_the_rail_is_clipped),
        cmocka_unit_test(an_earlier_take_is_kept_out_of_the_analysis),
        cmocka_unit_test(a_take_that_is_spelt_otherwise_is_replaced_too),
        cmocka_unit_test(what_came_before_an_unplugging_or_a_cancel_is_kept_and_marked),
        cmocka_unit_test(what_came_before_a_full_disk_is_kept_and_marked),
        cmocka_unit_test(a_killed_capture_is_unseen_but_readable_and_outlives_the_next),
        cmocka_unit_test(one_job_has_a_device_and_a_name),
        cmocka_unit_test(a_bad_request_touches_nothing),
        cmocka_unit_test(readings_are_added_to_one_meters_table),
        cmocka_unit_test(a_camera_keeps_its_own_file_and_the_frames_before_a_fault),
        cmocka_unit_test(a_record_of_another_file_or_a_later_format_is_refused),
    };
    return RUN_TESTS(tests);
}
