#include "hdr/basic_gamma.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>

#include "dsp/stats.h"

/* Two always lie on a line, and say nothing of how well it fits. */
#define LEAST_LEVELS 3

struct logs {
    double level[BASIC_MAX_GRAYS];
    double light[BASIC_MAX_GRAYS];
    struct basic_gray *grays[BASIC_MAX_GRAYS];
    size_t count;
};

static void take_logs(struct basic_gray_scale *scale, double black_cd_m2, struct logs *logs,
                      struct findings *findings)
{
    size_t crushed = 0;
    for (size_t i = 0; i < scale->count; i++) {
        struct basic_gray *gray = &scale->grays[i];
        if (gray->level > 0 && gray->patch.cd_m2.value > black_cd_m2) {
            logs->level[logs->count] = log(gray->level);
            logs->light[logs->count] = log(gray->patch.cd_m2.value - black_cd_m2);
            logs->grays[logs->count++] = gray;
        } else if (gray->level > 0) {
            crushed++;
        }
    }
    if (crushed > 0) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "Gamma leaves out the gray levels that are no brighter than black (%zu of "
                     "them). Check that the source and the display agree on full or limited range.",
                     crushed);
    }
}

/* The residuals hold the grays' own errors, so only the larger of the two counts. The black's
 * error moves all levels together, and the meter's nonlinearity is taken at its worst. */
static double slope_u95(const struct logs *logs, struct figure black, double slope_variance,
                        double linearity)
{
    const double centre = stats_mean(logs->level, logs->count);
    const double squares = gsl_stats_tss_m(logs->level, 1, logs->count, centre);
    double from_grays = 0;
    double from_black = 0;
    double from_meter = 0;
    for (size_t i = 0; i < logs->count; i++) {
        const struct figure cd_m2 = logs->grays[i]->patch.scattered_cd_m2;
        const double lever = (logs->level[i] - centre) / squares;
        const double pull = lever / (cd_m2.value - black.value);
        from_grays = hypot(from_grays, pull * cd_m2.u95);
        from_black += isnan(black.u95) ? 0 : pull * black.u95;
        from_meter += fabs(lever) * linearity;
    }
    const double from_fit = stats_coverage_factor(logs->count - 2.0) * sqrt(slope_variance);
    return hypot(fmax(from_fit, from_grays), hypot(from_black, from_meter));
}

static void fit(const struct logs *logs, struct figure black, double linearity,
                struct basic_gray_scale *scale)
{
    double offset;
    double slope;
    double covariance[3];
    double residue;
    gsl_fit_linear(logs->level, 1, logs->light, 1, logs->count, &offset, &slope, &covariance[0],
                   &covariance[1], &covariance[2], &residue);
    scale->gamma = (struct figure){slope, slope_u95(logs, black, covariance[2], linearity)};
    scale->r2 = 1 - residue / gsl_stats_tss(logs->light, 1, logs->count);
    for (size_t i = 0; i < logs->count; i++) {
        logs->grays[i]->fitted_cd_m2 = black.value + exp(offset + slope * logs->level[i]);
    }
}

void basic_gamma_fit(struct basic_gray_scale *scale, struct figure black,
                     const struct calibration *profile, struct findings *findings)
{
    scale->gamma = FIGURE_UNKNOWN;
    scale->r2 = NAN;
    if (scale->count == 0) {
        return;
    }
    black = scale->grays[0].level == 0 ? scale->grays[0].patch.scattered_cd_m2 : black;
    if (!figure_is_known(black)) {
        findings_add(findings, FINDING_MISSING,
                     "Gamma needs the black to take off each level. Add a row of `black`, or of "
                     "`gray` at level 0.");
        return;
    }
    struct logs logs = {0};
    take_logs(scale, black.value, &logs, findings);
    if (logs.count < LEAST_LEVELS) {
        findings_add(findings, FINDING_MISSING,
                     "Gamma needs %d gray levels above black, and has %zu. Measure 8 or 16 evenly "
                     "spaced levels from black to white.",
                     LEAST_LEVELS, logs.count);
        return;
    }
    fit(&logs, black, calibration_linearity_u95(profile), scale);
}
