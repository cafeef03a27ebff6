/* The readings of an ideal P3 display, and their judging. */
#pragma once

#include <string.h>

#include "color/itp.h"
#include "hdr/ladder.h"
#include "support/check.h"

#define HDR_TRIAL_ROWS 600

struct hdr_trial {
    struct reading rows[HDR_TRIAL_ROWS];
    size_t count;
    struct hdr_rise rise;
    struct hdr_options options;
    struct hdr_result result;
    struct findings findings;
};

static inline struct reading *trial_add(struct hdr_trial *trial, const char *test, const char *item,
                                        struct xyz color)
{
    require(trial->count < HDR_TRIAL_ROWS);
    struct reading *row = &trial->rows[trial->count++];
    *row = (struct reading){
        .line = trial->count + 1, .X = color.X, .Y = color.Y, .Z = color.Z, .time_s = NAN};
    text_format(row->test, sizeof row->test, "%s", test);
    text_format(row->item, sizeof row->item, "%s", item);
    return row;
}

static inline void trial_add_grays(struct hdr_trial *trial, const char *test, const char *item,
                                   double cd_m2, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        trial_add(trial, test, item, xyz_from_xy(XY_D65, cd_m2))->time_s = 60.0 * (double)i;
    }
}

/* Asks for the gray of `code`, and shows that of `shown`. Delta-E ITP is 720 / 1023 for each code
 * between. */
static inline struct reading *trial_add_coded(struct hdr_trial *trial, const char *test,
                                              const char *item, double code, double shown)
{
    struct reading *row = trial_add(trial, test, item, xyz_from_pq_codes(shown, shown, shown));
    row->has_codes = true;
    row->r = row->g = row->b = code;
    return row;
}

/* Leaves `kept` of the rows of a test, or of its `item` unless that is NULL. */
static inline void trial_keep(struct hdr_trial *trial, const char *test, const char *item,
                              size_t kept)
{
    size_t count = 0;
    size_t seen = 0;
    for (size_t i = 0; i < trial->count; i++) {
        const struct reading *row = &trial->rows[i];
        if (strcmp(row->test, test) != 0 || (item && strcmp(row->item, item) != 0) ||
            seen++ < kept) {
            trial->rows[count++] = *row;
        }
    }
    trial->count = count;
}

static inline void trial_replace(struct hdr_trial *trial, const char *test, const char *item,
                                 double cd_m2, size_t count)
{
    trial_keep(trial, test, item, 0);
    trial_add_grays(trial, test, item, cd_m2, count);
}

static inline void trial_add_colors(struct hdr_trial *trial, double white_cd_m2)
{
    static const double RAMP[] = {156, 256, 340, 452, 520, 592, 616,
                                  636, 664, 692, 712, 728, 768, 804};
    static const char *const SETS[] = {"50", "100", "700"};
    static const char *const PRIMARIES[] = {"red", "green", "blue"};
    for (size_t i = 0; i < sizeof RAMP / sizeof RAMP[0]; i++) {
        trial_add_coded(trial, "tracking", "", RAMP[i], RAMP[i]);
    }
    for (size_t i = 0; i < 3; i++) {
        for (int patch = 0; patch < HDR_COLORS_IN_SET; patch++) {
            trial_add_coded(trial, "color", SETS[i], 300 + patch, 300 + patch);
        }
        const struct xyz unit = gamut_to_xyz(&GAMUT_P3, (struct rgb){i == 0, i == 1, i == 2});
        trial_add(trial, "primaries_patch", PRIMARIES[i], xyz_scaled(unit, white_cd_m2));
        trial_add(trial, "primaries_full", PRIMARIES[i], xyz_scaled(unit, white_cd_m2));
    }
}

/* A whole run of both kinds of tier, with one white and one black in every pattern. */
static inline void trial_start(struct hdr_trial *trial, double white_cd_m2, double black_cd_m2)
{
    static const struct {
        const char *test;
        double white_cd_m2; /* 0 for the display's. */
    } PAIRS[] = {{"corner", 0},   {"checker50", 51}, {"checker5", 5.1}, {"checker", 0},
                 {"contrast", 0}, {"sdr_mode", 200}, {"hdr_mode", 200}};
    *trial = (struct hdr_trial){.options.revision = HDR_CTS_1_2,
                                .rise = {.frames = {1, 0.1}, .is_valid = true, .is_trusted = true}};
    trial_add_grays(trial, "patch", "", white_cd_m2, 30);
    trial_add_grays(trial, "flash", "", white_cd_m2, 5);
    trial_add_grays(trial, "long", "", white_cd_m2, 30);
    for (size_t i = 0; i < sizeof PAIRS / sizeof PAIRS[0]; i++) {
        trial_add_grays(trial, PAIRS[i].test, "white",
                        PAIRS[i].white_cd_m2 > 0 ? PAIRS[i].white_cd_m2 : white_cd_m2, 2);
        trial_add_grays(trial, PAIRS[i].test, "black", black_cd_m2, 10);
    }
    for (size_t i = 0; i < HDR_CRUSH_LEVEL_COUNT; i++) {
        trial_add_grays(trial, "crush", HDR_SPOT_NAMES[SPOT_CRUSH + i].item,
                        black_cd_m2 + HDR_CRUSH_LEVELS_CD_M2[i], 1);
    }
    trial_add_grays(trial, "subtitle", "on", 10.5, 3);
    trial_add_grays(trial, "subtitle", "off", 10, 3);
    trial_add_colors(trial, white_cd_m2);
}

static inline void trial_end(struct hdr_trial *trial)
{
    hdr_result_free(&trial->result);
    findings_free(&trial->findings);
}

/* `tier` may be NULL. A trial may be changed and judged again. */
static inline enum verdict trial_judge(struct hdr_trial *trial, const char *tier)
{
    trial_end(trial);
    const struct readings readings = {trial->rows, trial->count};
    struct hdr_rise rise = trial->rise;
    struct error error;
    trial->options.tier = tier ? hdr_tier_named(tier) : NULL;
    assert_succeeds(
        hdr_judge(&readings, &rise, &trial->options, &trial->result, &trial->findings, &error),
        &error);
    return trial->result.verdict;
}

static inline const struct hdr_test *trial_test(const struct hdr_trial *trial,
                                                enum hdr_criterion id)
{
    const struct hdr_test *test = hdr_find_test(trial->result.judged, id);
    require(test);
    return test;
}

/* The first finding of a kind. */
static inline const char *trial_finding(const struct hdr_trial *trial, enum finding_code code)
{
    for (size_t i = 0; i < trial->findings.count; i++) {
        if (trial->findings.items[i].code == code) {
            return trial->findings.items[i].message;
        }
    }
    return "";
}
