#include "jitter/framedrop_seam.h"

#include <stdlib.h>

#include "base/array.h"

/* Levels are in ordinary cells. */
#define METHOD_U95 0.02     /* What blur and the curve of a reflection leave in a black cell. */
#define GREATEST_DOUBT 0.3  /* Beyond this the edge of a reflection crosses the cell. */
#define DOUBLY_BRIGHT 1.2   /* Two frames' light, after the shoulder of a camera's tone curve. */
#define LEAST_BRIGHTER 1.12 /* What shading and noise do not give a single frame. */
#define OVERLAP_LEVEL 1.35
#define WHOLE_FRAME 0.85
#define DARK_SHARE 0.6     /* Of the dimmest frame. */
#define SHOULDER 0.8       /* Of full scale: above it a tone curve leaves no room for a doubling. */
#define MATCH 0.15         /* How nearly a width or a level must be that of a frame. */
#define SKIPPING_SHARE 0.3 /* With this much black, most lit cells hold two frames or more. */

struct stretch {
    long first, last; /* The outermost black points. */
    long darkest;
    double before; /* The level of the cell that leads into it. */
    double after;
    bool before_is_clipped;
};

struct sorter {
    struct track *track;
    const struct frame_shapes *shapes;
    struct drop_tally *tally;
    struct stretch *stretches;
    size_t count, capacity;
    long origin; /* A lit point, from which the loop is walked. */
};

static double level_at(const struct sorter *sorter, long index)
{
    return track_at(sorter->track, index)->level;
}

static bool is_black(const struct sorter *sorter, long index)
{
    const struct track_point *point = track_at(sorter->track, index);
    return point->level < BLACK_LEVEL && point->level + point->doubt < GREATEST_DOUBT + BLACK_LEVEL;
}

static bool is_marginal(const struct sorter *sorter, long index)
{
    const struct track_point *point = track_at(sorter->track, index);
    const double u95 = 2 * sorter->track->noise + point->doubt + METHOD_U95;
    return fabs(point->level - BLACK_LEVEL) < u95;
}

static double width_of(const struct sorter *sorter, const struct stretch *stretch)
{
    return stretch->last - stretch->first + 1 + 2 * sorter->track->reach;
}

static void read_neighbours(const struct sorter *sorter, struct stretch *stretch)
{
    const long reach = sorter->track->reach;
    const long cell = lround(sorter->shapes->short_width);
    stretch->before = 0;
    for (long back = 2 * reach; back <= reach + cell; back++) {
        const struct track_point *point = track_at(sorter->track, stretch->first - back);
        stretch->before = fmax(stretch->before, point->level);
        stretch->before_is_clipped |= point->is_clipped || point->light > SHOULDER;
    }
    stretch->after = level_at(sorter, stretch->last + reach + cell / 2 + 1);
}

/* Takes in the points from `first` on that stay below `lit`; returns the index after them. */
static long grow(const struct sorter *sorter, struct stretch *stretch, long first, double lit)
{
    *stretch = (struct stretch){.first = first, .last = first, .darkest = first};
    long i = first + 1;
    for (; i < sorter->origin + sorter->track->count && level_at(sorter, i) < lit; i++) {
        stretch->last = is_black(sorter, i) ? i : stretch->last;
        if (level_at(sorter, i) < level_at(sorter, stretch->darkest)) {
            stretch->darkest = i;
        }
    }
    read_neighbours(sorter, stretch);
    return i;
}

/* A stretch ends only at clear light, so that noise in a dim end of the seam cannot split it. */
static bool find_stretches(struct sorter *sorter, struct error *error)
{
    const double lit = BLACK_LEVEL + fmax(BLACK_LEVEL, 5 * sorter->track->noise);
    for (long i = sorter->origin; i < sorter->origin + sorter->track->count;) {
        if (!is_black(sorter, i)) {
            i++;
            continue;
        }
        struct stretch *grown =
            array_reserve(sorter->stretches, &sorter->capacity, sorter->count + 1, sizeof *grown);
        if (!grown) {
            return FAIL_MEMORY(error);
        }
        sorter->stretches = grown;
        i = grow(sorter, &grown[sorter->count++], i, lit);
    }
    return true;
}

static bool is_one_short_frame_wide(const struct sorter *sorter, const struct stretch *stretch)
{
    const double frames = width_of(sorter, stretch) / sorter->shapes->short_width;
    return frames < 1 + 2 * MATCH; /* Blur only narrows it. */
}

/* A lost short frame adds little to a long one, and two short frames in one narrow cell may be no
 * brighter than a long frame. Such a drop shows by being a short frame wide, with a whole frame
 * after it. */
static bool is_lost_short_frame(const struct sorter *sorter, const struct stretch *stretch)
{
    const struct frame_shapes *shapes = sorter->shapes;
    const double held = level_at(sorter, stretch->first - sorter->track->reach -
                                             lround(shapes->short_width / 2) - 1);
    const bool is_held = fabs(held / (2 * shapes->short_level) - 1) < MATCH ||
                         stretch->before > 1 + shapes->short_width / shapes->long_width / 2;
    return is_held && is_one_short_frame_wide(sorter, stretch) &&
           (fabs(stretch->after / shapes->short_level - 1) < MATCH ||
            fabs(stretch->after - 1) < MATCH);
}

/* The frame before a drop stays up for both their times. The shutter only ever takes light away. */
static bool follows_held_frame(const struct sorter *sorter, const struct stretch *stretch)
{
    const struct frame_shapes *shapes = sorter->shapes;
    const double added = shapes->short_width / shapes->long_width;
    const double least = fmax(fmin(1 + added / 2, DOUBLY_BRIGHT), LEAST_BRIGHTER);
    return stretch->before > least * fmax(shapes->short_level, 1) + 2 * sorter->track->noise ||
           (shapes->random && is_lost_short_frame(sorter, stretch));
}

/* At a fixed rate a mark takes whole cells: the nearest number of them, and at least one. */
static void mark(struct sorter *sorter, double from, double to, enum cell_state state)
{
    if (!sorter->shapes->random) {
        const double cell = sorter->shapes->short_width;
        const double cells = fmax(ceil((to - from) / cell - 0.35), 1);
        from = round((from + to) / 2 / cell - cells / 2) * cell;
        to = from + cells * cell;
    }
    for (long i = lround(from); i < lround(to); i++) {
        track_at(sorter->track, i)->state = state;
    }
}

static void mark_stretch(struct sorter *sorter, const struct stretch *stretch,
                         enum cell_state state)
{
    /* The window stops at the end of a row, and so does what it saw. */
    const struct track *track = sorter->track;
    const long left = stretch->first % track->width;
    const long right = track->width - 1 - stretch->last % track->width;
    mark(sorter, stretch->first - fmin(track->reach, left),
         stretch->last + 1 + fmin(track->reach, right), state);
}

static void count_drop(struct sorter *sorter, const struct stretch *stretch)
{
    sorter->tally->stretches++;
    if (is_marginal(sorter, stretch->darkest)) {
        sorter->tally->marginal_at = stretch->darkest % sorter->track->count;
    } else {
        sorter->tally->sure++;
    }
}

/* A seam that overlaps leaves no gap, and so no excuse for black. At a fixed rate one bright
 * cell proves nothing, for a late frame makes one too. */
static bool find_overlap(struct sorter *sorter)
{
    const struct frame_shapes *shapes = sorter->shapes;
    const struct track *track = sorter->track;
    bool found = false;
    for (long i = sorter->origin, run = 0; i <= sorter->origin + track->count; i++) {
        if (level_at(sorter, i) > OVERLAP_LEVEL * fmax(shapes->short_level, 1)) {
            run++;
            continue;
        }
        bool counts = run > (shapes->random ? 0.5 : 1.5) * shapes->short_width;
        for (long ahead = 0; counts && ahead < shapes->short_width; ahead++) {
            counts = !(level_at(sorter, i + ahead) < DARK_SHARE * shapes->short_level);
        }
        if (counts) {
            mark(sorter, i - run, i, CELL_SEAM);
            found = true;
        }
        run = 0;
    }
    return found;
}

/* The shutter's gap has partly exposed ends, and tends to be the longer stretch. */
static double seam_likeness(const struct sorter *sorter, const struct stretch *stretch)
{
    return round(width_of(sorter, stretch) / sorter->shapes->short_width) -
           fmin(stretch->before, 1) - fmin(stretch->after, 1);
}

/* A panel that skips every other frame leaves no ordinary cell to compare with. Drops keep the
 * total light, so the mean then stands in for one. */
static void rescale_if_skipping(struct sorter *sorter)
{
    double black = 0;
    double longest = 0;
    for (size_t i = 0; i < sorter->count; i++) {
        black += width_of(sorter, &sorter->stretches[i]);
        longest = fmax(longest, width_of(sorter, &sorter->stretches[i]));
    }
    const double share = (black - longest) / sorter->track->count;
    for (size_t i = 0; i < sorter->count && share > SKIPPING_SHARE; i++) {
        sorter->stretches[i].before /= 1 - fmin(share, 0.9);
    }
}

/* NULL if the seam left no stretch of its own. */
static const struct stretch *choose_gap(const struct sorter *sorter)
{
    const struct stretch *gap = NULL;
    for (size_t i = 0; i < sorter->count; i++) {
        const struct stretch *stretch = &sorter->stretches[i];
        if (!follows_held_frame(sorter, stretch) &&
            (!gap || seam_likeness(sorter, stretch) > seam_likeness(sorter, gap))) {
            gap = stretch;
        }
    }
    return gap;
}

/* The shutter may close just after a drop. The held frame then tells how many cells were lost, and
 * the rest of the stretch is the gap. Returns whether that was so. */
static bool split_off_gap(struct sorter *sorter, const struct stretch *stretch)
{
    const double cell = sorter->shapes->short_width;
    const double cells = width_of(sorter, stretch) / cell;
    const double lost = fmax(round(stretch->before - 1), 1);
    const bool is_explained = stretch->before_is_clipped || cells < 3 * lost + 0.5;
    if (sorter->shapes->random || cells < lost + 0.5 ||
        (is_explained && stretch->after > WHOLE_FRAME)) {
        return false;
    }
    const double from = stretch->first - sorter->track->reach;
    mark_stretch(sorter, stretch, CELL_SEAM);
    mark(sorter, from, from + lost * cell, CELL_FAULT);
    sorter->tally->gap_share = (cells - lost) * cell / sorter->track->count;
    return true;
}

static void sort_stretches(struct sorter *sorter)
{
    const struct stretch *gap = choose_gap(sorter);
    /* Only a few frames' black can be put down to anything but a short exposure. */
    const bool is_short = !gap || width_of(sorter, gap) < 4 * sorter->shapes->long_width;
    bool has_seam = is_short && find_overlap(sorter);
    gap = has_seam ? NULL : gap;
    has_seam |= gap != NULL;
    for (size_t i = 0; i < sorter->count; i++) {
        const struct stretch *stretch = &sorter->stretches[i];
        if (gap && stretch == gap) {
            mark_stretch(sorter, stretch, CELL_SEAM);
            sorter->tally->gap_share = width_of(sorter, stretch) / sorter->track->count;
            sorter->tally->seam_is_clipped = stretch->before_is_clipped;
            sorter->tally->seam_is_doubtful =
                sorter->shapes->random && is_one_short_frame_wide(sorter, stretch);
            continue;
        }
        count_drop(sorter, stretch);
        if (!has_seam && split_off_gap(sorter, stretch)) {
            has_seam = true;
        } else {
            mark_stretch(sorter, stretch, CELL_FAULT);
        }
    }
}

/* A dark cell after a held frame passes (CTS 8.4), provided that it can be told from black. */
static void check_dark_cells(struct sorter *sorter)
{
    const double dark = DARK_SHARE * sorter->shapes->short_level;
    for (long i = sorter->origin; i < sorter->origin + sorter->track->count;) {
        if (!(level_at(sorter, i) < dark)) {
            i++;
            continue;
        }
        struct stretch dip;
        i = grow(sorter, &dip, i, dark);
        if (is_black(sorter, dip.darkest) || dip.before < DOUBLY_BRIGHT) {
            continue;
        }
        if (is_marginal(sorter, dip.darkest)) {
            sorter->tally->marginal_at = dip.darkest % sorter->track->count;
        }
        if (sorter->shapes->is_narrow) {
            sorter->tally->blurred_at = dip.darkest % sorter->track->count;
        }
    }
}

/* The cell at each end of a seam is partly exposed: dim beside a gap, bright beside an overlap. */
static void mark_seam_ends(struct sorter *sorter)
{
    const long cell = lround(sorter->shapes->short_width);
    for (long from = 0; from < sorter->track->count; from += cell) {
        const struct track_point *own = track_at(sorter->track, from + cell / 2);
        for (long side = -cell; side <= cell && own->state == CELL_COUNTED; side += 2 * cell) {
            const struct track_point *beside = track_at(sorter->track, from + cell / 2 + side);
            const bool is_end = beside->level < BLACK_LEVEL
                                    ? own->level < WHOLE_FRAME
                                    : beside->level > OVERLAP_LEVEL && own->level > LEAST_BRIGHTER;
            if (beside->state == CELL_SEAM && is_end) {
                mark(sorter, from, from + cell, CELL_SEAM);
            }
        }
    }
}

/* A point of ordinary light, which no black stretch and no bright run can straddle. */
static long ordinary_point(const struct track *track)
{
    long best = 0;
    for (long i = 1; i < track->count; i++) {
        if (isnan(track->points[best].level) ||
            fabs(track->points[i].level - 1) < fabs(track->points[best].level - 1)) {
            best = i;
        }
    }
    return best;
}

bool framedrop_sort_track(struct track *track, const struct frame_shapes *shapes,
                          struct drop_tally *tally, struct error *error)
{
    *tally = (struct drop_tally){.marginal_at = -1, .blurred_at = -1};
    struct sorter sorter = {track, shapes, tally, .origin = ordinary_point(track)};
    const bool done = find_stretches(&sorter, error);
    if (done && track->count > 0) {
        rescale_if_skipping(&sorter);
        sort_stretches(&sorter);
        if (!shapes->random) {
            mark_seam_ends(&sorter);
        }
        check_dark_cells(&sorter);
    }
    free(sorter.stretches);
    return done;
}
