#include "acquire/wait.h"

#include <errno.h>
#include <math.h>
#include <poll.h>

#include "base/clock.h"

struct wait wait_start(const char *subject, double timeout_s, const struct progress *progress)
{
    return (struct wait){subject, timeout_s, clock_now_s() + timeout_s, progress};
}

bool wait_goes_on(const struct wait *wait, struct error *error)
{
    if (progress_is_cancelled(wait->progress)) {
        return FAIL(error, "cancelled");
    }
    return clock_now_s() < wait->deadline_s ||
           FAIL(error, "waited %g s in vain for %s", wait->timeout_s, wait->subject);
}

static int slice_ms(double deadline_s)
{
    return (int)ceil(1000 * fmax(fmin(deadline_s - clock_now_s(), WAIT_SLICE_S), 0));
}

/* It looks before it minds the clock, so that a busy machine does not lose a reply that came. */
bool wait_for_descriptor(const struct wait *wait, int descriptor, short events, struct error *error)
{
    do {
        struct pollfd watched = {.fd = descriptor, .events = events};
        const int ready = poll(&watched, 1, slice_ms(wait->deadline_s));
        if (ready > 0) {
            return true;
        }
        if (ready < 0 && errno != EINTR) {
            return FAIL_ERRNO(error, wait->subject);
        }
    } while (wait_goes_on(wait, error));
    return false;
}

bool wait_pause(double seconds, const struct progress *progress, struct error *error)
{
    const double end_s = clock_now_s() + seconds;
    while (!progress_is_cancelled(progress)) {
        if (clock_now_s() >= end_s) {
            return true;
        }
        poll(NULL, 0, slice_ms(end_s));
    }
    return FAIL(error, "cancelled");
}
