/* A display can state its range in five places and its peak in two, and they often differ. */
#include <math.h>

#include "base/text.h"
#include "edid/blocks.h"

#define CTA_CODES_PER_DOUBLING 32
#define ADVICE "Ask the maker which is right; a graphics driver may take either."

static const struct {
    const char *name;
    const char *title;
} SOURCES[] = {
    [EDID_SOURCE_ADAPTIVE_SYNC] = {"adaptive_sync", "DisplayID Adaptive-Sync block"},
    [EDID_SOURCE_DYNAMIC_RANGE] = {"dynamic_range", "DisplayID dynamic range block"},
    [EDID_SOURCE_RANGE_LIMITS] = {"range_limits", "EDID range descriptor"},
    [EDID_SOURCE_AMD] = {"amd", "AMD block"},
    [EDID_SOURCE_HDMI_FORUM] = {"hdmi_forum", "HDMI Forum block"},
    [EDID_SOURCE_NONE] = {NULL, "none"},
};

const char *edid_source_name(enum edid_source source)
{
    return SOURCES[source].name;
}

const char *edid_source_title(enum edid_source source)
{
    return SOURCES[source].title;
}

static bool outranks(struct edid_range range, struct edid_range other)
{
    return range.max_hz != other.max_hz ? range.max_hz > other.max_hz : range.min_hz < other.min_hz;
}

static void choose_sync_range(struct edid *edid)
{
    struct edid_range *best = &edid->ranges[EDID_SOURCE_ADAPTIVE_SYNC];
    for (size_t i = 0; i < edid->sync_range_count; i++) {
        const struct edid_sync_range *each = &edid->sync_ranges[i];
        if (edid_range_varies(each->range) && outranks(each->range, *best)) {
            *best = each->range;
            edid->increase_ms = each->increase_ms;
            edid->decrease_ms = each->decrease_ms;
        }
    }
}

/* Fixed-rate displays have a range descriptor too, which spans their modes. */
static bool states_variable_range(const struct edid *edid, enum edid_source source)
{
    return edid_range_varies(edid->ranges[source]) &&
           (source != EDID_SOURCE_RANGE_LIMITS || edid->is_continuous);
}

/* The Adaptive-Sync block stores its maximum less 1, which some makers forget. */
static void mend_forgotten_offset(const struct edid *edid, struct edid_range *range,
                                  struct findings *findings)
{
    const struct edid_range mended = {true, range->min_hz, range->max_hz - 1};
    for (enum edid_source source = 0; source < EDID_SOURCE_NONE; source++) {
        if (edid->ranges[source].max_hz == mended.max_hz && edid_range_varies(mended)) {
            findings_add(findings, FINDING_SOURCES_DISAGREE,
                         "The Adaptive-Sync block ends at %u Hz and the %s at %u Hz, which is "
                         "used. The maker should store that block's maximum less 1.",
                         range->max_hz, SOURCES[source].title, mended.max_hz);
            *range = mended;
            return;
        }
    }
}

static bool contradicts(const struct edid *edid, enum edid_source source, struct edid_range used)
{
    const struct edid_range range = edid->ranges[source];
    if (states_variable_range(edid, source)) {
        return range.min_hz != used.min_hz || range.max_hz != used.max_hz;
    }
    /* A span of modes need only hold the fastest rate: the slow ones are not modes. */
    return edid_range_varies(range) && range.max_hz < used.max_hz;
}

static void report_other_ranges(const struct edid *edid, struct edid_range used,
                                struct findings *findings)
{
    struct text others = {0};
    for (enum edid_source source = 0; source < EDID_SOURCE_NONE; source++) {
        if (source != edid->range_source && contradicts(edid, source, used)) {
            text_append(&others, "%sthe %s says %u to %u Hz", others.length > 0 ? ", and " : "",
                        SOURCES[source].title, edid->ranges[source].min_hz,
                        edid->ranges[source].max_hz);
        }
    }
    if (others.length > 0 || others.failed) {
        findings_add(findings, FINDING_SOURCES_DISAGREE,
                     "%u to %u Hz is used, from the %s, but %s. " ADVICE, used.min_hz, used.max_hz,
                     SOURCES[edid->range_source].title, text_string(&others));
    }
    text_free(&others);
}

static void resolve_range(struct edid *edid, struct findings *findings)
{
    enum edid_source chosen = 0;
    while (chosen < EDID_SOURCE_NONE && !states_variable_range(edid, chosen)) {
        chosen++;
    }
    edid->range_source = chosen;
    if (chosen == EDID_SOURCE_NONE) {
        return;
    }
    struct edid_range used = edid->ranges[chosen];
    if (chosen == EDID_SOURCE_ADAPTIVE_SYNC) {
        mend_forgotten_offset(edid, &used, findings);
    }
    edid->min_hz = used.min_hz;
    edid->max_hz = used.max_hz;
    report_other_ranges(edid, used, findings);
}

static void resolve_luminance(struct edid *edid, struct findings *findings)
{
    const double window = edid->window_luminance;
    edid->max_luminance = isnan(window) ? edid->hdr_max_luminance : window;
    /* The CTA block can come no nearer than one of its steps. */
    if (fabs(log2(window / edid->hdr_max_luminance)) * CTA_CODES_PER_DOUBLING > 1) {
        findings_add(findings, FINDING_SOURCES_DISAGREE,
                     "The HDR static metadata block gives a peak of %.0f cd/m², but %.0f cd/m² is "
                     "used, from the DisplayID display parameters. " ADVICE,
                     edid->hdr_max_luminance, window);
    }
}

void edid_resolve(struct edid *edid, struct findings *findings)
{
    choose_sync_range(edid);
    resolve_range(edid, findings);
    resolve_luminance(edid, findings);
}
