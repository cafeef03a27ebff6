/* One progress bar on standard error, shown only on a terminal and only for long work. */
#pragma once

#include "base/progress.h"

const struct progress *progress_bar(void);

/* Takes the bar off the screen, as is needed before anything else is printed. */
void progress_bar_clear(void);
