#include "sim/rig.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "sim/hdr_patterns.h"
#include "standards/flicker_limits.h"
#include "standards/g2g_limits.h"

#define FLICKER_S (FLICKER_WINDOWS * FLICKER_WINDOW_S + 0.1)
#define VRR_S 5.0
#define G2G_LOOPS 10 /* Each loop holds every transition twice. */
#define G2G_PAIR_CYCLES 20
#define MAX_PPF 1000

/* Each row of the ClearMR recordings takes about 20 MB of disk in all, so there are few, and each
 * is as quiet as several binned together. */
#define BLUR_ROWS 4
#define BLUR_BINNING 64
#define BLUR_TILT_ROWS 54 /* Four rows of the display, over which a tilt would show. */

/* The gain is turned up for the steady tests, which show gray 127 alone. */
static const struct photodiode ON_GRAY = {
    .rate_hz = RIG_RATE_HZ, .gain = 2.5, .dark = RIG_DARK, .floor_noise = 5e-5, .shot_noise = 1e-4};
static const struct photodiode ON_PATCH = {
    .rate_hz = RIG_RATE_HZ, .gain = 0.7, .dark = RIG_DARK, .floor_noise = 1e-4, .shot_noise = 6e-4};

/* What follows `start` in `name`, or NULL. */
static const char *after(const char *name, const char *start)
{
    return strncmp(name, start, strlen(start)) == 0 ? name + strlen(start) : NULL;
}

/* The hash is FNV-1a. */
unsigned rig_seed(const struct rig *rig, const char *capture)
{
    uint32_t hash = (2166136261U ^ rig->seed) * 16777619U;
    for (; *capture; capture++) {
        hash = (hash ^ (uint8_t)*capture) * 16777619U;
    }
    return hash;
}

struct photodiode rig_photodiode(const struct rig *rig, const char *capture)
{
    struct photodiode photodiode =
        after(capture, "g2g/") || after(capture, "hdr/") ? ON_PATCH : ON_GRAY;
    photodiode.seed = rig_seed(rig, capture);
    photodiode.gain = rig->is_covered ? 0 : photodiode.gain;
    return photodiode;
}

/* `name` is SEQUENCE or SEQUENCE-PLACE. */
static const struct rate_sequence *find_sequence(const char *name)
{
    for (size_t i = 0; i < RATE_SEQUENCE_COUNT; i++) {
        const char *rest = after(name, RATE_SEQUENCES[i].name);
        if (rest && (*rest == 0 || *rest == '-')) {
            return &RATE_SEQUENCES[i];
        }
    }
    return NULL;
}

/* `name` is two codes, as "0-255". */
static bool find_pair(const char *name, int codes[2])
{
    for (int i = 0; i < 2; i++) {
        char *end = NULL;
        const long code = strtol(name, &end, 10);
        if (!isdigit((unsigned char)*name) || code > UINT8_MAX ||
            (i == 0 ? *end != '-' && *end != '_' : *end != 0)) {
            return false;
        }
        codes[i] = (int)code;
        name = end + 1;
    }
    return true;
}

/* How many cycles, of at least `cycle_s` each, fill `seconds`. */
static size_t cycles_in(double seconds, double cycle_s, size_t usual)
{
    return seconds > 0 ? (size_t)ceil(seconds / cycle_s) : usual;
}

static bool show_g2g(const char *name, double hz, double seconds, struct show *show)
{
    const struct g2g_levels levels = g2g_levels(CTS_DEFAULT);
    const double pair_s = 2 * (G2G_HOLD_S - 1 / hz);
    int codes[2];
    if (strcmp(name, "loop") == 0) {
        const double loop_s = pair_s * (double)(levels.count * (levels.count - 1));
        show_g2g_loops(show, levels.codes, levels.count, hz, cycles_in(seconds, loop_s, G2G_LOOPS));
        return true;
    }
    if (!find_pair(name, codes)) {
        return false;
    }
    show_g2g_pair(show, codes[0], codes[1], hz, cycles_in(seconds, pair_s, G2G_PAIR_CYCLES));
    return true;
}

static bool show_steady(const struct rig *rig, const char *name, double seconds, struct show *show)
{
    const struct panel *panel = rig->preset->panel;
    const struct rate_sequence *sequence = find_sequence(name);
    const struct rate_range range = {panel->min_hz, panel->max_hz, panel->increase_ms,
                                     panel->decrease_ms};
    if (sequence) {
        show_tolerated_sequence(show, sequence, range, seconds, rig_seed(rig, "rates"));
    }
    return sequence != NULL;
}

static bool show_named(const struct rig *rig, const char *capture, double seconds,
                       struct show *show)
{
    const char *flicker = after(capture, "flicker/");
    const char *g2g = after(capture, "g2g/");
    if (flicker) {
        return show_steady(rig, flicker, seconds > 0 ? seconds : FLICKER_S, show);
    }
    if (g2g) {
        return show_g2g(g2g, rig->preset->panel->max_hz, seconds, show);
    }
    if (strcmp(capture, "hdr/rise") == 0) {
        show_rise(show, cycles_in(seconds, SHOW_RISE_CYCLE_S, SHOW_RISE_CYCLES));
        return true;
    }
    return (strcmp(capture, "vrr/sdr") == 0 || strcmp(capture, "vrr/hdr") == 0) &&
           show_steady(rig, "sine", seconds > 0 ? seconds : VRR_S, show);
}

bool rig_show(const struct rig *rig, const char *capture, double seconds, struct show *show,
              struct error *error)
{
    return show_named(rig, capture, seconds, show) ||
           FAIL(error,
                "the virtual display has no waveform '%s'; name one such as flicker/zigzag-center, "
                "vrr/sdr, g2g/loop, g2g/0-255 or hdr/rise",
                capture);
}

struct colorimeter rig_colorimeter(const struct rig *rig)
{
    return (struct colorimeter){.noise_share = 0.002,
                                .floor_noise_cd_m2 = 5e-5,
                                .least_cd_m2 = 3e-4,
                                .seed = rig_seed(rig, "hdr/readings")};
}

bool rig_color(const struct rig *rig, const char *capture, struct xyz *light, struct error *error)
{
    const char *name = after(capture, "hdr/") ? after(capture, "hdr/") : capture;
    const int length = (int)strcspn(name, "/");
    char test[64];
    text_format(test, sizeof test, "%.*s", length, name);
    struct hdr_scene scene;
    const struct panel *panel = rig->preset->panel;
    if (!hdr_pattern_find(panel, test, name[length] ? name + length + 1 : "", &scene, error)) {
        return false;
    }
    *light = xyz_scaled(hdr_light(panel, &scene), rig->is_covered ? 0 : 1);
    return true;
}

struct high_speed_camera rig_high_speed_camera(const struct rig *rig)
{
    struct high_speed_camera camera = high_speed_camera_default();
    camera.width = rig->preset->blur_columns;
    camera.height = BLUR_ROWS;
    camera.first_height = BLUR_TILT_ROWS;
    camera.read_noise /= sqrt(BLUR_BINNING);
    camera.shot_noise /= BLUR_BINNING;
    camera.white = rig->is_covered ? 0 : camera.white;
    camera.seed = rig_seed(rig, "cmr");
    return camera;
}

bool rig_edge(const char *capture, struct moving_edge *edge, struct error *error)
{
    const bool is_leading = after(capture, "cmr/leading") != NULL;
    const char *speed = strchr(capture, '_');
    char *end = NULL;
    const long ppf = speed ? strtol(speed + 1, &end, 10) : 0;
    int codes[2];
    if ((!is_leading && !after(capture, "cmr/trailing")) || ppf < 1 || ppf > MAX_PPF ||
        !after(end, "ppf_") || !find_pair(after(end, "ppf_"), codes)) {
        return FAIL(error,
                    "the virtual display has no moving edge '%s'; name one such as "
                    "cmr/leading1_12ppf_0_255 or cmr/trailing2_11ppf_0_127",
                    capture);
    }
    *edge = (struct moving_edge){
        .from_code = codes[!is_leading], .to_code = codes[is_leading], .ppf = (unsigned)ppf};
    return true;
}
