#include "cli/limits_flag.h"

#include "session/limits_file.h"

bool limits_flag_read(const struct arguments *arguments, struct limits *limits, struct error *error)
{
    const char *path = flag_text(arguments, "limits", NULL);
    *limits = (struct limits){0};
    return !path || limits_file_read(path, limits, error);
}
