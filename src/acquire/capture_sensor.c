#include <ctype.h>
#include <math.h>

#include "acquire/scan.h"
#include "acquire/take.h"

#define DARK_FOLDER ".dark"
/* A covered photodiode and its amplifier stay far below this share of the narrowest range. */
#define DARK_DOUBT_SHARE 0.1
/* Below this share of its duration, a scan was cut short by the instrument's memory. */
#define FULL_DURATION_SHARE 0.99
/* Two bits of the converter go unused. */
#define WASTED_RANGE_RATIO 4

static void note_scan(const struct open_sensor *sensor, const struct sensor_scan *scan)
{
    struct sidecar *record = &sensor->job->outcome->record;
    text_format(record->unit, sizeof record->unit, "%s", sensor->abilities.unit);
    record->rate_hz = scan->rate_hz;
    record->channel = scan->channels[0];
    record->range = sensor->abilities.range_count ? sensor->abilities.ranges[scan->range] : NAN;
    record->floor = scan->floor;
    record->ceiling = scan->ceiling;
}

/* Each channel and range of each instrument has an offset of its own. */
static bool dark_path(const struct capture_job *job, const struct sensor_scan *scan,
                      struct path *path, struct error *error)
{
    /* A Klein's range is chosen in its URI, and its dark level differs between ranges too. */
    const char *serial = job->outcome->record.serial;
    char name[CAPTURE_FILE_SIZE];
    text_format(name, sizeof name, DARK_FOLDER "/%s-%.64s-%u-%zu-%.8s", job->uri.scheme,
                serial[0] ? serial : job->uri.target, scan->channels[0], scan->range,
                uri_text(&job->uri, "range", ""));
    for (char *at = name + sizeof DARK_FOLDER; *at; at++) {
        *at = (char)(isalnum((unsigned char)*at) ? *at : '-');
    }
    return path_join(path, job->request->folder, name, error);
}

static bool measure_dark(const struct open_sensor *sensor, struct sensor_scan scan,
                         struct error *error)
{
    struct capture_outcome *outcome = sensor->job->outcome;
    struct scan_levels levels;
    struct path path;
    if (!scan_glance(sensor, &scan, "dark level: keep the sensor covered", &levels, error)) {
        return false;
    }
    note_scan(sensor, &scan);
    /* Noise on a converter that ends at dark may touch the floor, which is no fault. */
    const double dark = levels.sum / (double)levels.count;
    if (levels.greatest >= scan.ceiling || (dark < 0 && levels.least <= scan.floor)) {
        return FAIL(error, "the sensor saturates in the dark step; cover it, and check its wiring");
    }
    outcome->least = levels.least;
    outcome->greatest = levels.greatest;
    outcome->record.dark = dark;
    outcome->record.count = (double)levels.count;
    outcome->record.is_complete = true;
    return dark_path(sensor->job, &scan, &path, error) &&
           sidecar_write(path.string, &outcome->record, error);
}

/* From the widest range down to the narrowest that holds the dark level. */
static bool take_dark_step(const struct open_sensor *sensor, struct sensor_scan *scan,
                           struct error *error)
{
    struct capture_outcome *outcome = sensor->job->outcome;
    struct path folder;
    scan->stimulus = (struct stimulus){.is_covered = true};
    if (!path_join(&folder, sensor->job->request->folder, DARK_FOLDER, error) ||
        !path_make_folders(folder.string, error) || !measure_dark(sensor, *scan, error)) {
        return false;
    }
    const struct scan_levels levels = {.least = outcome->least, .greatest = outcome->greatest};
    while (scan->range > scan_range_for(&sensor->abilities, &levels)) {
        scan->range--;
        if (!measure_dark(sensor, *scan, error)) {
            return false;
        }
    }
    if (sensor->abilities.range_count > 0 &&
        fabs(outcome->record.dark) > DARK_DOUBT_SHARE * sensor->abilities.ranges[0]) {
        findings_add(&outcome->findings, FINDING_DOUBTFUL_VALUE,
                     "%g %s is high for a dark level. If light reached the sensor, cover it and "
                     "take the dark step again.",
                     outcome->record.dark, outcome->record.unit);
    }
    return true;
}

static bool recall_dark(const struct capture_job *job, const struct sensor_scan *scan,
                        struct error *error)
{
    struct capture_outcome *outcome = job->outcome;
    struct sidecar step = sidecar_blank();
    struct path path;
    if (!dark_path(job, scan, &path, error) ||
        (sidecar_exists(path.string) && !sidecar_read(path.string, &step, error))) {
        return false;
    }
    outcome->record.dark = step.dark;
    if (isnan(step.dark) && !job->request->profile) {
        findings_add(&outcome->findings, FINDING_CONDITIONS,
                     "This folder has no dark step for this channel and range, so the dark level "
                     "is taken as 0. Capture `dark` first, or give `dark` in session.ini.");
    }
    return true;
}

static void review(const struct open_sensor *sensor, const struct sensor_scan *scan,
                   double wanted_s, const struct scan_levels *levels)
{
    struct capture_outcome *outcome = sensor->job->outcome;
    const struct sensor_abilities *abilities = &sensor->abilities;
    const double best = abilities->ranges[scan_range_for(abilities, levels)];
    const double held_s = (double)scan->row_count / scan->rate_hz;
    outcome->least = levels->least;
    outcome->greatest = levels->greatest;
    if (scan_is_clipped(scan, levels)) {
        findings_add(&outcome->findings, FINDING_CLIPPED,
                     "The signal reaches the end of the range. Choose a wider range, or lower the "
                     "sensor's gain, and capture again.");
    } else if (outcome->record.range >= WASTED_RANGE_RATIO * best) {
        findings_add(&outcome->findings, FINDING_CONDITIONS,
                     "The signal would fit the range of %g %s, which resolves it more finely. If "
                     "the analysis finds it noisy, capture again in that range.",
                     best, abilities->unit);
    }
    if (held_s < FULL_DURATION_SHARE * wanted_s) {
        findings_add(&outcome->findings, FINDING_TOO_SHORT,
                     "The instrument holds %.3g s of the %.3g s asked for. Lower the rate.", held_s,
                     wanted_s);
    }
}

static bool stream(const struct open_sensor *sensor, const struct sensor_scan *scan,
                   const struct take *take, struct scan_levels *levels, struct error *error)
{
    struct wav_stream file;
    if (!wav_stream_open(take->file.string, scan->rate_hz, scan->channel_count, &file, error)) {
        return take_end(take, false, 0, error);
    }
    bool is_whole = scan_read(sensor, scan, "capturing", &file, levels, error);
    sensor->job->driver->sensor->stop(sensor->handle);
    struct error later;
    is_whole &= wav_stream_close(&file, is_whole ? error : &later);
    return take_end(take, is_whole, file.row_count, error);
}

static bool record(const struct open_sensor *sensor, struct sensor_scan *scan, struct error *error)
{
    const struct capture_job *job = sensor->job;
    const double wanted_s = scan->duration_s;
    if (!scan_choose_range(sensor, scan, error) || !recall_dark(job, scan, error)) {
        return false;
    }
    /* The record is synced to disk, which a running converter could not wait for. So it is written
     * first, and again at the end with the rate and rails, which only the start tells. */
    scan->floor = -INFINITY;
    scan->ceiling = INFINITY;
    note_scan(sensor, scan);
    job->outcome->record.rate_hz = NAN;
    struct take take;
    if (!take_begin(job, "wav", &take, error)) {
        return false;
    }
    if (!job->driver->sensor->start(sensor->handle, scan, &job->quiet, error)) {
        return take_end(&take, false, 0, error);
    }
    note_scan(sensor, scan);
    struct scan_levels levels = {0};
    const bool done = stream(sensor, scan, &take, &levels, error);
    if (levels.count > 0) {
        review(sensor, scan, wanted_s, &levels);
    }
    return done;
}

bool capture_with_sensor(const struct capture_job *job, struct error *error)
{
    const struct sensor_operations *operations = job->driver->sensor;
    struct open_sensor sensor = {.job = job};
    struct identity identity = {0};
    if (!operations->open(&job->uri, &job->quiet, &sensor.handle, &identity, &sensor.abilities,
                          error)) {
        return false;
    }
    capture_job_identify(job, "sensor", &identity);
    struct sensor_scan scan;
    const bool done = scan_plan(&sensor, &scan, error) &&
                      (job->name.medium == MEDIUM_DARK ? take_dark_step(&sensor, &scan, error)
                                                       : record(&sensor, &scan, error));
    operations->stop(sensor.handle);
    operations->close(sensor.handle);
    return done;
}
