#include "session/conditions.h"

#include "standards/conditions.h"

/* A value that was not recorded is NAN, and passes. */
static void check(const char *subject, double value, const char *unit, struct condition condition,
                  struct findings *findings)
{
    if (!(value < condition.least || value > condition.greatest)) {
        return;
    }
    char range[64];
    if (condition.greatest == CONDITION_NO_END) {
        text_format(range, sizeof range, "at least %g", condition.least);
    } else {
        text_format(range, sizeof range, "%g to %g", condition.least, condition.greatest);
    }
    findings_add(findings, FINDING_CONDITIONS,
                 "%s was %g %s, and %s asks for %s %s. For a certification, capture again under "
                 "those conditions.",
                 subject, value, unit, condition.source, range, unit);
}

static void check_sync(const struct setup *setup, enum cts_revision revision,
                       struct findings *findings)
{
    const struct settings *settings = &setup->settings;
    if (revision != CTS_1_0) {
        check("The room", settings->ambient_c, "°C", SYNC_AMBIENT_C, findings);
    }
    check("Gray 127", settings->gray127_cd_m2, "cd/m²", SYNC_GRAY127_CD_M2, findings);
    check("The warm-up", settings->warmup_min, "min", SYNC_WARMUP_MIN, findings);
    if (setup_is_high_luminance(setup)) {
        check("White", settings->white_cd_m2, "cd/m²", SYNC_WHITE_CD_M2, findings);
        check("The warm-up on white", settings->white_warmup_min, "min", SYNC_WHITE_WARMUP_MIN,
              findings);
    }
    if (!setup->has_edid) {
        findings_add(
            findings, FINDING_CONDITIONS,
            "With no EDID, the frame-duration tolerances and a claim of HDR are not checked. "
            "Copy the display's EDID into the folder as edid.bin.");
    }
}

void conditions_check(const struct setup *setup, enum cts_revision revision,
                      const struct program programs[PROGRAM_COUNT], struct findings *findings)
{
    const struct settings *settings = &setup->settings;
    if (programs[PROGRAM_ADAPTIVESYNC].verdict != VERDICT_NONE) {
        check_sync(setup, revision, findings);
    }
    if (programs[PROGRAM_CLEARMR].verdict != VERDICT_NONE) {
        check("The room", settings->ambient_c, "°C", CLEARMR_AMBIENT_C, findings);
    }
    if (programs[PROGRAM_DISPLAYHDR].verdict != VERDICT_NONE) {
        check("The room", settings->ambient_c, "°C", HDR_AMBIENT_C, findings);
        check("The warm-up", settings->warmup_min, "min", HDR_WARMUP_MIN, findings);
    }
}
