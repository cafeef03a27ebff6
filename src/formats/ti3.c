#include "formats/ti3.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "formats/cgats.h"

#define NORMAL_WHITE 100
/* Under a quarter of a 10-bit code. */
#define DRIVE_TOLERANCE 2e-4

static const char *const RGB_FIELDS[] = {"RGB_R", "RGB_G", "RGB_B"};

/* What takes the file's XYZ to cd/m². */
static bool read_scale(const struct cgats *table, double *scale, struct error *error)
{
    *scale = 1;
    if (span_is(span_of(cgats_keyword(table, "NORMALIZED_TO_Y_100")), "NO")) {
        return true;
    }
    char white[128];
    text_format(white, sizeof white, "%s", cgats_keyword(table, "LUMINANCE_XYZ_CDM2"));
    char *rest = NULL;
    const char *luminance = strtok_r(white, " \t", &rest) ? strtok_r(NULL, " \t", &rest) : NULL;
    if (!luminance || !number_parse_typed(luminance, scale) || *scale <= 0) {
        return FAIL(error,
                    "its readings are relative to white, and no LUMINANCE_XYZ_CDM2 gives white's "
                    "X, Y and Z; if they are in cd/m², add NORMALIZED_TO_Y_100 \"NO\"");
    }
    *scale /= NORMAL_WHITE;
    return true;
}

/* ArgyllCMS drives from 0 to 100, and colord from 0 to 1. */
static bool read_full_drive(const struct cgats *table, double *full, struct error *error)
{
    *full = 1;
    for (size_t row = 0; row < table->row_count; row++) {
        double drive[3];
        if (!cgats_triple(table, row, RGB_FIELDS, drive, error)) {
            return false;
        }
        *full = fmax(drive[0], fmax(drive[1], drive[2])) > 1 ? 100 : *full;
    }
    return true;
}

static const char *item_of(const double drive[3], double full)
{
    static const char *const BY_CHANNELS[] = {"", "red", "green", "", "blue", "", "", "white"};
    unsigned channels = 0;
    for (unsigned i = 0; i < 3; i++) {
        if (fabs(drive[i] / full - 1) < DRIVE_TOLERANCE) {
            channels |= 1U << i;
        } else if (fabs(drive[i] / full) >= DRIVE_TOLERANCE) {
            return "";
        }
    }
    return BY_CHANNELS[channels];
}

static bool read_patches(const struct cgats *table, struct readings *readings, struct error *error)
{
    double scale;
    double full;
    if (!read_full_drive(table, &full, error) || !read_scale(table, &scale, error)) {
        return false;
    }
    readings->items = calloc(table->row_count + 1, sizeof *readings->items);
    if (!readings->items) {
        return FAIL_MEMORY(error);
    }
    for (size_t row = 0; row < table->row_count; row++) {
        double drive[3];
        double xyz[3];
        if (!cgats_triple(table, row, RGB_FIELDS, drive, error) ||
            !cgats_triple(table, row, CGATS_XYZ, xyz, error)) {
            return false;
        }
        struct reading *reading = &readings->items[readings->count++];
        *reading = (struct reading){
            .X = scale * xyz[0], .Y = scale * xyz[1], .Z = scale * xyz[2], .time_s = NAN};
        text_format(reading->item, sizeof reading->item, "%s", item_of(drive, full));
    }
    return true;
}

bool ti3_read(const char *path, struct readings *readings, struct ccmx_labels *labels,
              struct error *error)
{
    *readings = (struct readings){0};
    struct cgats table;
    const bool done = cgats_read(path, "CTI3", &table, error) &&
                      (read_patches(&table, readings, error) || FAIL_IN(error, path));
    if (done) {
        *labels = ccmx_labels_of(&table, "TARGET_INSTRUMENT");
    } else {
        readings_free(readings);
    }
    cgats_free(&table);
    return done;
}
