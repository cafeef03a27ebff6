#include "cli/profile_flag.h"

#include "formats/calibration_file.h"
#include "session/recorded.h"

bool profile_flag_read(const struct arguments *arguments, const char *name,
                       enum calibration_kind kind, struct calibration *profile, struct error *error)
{
    const char *path = flag_text(arguments, name, NULL);
    *profile = (struct calibration){0};
    return path ? calibration_file_read(path, kind, profile, error)
                : recorded_profile(arguments->inputs[0], kind, profile, error);
}
