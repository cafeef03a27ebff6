#include "report/stack_report.h"

#include <math.h>
#include <stdlib.h>

#include "report/json.h"

static bool sum_frame(const struct frames *frames, size_t index, uint16_t *pixels, uint64_t *sum,
                      uint16_t *greatest, struct error *error)
{
    if (!frames_read(frames, index, pixels, error)) {
        return false;
    }
    for (size_t i = 0; i < frames_pixel_count(frames); i++) {
        *sum += pixels[i];
        *greatest = pixels[i] > *greatest ? pixels[i] : *greatest;
    }
    return true;
}

bool stack_sample_take(const struct frames *frames, struct stack_sample *sample,
                       struct error *error)
{
    *sample = (struct stack_sample){0};
    uint16_t *pixels = calloc(frames_pixel_count(frames), sizeof *pixels);
    if (!pixels) {
        return FAIL_MEMORY(error);
    }
    bool ok = sum_frame(frames, 0, pixels, &sample->first_sum, &sample->greatest, error);
    sample->top_left = pixels[0];
    ok = ok &&
         sum_frame(frames, frames->count - 1, pixels, &sample->last_sum, &sample->greatest, error);
    free(pixels);
    return ok;
}

json_t *stack_to_json(const struct frames *frames, const struct stack_sample *sample)
{
    json_t *result = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&result, "kind", json_text("stack"));
    json_put(&result, "width", json_integer(frames->width));
    json_put(&result, "height", json_integer(frames->height));
    json_put(&result, "frames", json_integer((json_int_t)frames->count));
    json_put(&result, "unbroken_frames", json_integer((json_int_t)frames->first_gap));
    json_put_number(&result, "frame_rate_hz", frames->rate_hz);
    json_put_number(&result, "black_level", frames->black);
    json_put_number(&result, "white_level", frames->white);
    json_put_number(&result, "sensor_px_per_cm", frames->sensor_px_per_cm);
    json_put(&result, "first_frame_sum", json_integer((json_int_t)sample->first_sum));
    json_put(&result, "last_frame_sum", json_integer((json_int_t)sample->last_sum));
    json_put(&result, "top_left", json_integer(sample->top_left));
    return result;
}

void stack_to_text(const struct frames *frames, const struct stack_sample *sample, struct text *out)
{
    text_append(out, "Recording   %s\n", frames->format ? frames->format : "");
    text_append(out, "Frames      %zu of %u x %u pixels\n", frames->count, frames->width,
                frames->height);
    if (frames->first_gap < frames->count) {
        text_append(out, "Gap         files are missing after the first %zu; copy them again\n",
                    frames->first_gap);
    }
    if (isnan(frames->rate_hz)) {
        text_append(out, "Frame rate  not recorded\n");
    } else {
        text_append(out, "Frame rate  %.8g Hz as saved, so %.4g ms in all\n", frames->rate_hz,
                    1000 * (double)frames->count / frames->rate_hz);
    }
    if (!isnan(frames->white)) {
        text_append(out, "Levels      black %.0f, white %.0f\n", frames->black, frames->white);
    }
    if (!isnan(frames->sensor_px_per_cm)) {
        text_append(out, "Sensor      %.5g pixels per cm\n", frames->sensor_px_per_cm);
    }
    const double count = (double)frames_pixel_count(frames);
    text_append(out, "Mean value  %.1f in the first frame, %.1f in the last\n",
                (double)sample->first_sum / count, (double)sample->last_sum / count);
    text_append(out, "Brightest   %u in those two\n", sample->greatest);
}
