#include "session/sync_rules.h"

#include "standards/adaptive_sync.h"
#include "standards/flicker_limits.h"

/* One of the two programs, being judged. */
struct judging {
    const struct layout *layout;
    const struct settings *settings;
    enum cts_revision revision;
    bool is_adaptivesync;
    struct program *program;
};

static void judge_range(const struct judging *judging)
{
    const struct settings *settings = judging->settings;
    const struct logo_range *range =
        judging->is_adaptivesync ? &ADAPTIVESYNC_RANGE : &MEDIASYNC_RANGE;
    if (settings->min_hz > range->min_hz) {
        program_fails(judging->program, "the range starts at %g Hz; it must reach down to %g Hz",
                      settings->min_hz, range->min_hz);
    }
    if (settings->max_hz < range->max_hz) {
        program_fails(judging->program, "the range ends at %g Hz; it must reach up to %g Hz",
                      settings->max_hz, range->max_hz);
    }
    if (isnan(settings->min_hz) || isnan(settings->max_hz)) {
        program_lacks(judging->program,
                      "session.ini with the refresh range: min_hz and max_hz under [display]");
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
        worst_db = fmax(worst_db, db);
        if (capture->verdict == VERDICT_FAIL) {
            program_fails(judging->program, "%s: %.2f dB is %.2f dB over the limit of %g dB",
                          capture->id, db, db - FLICKER_LIMIT_DB, FLICKER_LIMIT_DB);
        }
    }
    return worst_db;
}

/* CTS 6.4.1: the centre, and four more places if it reads above -60 dB. */
static void judge_flicker(const struct judging *judging, const char *sequence)
{
    double centre_db = -INFINITY;
    for (size_t place = 0; place < SENSOR_PLACE_COUNT; place++) {
        char slot[CAPTURE_ID_SIZE];
        layout_flicker_slot(sequence, SENSOR_PLACES[place], slot);
        if (layout_next_in_slot(judging->layout, slot, NULL)) {
            const double db = judge_flicker_slot(judging, slot);
            centre_db = place == 0 ? db : centre_db;
        } else if (place == 0) {
            program_lacks(judging->program, "%s", slot);
        } else if (centre_db > FLICKER_MORE_PLACES_DB) {
            program_lacks(judging->program, "%s (the centre reads above %g dB)", slot,
                          FLICKER_MORE_PLACES_DB);
        }
    }
}

/* CTS 3.11: a waveform is one of two ways to show that the rate varies, so none is required. */
static void judge_vrr(const struct judging *judging, const char *slot)
{
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(judging->layout, slot, capture));) {
        if (!capture->is_measured) {
            program_asks_again(judging->program, capture);
        } else if (capture->verdict == VERDICT_FAIL) {
            program_fails(judging->program, "%s: the refresh rate stays at %.1f Hz", capture->id,
                          capture->result.vrr.median_hz.value);
        }
    }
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
    const enum verdict average = judging->is_adaptivesync ? result->average_verdict : VERDICT_PASS;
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
            program_fails(judging->program, "%s: %zu dropped, and none is allowed", capture->id,
                          capture->result.framedrop.dropped);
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
        program_fails(judging->program, "%s: %g cells differ between the photographs, and %d may",
                      capture->id, result->pair_cells_over, JITTER_PAIR_FAILING_CELLS - 1);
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
    if (judging->revision == CTS_1_0 && photos == 0) {
        program_lacks(judging->program, "%s-a", slot);
    } else if (judging->revision != CTS_1_0 && photos < 2) {
        program_lacks(judging->program, "%s-a and %s-b%s", slot, slot,
                      photos ? " (there is only one)" : "");
    }
}

/* The logos need this too, so neither can pass on captures alone. */
static void list_unsupported(const struct judging *judging)
{
    program_lacks(judging->program, "edid.bin, for the frame-duration tolerances and the HDR claim "
                                    "(not read by this version)");
}

static void judge(const struct judging *judging)
{
    judging->program->verdict = VERDICT_PASS;
    judge_range(judging);
    for (size_t i = 0; i < RATE_SEQUENCE_COUNT; i++) {
        if (judging->is_adaptivesync || RATE_SEQUENCES[i].in_mediasync) {
            judge_flicker(judging, RATE_SEQUENCES[i].name);
        }
    }
    judge_vrr(judging, "vrr/sdr");
    judge_vrr(judging, "vrr/hdr");
    judge_jitter_slot(judging, "vrr/hdr-24");
    judge_jitter_slot(judging, "vrr/hdr-25");
    judge_framedrop(judging, "framedrop/max");
    judge_framedrop(judging, "framedrop/random");
    for (size_t i = 0; i < MEDIA_RATE_COUNT; i++) {
        judge_jitter(judging, &MEDIA_RATES[i]);
    }
    judge_g2g(judging);
    list_unsupported(judging);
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

void sync_rules_judge(const struct layout *layout, const struct settings *settings,
                      enum cts_revision revision, struct program programs[PROGRAM_COUNT])
{
    if (!was_tried(layout)) {
        return;
    }
    struct program *adaptivesync = &programs[PROGRAM_ADAPTIVESYNC];
    judge(&(struct judging){layout, settings, revision, true, adaptivesync});
    judge(&(struct judging){layout, settings, revision, false, &programs[PROGRAM_MEDIASYNC]});
    if (adaptivesync->verdict == VERDICT_PASS) {
        adaptivesync->tier = settings->max_hz;
    }
}
