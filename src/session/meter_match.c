#include "session/meter_match.h"

#include <math.h>
#include <string.h>

#include "formats/cgats.h"
#include "formats/readings_file.h"
#include "formats/ti3.h"

/* Twice what a display that wanders by the 1.7 % of NISTIR 6161 leaves at 95 %. */
#define MAX_LUMINANCE_ERROR_PERCENT 14
/* In u'v'. A meter repeats ten times better; rows this far apart are of different colours. */
#define MAX_REPEAT_DISTANCE 0.02

static bool average(const struct readings *readings, const char *item, struct xyz *mean,
                    struct error *error)
{
    struct xyz sum = {0};
    double count = 0;
    for (size_t i = 0; i < readings->count; i++) {
        if (strcmp(readings->items[i].item, item) != 0) {
            continue;
        }
        const struct xyz color = xyz_of_reading(&readings->items[i]);
        if (count > 0 && uv_distance(uv_from_xyz(color), uv_from_xyz(sum)) > MAX_REPEAT_DISTANCE) {
            return FAIL(
                error,
                "the readings of %s are not all of one colour; remove the one that was misread",
                item);
        }
        sum = xyz_sum(sum, color);
        count++;
    }
    if (count == 0) {
        return FAIL(error,
                    "there is no reading of %s; a matrix needs full red, green, blue and white",
                    item);
    }
    *mean = xyz_scaled(sum, 1 / count);
    return true;
}

static bool read_colors(const char *path, struct four_colors *colors, struct ccmx_labels *labels,
                        struct error *error)
{
    struct readings readings;
    *labels = (struct ccmx_labels){0};
    if (!(cgats_recognise(path) ? ti3_read(path, &readings, labels, error)
                                : readings_file_read(path, &readings, error))) {
        return false;
    }
    bool done = true;
    for (enum four_color color = FOUR_RED; done && color < FOUR_COLOR_COUNT; color++) {
        done = average(&readings, four_color_name(color), &colors->of[color], error);
    }
    readings_free(&readings);
    return (done && four_colors_check(colors, error)) || FAIL_IN(error, path);
}

static void compare_luminances(const struct matrix3 *matrix, struct meter_match *match,
                               struct findings *findings)
{
    for (enum four_color color = FOUR_RED; color < FOUR_WHITE; color++) {
        const double corrected = matrix3_apply(matrix, match->measured.of[color]).Y;
        const double percent = 100 * (corrected / match->reference.of[color].Y - 1);
        match->luminance_error_percent[color] = percent;
        if (fabs(percent) > MAX_LUMINANCE_ERROR_PERCENT) {
            findings_add(findings, FINDING_DOUBTFUL_VALUE,
                         "Once corrected, the luminance of %s is %+.1f %% off the reference's. "
                         "Read the same patches with both instruments, on a warm display whose "
                         "settings stay the same.",
                         four_color_name(color), percent);
        }
    }
}

bool meter_match_files(const char *reference_path, const char *measured_path,
                       struct meter_match *match, struct findings *findings, struct error *error)
{
    *match = (struct meter_match){0};
    struct ccmx_labels of_reference;
    struct ccmx_labels *labels = &match->correction.labels;
    if (!read_colors(reference_path, &match->reference, &of_reference, error) ||
        !read_colors(measured_path, &match->measured, labels, error)) {
        return false;
    }
    memcpy(labels->reference, of_reference.instrument, sizeof labels->reference);
    const struct matrix3 matrix = four_color_matrix(&match->reference, &match->measured);
    memcpy(match->correction.matrix, matrix.at, sizeof matrix.at);
    compare_luminances(&matrix, match, findings);
    return true;
}
