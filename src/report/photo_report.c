#include "report/photo_report.h"

#include <math.h>

#include "report/json.h"

static double mean_pct(const struct image *image)
{
    double sum = 0;
    for (size_t i = 0; i < image_pixel_count(image); i++) {
        sum += image->pixels[i];
    }
    return 100 * sum / (double)image_pixel_count(image);
}

json_t *photo_to_json(const struct photo *photo)
{
    json_t *result = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&result, "kind", json_text("photo"));
    json_put(&result, "width", json_integer(photo->width));
    json_put(&result, "height", json_integer(photo->height));
    json_put_number(&result, "exposure_s", photo->exposure_s);
    json_put(&result, "linear", json_boolean(photo->is_linear));
    json_put_number(&result, "mean_light_pct", mean_pct(&photo->light));
    json_put_number(&result, "saturated_pct", mean_pct(&photo->clipped));
    return result;
}

void photo_to_text(const struct photo *photo, struct text *out)
{
    text_append(out, "Photograph  %u x %u pixels, upright\n", photo->width, photo->height);
    if (isnan(photo->exposure_s)) {
        text_append(out, "Exposure    not recorded\n");
    } else {
        text_append(out, "Exposure    %.4g s\n", photo->exposure_s);
    }
    if (photo->is_linear) {
        text_append(out, "Values      linear, from the sensor\n");
    } else {
        text_append(out, "Values      taken as gamma %g\n", PHOTO_GAMMA);
    }
    text_append(out, "Mean light  %.1f %% of full scale\n", mean_pct(&photo->light));
    text_append(out, "Saturated   %.2f %% of the pixels\n", mean_pct(&photo->clipped));
}
