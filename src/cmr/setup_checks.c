#include "cmr/setup_checks.h"

#include "base/text.h"
#include "cmr/columns.h"
#include "cmr/setup_checks_grid.h"
#include "dsp/stats.h"
#include "standards/clearmr.h"

#define STRIPS 16            /* Upright slices of the picture, in which the light is followed. */
#define MIN_PEAK_COUNTS 16.0 /* Below it, noise alone makes the light unsteady. */
#define SHARE_AGREEMENT 0.02
#define MIN_AGREEING_STRIPS 5 /* Wider than the block of pixels that switches at one refresh. */
#define STEADY_SHARE 0.85     /* An OLED's dip at each refresh stays above it. */

#define SCALE_TOLERANCE 0.02 /* A scale of 3.8, stated to one decimal, can be 1.3 % out. */
#define SCALE_ROUNDING 0.005 /* The slides give the least magnification to two decimals. */

/* A tilt's smear, as a share s of the edge's 10 to 90 % width. On simulated panels it lowers CMR by
 * about 0.28 s^2 where slow pixels round the knees, and by up to 0.5 s where they are sharp. */
#define TILTED_SMEAR 0.05
#define MISALIGNED_SMEAR 0.15
#define SLOW_PANEL_COST 0.28
#define FAST_PANEL_COST 0.5

struct strip_light {
    double mean, peak; /* Over the frames. */
};

static struct strip_light light_of_strip(const struct cmr_columns *columns, size_t strip)
{
    const size_t left = strip * columns->width / STRIPS;
    const size_t right = (strip + 1) * columns->width / STRIPS;
    struct strip_light light = {0};
    for (size_t frame = 0; frame < columns->frame_count; frame++) {
        const double level =
            stats_mean_of_samples(cmr_columns_of_frame(columns, frame) + left, right - left);
        light.mean += level / (double)columns->frame_count;
        light.peak = fmax(light.peak, level);
    }
    return light;
}

/* A backlight modulates every strip alike, and the moving edge each in its own way. So the
 * steadiest bright strip tells, if others bear it out. */
static double lit_share(const struct cmr_columns *columns)
{
    struct strip_light strips[STRIPS];
    double brightest = 0;
    for (size_t i = 0; i < STRIPS; i++) {
        strips[i] = light_of_strip(columns, i);
        brightest = fmax(brightest, strips[i].mean);
    }
    double shares[STRIPS];
    double steadiest = 0;
    for (size_t i = 0; i < STRIPS; i++) {
        const bool is_bright = strips[i].mean > brightest / 2 && strips[i].peak >= MIN_PEAK_COUNTS;
        shares[i] = is_bright ? strips[i].mean / strips[i].peak : NAN;
        steadiest = fmax(steadiest, shares[i]);
    }
    size_t agreeing = 0;
    for (size_t i = 0; i < STRIPS; i++) {
        agreeing += shares[i] > steadiest - SHARE_AGREEMENT;
    }
    return agreeing >= MIN_AGREEING_STRIPS ? steadiest : NAN;
}

bool cmr_read_setup(const struct cmr_columns *columns, double stated_scale,
                    struct cmr_setup_readings *readings, struct error *error)
{
    *readings = CMR_SETUP_UNKNOWN;
    if (columns->frame_count == 0 || columns->width < STRIPS) {
        return true;
    }
    readings->lit_share = lit_share(columns);
    return cmr_read_grid(columns, stated_scale, readings, error);
}

/* Each of these says how far a recording is past a limit: above 0 if it is, NAN if unknown. */
typedef double excess_function(const struct cmr_setup_entry *entry);

static double scale_excess(const struct cmr_setup_entry *entry)
{
    const struct figure measured = entry->readings.scale;
    return (fabs(entry->stated_scale - measured.value) - measured.u95) / measured.value -
           SCALE_TOLERANCE;
}

/* The stated scale stands unless the grid contradicts it. */
static double believed_scale(const struct cmr_setup_entry *entry)
{
    return scale_excess(entry) > 0 ? entry->readings.scale.value : entry->stated_scale;
}

static double magnification_excess(const struct cmr_setup_entry *entry)
{
    return CLEARMR_MIN_MAGNIFICATION_SHARE -
           (believed_scale(entry) + SCALE_ROUNDING) / entry->ideal_scale;
}

static double smear_share(const struct cmr_setup_entry *entry)
{
    return entry->readings.smear_px / entry->bew_10_90_px;
}

static double tilt_excess(const struct cmr_setup_entry *entry)
{
    const struct figure tilt = entry->readings.tilt_deg;
    return smear_share(entry) * (1 - tilt.u95 / fabs(tilt.value)) - TILTED_SMEAR;
}

static double strobing_excess(const struct cmr_setup_entry *entry)
{
    return STEADY_SHARE - entry->readings.lit_share;
}

struct offenders {
    const struct cmr_setup_entry *worst; /* NULL if there is none. */
    char names[320];
};

static struct offenders find_offenders(const struct cmr_setup_entry *entries, size_t count,
                                       excess_function *excess)
{
    struct offenders found = {0};
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        if (excess(&entries[i]) > 0) {
            total++;
            if (!found.worst || excess(&entries[i]) > excess(found.worst)) {
                found.worst = &entries[i];
            }
        }
    }
    if (total == 1) {
        text_format(found.names, sizeof found.names, "%s", found.worst->name);
    } else if (total > 1) {
        text_format(found.names, sizeof found.names, "%zu of %zu recordings, at worst %s", total,
                    count, found.worst->name);
    }
    return found;
}

static void check_scale(struct offenders found, struct findings *findings)
{
    if (!found.worst) {
        return;
    }
    const double stated = found.worst->stated_scale;
    const double measured = found.worst->readings.scale.value;
    findings_add(findings, FINDING_WRONG_SCALE,
                 "%s: the pixel grid shows %.2f camera pixels to a display pixel, but the stated "
                 "scale of %g is %.1f %% %s. Every width is divided by the scale, so the score "
                 "would be wrong by as much or more. Measure the magnification again, and correct "
                 "the scale in blur_params.csv or give --scale %.2f.",
                 found.names, measured, stated, 100 * fabs(stated / measured - 1),
                 stated > measured ? "more" : "less", measured);
}

static void check_magnification(struct offenders found, struct findings *findings)
{
    if (!found.worst) {
        return;
    }
    const double scale = believed_scale(found.worst);
    const double ideal = found.worst->ideal_scale;
    findings_add(findings, FINDING_MAGNIFICATION,
                 "%s: the magnification of %.2f is %.1f %% of the ideal %.2f, and ClearMR asks for "
                 "85 %% or more. Check the sensor density and the diagonal, then move the camera "
                 "closer until the scale is at least %.2f. --ignore_mag waives this check.",
                 found.names, scale, 100 * scale / ideal, ideal,
                 CLEARMR_MIN_MAGNIFICATION_SHARE * ideal);
}

static void check_tilt(struct offenders found, struct findings *findings)
{
    if (!found.worst) {
        return;
    }
    const struct cmr_setup_readings *readings = &found.worst->readings;
    const bool blocks = tilt_excess(found.worst) + TILTED_SMEAR > MISALIGNED_SMEAR;
    const double share = fmin(smear_share(found.worst), 1);
    findings_add(
        findings, blocks ? FINDING_MISALIGNED : FINDING_TILTED,
        "%s: the camera is tilted by %.2f degrees, which smears the edge over %.2f display "
        "pixels. That lowers CMR by about %.1f %% on a slow panel and up to %.0f %% on a "
        "fast one. Roll the camera until the display's columns are upright (they now run "
        "down to the %s), or save fewer rows.",
        found.names, fabs(readings->tilt_deg.value), readings->smear_px,
        100 * SLOW_PANEL_COST * share * share, 100 * FAST_PANEL_COST * share,
        readings->tilt_deg.value > 0 ? "right" : "left");
}

static void check_strobing(struct offenders found, struct findings *findings)
{
    if (!found.worst) {
        return;
    }
    findings_add(findings, FINDING_STROBING,
                 "%s: the light strobes, with a mean of %.0f %% of its peak over a refresh, and "
                 "that changes the blur. ClearMR allows it only as an intrinsic part of the "
                 "panel's design; otherwise this score does not count. Turn off backlight "
                 "strobing, black frame insertion and PWM dimming, and record again.",
                 found.names, 100 * found.worst->readings.lit_share);
}

void cmr_check_setup(const struct cmr_setup_entry *entries, size_t count, bool ignore_mag,
                     struct findings *findings)
{
    check_scale(find_offenders(entries, count, scale_excess), findings);
    if (!ignore_mag) {
        check_magnification(find_offenders(entries, count, magnification_excess), findings);
    }
    check_tilt(find_offenders(entries, count, tilt_excess), findings);
    check_strobing(find_offenders(entries, count, strobing_excess), findings);
}
