/* Steps are found at each station and vote for straight lines (Hough's transform). The winner is
 * bent to fit the steps near it, which then withdraw their votes, and so on. */
#include "dsp/picture_lines.h"

#include <gsl/gsl_linalg.h>
#include <stdint.h>

#include "dsp/image_sample.h"
#include "dsp/stats.h"

#define LEAST_STEP 0.2F /* In the logarithm: a ratio of 1.22. */
#define STEP_REACH_PX 2

#define SLOPE_COUNT 83
#define SLOPE_STEP 0.008F
#define BIN_PX 3.0F

#define LEAST_LENGTH_SHARE 0.03 /* Of the picture's longer side. */
#define MOST_TRIES (2 * PICTURE_LINES_MOST)

/* How far a step may be from its line in each round of fitting. The last is for the fitted line. */
static const double TOLERANCES_PX[] = {2.5, 2, 2, 2, 1.5, 1.5, 1.5};
#define FIT_ROUNDS (sizeof TOLERANCES_PX / sizeof *TOLERANCES_PX - 1)

/* Keeps a short line straight: a sag of 1 pixel over the picture costs as much as this many steps
 * that are 1 pixel astray. */
#define STIFFNESS 0.05

#define INSIDE_PX 3.0
#define BRIGHT_SHARE 0.45 /* Of the light beside the line where its step is seen. */

struct step {
    float across;
    bool is_taken;
};

struct search {
    const struct image *levels;
    enum side side;
    unsigned stations, breadth_px;
    double middle;
    struct step *steps; /* Room for `breadth_px / 2` at each station. */
    unsigned step_counts[MOST_STATIONS];
    int16_t *votes; /* `bins` for each slope. */
    unsigned bins;
    float overhang_px; /* How far outside the picture a line through it can cross the middle. */
};

static double along_of(unsigned station)
{
    return STATION_PX * (station + 0.5) - 0.5;
}

static float slope_of(int index)
{
    const int level = SLOPE_COUNT / 2;
    return (float)(index - level) * SLOPE_STEP;
}

static struct step *steps_at(const struct search *search, unsigned station)
{
    return search->steps + (size_t)station * (search->breadth_px / 2);
}

static void vote(struct search *search, unsigned station, float across, int change)
{
    const float offset = (float)(along_of(station) - search->middle) / BIN_PX;
    const float place = (across + search->overhang_px) / BIN_PX;
    for (int i = 0; i < SLOPE_COUNT; i++) {
        int16_t *votes = search->votes + i * search->bins + (int)(place - slope_of(i) * offset);
        *votes = (int16_t)(*votes + change);
    }
}

/* How much brighter the inner side is than the outer, at each place across a station. */
static void read_rises(const struct search *search, unsigned station, float *rises)
{
    const bool is_level = side_is_level(search->side);
    const size_t stride = is_level ? search->levels->width : 1;
    const size_t beside = is_level ? 1 : search->levels->width;
    const float *pixels = search->levels->pixels + beside * station * STATION_PX;
    float sums[PICTURE_LINES_LARGEST_PX];
    for (unsigned i = 0; i < search->breadth_px; i++) {
        sums[i] = pixels[i * stride] + pixels[i * stride + beside];
    }
    const float weight = (float)side_inward(search->side) / (STATION_PX * STEP_REACH_PX);
    for (unsigned i = STEP_REACH_PX; i + STEP_REACH_PX < search->breadth_px; i++) {
        rises[i] = weight * (sums[i + 1] + sums[i + 2] - sums[i - 1] - sums[i - 2]);
    }
}

static void find_steps(struct search *search, unsigned station)
{
    float rises[PICTURE_LINES_LARGEST_PX] = {0};
    read_rises(search, station, rises);
    for (unsigned i = STEP_REACH_PX; i + STEP_REACH_PX < search->breadth_px; i++) {
        if (rises[i] >= LEAST_STEP && rises[i] > rises[i - 1] && rises[i] >= rises[i + 1]) {
            const float before = rises[i] - rises[i - 1];
            const float after = rises[i] - rises[i + 1];
            const float across = (float)i + (before - after) / (2 * (before + after));
            steps_at(search, station)[search->step_counts[station]++] = (struct step){across, 0};
            vote(search, station, across, 1);
        }
    }
}

static struct step *nearest_step(const struct search *search, const struct picture_line *line,
                                 unsigned station, double tolerance_px)
{
    const double across = picture_line_across(line, along_of(station));
    struct step *steps = steps_at(search, station);
    struct step *nearest = NULL;
    for (unsigned i = 0; i < search->step_counts[station]; i++) {
        if (fabs(steps[i].across - across) < tolerance_px) {
            tolerance_px = fabs(steps[i].across - across);
            nearest = &steps[i];
        }
    }
    return nearest;
}

/* Returns the votes for it, and clears them so that it cannot win twice. */
static int take_winner(struct search *search, struct picture_line *line)
{
    const size_t count = (size_t)SLOPE_COUNT * search->bins;
    int16_t most = 0;
    for (size_t i = 0; i < count; i++) {
        most = (int16_t)(search->votes[i] > most ? search->votes[i] : most);
    }
    size_t at = 0;
    while (at + 1 < count && search->votes[at] != most) {
        at++;
    }
    search->votes[at] = 0;
    *line = (struct picture_line){
        .side = search->side,
        .middle = search->middle,
        .terms = {(at % search->bins + 0.5) * BIN_PX - search->overhang_px,
                  slope_of((int)(at / search->bins))},
    };
    return most;
}

static bool refit(const struct search *search, struct picture_line *line, double tolerance_px)
{
    double normal[3][3] = {[2][2] = STIFFNESS};
    double terms[3] = {0};
    for (unsigned station = 0; station < search->stations; station++) {
        const struct step *step = nearest_step(search, line, station, tolerance_px);
        if (step && !step->is_taken) {
            const double x = along_of(station) / search->middle - 1;
            const double powers[3] = {1, x, x * x};
            for (int i = 0; i < 9; i++) {
                normal[i / 3][i % 3] += powers[i / 3] * powers[i % 3];
            }
            for (int i = 0; i < 3; i++) {
                terms[i] += powers[i] * step->across;
            }
        }
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(&normal[0][0], 3, 3);
    gsl_vector_view vector = gsl_vector_view_array(terms, 3);
    if (normal[0][0] < 3 || gsl_linalg_cholesky_decomp1(&matrix.matrix) != GSL_SUCCESS ||
        gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector) != GSL_SUCCESS) {
        return false;
    }
    for (int i = 0; i < 3; i++) {
        line->terms[i] = terms[i] / pow(search->middle, i);
    }
    return true;
}

/* Counts the line's steps, and returns how many of them no earlier line had taken. */
static unsigned take_steps(struct search *search, struct picture_line *line)
{
    unsigned taken = 0;
    for (unsigned station = 0; station < MOST_STATIONS; station++) {
        struct step *step = station < search->stations
                                ? nearest_step(search, line, station, TOLERANCES_PX[FIT_ROUNDS])
                                : NULL;
        line->seen[station + 1] = line->seen[station] + (step != NULL);
        if (step && !step->is_taken) {
            step->is_taken = true;
            vote(search, station, step->across, -1);
            taken++;
        }
    }
    return taken;
}

static void count_bright(const struct search *search, struct picture_line *line)
{
    float inside[MOST_STATIONS];
    double beside_steps[MOST_STATIONS];
    for (unsigned i = 0; i < MOST_STATIONS; i++) {
        inside[i] = image_sample(search->levels, picture_line_point(line, along_of(i), INSIDE_PX));
        beside_steps[line->seen[i]] = inside[i]; /* Overwritten unless this one is seen. */
    }
    const double bright = stats_median(beside_steps, line->seen[MOST_STATIONS]) + log(BRIGHT_SHARE);
    for (unsigned i = 0; i < MOST_STATIONS; i++) {
        const bool is_seen = line->seen[i + 1] > line->seen[i];
        line->lit[i + 1] = line->lit[i] + (is_seen && inside[i] > bright);
        line->spilt[i + 1] = line->spilt[i] + (!is_seen && inside[i] > bright);
    }
}

static void find_lines(struct search *search, struct picture_lines *lines)
{
    const double least_steps =
        LEAST_LENGTH_SHARE * fmax(search->levels->width, search->levels->height) / STATION_PX;
    for (int try = 0; try < MOST_TRIES && lines->count < PICTURE_LINES_MOST; try++) {
        struct picture_line *line = &lines->items[lines->count];
        if (take_winner(search, line) < least_steps) {
            return;
        }
        size_t round = 0;
        while (round < FIT_ROUNDS && refit(search, line, TOLERANCES_PX[round])) {
            round++;
        }
        if (round == FIT_ROUNDS && take_steps(search, line) >= least_steps) {
            count_bright(search, line);
            lines->count++;
        }
    }
}

bool picture_lines_find(const struct image *levels, enum side side, struct picture_lines *lines,
                        struct error *error)
{
    const bool is_level = side_is_level(side);
    const unsigned length_px = is_level ? levels->width : levels->height;
    struct search search = {
        .levels = levels,
        .side = side,
        .stations = length_px / STATION_PX,
        .breadth_px = is_level ? levels->height : levels->width,
        .middle = length_px / 2.0,
        .overhang_px = slope_of(SLOPE_COUNT) * (float)length_px / 2,
    };
    search.bins = (unsigned)(((float)search.breadth_px + 2 * search.overhang_px) / BIN_PX) + 1;
    search.steps = calloc((size_t)search.stations * search.breadth_px / 2 + 1, sizeof(struct step));
    search.votes = calloc((size_t)SLOPE_COUNT * search.bins, sizeof *search.votes);
    const bool has_memory = search.steps && search.votes;
    lines->count = 0;
    if (has_memory) {
        for (unsigned station = 0; station < search.stations; station++) {
            find_steps(&search, station);
        }
        find_lines(&search, lines);
    }
    free(search.steps);
    free(search.votes);
    return has_memory || FAIL_MEMORY(error);
}

struct point picture_lines_meet(const struct picture_line *level,
                                const struct picture_line *upright)
{
    /* Each round shrinks the error by the product of the slopes: to a ninth or less. */
    struct point at = {upright->terms[0], 0};
    for (int round = 0; round < 6; round++) {
        at.y = picture_line_across(level, at.x);
        at.x = picture_line_across(upright, at.y);
    }
    return at;
}
