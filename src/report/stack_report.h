/* What `inspect` shows of a high-speed recording. */
#pragma once

#include <jansson.h>

#include "base/frames.h"
#include "base/text.h"

/* Enough to compare this reader with another: the values are linear, with no black taken off. */
struct stack_sample {
    uint64_t first_sum, last_sum;
    uint16_t top_left; /* Of the first frame. */
    uint16_t greatest; /* Of those two frames. */
};

bool stack_sample_take(const struct frames *frames, struct stack_sample *sample,
                       struct error *error);

json_t *stack_to_json(const struct frames *frames, const struct stack_sample *sample);
void stack_to_text(const struct frames *frames, const struct stack_sample *sample,
                   struct text *out);
