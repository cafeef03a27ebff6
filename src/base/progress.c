#include "base/progress.h"

bool progress_is_cancelled(const struct progress *progress)
{
    return progress && progress->cancelled && atomic_load(progress->cancelled);
}

bool progress_step(const struct progress *progress, const char *stage, double fraction,
                   struct error *error)
{
    if (progress_is_cancelled(progress)) {
        return FAIL(error, "cancelled");
    }
    if (progress && progress->report) {
        progress->report(progress->context, stage, fraction);
    }
    return true;
}
