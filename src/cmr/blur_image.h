/* The picture of what the pursuing eye sees. Thread-safe. */
#pragma once

#include "cmr/motion.h"
#include "cmr/recording.h"

/* `columns` starts at the refresh that `profile` was made from. The caller frees the pixels. */
bool cmr_draw_blur_image(const struct cmr_columns *columns, const struct cmr_pace *pace,
                         bool is_rightward, const struct cmr_profile *profile,
                         struct cmr_blur_image *image, struct error *error);
