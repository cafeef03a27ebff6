/* From simulated light, through the emulated USB-1608FS-Plus, libusb, the driver and the capture
 * engine, to the figures, while a daemon in the same process analyses other sessions.
 *
 * With no argument the captures are short and unpaced. `test_mcc_capture SECONDS` runs each in
 * real time, so that the device's FIFO overruns if it is not served. */
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "acquire/capture.h"
#include "base/clock.h"
#include "emulators/mcc_emulator.h"
#include "formats/waveform_file.h"
#include "sim/demo.h"
#include "sim/photodiode.h"
#include "support/captures.h"
#include "support/check.h"
#include "support/http_client.h"
#include "support/program.h"
#include "support/scratch.h"

#define RATE_HZ 100e3
#define RANGE_V 1.0
#define HALF_CODE_V (0.53 * RANGE_V / 32768) /* With the calibration's slope. */

static double duration_s = 4;
static bool is_paced;
static struct daemon *server;

struct take {
    struct capture_request request;
    struct capture_outcome outcome;
    struct error error;
    bool is_done;
    atomic_bool has_ended;
};

static double light_volts(const void *context, unsigned channel __attribute__((unused)),
                          uint64_t row)
{
    const struct waveform *light = context;
    return light->samples[row % light->count];
}

static void *run_take(void *context)
{
    struct take *take = context;
    take->is_done = acquire_capture(&take->request, NULL, &take->outcome, &take->error);
    take->has_ended = true;
    return NULL;
}

static void analyse_another_session(void)
{
    static unsigned count;
    char name[32];
    struct path copy;
    struct error error;
    text_format(name, sizeof name, "other-%u", ++count);
    assert_succeeds(path_join(&copy, scratch_path("inbox").string, name, &error), &error);
    const struct path original = scratch_path("other");
    const struct path draft = scratch_path("draft");
    struct run run = RUN_TOOL("cp", "--recursive", "--link", original.string, draft.string);
    assert_int_equal(run.status, 0);
    run_free(&run);
    assert_int_equal(rename(draft.string, copy.string), 0);
    char wanted[96];
    text_format(wanted, sizeof wanted, "\"name\":\"%s\",\"state\":\"done\"", name);
    http_await(server, "/api/v1/sessions", wanted);
}

static void assert_holds(const char *path, const struct waveform *light)
{
    struct waveform kept;
    struct error error;
    assert_succeeds(waveform_file_read(path, &(struct waveform_file_options){0}, &kept, &error),
                    &error);
    assert_near(kept.rate_hz, RATE_HZ, 1e-6);
    assert_int_equal(kept.count, llround(duration_s * RATE_HZ));
    require(light->count >= kept.count);
    for (size_t i = 0; i < kept.count; i++) {
        assert_near(kept.samples[i], light->samples[i], HALF_CODE_V);
    }
    waveform_free(&kept);
}

/* Frees `show`, and gives the path of a capture in which every sample was found right. */
static struct path capture(const char *name, const struct panel *panel, struct show *show)
{
    /* The noise is several codes, so a sample out of its place shows even in steady light. */
    const struct photodiode photodiode = {
        .rate_hz = RATE_HZ, .gain = 0.9, .floor_noise = 1e-4, .shot_noise = 2e-4, .seed = 1};
    struct waveform light;
    struct error error;
    assert_succeeds(photodiode_record(&photodiode, panel, show, &light, &error), &error);
    show_free(show);
    mcc_emulator_plug(
        (struct daq_setup){.volts = light_volts, .context = &light, .is_paced = is_paced});

    char uri[64];
    text_format(uri, sizeof uri, "mcc:%s%s", mcc_emulator_serial(), is_paced ? "" : "?timeout=60");
    const struct path folder = scratch_path("live");
    struct take take = {.request = {.uri = uri,
                                    .folder = folder.string,
                                    .name = name,
                                    .duration_s = duration_s,
                                    .rate_hz = RATE_HZ,
                                    .range = RANGE_V}};
    const double start_s = clock_now_s();
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, run_take, &take), 0);
    unsigned sessions = 0;
    do {
        analyse_another_session();
        sessions++;
    } while (is_paced && !take.has_ended);
    pthread_join(thread, NULL);
    const double taken_s = clock_now_s() - start_s;
    assert_succeeds(take.is_done, &take.error);

    struct path path;
    assert_succeeds(path_join(&path, folder.string, take.outcome.file, &error), &error);
    assert_holds(path.string, &light);
    print_message("%s: %.0f samples, none lost or wrong; %u other sessions analysed in %.1f s\n",
                  name, duration_s * RATE_HZ, sessions, taken_s);
    mcc_emulator_unplug();
    capture_outcome_free(&take.outcome);
    waveform_free(&light);
    return path;
}

static json_t *measure(const char *command, struct path path)
{
    struct run run = RUN_PROGRAM(command, path.string, "--json");
    json_t *result = json_loads(text_string(&run.out), 0, NULL);
    if (!result) {
        check_fail(text_string(&run.err), __FILE__, __LINE__);
    }
    run_free(&run);
    return result;
}

static void assert_figure(const json_t *object, const char *key, double model, double tolerance)
{
    const json_t *figure = json_object_get(object, key);
    require(json_is_number(figure));
    print_message("  %s: %.4f, model %.4f\n", key, json_number_value(figure), model);
    assert_near(json_number_value(figure), model, tolerance);
}

/* A dip of sin² that fills each refresh makes the light a pure sine. */
TEST(flicker_equals_the_model)
{
    const double hz = 40;
    const double jeita_weight_db = -6;
    const struct panel panel = {.gamma = 2.2, .dip_depth = 0.04, .dip_s = 1 / hz};
    const double depth = panel.dip_depth / (2 - panel.dip_depth);
    struct show show = {0};
    show_hold(&show, 127, hz, (size_t)ceil(duration_s * hz) + 1);
    json_t *result = measure("flicker", capture("flicker/static-40-center", &panel, &show));
    assert_figure(result, "jeita_db", 20 * log10(depth / M_SQRT2) + jeita_weight_db, 0.05);
    assert_figure(result, "percent_flicker", 100 * depth, 0.03);
    json_decref(result);
}

/* An exponential goes from 10 to 90 % in ln 9 time constants. */
TEST(response_times_equal_the_model)
{
    const struct panel panel = {.gamma = 2.2, .rise_tau_s = 1.6e-3, .fall_tau_s = 1.1e-3};
    struct show show = {0};
    show_g2g_pair(&show, 63, 191, 144, (size_t)ceil(2 * duration_s));
    json_t *result = measure("g2g", capture("g2g/63-191", &panel, &show));
    unsigned found = 0;
    const json_t *rows = json_object_get(result, "transitions");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (json_number_value(json_object_get(row, "repeats")) > 0) {
            const bool rises = json_number_value(json_object_get(row, "to")) == 191;
            const double model_ms = 1000 * log(9) * (rises ? panel.rise_tau_s : panel.fall_tau_s);
            assert_figure(row, "response_ms", model_ms, 0.005 * model_ms);
            found++;
        }
    }
    assert_int_equal(found, 2);
    json_decref(result);
}

/* In real time the other session holds every test, with photographs of 2 megapixels. */
static int start_server(void **state __attribute__((unused)))
{
    struct error error;
    if (is_paced) {
        assert_succeeds(demo_write_good(scratch_path(".").string, "other", 2, &error), &error);
    } else {
        write_flicker_capture("other/flicker/static-60-center.wav", -55);
    }
    server = start_test_daemon("data", "inbox");
    return 0;
}

static int stop_server(void **state __attribute__((unused)))
{
    if (server) {
        daemon_stop(server);
    }
    return 0;
}

int main(int argc, char **argv)
{
    mcc_emulator_enter(argv);
    is_paced = argc > 1;
    duration_s = is_paced ? strtod(argv[1], NULL) : duration_s;
    if (argc > 2 || !(duration_s >= 4 && duration_s <= 600)) {
        fputs("Usage: test_mcc_capture [SECONDS, from 4 to 600]\n", stderr);
        return EXIT_FAILURE;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flicker_equals_the_model),
        cmocka_unit_test(response_times_equal_the_model),
    };
    gsl_set_error_handler_off();
    return cmocka_run_group_tests(tests, start_server, stop_server);
}
