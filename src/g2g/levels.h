/* Recognises a loop's gray levels from the light alone. The order of the loop is not used, since
 * versions of the test tool may differ in it. */
#pragma once

#include "g2g/holds.h"
#include "standards/g2g_limits.h"

struct level_search {
    double sign;       /* -1 for a sensor whose reading falls as the light rises. */
    double white_rail; /* The reading at which bright light saturates; infinite if none. */
};

struct loop_levels {
    size_t seen; /* How many distinct levels recur. */
    bool is_recognised;
    enum cts_revision revision; /* Whose levels they are. Clipping makes the brightest ones one. */
    double white_wander;        /* The range of the brightest level, as a share of it. */
};

/* If it recognises the levels, it labels the holds with their index among them. */
bool levels_recognise(struct holds *holds, const struct level_search *search,
                      struct loop_levels *levels, struct error *error);
