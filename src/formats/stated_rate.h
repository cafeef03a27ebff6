/* The sample rate that an instrument states among the settings above or beside its table. */
#pragma once

#include "formats/table_survey.h"

/* In hertz; NAN if none is stated. Thread-safe. */
double stated_rate_find(const struct table_survey *survey);
