#include "session/capture.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "formats/photo_file.h"
#include "formats/waveform_file.h"
#include "session/calibrated.h"
#include "session/cmr_estimate.h"
#include "session/cmr_input.h"
#include "session/g2g_input.h"
#include "session/hdr_input.h"
#include "session/recorded.h"

/* Nominal and true refresh rates differ by far less. */
#define RATE_SLACK 1.05

static struct waveform_file_options file_options(const struct capture_conditions *conditions)
{
    return (struct waveform_file_options){.needs_rate = true, .progress = conditions->progress};
}

static bool choose_sensor(struct capture *capture, const char *path, const struct setup *setup)
{
    capture->sensor = setup->sensor;
    return recorded_profile(path, CALIBRATION_PHOTOSENSOR, &capture->sensor, &capture->error);
}

static bool measure_flicker(struct capture *capture, const char *path,
                            const struct capture_conditions *conditions)
{
    const struct waveform_file_options reading = file_options(conditions);
    const struct flicker_options options = {.dark = conditions->setup->settings.dark,
                                            .limits = conditions->options->limits,
                                            .progress = conditions->progress};
    const bool done =
        choose_sensor(capture, path, conditions->setup) &&
        calibrated_flicker(&capture->sensor, path, &reading, &options, &capture->result.flicker,
                           &capture->findings, &capture->error);
    capture->verdict = capture->result.flicker.verdict;
    return done;
}

/* Short backlight pulses look like an OLED's refreshes. Only the display's range tells them apart.
 */
static void doubt_impossible_rate(struct capture *capture, double max_hz)
{
    struct vrr_result *result = &capture->result.vrr;
    if (result->verdict == VERDICT_FAIL && result->median_hz.value > RATE_SLACK * max_hz) {
        findings_add(
            &capture->findings, FINDING_NO_PATTERN,
            "The steady ripple at %.1f Hz is faster than the display's %g Hz, so it is the "
            "backlight's and not the refresh. Raise the brightness, or use photographs.",
            result->median_hz.value, max_hz);
        result->verdict = VERDICT_INCONCLUSIVE;
    }
}

static bool measure_vrr(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    const struct waveform_file_options reading = file_options(conditions);
    const struct vrr_options options = {.dark = conditions->setup->settings.dark,
                                        .progress = conditions->progress};
    const bool done = choose_sensor(capture, path, conditions->setup) &&
                      calibrated_vrr(&capture->sensor, path, &reading, &options,
                                     &capture->result.vrr, &capture->findings, &capture->error);
    doubt_impossible_rate(capture, conditions->setup->settings.max_hz);
    capture->verdict = capture->result.vrr.verdict;
    return done;
}

/* For a capture that is a folder: narrows its files to those that were read. Frees `used`. */
static void take_used_files(struct capture *capture, const char *path, struct strings *used)
{
    const size_t count = path_is_folder(path) ? used->count : 0;
    if (count > 0) {
        strings_free(&capture->files);
    }
    for (size_t i = 0; i < count; i++) {
        strings_add(&capture->files, "%s/%s", capture->source, used->items[i]);
    }
    strings_free(used);
}

/* The CTS measures gray to gray at the greatest rate. */
static bool estimate_clearmr(struct capture *capture, const struct settings *settings)
{
    return isnan(settings->max_hz + settings->width + settings->height) ||
           cmr_estimate_from_g2g(&capture->result.g2g, settings->max_hz, (unsigned)settings->width,
                                 (unsigned)settings->height, &capture->estimate, &capture->error);
}

static bool measure_g2g(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    const struct waveform_file_options reading = file_options(conditions);
    const struct g2g_options options = {.revision = conditions->options->revision,
                                        .high_luminance =
                                            setup_is_high_luminance(conditions->setup),
                                        .limits = conditions->options->limits,
                                        .dark = conditions->setup->settings.dark,
                                        .progress = conditions->progress};
    struct strings used = {0};
    const bool done =
        choose_sensor(capture, path, conditions->setup) &&
        g2g_measure_calibrated(&capture->sensor, path, &reading, &options, &capture->result.g2g,
                               &used, &capture->findings, &capture->error);
    take_used_files(capture, path, &used);
    capture->verdict = capture->result.g2g.verdict;
    return done && estimate_clearmr(capture, &conditions->setup->settings);
}

static const struct corners *corners_of(const char *file,
                                        const struct capture_conditions *conditions)
{
    for (size_t i = 0; i < conditions->options->corner_count; i++) {
        if (strcmp(conditions->options->corners[i].file, file) == 0) {
            return &conditions->options->corners[i].corners;
        }
    }
    return settings_corners(&conditions->setup->settings, file);
}

static bool measure_framedrop(struct capture *capture, const char *path,
                              const struct capture_conditions *conditions)
{
    const struct framedrop_options options = {.rate_hz = conditions->setup->settings.max_hz,
                                              .min_rate_hz = conditions->setup->settings.min_hz,
                                              .random = capture->is_random,
                                              .limits = conditions->options->limits,
                                              .corners = corners_of(capture->source, conditions),
                                              .progress = conditions->progress};
    if (isnan(options.rate_hz) || (options.random && isnan(options.min_rate_hz))) {
        capture->obstacle = FINDING_MISSING;
        return FAIL(&capture->error,
                    "its grid depends on the display's refresh range, which is not known");
    }
    struct photo photo = {0};
    const bool done = photo_file_read(path, conditions->progress, &photo, &capture->error) &&
                      framedrop_measure(&photo, &options, &capture->result.framedrop,
                                        &capture->findings, &capture->error);
    photo_free(&photo);
    capture->verdict = capture->result.framedrop.verdict;
    return done;
}

/* `source` is only the first of its photographs. */
static bool measure_jitter(struct capture *capture, const char *source,
                           const struct capture_conditions *conditions)
{
    (void)source;
    struct jitter_options options = {.rate_hz = capture->rate_hz,
                                     .limits = conditions->options->limits,
                                     .progress = conditions->progress};
    struct photo photos[JITTER_MAX_PHOTOS] = {0};
    size_t count = 0;
    bool done = true;
    for (; done && count < capture->files.count && count < JITTER_MAX_PHOTOS; count++) {
        const char *file = capture->files.items[count];
        struct path path;
        options.corners[count] = corners_of(file, conditions);
        done = path_join(&path, conditions->folder, file, &capture->error) &&
               photo_file_read(path.string, conditions->progress, &photos[count], &capture->error);
    }
    done = done && jitter_measure(photos, count, &options, &capture->result.jitter,
                                  &capture->findings, &capture->error);
    for (size_t i = 0; i < count; i++) {
        photo_free(&photos[i]);
    }
    capture->verdict = capture->result.jitter.verdict;
    return done;
}

static bool measure_cmr(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    struct strings used = {0};
    const bool done = cmr_measure_folder(
        path, &(struct cmr_overrides){.limits = conditions->options->limits}, conditions->progress,
        &capture->result.cmr, &used, &capture->findings, &capture->error);
    take_used_files(capture, path, &used);
    capture->verdict = capture->result.cmr.verdict;
    return done;
}

/* Leaves `path` empty for a file that is NULL. */
static bool locate(struct capture *capture, const char *folder, const char *file, struct path *path)
{
    return !file || path_join(path, folder, file, &capture->error);
}

static bool measure_hdr(struct capture *capture, const char *path,
                        const struct capture_conditions *conditions)
{
    const struct setup *setup = conditions->setup;
    const struct hdr_request request = {
        .revision = conditions->options->hdr_revision,
        .tier = hdr_tier_named(conditions->options->goals.tier[PROGRAM_DISPLAYHDR]),
        .edid = setup->has_edid ? &setup->edid : NULL,
        .limits = conditions->options->limits,
        .colorimeter = &setup->colorimeter,
        .sensor = &setup->sensor,
        .rise_file = file_options(conditions),
        .dark = setup->settings.dark,
        .progress = conditions->progress};
    struct strings used = {0};
    struct hdr_files files = {0};
    struct hdr_result *result = &capture->result.hdr;
    const bool done =
        capture->readings || capture->rise
            ? locate(capture, conditions->folder, capture->readings, &files.readings) &&
                  locate(capture, conditions->folder, capture->rise, &files.rise) &&
                  hdr_measure_files(&files, &request, result, &capture->findings, &capture->error)
            : hdr_measure_path(path, &request, result, &used, &capture->findings, &capture->error);
    take_used_files(capture, path, &used);
    capture->verdict = capture->result.hdr.verdict;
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

static void free_framedrop(struct capture *capture)
{
    framedrop_result_free(&capture->result.framedrop);
}

static void free_jitter(struct capture *capture)
{
    jitter_result_free(&capture->result.jitter);
}

static void free_cmr(struct capture *capture)
{
    cmr_result_free(&capture->result.cmr);
}

static void free_hdr(struct capture *capture)
{
    hdr_result_free(&capture->result.hdr);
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
    [TEST_FRAMEDROP] = {"framedrop", measure_framedrop, free_framedrop},
    [TEST_JITTER] = {"jitter", measure_jitter, free_jitter},
    [TEST_CMR] = {"cmr", measure_cmr, free_cmr},
    [TEST_HDR] = {"hdr", measure_hdr, free_hdr},
};

const char *capture_test_name(enum capture_test test)
{
    return TESTS[test].name;
}

void capture_measure(struct capture *capture, const struct capture_conditions *conditions)
{
    struct path path;
    capture->obstacle = FINDING_UNREADABLE;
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
