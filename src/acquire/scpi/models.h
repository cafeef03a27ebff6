/* The oscilloscopes whose commands and scaling are known, and where they differ. Thread-safe. */
#pragma once

#include "acquire/driver.h"
#include "acquire/scpi/link.h"
#include "acquire/scpi/record.h"

#define SCOPE_MAX_CHANNELS 4

struct scope_make {
    const char *channel_switch; /* Follows :CHANn. */
    const char *source_prefix;  /* Before the number of a channel. */
    const char *const *running; /* Commands that leave it running, and not rolling. NULL ends. */
    const char *single;         /* Arms it for one record. */
    const char *armed_status;   /* It then waits for a trigger, */
    const char *force;          /* which this gives. */
    bool names_depths;          /* It takes 200k, but not 200000. */

    /* These two are about the source that has been chosen. */
    bool (*describe)(struct scpi_link *link, enum scope_coding coding, struct scope_record *record,
                     struct error *error);
    /* `first` counts from 0. */
    bool (*choose_points)(struct scpi_link *link, uint64_t first, size_t count,
                          struct error *error);
};

struct scope_family {
    const char *pattern; /* Of "MAKER,MODEL", for fnmatch. */
    const struct scope_make *make;
    unsigned divisions; /* Across the screen. */
    enum scope_coding coding;
    const char *acquisition;
    /* Rising, and 0 ends them. Which of them it takes depends on the model and the channels. */
    const unsigned *depths;
};

struct scope_model {
    const struct scope_family *family;
    unsigned channels;
    struct identity identity;
};

/* From the reply to *IDN?. */
bool scope_model_of(const char *reply, struct scope_model *model, struct error *error);
