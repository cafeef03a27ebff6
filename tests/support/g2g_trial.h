/* Simulated gray-to-gray recordings, and the closed forms of their figures. */
#pragma once

#include "g2g/g2g.h"
#include "sim/photodiode.h"
#include "standards/g2g_limits.h"
#include "support/check.h"

#define TRIAL_HZ 143.97

static const struct panel TRIAL_PANEL = {.gamma = 2.3,
                                         .black = 1e-3,
                                         .rise_tau_s = 1.6e-3,
                                         .fall_tau_s = 1.2e-3,
                                         .dark_slowness = 0.5,
                                         .leak_per_s = 1};

static const struct photodiode TRIAL_PROBE = {.rate_hz = 10000,
                                              .gain = 0.6,
                                              .dark = 0.03,
                                              .floor_noise = 5e-5,
                                              .shot_noise = 4e-4,
                                              .seed = 1};

/* Frees `show`. */
static inline struct waveform trial_record(const struct photodiode *probe,
                                           const struct panel *panel, struct show *show)
{
    struct waveform light;
    struct error error;
    assert_succeeds(photodiode_record(probe, panel, show, &light, &error), &error);
    show_free(show);
    return light;
}

static inline struct waveform trial_pair(const struct photodiode *probe, const struct panel *panel,
                                         struct g2g_pair pair, size_t cycles)
{
    struct show show = {0};
    show_g2g_pair(&show, pair.low, pair.high, TRIAL_HZ, cycles);
    return trial_record(probe, panel, &show);
}

static inline const struct g2g_transition *trial_row(const struct g2g_result *result, int from,
                                                     int to)
{
    const struct g2g_transition *row = g2g_find_transition(result, from, to);
    require(row);
    return row;
}

/* For a panel without overdrive. */
static inline void assert_true_time(const struct g2g_transition *row, const struct panel *panel)
{
    const double true_ms = 1000 * log(9) * panel_tau_s(panel, row->from, row->to);
    assert_near(row->response_ms.value, true_ms, fmax(0.015 * true_ms, 2 * row->response_ms.u95));
    assert_true(row->response_ms.u95 < 0.1 * true_ms);
}
