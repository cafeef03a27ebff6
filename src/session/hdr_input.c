#include "session/hdr_input.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/names.h"
#include "base/path.h"
#include "formats/readings_file.h"
#include "session/calibrated.h"
#include "session/recorded.h"

/* A workbook often lies beside the table that was saved from it. */
static bool is_table(const char *name)
{
    const char *extension = path_extension(name);
    return strcmp(name_canonical_stem(name).string, "readings") == 0 &&
           (strcasecmp(extension, "csv") == 0 || strcasecmp(extension, "tsv") == 0 ||
            strcasecmp(extension, "txt") == 0);
}

static bool is_recording(const char *name)
{
    return strcmp(name_canonical_stem(name).string, "rise") == 0 &&
           waveform_file_has_known_extension(name);
}

static bool choose(const char *folder, const char *name, struct path *chosen, struct error *error)
{
    if (*chosen->string) {
        return FAIL(error, "%s: holds both %s and %s; keep the one that counts", folder,
                    path_base_name(chosen->string), name);
    }
    return path_join(chosen, folder, name, error);
}

static bool search_folder(const char *folder, struct hdr_files *files, struct strings *used_files,
                          struct error *error)
{
    struct strings names = {0};
    bool done = path_list_folder(folder, &names, error);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (!is_table(name) && !is_recording(name)) {
            continue;
        }
        if (used_files) {
            strings_add(used_files, "%s", name);
        }
        done =
            done && choose(folder, name, is_table(name) ? &files->readings : &files->rise, error);
    }
    strings_free(&names);
    return done &&
           (*files->readings.string || *files->rise.string ||
            FAIL(error, "%s: holds neither readings.csv nor a recording such as rise.wav", folder));
}

static bool find_files(const char *path, struct hdr_files *files, struct strings *used_files,
                       struct error *error)
{
    if (path_is_folder(path)) {
        return search_folder(path, files, used_files, error);
    }
    if (used_files) {
        strings_add(used_files, "%s", path_base_name(path));
    }
    char *chosen = is_recording(path_base_name(path)) ? files->rise.string : files->readings.string;
    const int length = snprintf(chosen, PATH_MAX, "%s", path);
    return (length > 0 && length < PATH_MAX) ||
           FAIL(error, "\"%s\": the path is empty or too long", path);
}

static bool read_table(const char *path, const struct calibration *profile,
                       struct readings *readings, struct findings *findings, struct error *error)
{
    if (!readings_file_read(path, readings, error)) {
        return false;
    }
    for (size_t i = 0; i < readings->count; i++) {
        if (*readings->items[i].test) {
            return recorded_remark(path, findings, error) &&
                   calibrated_readings(profile, path, readings, findings, error);
        }
    }
    return FAIL(error, "%s: no row names its test; add the columns \"test\" and \"item\"", path);
}

static bool measure_rise(const char *path, const struct hdr_request *request, struct hdr_rise *rise,
                         struct findings *findings, struct error *error)
{
    struct waveform_file_options options = request->rise_file;
    options.needs_rate = true;
    options.progress = request->progress;
    struct waveform light;
    if (!calibrated_read(request->sensor, request->dark, path, &options, &light, findings, error)) {
        return false;
    }
    struct findings own = {0};
    const bool done = hdr_rise_measure(&light, calibrated_dark(request->sensor, request->dark),
                                       request->progress, rise, &own, error) ||
                      FAIL_IN(error, path);
    findings_merge(findings, &own, path_base_name(path));
    findings_free(&own);
    waveform_free(&light);
    return done;
}

bool hdr_measure_path(const char *path, const struct hdr_request *request,
                      struct hdr_result *result, struct strings *used_files,
                      struct findings *findings, struct error *error)
{
    *result = (struct hdr_result){0};
    struct hdr_files files = {0};
    return find_files(path, &files, used_files, error) &&
           hdr_measure_files(&files, request, result, findings, error);
}

static bool measure_files(const struct hdr_files *files, const struct hdr_request *request,
                          struct hdr_result *result, struct findings *findings, struct error *error)
{
    const struct hdr_options options = {.revision = request->revision,
                                        .tier = request->tier,
                                        .edid = request->edid,
                                        .limits = request->limits,
                                        .bit_depth = request->bit_depth,
                                        .colorimeter = request->colorimeter,
                                        .sensor = request->sensor};
    const bool has_rise = *files->rise.string;
    struct readings readings = {0};
    struct hdr_rise rise = {0};
    const bool done =
        (!*files->readings.string ||
         read_table(files->readings.string, request->colorimeter, &readings, findings, error)) &&
        (!has_rise || measure_rise(files->rise.string, request, &rise, findings, error)) &&
        hdr_judge(&readings, has_rise ? &rise : NULL, &options, result, findings, error);
    hdr_rise_free(&rise);
    readings_free(&readings);
    return done;
}

bool hdr_measure_files(const struct hdr_files *files, const struct hdr_request *request,
                       struct hdr_result *result, struct findings *findings, struct error *error)
{
    *result = (struct hdr_result){0};
    struct calibration colorimeter =
        request->colorimeter ? *request->colorimeter : (struct calibration){0};
    struct calibration sensor = request->sensor ? *request->sensor : (struct calibration){0};
    struct hdr_request whole = *request;
    whole.colorimeter = &colorimeter;
    whole.sensor = &sensor;
    return recorded_profile(files->readings.string, CALIBRATION_COLORIMETER, &colorimeter, error) &&
           recorded_profile(files->rise.string, CALIBRATION_PHOTOSENSOR, &sensor, error) &&
           measure_files(files, &whole, result, findings, error);
}
