#include "session/logo_rules.h"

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

void logo_rules_judge_clearmr(const struct layout *layout, struct program *program)
{
    double tier = INFINITY;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(layout, capture_test_name(TEST_CMR), capture));) {
        const struct cmr_result *result = &capture->result.cmr;
        adopt(program, capture, &result->missing, &result->failures);
        tier = fmin(tier, result->tier);
    }
    if (program->verdict == VERDICT_PASS) {
        text_format(program->tier, sizeof program->tier, "%g", tier);
    }
}

void logo_rules_judge_displayhdr(const struct layout *layout, struct program *program)
{
    const struct hdr_tier *lowest = NULL;
    for (const struct capture *capture = NULL;
         (capture = layout_next_in_slot(layout, capture_test_name(TEST_HDR), capture));) {
        const struct hdr_result *result = &capture->result.hdr;
        const struct hdr_tier *tier = result->tier ? hdr_tier_named(result->tier) : NULL;
        adopt(program, capture, &result->missing, &result->failures);
        lowest = !lowest || (tier && tier < lowest) ? tier : lowest;
    }
    if (program->verdict == VERDICT_PASS && lowest) {
        text_format(program->tier, sizeof program->tier, "%s", lowest->name);
    }
}
