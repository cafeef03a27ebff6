/* The light above the bars along the box's track: all rows end to end, closed into a loop. */
#pragma once

#include "jitter/framedrop_bars.h"
#include "jitter/photo_view.h"

/* Each is a mean over the track's window. */
struct track_point {
    double level; /* Above the bars, in ordinary cells. NAN where a bar is clipped. */
    double doubt; /* Half the disagreement of the two readings that `level` comes from. */
    double light; /* As photographed, in shares of full scale. */
    bool is_clipped;
    enum cell_state state;
};

struct track {
    struct track_point *points;
    long count;
    long width;   /* Points in a row. */
    long reach;   /* The window spans this many points to each side. */
    double noise; /* The standard deviation of a level. */
};

/* `short_level` is the light of the pattern's shortest frame over that of its longest, which is
 * the ordinary cell. The caller frees `track`, after a failure too. */
bool track_read(const struct bars *bars, long reach, double short_level, struct track *track,
                struct error *error);
void track_free(struct track *track);

/* Any index will do: the track is a loop. */
static inline struct track_point *track_at(const struct track *track, long index)
{
    return &track->points[(index % track->count + track->count) % track->count];
}
