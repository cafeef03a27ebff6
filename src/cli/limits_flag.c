#include "cli/limits_flag.h"

bool limits_flag_read(const struct arguments *arguments, struct limits *limits, struct error *error)
{
    const char *path = flag_text(arguments, "limits", NULL);
    *limits = (struct limits){0};
    return !path || FAIL(error, "%s: limits files cannot be read yet", path);
}
