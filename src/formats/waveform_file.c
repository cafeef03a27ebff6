#include "formats/waveform_file.h"

#include <math.h>
#include <strings.h>

#include "base/array.h"
#include "base/path.h"
#include "formats/npy.h"
#include "formats/time_base.h"
#include "formats/wav.h"
#include "formats/waveform_table.h"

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
    if (npy_recognise(file)) {
        return npy_read(file, options, waveform, error);
    }
    if (input_file_holds(file, 0, "PK\3\4", 4) ||
        input_file_holds(file, 0, "\xD0\xCF\x11\xE0", 4)) {
        return FAIL(error, "is a workbook or an archive; save its table as CSV, or unpack it");
    }
    return waveform_table_read(file, options, waveform, error);
}

static bool settle_rate(const struct waveform_file_options *options, struct waveform *waveform,
                        struct error *error)
{
    const double given_hz = options->sample_rate_hz;
    if (given_hz > 0 && isnan(waveform->rate_hz)) {
        waveform->rate_hz = given_hz;
        waveform->rate_source = "--sample-rate";
    }
    if (given_hz > 0 && !time_base_rates_agree(waveform->rate_hz, given_hz)) {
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
