#include "jitter/framedrop_track.h"

#include <stdlib.h>

#include "dsp/stats.h"
#include "standards/photo_patterns.h"

#define REACH FRAMEDROP_BAR_REACH
#define BAR_CORE 0.04        /* Rows to each side of a thin bar's middle that blur reaches least. */
#define EDGE_MARGIN 0.005    /* Of the screen's width: how well corners are set by hand. */
#define CLIPPED_SHARE 0.25   /* Of an area's pixels. */
#define BLOCKS 8             /* Along a row, each with its own ordinary level. */
#define NEARBY_ROWS 2        /* To each side; enough that a seam of a tenth is outvoted. */
#define BRIGHT_QUANTILE 0.95 /* Still a lit cell after an exposure that was far too short. */
#define LIT_SHARE 0.3        /* Of a bright cell: what is dimmer does not set the ordinary level. */
#define DISTINCT_LEVEL 0.85  /* A short frame below this is not a long one under shading. */
#define ORDINARY_QUANTILE 0.55 /* In random mode, the long frames: they cover over half. */

/* Bands beside a bar, in rows from its middle. They stay near the bar however tall the rows are,
 * because a reflection changes across the screen, and clear of its blurred edge. */
struct bands {
    double bar_from, bar_to;
    double near_from, near_to;
    double far_to;
    double lever; /* From the near band to the bar, over from the far band to the near one. */
};

static struct bands bands_for(unsigned rows)
{
    const double guard = fmin(0.15, 0.012 * rows);
    struct bands bands = {.bar_to = fmax(REACH - guard, BAR_CORE), .near_from = REACH + guard};
    bands.bar_from = fmax(bands.bar_to - 0.04 * rows, -bands.bar_to);
    bands.near_to = bands.near_from + fmin(0.25, 0.04 * rows);
    bands.far_to = bands.near_to + fmin(0.25, 0.1 * rows);
    bands.lever = (bands.near_from + bands.near_to - bands.bar_from - bands.bar_to) /
                  (bands.far_to - bands.near_from);
    return bands;
}

/* One side of a bar. */
struct flank {
    double step;  /* From the bar to the near band. */
    double slope; /* What the light's slope within the cell adds to that step. */
    double light;
    double black;
};

static struct flank read_flank(const struct bar_column *column, const struct bands *bands,
                               double bar, double side)
{
    const double black =
        bar_column_mean(column, bar + side * bands->bar_from, bar + side * bands->bar_to);
    const double near =
        bar_column_mean(column, bar + side * bands->near_from, bar + side * bands->near_to);
    const double far =
        bar_column_mean(column, bar + side * bands->near_to, bar + side * bands->far_to);
    return (struct flank){near - black, bands->lever * (far - near), (near + far) / 2, black};
}

/* What one column of one row shows. */
struct reading {
    double above[2]; /* Two estimates of the light above the bars. */
    double light;
    double cell_clipped;
    double bar_clipped;
};

/* An inner row is compared with both its bars. The first and last rows have one sound bar, since
 * a panel dims toward its edge: their second estimate takes the slope from across that bar. */
static struct reading read_column(const struct bars *bars, const struct bands *bands, unsigned row,
                                  unsigned x)
{
    const struct bar_column light = bars_column(bars, &bars->light_sums, x);
    struct bar_column clipped = light;
    clipped.sums = &bars->clipped_sums;
    const bool is_outer = bars->rows > 1 && (row == 0 || row == bars->rows - 1);
    struct reading reading = {.cell_clipped = bar_column_mean(&clipped, row + 0.3, row + 0.7)};
    for (unsigned i = 0; i < 2; i++) {
        const bool is_below_bar = is_outer ? row > 0 : i == 0;
        const double bar = is_below_bar ? row : row + 1;
        const double side = is_below_bar ? 1 : -1;
        const struct flank own = read_flank(&light, bands, bar, side);
        const struct flank across = bars->rows > 1 ? read_flank(&light, bands, bar, -side) : own;
        const double slope = is_outer && i == 1 ? -across.slope : own.slope;
        /* Cameras sharpen codes, not light, so a halo takes little from a bar that is dark already.
         */
        const double halo =
            fmin(bars->undershoot * (own.step + across.step) / 2, fmax(own.black, 0));
        reading.above[i] = own.step - slope - halo;
        reading.light += own.light / 2;
        reading.bar_clipped +=
            bar_column_mean(&clipped, bar + side * bands->bar_from, bar + side * bands->bar_to) / 2;
    }
    return reading;
}

/* The window keeps off the ends of the row, where corners set too wide take in the black bezel.
 * `doubt` keeps its sign for now. */
static struct track_point average(const struct track *track, const struct reading *row, long x)
{
    const long span = 2 * track->reach + 1;
    const long margin = lround(fmin(EDGE_MARGIN * track->width, 2 * track->reach));
    const long first = (long)fmin(fmax(x - track->reach, margin), track->width - span - margin);
    struct reading sum = {0};
    for (long i = first; i < first + span; i++) {
        sum.above[0] += row[i].above[0];
        sum.above[1] += row[i].above[1];
        sum.light += row[i].light;
        sum.cell_clipped += row[i].cell_clipped;
        sum.bar_clipped += row[i].bar_clipped;
    }
    const bool is_lost = sum.bar_clipped > CLIPPED_SHARE * span;
    return (struct track_point){
        .level = is_lost ? NAN : (sum.above[0] + sum.above[1]) / 2 / span,
        .doubt = (sum.above[0] - sum.above[1]) / 2 / span,
        .light = sum.light / span,
        .is_clipped = sum.cell_clipped > CLIPPED_SHARE * span,
        .state = is_lost ? CELL_CLIPPED : CELL_COUNTED,
    };
}

/* A quantile of the levels above `least` in a part of the screen, which may overhang it. */
static double level_among(const struct track *track, const long rows[2], const long columns[2],
                          double least, double quantile, double *scratch)
{
    size_t count = 0;
    for (long row = rows[0] < 0 ? 0 : rows[0]; row < rows[1] && row * track->width < track->count;
         row++) {
        for (long x = columns[0] < 0 ? 0 : columns[0]; x < columns[1] && x < track->width;
             x += track->reach) {
            const double level = track->points[row * track->width + x].level;
            if (level > least) {
                scratch[count++] = level;
            }
        }
    }
    return stats_quantile(scratch, count, quantile);
}

/* Lens and panel shading, and a tone curve under a reflection, make "ordinary" a local matter. */
static void scale_to_ordinary(struct track *track, double short_level, double *scratch,
                              double *ordinary)
{
    const long rows = track->count / track->width;
    const long all_rows[] = {0, rows};
    const long all_columns[] = {0, track->width};
    const double lit = fmax(
        LIT_SHARE * level_among(track, all_rows, all_columns, -INFINITY, BRIGHT_QUANTILE, scratch),
        0);
    const double overall =
        level_among(track, all_rows, all_columns, lit, ORDINARY_QUANTILE, scratch);
    /* Short frames can outnumber the long ones nearby, so they are left out where they are dimmer.
     */
    const double least = short_level < DISTINCT_LEVEL ? overall * (1 + short_level) / 2 : lit;
    for (long i = 0; i < rows * BLOCKS; i++) {
        const long row = i / BLOCKS;
        const long block = i % BLOCKS;
        const long near_rows[] = {row - NEARBY_ROWS, row + NEARBY_ROWS + 1};
        const long near_columns[] = {(block - 1) * track->width / BLOCKS,
                                     (block + 2) * track->width / BLOCKS};
        const double near =
            level_among(track, near_rows, near_columns, least, ORDINARY_QUANTILE, scratch);
        ordinary[i] = isfinite(near) ? near : isfinite(overall) ? overall : INFINITY;
    }
    for (long i = 0; i < track->count; i++) {
        const double unit = ordinary[i * BLOCKS / track->width];
        track->points[i].level /= unit;
        track->points[i].doubt /= unit;
    }
}

/* The difference of the two readings is free of the cell's own light, and as noisy as their mean.
 * With two rows they share their one bar, which hides about half the noise. */
static double measure_noise(const struct track *track, double *scratch)
{
    size_t count = 0;
    const long span = 2 * track->reach + 1;
    for (long i = span; i < track->count; i += track->reach) {
        scratch[count++] = (track->points[i].doubt - track->points[i - span].doubt) / sqrt(2);
    }
    return stats_robust_deviation(scratch, count) * (track->count == 2 * track->width ? 2 : 1);
}

static void settle_doubt(struct track *track)
{
    for (long i = 0; i < track->count; i++) {
        struct track_point *point = &track->points[i];
        point->doubt = fabs(point->doubt);
        /* In the first and last rows each estimate has its own way of reading high. */
        if (track->count > track->width && (i < track->width || i >= track->count - track->width)) {
            point->level -= point->doubt;
        }
    }
}

static void read_rows(const struct bars *bars, struct track *track, struct reading *readings)
{
    const struct bands bands = bands_for(bars->rows);
    for (unsigned row = 0; row < bars->rows; row++) {
        for (unsigned x = 0; x < track->width; x++) {
            readings[x] = read_column(bars, &bands, row, x);
        }
        for (long x = 0; x < track->width; x++) {
            track->points[row * track->width + x] = average(track, readings, x);
        }
    }
}

bool track_read(const struct bars *bars, long reach, double short_level, struct track *track,
                struct error *error)
{
    const size_t width = bars->light_sums.width;
    const size_t count = width * bars->rows;
    *track =
        (struct track){calloc(count, sizeof *track->points), (long)count, (long)width, reach, NAN};
    struct reading *readings = calloc(width, sizeof *readings);
    double *scratch = calloc(count + bars->rows * BLOCKS, sizeof *scratch);
    const bool done = track->points && readings && scratch;
    if (done) {
        read_rows(bars, track, readings);
        scale_to_ordinary(track, short_level, scratch, scratch + count);
        track->noise = measure_noise(track, scratch);
        settle_doubt(track);
    }
    free(readings);
    free(scratch);
    return done || FAIL_MEMORY(error);
}

void track_free(struct track *track)
{
    free(track->points);
    track->points = NULL;
}
