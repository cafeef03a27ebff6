/* One measurement in a capture folder: its files, and what came of them. */
#pragma once

#include "base/text.h"
#include "cmr/estimate.h"
#include "cmr/result.h"
#include "flicker/flicker.h"
#include "g2g/g2g.h"
#include "hdr/ladder.h"
#include "jitter/framedrop.h"
#include "jitter/jitter.h"
#include "jitter/vrr.h"
#include "session/options.h"
#include "session/setup.h"

#define CAPTURE_ID_SIZE 96

enum capture_test {
    TEST_FLICKER,
    TEST_VRR,
    TEST_G2G,
    TEST_FRAMEDROP,
    TEST_JITTER,
    TEST_LAST_OF_ADAPTIVE_SYNC = TEST_JITTER,
    TEST_CMR,
    TEST_HDR,
    TEST_COUNT,
};

struct capture {
    enum capture_test test;
    /* What it is a capture of, such as "flicker/zigzag-center". Two files can fill one slot. */
    char slot[CAPTURE_ID_SIZE];
    char id[CAPTURE_ID_SIZE]; /* The slot, with "~2" and so on for all but the first to fill it. */
    char *source;             /* The file or folder to read, relative to the capture folder. */
    struct strings files;     /* The files that were used, relative to the capture folder. */
    double rate_hz;           /* Of a jitter photograph. */
    const char *readings;     /* The files of a DisplayHDR run that session.ini names; else NULL. */
    const char *rise;
    bool is_random; /* A frame-drop photograph of the random pattern. */

    bool is_measured; /* If not, `obstacle` and `error` say why. */
    enum finding_code obstacle;
    struct error error;
    enum verdict verdict;
    struct findings findings;
    union {
        struct flicker_result flicker;
        struct vrr_result vrr;
        struct g2g_result g2g;
        struct framedrop_result framedrop;
        struct jitter_result jitter;
        struct cmr_result cmr;
        struct hdr_result hdr;
    } result;
    struct calibration sensor;    /* The profile that a waveform was corrected by; else zeroed. */
    struct cmr_estimate estimate; /* From gray to gray, where the display's mode is known. */
};

/* What a session tells each of its measurements. */
struct capture_conditions {
    const char *folder;
    const struct session_options *options;
    const struct setup *setup;
    const struct progress *progress; /* Of this capture alone. */
};

/* The name of the test, which is also that of its folder. */
const char *capture_test_name(enum capture_test test);

/* Reads and analyses `source`. A failure is kept in the capture. Thread-safe. */
void capture_measure(struct capture *capture, const struct capture_conditions *conditions);

void capture_free(struct capture *capture);
