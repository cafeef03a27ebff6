#include "session/sync_rules.h"

#include <stdlib.h>

#include "standards/adaptive_sync.h"
#include "standards/flicker_limits.h"

/* A mode called 144 Hz may run at 143.86 Hz. */
#define NOMINAL_RATE_SLACK 1.002

/* One of the two programs, being judged. */
struct judging {
    const struct layout *layout;
    const struct setup *setup;
    const struct session_options *options;
    enum logo logo;
    struct program *program;
    struct findings *findings;
};

/* A tolerance of 0 means that the display needs none (CTS Table 2-1, note f). */
static void judge_tolerance(const struct judging *judging, const char *change, double ms,
                            struct limit limit)
{
    const double least_ms = limit_apply(limit, judging->findings);
    if (ms > 0 && ms < least_ms) {
        program_fails(judging->program,
                      "the EDID lets a frame's duration %s by only %g ms, %g ms short of %g ms",
                      change, ms, least_ms - ms, least_ms);
    }
}

static void judge_display(const struct judging *judging)
{
    const struct setup *setup = judging->setup;
    const struct settings *settings = &setup->settings;
    const struct logo_limits limits = logo_limits(judging->options->limits, judging->logo);
    const double down_to_hz = limit_apply(limits.min_hz, judging->findings);
    const char *tier = judging->options->goals.tier[PROGRAM_ADAPTIVESYNC];
    const double up_to_hz = fmax(limit_apply(limits.max_hz, judging->findings),
                                 judging->logo == LOGO_ADAPTIVESYNC ? strtod(tier, NULL) : 0);
    if (settings->min_hz > down_to_hz * NOMINAL_RATE_SLACK) {
        program_fails(judging->program, "the range starts at %g Hz; it must reach down to %g Hz",
                      settings->min_hz, down_to_hz);
    }
    if (settings->max_hz * NOMINAL_RATE_SLACK < up_to_hz) {
        program_fails(judging->program, "the range ends at %g Hz; it must reach up to %g Hz",
                      settings->max_hz, up_to_hz);
    }
    if (isnan(settings->min_hz) || isnan(settings->max_hz)) {
        program_lacks(judging->program,
                      "the refresh range, from edid.bin or from min_hz and max_hz "
                      "under [display] in session.ini");
    }
    if (!setup->has_edid) {
        return;
    }
    judge_tolerance(judging, "increase", setup->edid.increase_ms, limits.increase_ms);
    judge_tolerance(judging, "decrease", setup->edid.decrease_ms, limits.decrease_ms);
    if (setup->edid.verdict == VERDICT_INCONCLUSIVE) {
        program_lacks(judging->program, "edid.bin with all its extension blocks");
    }
}

/* Returns the greatest valid level in the slot, or -INFINITY. */
static double judge_flicker_slot(const struct judging *judging, const char *slot)
{
    double worst_db = -INFINITY;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(judging->layout, slot, capture));) {
        if (capture->verdict == VERDICT_INCONCLUSIVE) {
            program_asks_again(judging->program, capture);
            continue;
        }
        const double db = capture->result.flicker.jeita_db.value;
        const double limit_db = capture->result.flicker.jeita_limit_db;
        worst_db = fmax(worst_db, db);
        if (capture->verdict == VERDICT_FAIL) {
            program_fails(judging->program, "%s: %.2f dB is %.2f dB over the limit of %g dB",
                          capture->id, db, db - limit_db, limit_db);
        }
    }
    return worst_db;
}

/* CTS 6.4.1: the centre, and four more places if it reads above -60 dB. */
static void judge_flicker(const struct judging *judging, const char *sequence)
{
    const double more_places_db =
        limit_apply(flicker_limits(judging->options->limits).more_places_db, judging->findings);
    double centre_db = -INFINITY;
    for (size_t place = 0; place < SENSOR_PLACE_COUNT; place++) {
        char slot[CAPTURE_ID_SIZE];
        layout_flicker_slot(sequence, SENSOR_PLACES[place], slot);
        if (layout_next_in_slot(judging->layout, slot, NULL)) {
            const double db = judge_flicker_slot(judging, slot);
            centre_db = place == 0 ? db : centre_db;
        } else if (place == 0) {
            program_lacks(judging->program, "%s", slot);
        } else if (centre_db > more_places_db) {
            program_lacks(judging->program, "%s (the centre reads above %g dB)", slot,
                          more_places_db);
        }
    }
}

/* Returns whether a capture in the slot has a verdict. */
static bool judge_vrr(const struct judging *judging, const char *slot)
{
    bool is_settled = false;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(judging->layout, slot, capture));) {
        is_settled |= capture->verdict != VERDICT_INCONCLUSIVE;
        if (!capture->is_measured) {
            program_asks_again(judging->program, capture);
        } else if (capture->verdict == VERDICT_FAIL) {
            program_fails(judging->program, "%s: the refresh rate stays at %.1f Hz", capture->id,
                          capture->result.vrr.median_hz.value);
        }
    }
    return is_settled;
}

static void list_failed_excursions(const struct judging *judging, const struct capture *capture)
{
    const struct g2g_result *result = &capture->result.g2g;
    struct text pairs = {0};
    for (size_t i = 0; i < result->transition_count; i++) {
        const struct g2g_transition *transition = &result->transitions[i];
        if (transition->verdict == VERDICT_FAIL) {
            text_append(&pairs, "%s%d→%d", pairs.length > 0 ? ", " : "", transition->from,
                        transition->to);
        }
    }
    program_fails(judging->program, "%s: overshoot or undershoot is over its limit on %s",
                  capture->id, text_string(&pairs));
    text_free(&pairs);
}

static void judge_g2g_capture(const struct judging *judging, const struct capture *capture)
{
    const struct g2g_result *result = &capture->result.g2g;
    if (capture->is_measured && !result->is_judged) {
        program_lacks(judging->program, "g2g/loop at the CTS's gray levels (%s has others)",
                      capture->id);
        return;
    }
    const enum verdict average =
        judging->logo == LOGO_ADAPTIVESYNC ? result->average_verdict : VERDICT_PASS;
    if (average == VERDICT_FAIL) {
        program_fails(judging->program,
                      "%s: the average of %.2f ms is %.2f ms over the limit of %g ms", capture->id,
                      result->average_ms.value, result->average_ms.value - result->average_limit_ms,
                      result->average_limit_ms);
    }
    if (result->excursion_verdict == VERDICT_FAIL) {
        list_failed_excursions(judging, capture);
    }
    if (!capture->is_measured || average == VERDICT_INCONCLUSIVE ||
        result->excursion_verdict == VERDICT_INCONCLUSIVE) {
        program_asks_again(judging->program, capture);
    }
}

static void judge_g2g(const struct judging *judging)
{
    const char *slot = capture_test_name(TEST_G2G);
    const struct capture *capture = layout_next_in_slot(judging->layout, slot, NULL);
    if (!capture) {
        program_lacks(judging->program, "g2g/loop, or a file for each pair of levels");
    }
    for (; capture; capture = layout_next_in_slot(judging->layout, slot, capture)) {
        judge_g2g_capture(judging, capture);
    }
}

static void judge_framedrop(const struct judging *judging, const char *slot)
{
    const struct capture *capture = layout_next_in_slot(judging->layout, slot, NULL);
    if (!capture) {
        program_lacks(judging->program, "%s", slot);
    }
    for (; capture; capture = layout_next_in_slot(judging->layout, slot, capture)) {
        if (capture->verdict == VERDICT_INCONCLUSIVE) {
            program_asks_again(judging->program, capture);
        } else if (capture->verdict == VERDICT_FAIL) {
            program_fails(judging->program, "%s: %zu dropped; the limit is %zu", capture->id,
                          capture->result.framedrop.dropped,
                          capture->result.framedrop.dropped_limit);
        }
    }
}

static void describe_jitter_failure(const struct judging *judging, const struct capture *capture)
{
    const struct jitter_result *result = &capture->result.jitter;
    if (result->code_range > result->code_range_limit) {
        program_fails(judging->program, "%s: the code range of %g is %g over the limit of %u%s%s",
                      capture->id, result->code_range,
                      result->code_range - result->code_range_limit, result->code_range_limit,
                      result->cadence[0] ? "; " : "", result->cadence);
    } else {
        program_fails(judging->program, "%s: %g cells differ between the photographs, and %u may",
                      capture->id, result->pair_cells_over, result->pair_cells_limit);
    }
}

/* Returns the most photographs that one capture in the slot has. */
static size_t judge_jitter_slot(const struct judging *judging, const char *slot)
{
    size_t photos = 0;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(judging->layout, slot, capture));) {
        photos = capture->files.count > photos ? capture->files.count : photos;
        if (capture->verdict == VERDICT_INCONCLUSIVE) {
            program_asks_again(judging->program, capture);
        } else if (capture->verdict == VERDICT_FAIL) {
            describe_jitter_failure(judging, capture);
        }
    }
    return photos;
}

static void judge_jitter(const struct judging *judging, const struct media_rate *rate)
{
    char slot[CAPTURE_ID_SIZE];
    layout_jitter_slot(rate, slot);
    const size_t photos = judge_jitter_slot(judging, slot);
    if (judging->options->revision == CTS_1_0 && photos == 0) {
        program_lacks(judging->program, "%s-a", slot);
    } else if (judging->options->revision != CTS_1_0 && photos < 2) {
        program_lacks(judging->program, "%s-a and %s-b%s", slot, slot,
                      photos ? " (there is only one)" : "");
    }
}

/* CTS 3.11 and 10.2: a waveform or photographs at 24 and 25 Hz show that the rate varies. In SDR
 * those photographs are among the jitter test's, which is required anyway. */
static void judge_variable_refresh(const struct judging *judging)
{
    judge_vrr(judging, "vrr/sdr");
    const bool by_waveform = judge_vrr(judging, "vrr/hdr");
    const bool at_24_hz = judge_jitter_slot(judging, "vrr/hdr-24") > 0;
    const bool at_25_hz = judge_jitter_slot(judging, "vrr/hdr-25") > 0;
    const struct setup *setup = judging->setup;
    if (setup->has_edid && setup->edid.claims_hdr && !by_waveform && !(at_24_hz && at_25_hz)) {
        program_lacks(judging->program,
                      "vrr/hdr with a clear refresh, or the photographs vrr/hdr-24 "
                      "and vrr/hdr-25 (the EDID claims HDR)");
    }
}

static void judge(const struct judging *judging)
{
    judging->program->verdict = VERDICT_PASS;
    judge_display(judging);
    for (size_t i = 0; i < RATE_SEQUENCE_COUNT; i++) {
        if (judging->logo == LOGO_ADAPTIVESYNC || RATE_SEQUENCES[i].in_mediasync) {
            judge_flicker(judging, RATE_SEQUENCES[i].name);
        }
    }
    judge_variable_refresh(judging);
    judge_framedrop(judging, "framedrop/max");
    judge_framedrop(judging, "framedrop/random");
    for (size_t i = 0; i < MEDIA_RATE_COUNT; i++) {
        judge_jitter(judging, &MEDIA_RATES[i]);
    }
    judge_g2g(judging);
}

static bool was_tried(const struct layout *layout)
{
    for (size_t i = 0; i < layout->capture_count; i++) {
        if (layout->captures[i].test <= TEST_LAST_OF_ADAPTIVE_SYNC) {
            return true;
        }
    }
    return false;
}

void sync_rules_judge(const struct layout *layout, const struct setup *setup,
                      const struct session_options *options, struct program programs[PROGRAM_COUNT],
                      struct findings *findings)
{
    const struct goals *goals = &options->goals;
    if (!was_tried(layout) && !goals->is_named[PROGRAM_ADAPTIVESYNC] &&
        !goals->is_named[PROGRAM_MEDIASYNC]) {
        return;
    }
    struct program *adaptivesync = &programs[PROGRAM_ADAPTIVESYNC];
    judge(&(struct judging){layout, setup, options, LOGO_ADAPTIVESYNC, adaptivesync, findings});
    judge(&(struct judging){layout, setup, options, LOGO_MEDIASYNC, &programs[PROGRAM_MEDIASYNC],
                            findings});
    if (adaptivesync->verdict == VERDICT_PASS) {
        text_format(adaptivesync->tier, sizeof adaptivesync->tier, "%.0f", setup->settings.max_hz);
    }
}
