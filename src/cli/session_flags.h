/* The flags of the commands that judge whole capture folders. */
#pragma once

#include "cli/limits_flag.h"
#include "session/options.h"

/* clang-format off */
#define SESSION_FLAGS \
    {"programs", "LIST", "the programs and tiers sought, which then alone decide the verdict, as in adaptivesync:144,displayhdr:600"}, \
    {"cts", CTS_CHOICES, "the revision of the Adaptive-Sync Display CTS (default 1.1)"}, \
    {"hdr-cts", HDR_CTS_CHOICES, "the revision of the DisplayHDR CTS (default 1.2)"}, \
    LIMITS_FLAG
/* clang-format on */

/* `options` points to `limits`, which the caller frees, after a failure too. */
bool session_flags_parse(const struct arguments *arguments, struct session_options *options,
                         struct limits *limits, struct error *error);
