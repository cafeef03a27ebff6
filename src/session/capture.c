#include "session/capture.h"

#include <stdlib.h>

#include "base/path.h"
#include "formats/waveform_file.h"
#include "session/g2g_input.h"

static struct waveform_file_options file_options(const struct capture_conditions *conditions)
{
    return (struct waveform_file_options){.needs_rate = true, .progress = conditions->progress};
}

static bool read_light(struct capture *capture, const char *path,
                       const struct capture_conditions *conditions, struct waveform *light)
{
    const struct waveform_file_options options = file_options(conditions);
    return waveform_file_read(path, &options, light, &capture->error);
}

static bool measure_flicker(struct capture *capture, const char *path,
                            const struct capture_conditions *conditions)
{
    const struct flicker_options options = {.dark = conditions->dark,
                                            .progress = conditions->progress};
    struct waveform light = {0};
    const bool done = read_light(capture, path, conditions, &light) &&
                      flicker_measure(&light, &options, &capture->result.flicker,
                                      &capture->findings, &capture->error);
    waveform_free(&light);
    capture->verdict = capture->result.flicker.verdict;
    return done;
}

static bool measure_vrr(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    const struct vrr_options options = {.dark = conditions->dark, .progress = conditions->progress};
    struct waveform light = {0};
    const bool done =
        read_light(capture, path, conditions, &light) &&
        vrr_measure(&light, &options, &capture->result.vrr, &capture->findings, &capture->error);
    waveform_free(&light);
    capture->verdict = capture->result.vrr.verdict;
    return done;
}

static bool measure_g2g(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    const struct waveform_file_options reading = file_options(conditions);
    const struct g2g_options options = {.revision = conditions->revision,
                                        .dark = conditions->dark,
                                        .progress = conditions->progress};
    struct strings used = {0};
    const bool done = g2g_measure_path(path, &reading, &options, &capture->result.g2g, &used,
                                       &capture->findings, &capture->error);
    if (used.count > 0) {
        strings_free(&capture->files);
        for (size_t i = 0; i < used.count; i++) {
            strings_add(&capture->files, "%s/%s", capture->source, used.items[i]);
        }
    }
    strings_free(&used);
    capture->verdict = capture->result.g2g.verdict;
    return done;
}

static void free_flicker(struct capture *capture)
{
    flicker_result_free(&capture->result.flicker);
}

static void free_vrr(struct capture *capture)
{
    vrr_result_free(&capture->result.vrr);
}

static void free_g2g(struct capture *capture)
{
    g2g_result_free(&capture->result.g2g);
}

static const struct {
    const char *name;
    bool (*measure)(struct capture *capture, const char *path,
                    const struct capture_conditions *conditions);
    void (*free_result)(struct capture *capture);
} TESTS[TEST_COUNT] = {
    [TEST_FLICKER] = {"flicker", measure_flicker, free_flicker},
    [TEST_VRR] = {"vrr", measure_vrr, free_vrr},
    [TEST_G2G] = {"g2g", measure_g2g, free_g2g},
};

const char *capture_test_name(enum capture_test test)
{
    return TESTS[test].name;
}

void capture_measure(struct capture *capture, const struct capture_conditions *conditions)
{
    struct path path;
    capture->is_measured = path_join(&path, conditions->folder, capture->source, &capture->error) &&
                           TESTS[capture->test].measure(capture, path.string, conditions);
    if (!capture->is_measured) {
        path_make_error_relative(&capture->error, conditions->folder, capture->source);
        capture->verdict = VERDICT_INCONCLUSIVE;
    }
}

void capture_free(struct capture *capture)
{
    TESTS[capture->test].free_result(capture);
    findings_free(&capture->findings);
    strings_free(&capture->files);
    free(capture->source);
    *capture = (struct capture){0};
}
