/* The labels of a table's columns, from the rows of names and units above its numbers. */
#pragma once

#include "formats/column_label.h"
#include "formats/table_survey.h"

struct waveform_heading {
    struct column_label labels[TABLE_SURVEY_MAX_COLUMNS];
    size_t width; /* Of the widest row that was taken for a heading; 0 if none was. */
};

/* Fails if the rows hold more numbers than the heading has names, as when decimal commas were
 * written into a comma-separated file. The heading points into the survey's text. Thread-safe. */
bool waveform_heading_read(const struct table_survey *survey, struct waveform_heading *heading,
                           struct error *error);
