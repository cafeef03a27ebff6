#include "cmr/blur_image.h"

#include <stdlib.h>

#include "cmr/pursuit.h"

/* Each band is scaled to the same mean, which takes out the gaps between the display's rows. */
static void level_band(float *band, size_t length)
{
    double sum = 0;
    for (size_t x = 0; x < length; x++) {
        sum += band[x];
    }
    const float gain = sum > 0 ? (float)(1 / sum) : 0;
    for (size_t x = 0; x < length; x++) {
        band[x] *= gain;
    }
}

/* A square root is near enough to a screen's gamma for a picture that is only looked at. */
static void encode(const float *light, size_t count, uint8_t *pixels)
{
    float peak = 0;
    for (size_t i = 0; i < count; i++) {
        peak = light[i] > peak ? light[i] : peak;
    }
    for (size_t i = 0; i < count; i++) {
        pixels[i] = light[i] > 0 ? (uint8_t)(UINT8_MAX * sqrtf(light[i] / peak)) : 0;
    }
}

bool cmr_draw_blur_image(const struct cmr_columns *columns, const struct cmr_pace *pace,
                         bool is_rightward, const struct cmr_profile *profile,
                         struct cmr_blur_image *image, struct error *error)
{
    const size_t length = profile->count, count = length * columns->band_count;
    float *light = calloc(count, sizeof *light);
    uint8_t *pixels = malloc(count);
    if (!light || !pixels) {
        free(light);
        free(pixels);
        return FAIL_MEMORY(error);
    }
    for (unsigned band = 0; band < columns->band_count; band++) {
        cmr_pursue(cmr_columns_of_band(columns, 0, band),
                   (size_t)columns->band_count * columns->width, columns->width, pace, is_rightward,
                   light + band * length);
        level_band(light + band * length, length);
    }
    encode(light, count, pixels);
    free(light);
    *image = (struct cmr_blur_image){
        (unsigned)length,
        columns->band_count,
        pixels,
        {cmr_profile_place_px(profile, -0.5), cmr_profile_place_px(profile, length - 0.5)}};
    return true;
}
