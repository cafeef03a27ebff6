/* What a capture folder says of the display and the bench: session.ini, the EDID and the
 * instruments' profiles. */
#pragma once

#include "base/calibration.h"
#include "base/text.h"
#include "edid/edid.h"
#include "formats/sidecar.h"
#include "session/settings.h"

/* An instrument that a live capture was made with. */
struct recorder {
    struct sidecar record;      /* Of its first capture. */
    struct calibration profile; /* Zeroed unless that was applied. */
};

struct setup {
    struct settings settings; /* What session.ini leaves out is filled in from the EDID. */
    bool has_edid;
    struct edid edid;
    struct findings edid_findings;
    struct calibration sensor; /* Each zeroed if there is none. */
    struct calibration colorimeter;
    struct strings files;       /* Those that it was read from, relative to the folder. */
    struct strings unreadable;  /* Those of them that could not be read. */
    struct recorder *recorders; /* Known once the captures are measured. */
    size_t recorder_count;
    size_t recorder_capacity;
};

/* `files` lists the folder. A file that cannot be read adds a finding. The caller frees `setup`.
 * Thread-safe. */
void setup_read(const char *folder, const struct strings *files, struct setup *setup,
                struct findings *findings);

/* Notes that session.ini names a file that the folder does not hold. */
void setup_refuse_absent(struct setup *setup, const char *name, struct findings *findings);

/* Whether the CTS has this display set up by its white rather than by gray 127 (3.4.2). */
bool setup_is_high_luminance(const struct setup *setup);

void setup_free(struct setup *setup);
