#include "cli/session_flags.h"

bool session_flags_parse(const struct arguments *arguments, struct session_options *options,
                         struct limits *limits, struct error *error)
{
    unsigned revision = CTS_DEFAULT;
    unsigned hdr_revision = HDR_CTS_DEFAULT;
    if (!limits_flag_read(arguments, limits, error) ||
        !flag_choice(arguments, "cts", &revision, error) ||
        !flag_choice(arguments, "hdr-cts", &hdr_revision, error)) {
        return false;
    }
    *options = (struct session_options){
        .revision = revision, .hdr_revision = hdr_revision, .limits = limits};
    const char *programs = flag_text(arguments, "programs", NULL);
    if (programs && !goals_parse(programs, &options->goals, error)) {
        error_prefix(error, "--programs");
        return false;
    }
    return true;
}
