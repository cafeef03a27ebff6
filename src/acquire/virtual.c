#include "acquire/virtual.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "acquire/wait.h"
#include "base/clock.h"

bool virtual_open(const struct uri *uri, const char *model, size_t size, void **instrument,
                  struct identity *identity, struct error *error)
{
    const char *pace = uri_text(uri, "pace", "fast");
    const struct preset *preset = NULL;
    double seed = RIG_USUAL_SEED;
    if (!uri_check_options(uri, "pace|seed", error) ||
        !uri_number(uri, "seed", 0, UINT_MAX, &seed, error) ||
        !preset_find(uri->target, &preset, error)) {
        return false;
    }
    const bool is_paced = strcmp(pace, "real") == 0;
    if (!is_paced && strcmp(pace, "fast") != 0) {
        return FAIL(error, "pace must be real or fast, not '%s'", pace);
    }
    struct virtual_instrument *opened = calloc(1, size);
    if (!opened) {
        return FAIL_MEMORY(error);
    }
    opened->rig = (struct rig){.preset = preset, .seed = (unsigned)seed};
    opened->is_paced = is_paced;
    *instrument = opened;
    *identity = (struct identity){.is_simulated = true};
    text_format(identity->model, sizeof identity->model, "%s", model);
    text_format(identity->serial, sizeof identity->serial, "%s", preset->name);
    return true;
}

const char *virtual_begin(struct virtual_instrument *instrument, const struct stimulus *stimulus,
                          const char *usual)
{
    instrument->rig.is_covered = stimulus->is_covered;
    instrument->started_s = clock_now_s();
    return stimulus->capture && !stimulus->is_covered ? stimulus->capture : usual;
}

bool virtual_wait(const struct virtual_instrument *instrument, double age_s,
                  const struct progress *progress, struct error *error)
{
    if (progress_is_cancelled(progress)) {
        return progress_step(progress, "capturing", 0, error);
    }
    const double left_s = instrument->started_s + age_s - clock_now_s();
    return !instrument->is_paced || left_s <= 0 || wait_pause(left_s, progress, error);
}
