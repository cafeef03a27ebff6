/* Simulated photographs of the jitter pattern, measured at their true corners. */
#pragma once

#include <string.h>

#include "jitter/jitter.h"
#include "sim/still_camera.h"
#include "support/check.h"

struct jitter_shot {
    struct still_camera camera;
    struct moving_box box;
    double durations_s[JITTER_MAX_CELLS];
};

struct jitter_trial {
    struct jitter_result result;
    struct findings findings;
};

/* Steady frames, and a shutter that closes 3 ms late in the second cell. */
static inline struct jitter_shot steady_shot(double rate_hz)
{
    struct jitter_pattern pattern;
    require(jitter_pattern_for(rate_hz, &pattern));
    const unsigned count = grid_cell_count(pattern.grid);
    struct jitter_shot shot = {.camera = still_camera_default(),
                               .box = {.grid = pattern.grid,
                                       .opens_s = 1.3 / rate_hz,
                                       .exposure_s = count / rate_hz + 0.003}};
    shot.camera.black = 0;
    shot.camera.width = 480;
    shot.camera.height = 320;
    shot.camera.noise = 0.004;
    const struct point corners[] = {{40, 44}, {436, 50}, {432, 272}, {38, 270}};
    memcpy(shot.camera.corners, corners, sizeof corners);
    for (unsigned cell = 0; cell < count; cell++) {
        shot.durations_s[cell] = 1 / rate_hz;
    }
    return shot;
}

static inline struct photo jitter_shoot(struct jitter_shot shot)
{
    struct photo photo;
    struct error error;
    shot.box.durations_s = shot.durations_s;
    assert_succeeds(still_camera_shoot(&shot.camera, &shot.box, &photo, &error), &error);
    photo.is_linear = true;
    return photo;
}

/* Frees the photographs. */
static inline struct jitter_trial jitter_try_photos(struct photo *photos, size_t count,
                                                    double rate_hz)
{
    struct corners corners;
    memcpy(corners.at, steady_shot(rate_hz).camera.corners, sizeof corners.at);
    const struct jitter_options options = {.rate_hz = rate_hz, .corners = {&corners, &corners}};
    struct jitter_trial trial = {0};
    struct error error;
    assert_succeeds(jitter_measure(photos, count, &options, &trial.result, &trial.findings, &error),
                    &error);
    for (size_t i = 0; i < count; i++) {
        photo_free(&photos[i]);
    }
    return trial;
}

static inline struct jitter_trial jitter_try(struct jitter_shot shot, double rate_hz)
{
    struct photo photo = jitter_shoot(shot);
    return jitter_try_photos(&photo, 1, rate_hz);
}

/* Film on a fixed 60 Hz. */
static inline struct jitter_shot pulled_down_shot(void)
{
    struct jitter_shot shot = steady_shot(24);
    for (unsigned cell = 0; cell < 24; cell++) {
        shot.durations_s[cell] = (cell % 2 ? 2 : 3) / 60.0;
    }
    return shot;
}

static inline void jitter_trial_free(struct jitter_trial *trial)
{
    jitter_result_free(&trial->result);
    findings_free(&trial->findings);
}
