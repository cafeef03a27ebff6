/* Each command lives in the file of its name. */
#pragma once

#include "cli/command.h"

extern const struct command ANALYZE_COMMAND;
extern const struct command BASIC_COMMAND;
extern const struct command CALIBRATE_COMMAND;
extern const struct command CAPTURE_COMMAND;
extern const struct command CMR_COMMAND;
extern const struct command CMR_SETUP_COMMAND;
extern const struct command COMPARE_COMMAND;
extern const struct command DEVICES_COMMAND;
extern const struct command EDID_COMMAND;
extern const struct command FLICKER_COMMAND;
extern const struct command FRAMEDROP_COMMAND;
extern const struct command G2G_COMMAND;
extern const struct command HDR_COMMAND;
extern const struct command INIT_COMMAND;
extern const struct command INSPECT_COMMAND;
extern const struct command JITTER_COMMAND;
extern const struct command LIMITS_COMMAND;
extern const struct command MERGE_COMMAND;
extern const struct command READ_COMMAND;
extern const struct command SERVE_COMMAND;
extern const struct command SIMULATE_COMMAND;
extern const struct command VRR_COMMAND;
