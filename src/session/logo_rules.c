#include "session/logo_rules.h"

#include <stdlib.h>

static void adopt(struct program *program, const struct capture *capture,
                  const struct strings *missing, const struct strings *failures)
{
    for (size_t i = 0; i < failures->count; i++) {
        program_fails(program, "%s: %s", capture->id, failures->items[i]);
    }
    for (size_t i = 0; i < missing->count; i++) {
        program_lacks(program, "%s: %s", capture->id, missing->items[i]);
    }
    if (capture->verdict == VERDICT_INCONCLUSIVE && missing->count == 0) {
        program_asks_again(program, capture);
    }
    program->verdict = verdict_worse(program->verdict, capture->verdict);
}

static void judge_tier_sought(const struct cmr_result *result,
                              const struct session_options *options, struct program *program,
                              struct findings *findings)
{
    const struct clearmr_limits limits = clearmr_limits(options->limits);
    const unsigned long sought = strtoul(options->goals.tier[PROGRAM_CLEARMR], NULL, 10);
    for (size_t i = 0; result->verdict == VERDICT_PASS && i < CLEARMR_TIER_COUNT; i++) {
        if (limits.tiers[i].tier == sought && result->tier < sought) {
            const double from_cmr = limit_apply(limits.tiers[i].from_cmr, findings);
            program_fails(
                program,
                "cmr: %.0f reaches tier %u, and is %.0f short of the %g that tier %lu needs",
                result->cmr.value, result->tier, from_cmr - result->cmr.value, from_cmr, sought);
        }
    }
}

void logo_rules_judge_clearmr(const struct layout *layout, const struct session_options *options,
                              struct program *program, struct findings *findings)
{
    double tier = INFINITY;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(layout, capture_test_name(TEST_CMR), capture));) {
        const struct cmr_result *result = &capture->result.cmr;
        adopt(program, capture, &result->missing, &result->failures);
        judge_tier_sought(result, options, program, findings);
        tier = fmin(tier, result->tier);
    }
    if (program->verdict == VERDICT_NONE && options->goals.is_named[PROGRAM_CLEARMR]) {
        program_lacks(program, "cmr: the recordings of 14 edges, which `nitbench cmr-setup` lists");
    }
    if (program->verdict == VERDICT_PASS) {
        text_format(program->tier, sizeof program->tier, "%g", tier);
    }
}

void logo_rules_judge_displayhdr(const struct layout *layout, const struct goals *goals,
                                 struct program *program)
{
    const struct hdr_tier *lowest = NULL;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(layout, capture_test_name(TEST_HDR), capture));) {
        const struct hdr_result *result = &capture->result.hdr;
        const struct hdr_tier *tier = result->tier ? hdr_tier_named(result->tier) : NULL;
        adopt(program, capture, &result->missing, &result->failures);
        lowest = !lowest || (tier && tier < lowest) ? tier : lowest;
    }
    if (program->verdict == VERDICT_NONE && goals->is_named[PROGRAM_DISPLAYHDR]) {
        program_lacks(program, "hdr/readings and hdr/rise");
    }
    if (program->verdict == VERDICT_PASS && lowest) {
        text_format(program->tier, sizeof program->tier, "%s", lowest->name);
    }
}
