#include "acquire/genicam/settings.h"

#include <math.h>

#include "base/array.h"

#define MAX_SIDE 65535
#define US_PER_S 1e6
/* Cameras round a setting to their clock or their line time. Beyond this it was not taken. */
#define SETTING_TOLERANCE 0.05
#define GAMMA_TOLERANCE 0.001

static bool has(ArvCamera *camera, const char *feature)
{
    return aravis.arv_camera_is_feature_available(camera, feature, NULL);
}

static bool set_format(ArvCamera *camera, const char *name, const struct mono_format **format,
                       struct error *error)
{
    GError *fault = NULL;
    guint count = 0;
    gint64 *offered = aravis.arv_camera_dup_available_pixel_formats(camera, &count, &fault);
    *format = mono_format_choose(offered, count, name);
    aravis.g_free(offered);
    if (!aravis_succeeded(&fault, "list the pixel formats", error)) {
        return false;
    }
    if (*format == NULL) {
        return *name ? FAIL(error,
                            "the camera offers no monochrome format '%s'; leave the option out for "
                            "its deepest",
                            name)
                     : FAIL(error, "the camera offers no monochrome format of 8 to 16 bits");
    }
    aravis.arv_camera_set_pixel_format(camera, (*format)->code, &fault);
    return aravis_succeeded(&fault, "set the pixel format", error);
}

static bool set_region(ArvCamera *camera, const struct uri *uri, struct error *error)
{
    static const char *const KEYS[] = {"x", "y", "width", "height"};
    GError *fault = NULL;
    gint region[COUNT_OF(KEYS)] = {0};
    aravis.arv_camera_get_region(camera, &region[0], &region[1], &region[2], &region[3], &fault);
    if (!aravis_succeeded(&fault, "read the region", error)) {
        return false;
    }
    bool differs = false;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        double value = region[i];
        const bool is_offset = i < 2;
        if (!uri_number(uri, KEYS[i], is_offset ? 0 : 1, MAX_SIDE, &value, error)) {
            return false;
        }
        differs |= (gint)value != region[i];
        region[i] = (gint)value;
    }
    if (differs) {
        aravis.arv_camera_set_region(camera, region[0], region[1], region[2], region[3], &fault);
    }
    return aravis_succeeded(&fault, "set the region", error);
}

/* These two judge by what they read back: a locked feature does no harm if it is already right. */
static bool switch_off(ArvCamera *camera, const char *feature, struct error *error)
{
    if (!has(camera, feature)) {
        return true;
    }
    aravis.arv_camera_set_boolean(camera, feature, FALSE, NULL);
    return !aravis.arv_camera_get_boolean(camera, feature, NULL) ||
           FAIL(error,
                "%s stays on, so the frames would not be linear; switch it off with the maker's "
                "software",
                feature);
}

static bool set_unit_gamma(ArvCamera *camera, struct error *error)
{
    if (!has(camera, "Gamma") || has(camera, "GammaEnable")) {
        return true;
    }
    aravis.arv_camera_set_float(camera, "Gamma", 1, NULL);
    const double gamma = aravis.arv_camera_get_float(camera, "Gamma", NULL);
    return fabs(gamma - 1) < GAMMA_TOLERANCE ||
           FAIL(error,
                "Gamma stays at %g, so the frames would not be linear; set it to 1 with the "
                "maker's software",
                gamma);
}

static bool run_freely(ArvCamera *camera, struct error *error)
{
    static const char *const AUTOMATICS[] = {"ExposureAuto", "GainAuto", "BlackLevelAuto"};
    GError *fault = NULL;
    for (size_t i = 0; i < COUNT_OF(AUTOMATICS) && !fault; i++) {
        if (has(camera, AUTOMATICS[i])) {
            aravis.arv_camera_set_string(camera, AUTOMATICS[i], "Off", &fault);
        }
    }
    if (!aravis_succeeded(&fault, "switch off automatic exposure, gain and black level", error)) {
        return false;
    }
    aravis.arv_camera_clear_triggers(camera, NULL); /* Not every camera has any. */
    aravis.arv_camera_set_acquisition_mode(camera, ARV_ACQUISITION_MODE_CONTINUOUS, &fault);
    return aravis_succeeded(&fault, "set continuous acquisition", error);
}

bool genicam_set_picture(ArvCamera *camera, const struct uri *uri,
                         const struct mono_format **format, struct error *error)
{
    return set_format(camera, uri_text(uri, "format", ""), format, error) &&
           set_region(camera, uri, error) && switch_off(camera, "GammaEnable", error) &&
           switch_off(camera, "LUTEnable", error) && set_unit_gamma(camera, error) &&
           run_freely(camera, error);
}

/* Some makers keep the rate that was asked for in AcquisitionFrameRate, and give the rate that the
 * exposure and the link allow under a name of their own. */
static double real_rate_hz(ArvCamera *camera, GError **fault)
{
    static const char *const RESULTS[] = {"ResultingFrameRate", "ResultingFrameRateAbs",
                                          "AcquisitionResultingFrameRate"};
    for (size_t i = 0; i < COUNT_OF(RESULTS); i++) {
        if (has(camera, RESULTS[i])) {
            return aravis.arv_camera_get_float(camera, RESULTS[i], fault);
        }
    }
    return aravis.arv_camera_get_frame_rate(camera, fault);
}

static bool was_taken(double asked, double got)
{
    return got > 0 && (asked == 0 || fabs(got - asked) <= SETTING_TOLERANCE * asked);
}

/* The exposure goes first, since the old one may bound the rate. It is set again afterwards, since
 * the old rate may have bounded it. */
static bool set_timing(ArvCamera *camera, const struct camera_take *take, struct error *error)
{
    GError *fault = NULL;
    if (take->exposure_s > 0) {
        aravis.arv_camera_set_exposure_time(camera, take->exposure_s * US_PER_S, NULL);
    }
    if (take->rate_hz > 0) {
        aravis.arv_camera_set_frame_rate(camera, take->rate_hz, &fault);
    }
    if (take->exposure_s > 0 && !fault) {
        aravis.arv_camera_set_exposure_time(camera, take->exposure_s * US_PER_S, &fault);
    }
    return aravis_succeeded(&fault, "set the rate and the exposure", error);
}

static bool read_timing(ArvCamera *camera, struct camera_take *take, struct error *error)
{
    GError *fault = NULL;
    const double rate_hz = real_rate_hz(camera, &fault);
    const double exposure_s =
        fault ? 0 : aravis.arv_camera_get_exposure_time(camera, &fault) / US_PER_S;
    if (!aravis_succeeded(&fault, "read the rate and the exposure", error)) {
        return false;
    }
    if (!was_taken(take->rate_hz, rate_hz)) {
        return FAIL(error,
                    "the camera gives %g frames/s, not %g; ask for that, or for a shorter exposure "
                    "or fewer rows",
                    rate_hz, take->rate_hz);
    }
    if (!was_taken(take->exposure_s, exposure_s)) {
        return FAIL(error, "the camera exposes for %g s, not %g s; ask for that", exposure_s,
                    take->exposure_s);
    }
    if (exposure_s * rate_hz > 1 + SETTING_TOLERANCE) {
        return FAIL(
            error,
            "an exposure of %g s does not fit into a frame at %g frames/s; ask for a shorter one",
            exposure_s, rate_hz);
    }
    take->rate_hz = rate_hz;
    take->exposure_s = exposure_s;
    return true;
}

bool genicam_set_take(ArvCamera *camera, const struct mono_format *format, struct camera_take *take,
                      struct error *error)
{
    if (!set_timing(camera, take, error) || !read_timing(camera, take, error)) {
        return false;
    }
    GError *fault = NULL;
    gint width = 0;
    gint height = 0;
    aravis.arv_camera_get_region(camera, NULL, NULL, &width, &height, &fault);
    if (!aravis_succeeded(&fault, "read the region", error)) {
        return false;
    }
    take->width = (unsigned)width;
    take->height = (unsigned)height;
    take->white = (1U << format->bits) - 1;
    return (width > 0 && width <= MAX_SIDE && height > 0 && height <= MAX_SIDE) ||
           FAIL(error, "the camera gives its region as %d by %d pixels", width, height);
}
