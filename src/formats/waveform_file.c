#include "formats/waveform_file.h"

#include <math.h>
#include <strings.h>

#include "base/array.h"
#include "base/path.h"
#include "formats/wav.h"

/* A rate from a rounded time column is no more exact than this. */
#define RATE_AGREEMENT 0.005

static bool read_by_content(const struct input_file *file,
                            const struct waveform_file_options *options, struct waveform *waveform,
                            struct error *error)
{
    if (file->size == 0) {
        return FAIL(error, "is empty");
    }
    if (wav_recognise(file)) {
        return wav_read(file, options, waveform, error);
    }
    return FAIL(error, "is not a WAV file");
}

static bool settle_rate(const struct waveform_file_options *options, struct waveform *waveform,
                        struct error *error)
{
    const double given_hz = options->sample_rate_hz;
    if (given_hz > 0 && isnan(waveform->rate_hz)) {
        waveform->rate_hz = given_hz;
    }
    if (given_hz > 0 && fabs(waveform->rate_hz / given_hz - 1) > RATE_AGREEMENT) {
        return FAIL(error,
                    "its own time base gives %.7g samples per second, but --sample-rate says %.7g; "
                    "leave out --sample-rate, or correct the file",
                    waveform->rate_hz, given_hz);
    }
    return !options->needs_rate || !isnan(waveform->rate_hz) ||
           FAIL(error, "has no time column and states no sample rate; give --sample-rate HZ, or "
                       "export it with its times");
}

bool waveform_file_read(const char *path, const struct waveform_file_options *options,
                        struct waveform *waveform, struct error *error)
{
    *waveform = (struct waveform){0};
    struct input_file file;
    const bool ok = input_file_open(path, &file, error) &&
                    read_by_content(&file, options, waveform, error) &&
                    (waveform->count > 0 || FAIL(error, "holds no samples")) &&
                    settle_rate(options, waveform, error);
    input_file_close(&file);
    if (!ok) {
        waveform_free(waveform);
        error_prefix(error, "%s", path);
    }
    return ok;
}

bool waveform_file_has_known_extension(const char *path)
{
    static const char *const EXTENSIONS[] = {"wav", "wave", "w64", "rf64", "npy",
                                             "csv", "tsv",  "txt", "dat"};
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++) {
        if (strcasecmp(path_extension(path), EXTENSIONS[i]) == 0) {
            return true;
        }
    }
    return false;
}
