#include "cmr/result.h"

#include <stdlib.h>

double cmr_limit_percent(const struct clearmr_limits *limits, enum cmr_edge edge)
{
    return edge == CMR_EDGE_LEADING ? limits->overshoot_percent.value
                                    : limits->undershoot_percent.value;
}

void cmr_result_free(struct cmr_result *result)
{
    for (size_t i = 0; i < result->capture_count; i++) {
        free(result->captures[i].name);
        cmr_recording_free(&result->captures[i].recording);
    }
    free(result->captures);
    strings_free(&result->missing);
    strings_free(&result->failures);
    *result = (struct cmr_result){0};
}
