#include "acquire/scan.h"

#include <math.h>

#define BLOCK_VALUES 16384
/* Whole cycles of both 50 and 60 Hz hum, and a dozen frames at the slowest rate. */
#define GLANCE_S 0.5
/* Room for overshoot, drift and the peaks that a glance misses. */
#define HEADROOM 1.25
#define SAME_RANGE 1e-6

bool scan_plan(const struct open_sensor *sensor, struct sensor_scan *scan, struct error *error)
{
    const struct capture_request *request = sensor->job->request;
    const struct sensor_abilities *abilities = &sensor->abilities;
    const unsigned first = request->channel ? request->channel : 1;
    const unsigned count = request->channel_count ? request->channel_count : 1;
    if (count > SENSOR_MAX_CHANNELS || first > abilities->channels ||
        count > abilities->channels - first + 1) {
        return FAIL(error, "it has no channel %u; its last is %u", first + count - 1,
                    abilities->channels);
    }
    *scan = (struct sensor_scan){
        .channel_count = count,
        .range = abilities->range_count ? abilities->range_count - 1 : 0,
        .rate_hz = request->rate_hz > 0 ? request->rate_hz : abilities->default_rate_hz,
        .duration_s = request->duration_s > 0 ? request->duration_s : sensor->job->name.duration_s,
        .stimulus = {.capture = request->name}};
    for (unsigned i = 0; i < count; i++) {
        scan->channels[i] = first + i;
    }
    if (abilities->max_rate_hz > 0 && scan->rate_hz > abilities->max_rate_hz) {
        return FAIL(error, "it samples at %.10g Hz at most", abilities->max_rate_hz);
    }
    return scan->rate_hz * scan->duration_s * count <= (double)WAVEFORM_MAX_SAMPLES ||
           FAIL(error, "a capture holds %zu samples at most; shorten it, or lower the rate",
                WAVEFORM_MAX_SAMPLES);
}

static void tally(const float *rows, size_t count, size_t channels, struct scan_levels *levels)
{
    for (size_t i = 0; i < count; i++) {
        const double value = rows[i * channels];
        levels->least = value < levels->least ? value : levels->least;
        levels->greatest = value > levels->greatest ? value : levels->greatest;
        levels->sum += value;
    }
    levels->count += count;
}

bool scan_read(const struct open_sensor *sensor, const struct sensor_scan *scan, const char *stage,
               struct wav_stream *file, struct scan_levels *levels, struct error *error)
{
    const struct capture_job *job = sensor->job;
    const size_t block_rows = BLOCK_VALUES / scan->channel_count;
    float rows[BLOCK_VALUES];
    *levels = (struct scan_levels){.least = INFINITY, .greatest = -INFINITY};
    while (levels->count < scan->row_count) {
        const uint64_t left = scan->row_count - levels->count;
        size_t count = 0;
        if (!progress_step(job->progress, stage, (double)levels->count / (double)scan->row_count,
                           error) ||
            !job->driver->sensor->read(sensor->handle, rows, left < block_rows ? left : block_rows,
                                       &count, &job->quiet, error)) {
            return false;
        }
        tally(rows, count, scan->channel_count, levels);
        if (file && !wav_stream_write(file, rows, count, error)) {
            return false;
        }
    }
    return levels->count > 0 || FAIL(error, "the capture is too short to hold a sample");
}

bool scan_glance(const struct open_sensor *sensor, struct sensor_scan *scan, const char *stage,
                 struct scan_levels *levels, struct error *error)
{
    const struct sensor_operations *operations = sensor->job->driver->sensor;
    scan->duration_s = GLANCE_S;
    const bool done = operations->start(sensor->handle, scan, &sensor->job->quiet, error) &&
                      scan_read(sensor, scan, stage, NULL, levels, error);
    operations->stop(sensor->handle);
    return done;
}

bool scan_is_clipped(const struct sensor_scan *scan, const struct scan_levels *levels)
{
    return levels->least <= scan->floor || levels->greatest >= scan->ceiling;
}

size_t scan_range_for(const struct sensor_abilities *abilities, const struct scan_levels *levels)
{
    const double needed = HEADROOM * fmax(fabs(levels->least), fabs(levels->greatest));
    size_t range = 0;
    while (range + 1 < abilities->range_count && abilities->ranges[range] < needed) {
        range++;
    }
    return range;
}

static bool find_range(const struct sensor_abilities *abilities, double wanted, size_t *range,
                       struct error *error)
{
    for (*range = 0; *range < abilities->range_count; ++*range) {
        if (fabs(abilities->ranges[*range] - wanted) <= SAME_RANGE * wanted) {
            return true;
        }
    }
    struct text list = {0};
    for (size_t i = 0; i < abilities->range_count; i++) {
        text_append(&list, "%s%g", i ? ", " : "", abilities->ranges[i]);
    }
    error_set(error, "it has no range of %g %s; %s%s", wanted, abilities->unit,
              list.length ? "choose from " : "set it on the instrument", text_string(&list));
    text_free(&list);
    return false;
}

bool scan_choose_range(const struct open_sensor *sensor, struct sensor_scan *scan,
                       struct error *error)
{
    const struct capture_job *job = sensor->job;
    if (job->request->range > 0) {
        return find_range(&sensor->abilities, job->request->range, &scan->range, error);
    }
    /* A glance sees only the first channel, and only the light of the moment. */
    if (sensor->abilities.range_count < 2 || job->name.brightens_later || scan->channel_count > 1) {
        return true;
    }
    struct sensor_scan glance = *scan;
    struct scan_levels levels;
    if (!scan_glance(sensor, &glance, "choosing the range", &levels, error)) {
        return false;
    }
    scan->range = scan_range_for(&sensor->abilities, &levels);
    return true;
}
