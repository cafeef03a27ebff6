/* Phantom CINE files, from monochrome cameras. Errors name the file. Thread-safe. */
#pragma once

#include "base/frames.h"
#include "base/input_file.h"

/* What holds for frames exported as images too. */
struct cine_facts {
    int32_t first_number;  /* Of the frames saved; negative before the trigger. */
    double record_rate_hz; /* NAN if it is unknown or not constant. */
    double decimation;
    double sensor_px_per_cm; /* NAN if unknown. */
};

bool cine_recognise(const struct input_file *file);

/* Also reads a CHD file, which is the header alone. */
bool cine_read_facts(const char *path, struct cine_facts *facts, struct error *error);

/* The caller calls frames_close, after a failure too. */
bool cine_open(const char *path, struct frames *frames, struct error *error);
