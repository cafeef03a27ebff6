#include "cmr/setup_plan.h"

#include "base/text.h"

static void add_edge(struct cmr_plan *plan, unsigned ppf, struct clearmr_pair pair,
                     const char *edge)
{
    for (int sample = 1; sample <= CLEARMR_MIN_SAMPLES; sample++) {
        struct cmr_planned_recording *recording = &plan->recordings[plan->recording_count++];
        *recording = (struct cmr_planned_recording){.ppf = ppf, .pair = pair, .edge = edge};
        text_format(recording->name, sizeof recording->name, "dut_%uppf_%d_%d_%s_%d", ppf, pair.low,
                    pair.high, edge, sample);
    }
}

void cmr_plan_for(const struct cmr_bench *bench, struct cmr_plan *plan)
{
    const double exact_ppf = clearmr_exact_ppf(bench->hres, bench->vres, bench->hz);
    const double ideal_scale = clearmr_ideal_magnification(
        bench->hres, bench->vres, bench->diagonal_in, bench->sensor_px_per_cm);
    *plan = (struct cmr_plan){
        .bench = *bench,
        .exact_ppf = exact_ppf,
        .speeds = clearmr_whole_ppfs(exact_ppf),
        .frames_per_refresh = clearmr_frames_per_refresh(bench->camera_fps, bench->hz),
        .display_px_per_cm =
            clearmr_display_px_per_cm(bench->hres, bench->vres, bench->diagonal_in),
        .ideal_scale = ideal_scale,
        .least_scale = CLEARMR_MIN_MAGNIFICATION_SHARE * ideal_scale,
    };
    for (size_t speed = 0; speed < plan->speeds.count; speed++) {
        for (size_t pair = 0; pair < CLEARMR_PAIR_COUNT; pair++) {
            add_edge(plan, plan->speeds.ppf[speed], CLEARMR_PAIRS[pair], "leading");
            add_edge(plan, plan->speeds.ppf[speed], CLEARMR_PAIRS[pair], "trailing");
        }
    }
}
