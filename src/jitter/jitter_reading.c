#include "jitter/jitter_reading.h"

#include "dsp/stats.h"
#include "jitter/cadence.h"
#include "jitter/jitter_match.h"
#include "jitter/seam.h"

#define LEAST_COUNTED 3
#define COVERAGE 2.0

/* A flat cell of an 8-bit file is rounded as a whole once the camera has smoothed its noise away.
 */
#define ROUNDING_FILE_CODES 0.25
/* A camera's usual tone curve changes differences about mid gray by up to the first share. It is
 * steeper in the shadows and flatter in the highlights, by up to the second. */
#define MID_TONE_SHARE 0.3
#define OUTER_TONE_SHARE 0.6
#define DARKEST_MID_TONE 140 /* The file's own codes. */
#define BRIGHTEST_MID_TONE 200
/* An LCD's black, at 1000:1, adds as much light in a second as a frame of this length. */
#define LEAK_MS 1.0
/* A seam of whole cells, beyond the exposure's window, that its end cells and flare can explain. */
#define SEAM_SLACK_FRAMES 1.0
/* A slope that is left inside one cell adds up over about this many: a reflection's half width. */
#define TILT_REACH_CELLS 3

struct subject {
    const struct photo *photo;
    double rate_hz;
    struct jitter_pattern pattern;
    struct shading shading;
    struct seam seam;
};

/* Of the cells that are neither border nor seam. */
struct spread {
    size_t count;
    double mean;  /* Of their light, free of shading. */
    double light; /* The greatest less the least, as a share of the mean. */
    double codes, literal_codes;
    double rival_codes; /* By which another polynomial would move one cell against another. */
    double tilt;        /* Of the most uneven one. */
    double deviation;   /* Of the least certain one. */
};

static double code_of(double share)
{
    return JITTER_MEAN_CODE * pow(fmax(share, 0), 1 / PHOTO_GAMMA);
}

static double code_range_of(double *lights, size_t count)
{
    const double mean = stats_mean(lights, count);
    return code_of(stats_quantile(lights, count, 1) / mean) -
           code_of(stats_quantile(lights, count, 0) / mean);
}

static struct spread spread_outside(const struct subject *subject, const struct seam *seam)
{
    const struct pattern_grid grid = subject->pattern.grid;
    double levels[JITTER_MAX_CELLS];
    double literal[JITTER_MAX_CELLS];
    double rival[JITTER_MAX_CELLS];
    struct spread spread = {0};
    for (unsigned cell = 0; cell < grid_cell_count(grid); cell++) {
        const struct cell_light *light = &subject->shading.cells[cell];
        if (!grid_cell_is_border(grid, cell) && !seam_holds(seam, grid, cell)) {
            levels[spread.count] = light->level;
            literal[spread.count] = light->literal;
            rival[spread.count++] = light->rival / light->level;
            spread.tilt = fmax(spread.tilt, light->tilt);
            spread.deviation = fmax(spread.deviation, light->deviation);
        }
    }
    const size_t count = spread.count;
    spread.mean = stats_mean(levels, count);
    spread.light =
        (stats_quantile(levels, count, 1) - stats_quantile(levels, count, 0)) / spread.mean;
    spread.codes = code_range_of(levels, count);
    spread.literal_codes = code_range_of(literal, count);
    spread.rival_codes = code_range_of(rival, count);
    return spread;
}

static bool is_over(const struct subject *subject, double codes)
{
    return round(codes) > subject->pattern.code_range_limit;
}

static double file_code(const struct spread *spread)
{
    return photo_view_code(spread->mean);
}

static double tone_curve_share(const struct spread *spread)
{
    const double code = file_code(spread);
    return code > DARKEST_MID_TONE && code < BRIGHTEST_MID_TONE ? MID_TONE_SHARE : OUTER_TONE_SHARE;
}

/* The range is a difference of two cells. To their noise come the choice of the polynomial and the
 * file's rounding. */
static double noise_codes(const struct subject *subject, const struct spread *spread)
{
    const double scatter = COVERAGE * sqrt(2) * spread->deviation * JITTER_MEAN_CODE / PHOTO_GAMMA;
    const double rounding =
        subject->photo->is_linear ? 0 : ROUNDING_FILE_CODES * JITTER_MEAN_CODE / file_code(spread);
    return hypot(hypot(scatter, rounding), spread->rival_codes);
}

static void set_figures(const struct subject *subject, const struct spread *spread,
                        struct jitter_reading *reading)
{
    const double frame_ms = 1000 / subject->rate_hz;
    const double tone = subject->photo->is_linear ? 0 : tone_curve_share(spread) * spread->codes;
    const double u95_codes = hypot(noise_codes(subject, spread), tone);
    reading->code_range = (struct figure){spread->codes, u95_codes};
    reading->code_range_raw = spread->literal_codes;
    reading->jitter_ms = (struct figure){
        frame_ms * spread->light,
        hypot(frame_ms * u95_codes * PHOTO_GAMMA / JITTER_MEAN_CODE, LEAK_MS * spread->light)};
}

static enum cell_state state_of(const struct subject *subject, unsigned cell)
{
    if (seam_holds(&subject->seam, subject->pattern.grid, cell)) {
        return CELL_SEAM;
    }
    if (grid_cell_is_border(subject->pattern.grid, cell)) {
        return CELL_BORDER;
    }
    return subject->shading.cells[cell].is_clipped ? CELL_CLIPPED : CELL_COUNTED;
}

static void set_cells(const struct subject *subject, double mean, struct jitter_reading *reading)
{
    reading->cell_count = grid_cell_count(subject->pattern.grid);
    for (unsigned cell = 0; cell < reading->cell_count; cell++) {
        const double share = subject->shading.cells[cell].level / mean;
        reading->cells[cell] = (struct jitter_cell){state_of(subject, cell), code_of(share),
                                                    1000 / subject->rate_hz * share};
    }
}

/* A range over the limit has a cell more than half the limit from the median. */
static void mark_faults(unsigned limit, struct jitter_reading *reading)
{
    double codes[JITTER_MAX_CELLS];
    size_t count = 0;
    for (unsigned cell = 0; cell < reading->cell_count; cell++) {
        if (reading->cells[cell].state == CELL_COUNTED) {
            codes[count++] = reading->cells[cell].code;
        }
    }
    const double median = stats_median(codes, count);
    for (unsigned i = 0; i < reading->cell_count; i++) {
        struct jitter_cell *cell = &reading->cells[i];
        if (cell->state == CELL_COUNTED && fabs(cell->code - median) > limit / 2.0) {
            cell->state = CELL_FAULT;
        }
    }
}

static void name_cadence(const struct subject *subject, struct jitter_reading *reading)
{
    double lights[JITTER_MAX_CELLS];
    for (unsigned cell = 0; cell < reading->cell_count; cell++) {
        const struct cell_light *light = &subject->shading.cells[cell];
        const bool is_usable = reading->cells[cell].state != CELL_SEAM && !light->is_clipped;
        lights[cell] = is_usable ? light->level : NAN;
    }
    cadence_name(lights, reading->cell_count, subject->photo->is_linear, reading->cadence,
                 sizeof reading->cadence);
}

static void check_clipping(const struct jitter_reading *reading, struct findings *findings)
{
    unsigned clipped = 0;
    for (unsigned cell = 0; cell < reading->cell_count; cell++) {
        clipped += reading->cells[cell].state == CELL_CLIPPED;
    }
    if (clipped > 0) {
        findings_add(
            findings, FINDING_CLIPPED,
            "The camera saturated in %u of the cells to be judged, which hides their "
            "differences. Lower the ISO or close the aperture until the screen is mid gray.",
            clipped);
    }
}

/* For a file that records no exposure, the seam's length is all there is to go by. */
static void check_seam(const struct subject *subject, const struct spread *spread,
                       struct findings *findings)
{
    const double excess = subject->seam.excess_frames;
    const double allowed = (PHOTO_GREATEST_EXPOSURE_S - 1) * subject->rate_hz + SEAM_SLACK_FRAMES;
    if ((fabs(excess) > allowed || spread->count < LEAST_COUNTED) &&
        !findings_have(findings, FINDING_WRONG_EXPOSURE)) {
        findings_add(findings, FINDING_WRONG_EXPOSURE,
                     "A run of %u cells is %s, as after an exposure of %.2f s. Set the shutter to "
                     "1 s. If it was, the pattern did not keep its rate.",
                     subject->seam.length, excess > 0 ? "doubly bright" : "black",
                     1 + excess / subject->rate_hz);
    }
}

static void check_noise(const struct subject *subject, const struct spread *spread,
                        struct findings *findings)
{
    const double noise = noise_codes(subject, spread);
    if (noise > subject->pattern.code_range_limit / 2.0 &&
        !is_over(subject, spread->codes - 2 * noise)) {
        findings_add(findings, FINDING_NOISY,
                     "Noise, moire or blotches leave the code range uncertain by %.1f, against a "
                     "limit of %u. Fill the frame with the screen, expose for a mid gray at a low "
                     "ISO, defocus a little, and darken the room.",
                     noise, subject->pattern.code_range_limit);
    }
}

/* The seam counts too: its black cells show a reflection bare. */
static bool has_tilted_cell(const struct subject *subject)
{
    for (unsigned cell = 0; cell < grid_cell_count(subject->pattern.grid); cell++) {
        const struct cell_light *light = &subject->shading.cells[cell];
        if (light->is_tilted && !light->is_clipped &&
            !grid_cell_is_border(subject->pattern.grid, cell)) {
            return true;
        }
    }
    return false;
}

/* A reflection or a blotch that the polynomial cannot follow leaves slopes inside cells, which a
 * frame's duration never does. Such a slope goes on between them. */
static void check_unevenness(const struct subject *subject, const struct spread *spread,
                             struct findings *findings)
{
    const double codes = spread->tilt * JITTER_MEAN_CODE / PHOTO_GAMMA;
    if (has_tilted_cell(subject) && is_over(subject, spread->codes) &&
        !is_over(subject, spread->codes - TILT_REACH_CELLS * codes) &&
        !findings_have(findings, FINDING_NOISY)) {
        findings_add(findings, FINDING_NOISY,
                     "The code range is %.1f against a limit of %u, but the light also changes by "
                     "up to %.1f codes across a single cell, which no frame's duration can do. A "
                     "reflection or a blotch could explain the excess. Darken the room, shield the "
                     "screen from windows and lamps, and take the photograph again.",
                     spread->codes, subject->pattern.code_range_limit, codes);
    }
}

static void note_shading(const struct subject *subject, const struct spread *spread,
                         struct findings *findings)
{
    const bool fails_by_hand = is_over(subject, spread->literal_codes);
    if (fails_by_hand != is_over(subject, spread->codes)) {
        findings_add(findings, FINDING_SHADING,
                     "The CTS's hand procedure would %s this photograph, with a range of %.0f "
                     "codes; without the lens's and the panel's shading it is %.0f. For the two to "
                     "agree, close the aperture, or step back and use a longer lens.",
                     fails_by_hand ? "fail" : "pass", round(spread->literal_codes),
                     round(spread->codes));
    }
}

static void note_doubts(const struct subject *subject, const struct jitter_reading *reading,
                        struct findings *findings)
{
    const struct pattern_grid grid = subject->pattern.grid;
    const double turning = subject->pattern.code_range_limit + 0.5;
    const struct seam kindest = seam_find(grid, &subject->shading, true);
    if (figure_is_marginal(reading->code_range, turning)) {
        findings_add(findings, FINDING_MARGINAL,
                     "The code range is %.1f ± %.1f before rounding, and fails from %.1f. %s",
                     reading->code_range.value, reading->code_range.u95, turning,
                     subject->photo->is_linear ? "Take more photographs."
                                               : "Shoot RAW, which has no tone curve.");
    } else if (reading->verdict == VERDICT_FAIL && !subject->seam.is_plain &&
               !is_over(subject, spread_outside(subject, &kindest).codes)) {
        findings_add(findings, FINDING_MARGINAL,
                     "The failure rests on one spot, which could be the exposure's seam if the "
                     "border is uneven. Take another photograph: a seam moves.");
    }
    jitter_note_weak_match(grid, &subject->shading, findings);
}

static void judge(struct subject *subject, struct jitter_reading *reading,
                  struct findings *findings)
{
    subject->seam = seam_find(subject->pattern.grid, &subject->shading, false);
    const struct spread spread = spread_outside(subject, &subject->seam);
    check_seam(subject, &spread, findings);
    if (spread.count < LEAST_COUNTED) {
        return;
    }
    set_cells(subject, spread.mean, reading);
    check_clipping(reading, findings);
    if (findings_have(findings, FINDING_CLIPPED)) {
        return;
    }
    set_figures(subject, &spread, reading);
    check_noise(subject, &spread, findings);
    check_unevenness(subject, &spread, findings);
    if (findings_block_verdict(findings)) {
        return;
    }
    reading->verdict = is_over(subject, spread.codes) ? VERDICT_FAIL : VERDICT_PASS;
    if (reading->verdict == VERDICT_FAIL) {
        mark_faults(subject->pattern.code_range_limit, reading);
    }
    name_cadence(subject, reading);
    note_shading(subject, &spread, findings);
    note_doubts(subject, reading, findings);
}

static bool read_screen(struct subject *subject, struct jitter_reading *reading,
                        struct findings *findings, struct error *error)
{
    struct jitter_blocks blocks = {.grid = subject->pattern.grid};
    if (!screen_straighten(subject->photo, &reading->screen, blocks.grid.columns * CELL_SIDE,
                           blocks.grid.rows * CELL_SIDE, &blocks.light, &blocks.clipped, error)) {
        return false;
    }
    const bool done = shading_remove(&blocks, &subject->shading, error);
    if (done && jitter_match(&blocks, &subject->shading, findings)) {
        judge(subject, reading, findings);
    }
    image_free(&blocks.light);
    image_free(&blocks.clipped);
    image_free(&blocks.flat);
    return done;
}

bool jitter_read(const struct photo *photo, const struct jitter_test *test,
                 const struct corners *corners, struct jitter_reading *reading,
                 struct findings *findings, struct error *error)
{
    *reading = (struct jitter_reading){.verdict = VERDICT_INCONCLUSIVE,
                                       .code_range = FIGURE_UNKNOWN,
                                       .code_range_raw = NAN,
                                       .jitter_ms = FIGURE_UNKNOWN};
    struct subject subject = {.photo = photo, .rate_hz = test->rate_hz, .pattern = test->pattern};
    const struct screen_pattern expected = {subject.pattern.grid.rows, subject.pattern.grid.columns,
                                            false};
    screen_check_exposure(photo, findings);
    return screen_locate(photo, &expected, corners, &reading->screen, &reading->has_screen,
                         findings, error) &&
           (!reading->has_screen || read_screen(&subject, reading, findings, error));
}
