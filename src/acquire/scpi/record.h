/* What an oscilloscope says of one channel's record, and its codes as volts. Thread-safe. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define SCOPE_MAX_POINTS 4e9 /* More than any of these holds. */
#define SIGLENT_DESCRIPTOR_SIZE 346

enum scope_coding {
    SCOPE_BYTES,
    SCOPE_WORDS, /* Little-endian, as are the next. */
    SCOPE_SIGNED_WORDS,
};

struct scope_record {
    enum scope_coding coding;
    double point_count;
    double interval_s;
    double step_v; /* Volts = code x step_v + zero_v. */
    double zero_v;
};

/* The ten numbers of Rigol's preamble, which must be of the raw memory in `coding`. */
bool scope_record_of_rigol(const char *preamble, enum scope_coding coding,
                           struct scope_record *record, struct error *error);

bool scope_record_of_siglent(const uint8_t *descriptor, size_t size, double point_count,
                             struct scope_record *record, struct error *error);

size_t scope_code_size(enum scope_coding coding);

float scope_record_volts(const struct scope_record *record, const uint8_t *codes, size_t index);

/* Readings at or beyond these are clipped. */
float scope_record_floor(const struct scope_record *record);
float scope_record_ceiling(const struct scope_record *record);
