#include "sim/demo.h"

#include <stdio.h>

#include "base/array.h"
#include "base/path.h"
#include "sim/capture_folder.h"

/* One display that passes and one that fails. The rest would cost disk and show no further test. */
static const struct preset *const DEMOS[] = {&PRESETS[PRESET_GOOD_IPS],
                                             &PRESETS[PRESET_FLICKERING_VA]};

/* The draft's name starts with a dot, so a watcher passes over it. */
static bool write_folder(const struct rig *rig, const char *parent, const char *name,
                         const struct progress *progress, struct error *error)
{
    struct path whole;
    struct path draft;
    char draft_name[NAME_MAX];
    text_format(draft_name, sizeof draft_name, ".%s", name);
    if (!path_join(&whole, parent, name, error) || !path_join(&draft, parent, draft_name, error)) {
        return false;
    }
    return path_is_folder(whole.string) ||
           (capture_folder_write(draft.string, rig, progress, error) &&
            (rename(draft.string, whole.string) == 0 || FAIL_ERRNO(error, whole.string)));
}

bool demo_write(const char *folder, const struct progress *progress, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(DEMOS); i++) {
        const struct rig rig = {.preset = DEMOS[i], .seed = RIG_USUAL_SEED};
        char name[64];
        text_format(name, sizeof name, "simulated-%s", rig.preset->name);
        if (!write_folder(&rig, folder, name, progress, error)) {
            return false;
        }
    }
    return true;
}

bool demo_write_good(const char *folder, const char *name, double megapixels, struct error *error)
{
    const struct rig rig = {
        .preset = &PRESETS[PRESET_GOOD_IPS], .seed = RIG_USUAL_SEED, .megapixels = megapixels};
    return write_folder(&rig, folder, name, NULL, error);
}
