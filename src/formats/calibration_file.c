#include "formats/calibration_file.h"

#include <math.h>
#include <string.h>

#include "base/output_file.h"
#include "base/path.h"
#include "base/span.h"
#include "formats/calibration_draft.h"

#define MAX_FORMAT 1e9

struct parser {
    struct calibration_draft draft;
    double format; /* 0 until it is read. */
};

static bool on_entry(void *context, const struct ini_entry *entry, struct error *error)
{
    struct parser *parser = context;
    if (strcmp(entry->name, "format") != 0) {
        return calibration_draft_set(&parser->draft, entry, error);
    }
    double format = 0;
    if (!ini_entry_number(entry, (struct ini_range){"", 1, MAX_FORMAT}, &format, error)) {
        return false;
    }
    parser->format = fmax(parser->format, format);
    return true;
}

static bool parse(const char *path, struct parser *parser, struct error *error)
{
    const bool is_read = ini_file_read(path, on_entry, parser, error);
    /* Whatever else is strange in such a file, this is the cause. */
    if (parser->format > CALIBRATION_FORMAT) {
        return FAIL(error,
                    "%s: the profile is of format %g, and this version of nitbench reads format "
                    "%d; use a newer nitbench",
                    path, parser->format, CALIBRATION_FORMAT);
    }
    if (!is_read && parser->format == 0 && span_is(span_of(path_extension(path)), "ccmx")) {
        return FAIL(error,
                    "%s: a .ccmx has no serial or date; make a profile of it with 'nitbench "
                    "calibrate profile --ccmx'",
                    path);
    }
    if (is_read && parser->format == 0) {
        return FAIL(error, "%s: a calibration profile needs the line 'format = %d'", path,
                    CALIBRATION_FORMAT);
    }
    return is_read && (calibration_draft_finish(&parser->draft, error) || FAIL_IN(error, path));
}

bool calibration_file_read(const char *path, enum calibration_kind wanted,
                           struct calibration *profile, struct error *error)
{
    *profile = (struct calibration){0};
    struct parser parser = {.draft = calibration_draft_start()};
    if (!parse(path, &parser, error)) {
        return false;
    }
    const enum calibration_kind kind = parser.draft.profile.kind;
    if (wanted != CALIBRATION_NONE && kind != wanted) {
        return FAIL(error, "%s: this is a %s's profile, and a %s's is needed", path,
                    calibration_kind_name(kind), calibration_kind_name(wanted));
    }
    *profile = parser.draft.profile;
    return true;
}

static void put_text(struct text *out, const char *key, const char *value)
{
    if (value[0]) {
        text_append(out, "%s = \"%s\"\n", key, value);
    }
}

static void put_numbers(struct text *out, const char *key, const double *values, size_t count)
{
    if (isnan(values[0])) {
        return;
    }
    text_append(out, "%s =", key);
    for (size_t i = 0; i < count; i++) {
        text_append(out, " %.10g", values[i]);
    }
    text_append(out, "\n");
}

static void put_response(struct text *out, const struct calibration *profile)
{
    static const char *const ROWS[] = {"matrix_x", "matrix_y", "matrix_z"};
    text_append(out, "\n[response]\n");
    put_text(out, "unit", profile->unit);
    put_numbers(out, "dark", profile->dark, profile->kind == CALIBRATION_COLORIMETER ? 3 : 1);
    put_numbers(out, "cd_m2_per_unit", &profile->cd_m2_per_unit, 1);
    for (size_t i = 0; profile->has_matrix && i < 3; i++) {
        put_numbers(out, ROWS[i], profile->matrix[i], 3);
    }
    if (profile->point_count > 0) {
        text_append(out, "# The reading less dark, and its luminance in cd/m2.\n");
    }
    for (size_t i = 0; i < profile->point_count; i++) {
        put_numbers(out, "point", (double[]){profile->points[i].reading, profile->points[i].cd_m2},
                    2);
    }
}

bool calibration_file_write(const char *path, const struct calibration *profile,
                            struct error *error)
{
    struct text out = {0};
    text_append(&out, "# A nitbench calibration profile.\n[profile]\nformat = %d\nkind = %s\n",
                CALIBRATION_FORMAT, calibration_kind_name(profile->kind));
    put_text(&out, "name", profile->name);
    put_text(&out, "serial", profile->serial);
    put_text(&out, "date", profile->date.iso);
    put_text(&out, "due", profile->due.iso);
    put_text(&out, "traceable_to", profile->traceable_to);
    put_response(&out, profile);
    text_append(&out, "\n[uncertainty]\n");
    put_numbers(&out, "u95_percent", &profile->u95_percent, 1);
    put_numbers(&out, "linearity_u95_percent", &profile->linearity_u95_percent, 1);
    put_numbers(&out, "dark_u95", &profile->dark_u95, 1);
    put_numbers(&out, "xy_u95", &profile->xy_u95, 1);
    const bool done = out.failed ? FAIL_MEMORY(error)
                                 : output_file_write(path, text_string(&out), out.length, error);
    text_free(&out);
    return done;
}
