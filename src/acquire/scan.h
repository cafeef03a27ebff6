/* Running an open sensor, and choosing its range. */
#pragma once

#include "acquire/capture_job.h"
#include "formats/wav.h"

struct open_sensor {
    const struct capture_job *job;
    void *handle;
    struct sensor_abilities abilities;
};

/* What the first channel read. */
struct scan_levels {
    uint64_t count;
    double least, greatest;
    double sum;
};

/* The scan that the job asks for, in the widest range. */
bool scan_plan(const struct open_sensor *sensor, struct sensor_scan *scan, struct error *error);

/* Reads a started scan to its end, into `file` unless that is NULL. */
bool scan_read(const struct open_sensor *sensor, const struct sensor_scan *scan, const char *stage,
               struct wav_stream *file, struct scan_levels *levels, struct error *error);

/* Starts, reads and stops a short scan that is not kept. */
bool scan_glance(const struct open_sensor *sensor, struct sensor_scan *scan, const char *stage,
                 struct scan_levels *levels, struct error *error);

bool scan_is_clipped(const struct sensor_scan *scan, const struct scan_levels *levels);

/* The narrowest range that holds `levels` with room to spare, or else the widest. */
size_t scan_range_for(const struct sensor_abilities *abilities, const struct scan_levels *levels);

/* Sets the range that was asked for, or the one that suits the light. */
bool scan_choose_range(const struct open_sensor *sensor, struct sensor_scan *scan,
                       struct error *error);
