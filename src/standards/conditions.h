/* The room and the warm-up that each test specification asks for. */
#pragma once

struct condition {
    double least;
    double greatest;
    const char *source;
};

/* Revision 1.0 states no temperature; that of 1.1 and ClearMR's are known from summaries. */
static const struct condition SYNC_AMBIENT_C = {22.5, 24.5, "the Adaptive-Sync Display CTS 1.1"};
static const struct condition CLEARMR_AMBIENT_C = {22.5, 24.4, "ClearMR"};
static const struct condition HDR_AMBIENT_C = {15, 30, "DisplayHDR"};

static const struct condition SYNC_GRAY127_CD_M2 = {38, 42,
                                                    "the Adaptive-Sync Display CTS (6.3.1)"};
static const struct condition SYNC_WHITE_CD_M2 = {175, 195,
                                                  "the Adaptive-Sync Display CTS (3.4.2)"};

#define CONDITION_NO_END 1e9
static const struct condition SYNC_WARMUP_MIN = {60, CONDITION_NO_END,
                                                 "the Adaptive-Sync Display CTS (3.4.1)"};
static const struct condition SYNC_WHITE_WARMUP_MIN = {20, CONDITION_NO_END,
                                                       "the Adaptive-Sync Display CTS (3.4.2)"};
static const struct condition HDR_WARMUP_MIN = {30, CONDITION_NO_END, "DisplayHDR"};
