#include <string.h>

#include "base/array.h"
#include "base/output_file.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "formats/calibration_file.h"
#include "formats/cgats.h"
#include "formats/response_table.h"
#include "report/calibration_report.h"
#include "report/meter_match_report.h"

#define MAX_BASE_ID 255

/* Each is the key of a profile, with '-' for '_'. */
#define KEY_FLAGS                                                                                  \
    "kind|name|serial|date|due|traceable-to|unit|dark|cd-m2-per-unit|u95-percent|linearity-u95-"   \
    "percent|dark-u95|xy-u95"

/* Refuses an --out that cannot be written, or that is the file of one of two flags. */
static bool check_out(const struct arguments *arguments, const char *first, const char *second,
                      struct error *error)
{
    const char *out = flag_text(arguments, "out", NULL);
    return !out || (output_file_check_is_not(out, flag_text(arguments, first, ""), error) &&
                    output_file_check_is_not(out, flag_text(arguments, second, ""), error) &&
                    output_file_check(out, error));
}

static void set_label(const struct arguments *arguments, const char *flag, char *label)
{
    if (flag_is_given(arguments, flag)) {
        text_format(label, CALIBRATION_TEXT_SIZE, "%s", flag_text(arguments, flag, ""));
    }
}

static bool make_matrix(const struct arguments *arguments, struct meter_match *match,
                        struct findings *findings, struct error *error)
{
    const char *reference = flag_text(arguments, "reference", NULL);
    const char *measured = flag_text(arguments, "measured", NULL);
    const char *out = flag_text(arguments, "out", NULL);
    if (!reference || !measured) {
        return FAIL(error, "calibrate matrix needs --reference FILE and --measured FILE");
    }
    struct ccmx_labels *labels = &match->correction.labels;
    if (!check_out(arguments, "reference", "measured", error) ||
        !meter_match_files(reference, measured, match, findings, error) ||
        !flag_count(arguments, "base-id", MAX_BASE_ID, &labels->base_id, error)) {
        return false;
    }
    set_label(arguments, "name", labels->instrument);
    set_label(arguments, "display", labels->display);
    return !out || ccmx_write(out, &match->correction, error);
}

static int run_matrix(const struct arguments *arguments)
{
    struct meter_match match;
    struct findings findings = {0};
    struct error error;
    int status;
    if (!make_matrix(arguments, &match, &findings, &error)) {
        status = output_error(&error);
    } else if (flag_is_given(arguments, "json")) {
        status = output_json(meter_match_to_json(&match, &findings), VERDICT_NONE);
    } else {
        meter_match_to_text(&match, &findings, output_draft());
        status = output_text(output_draft(), VERDICT_NONE);
    }
    findings_free(&findings);
    return status;
}

static int print_profile(const struct arguments *arguments, const struct calibration *profile)
{
    if (flag_is_given(arguments, "json")) {
        json_t *object = json_result(VERDICT_NONE, &(struct findings){0});
        json_put(&object, "profile", calibration_to_json(profile));
        return output_json(object, VERDICT_NONE);
    }
    calibration_to_text(profile, output_draft());
    return output_text(output_draft(), VERDICT_NONE);
}

static bool set_keys(const struct arguments *arguments, struct calibration_draft *draft,
                     struct error *error)
{
    for (const struct flag *flag = arguments->command->flags; flag->name; flag++) {
        const char *value = flag_text(arguments, flag->name, "");
        if (!value[0] || !span_is_one_of(span_of(flag->name), KEY_FLAGS)) {
            continue;
        }
        char key[INI_FILE_MAX_LINE];
        text_format(key, sizeof key, "%s", flag->name);
        for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-')) {
            *dash = '_';
        }
        if (!calibration_draft_set(draft, &(struct ini_entry){"", key, value, 0}, error)) {
            return false;
        }
    }
    return true;
}

static bool take_matrix(const char *path, struct calibration *profile, struct error *error)
{
    struct ccmx ccmx;
    if (!ccmx_read(path, &ccmx, error)) {
        return false;
    }
    memcpy(profile->matrix, ccmx.matrix, sizeof profile->matrix);
    profile->has_matrix = true;
    return true;
}

static bool make_profile(const struct arguments *arguments, struct calibration_draft *draft,
                         struct error *error)
{
    const char *ccmx = flag_text(arguments, "ccmx", NULL);
    const char *table = flag_text(arguments, "table", NULL);
    const char *out = flag_text(arguments, "out", NULL);
    if (!out || !flag_is_given(arguments, "kind")) {
        return FAIL(error, "calibrate profile needs --kind, --name, --serial, --date and --out");
    }
    return check_out(arguments, "ccmx", "table", error) && set_keys(arguments, draft, error) &&
           (!ccmx || take_matrix(ccmx, &draft->profile, error)) &&
           (!table || response_table_read(table, draft, error)) &&
           calibration_draft_finish(draft, error) &&
           calibration_file_write(out, &draft->profile, error);
}

static int run_profile(const struct arguments *arguments)
{
    struct calibration_draft draft = calibration_draft_start();
    struct error error;
    return make_profile(arguments, &draft, &error) ? print_profile(arguments, &draft.profile)
                                                   : output_error(&error);
}

static int show_ccmx(const struct arguments *arguments, const char *path)
{
    struct ccmx ccmx;
    struct error error;
    if (!ccmx_read(path, &ccmx, &error)) {
        return output_error(&error);
    }
    if (flag_is_given(arguments, "json")) {
        return output_json(ccmx_to_json(&ccmx, &(struct findings){0}), VERDICT_NONE);
    }
    ccmx_to_text(&ccmx, output_draft());
    return output_text(output_draft(), VERDICT_NONE);
}

static int run_show(const struct arguments *arguments)
{
    const char *path = arguments->inputs[1];
    if (cgats_recognise(path)) {
        return show_ccmx(arguments, path);
    }
    struct calibration profile;
    struct error error;
    return calibration_file_read(path, CALIBRATION_NONE, &profile, &error)
               ? print_profile(arguments, &profile)
               : output_error(&error);
}

static const struct action {
    const char *name;
    size_t file_count;
    const char *flags; /* Parted by '|'. */
    int (*run)(const struct arguments *arguments);
} ACTIONS[] = {
    {"matrix", 0, "reference|measured|display|base-id|name|out|json", run_matrix},
    {"profile", 0, KEY_FLAGS "|ccmx|table|out|json", run_profile},
    {"show", 1, "json", run_show},
};

static bool check_usage(const struct arguments *arguments, const struct action *action,
                        struct error *error)
{
    if (arguments->input_count != 1 + action->file_count) {
        return FAIL(error, "calibrate %s %s", action->name,
                    action->file_count ? "needs FILE" : "takes its files by flags");
    }
    for (const struct flag *flag = arguments->command->flags; flag->name; flag++) {
        if (flag_is_given(arguments, flag->name) &&
            !span_is_one_of(span_of(flag->name), action->flags)) {
            return FAIL(error, "calibrate %s has no flag --%s", action->name, flag->name);
        }
    }
    return true;
}

static int run(const struct arguments *arguments)
{
    struct error error;
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++) {
        if (strcmp(arguments->inputs[0], ACTIONS[i].name) == 0) {
            return check_usage(arguments, &ACTIONS[i], &error) ? ACTIONS[i].run(arguments)
                                                               : output_error(&error);
        }
    }
    error_set(&error, "calibrate has no action '%s'; write matrix, profile or show",
              arguments->inputs[0]);
    return output_error(&error);
}

static const struct flag FLAGS[] = {
    {"reference", "FILE", "matrix: the reference's readings, as a .ti3 or a table"},
    {"measured", "FILE", "matrix: the colorimeter's readings of the same patches"},
    {"display", "TEXT", "matrix: the display that was read"},
    {"base-id", "N",
     "matrix: ArgyllCMS's id of the meter's display type (default: the .ti3's, or 1)"},
    {"name", "TEXT", "matrix, profile: the instrument's make and model"},
    {"out", "FILE", "matrix, profile: the .ccmx or the profile to write"},
    {"kind", "KIND", "profile: photosensor or colorimeter"},
    {"serial", "TEXT", "profile: the instrument's serial number"},
    {"date", "YYYY-MM-DD", "profile: the day of the calibration"},
    {"due", "YYYY-MM-DD", "profile: the last day on which it holds"},
    {"traceable-to", "TEXT", "profile: the reference instrument or the certificate"},
    {"unit", "UNIT", "profile: that of a photosensor's recordings, such as V, counts or FS"},
    {"dark", "LEVEL", "profile: the reading with no light; for a colorimeter, 'X Y Z'"},
    {"cd-m2-per-unit", "N", "profile: the scale of a linear photosensor"},
    {"table", "FILE",
     "profile: scale and linearity, from the columns reading and reference (cd/m²). A "
     "colorimeter's reading is Y, with its dark and matrix already applied"},
    {"ccmx", "FILE", "profile: a colorimeter's correction matrix"},
    {"u95-percent", "N", "profile: the uncertainty of the scale"},
    {"linearity-u95-percent", "N", "profile: the uncertainty of the slope at any level"},
    {"dark-u95", "LEVEL", "profile: the uncertainty of the dark level"},
    {"xy-u95", "N", "profile: the uncertainty of a colorimeter's x and y"},
    JSON_FLAG,
    {0},
};

static const char *const EXAMPLES[] = {
    "nitbench calibrate matrix --reference spectro.ti3 --measured meter.csv --out meter.ccmx",
    "nitbench calibrate profile --kind colorimeter --name 'Bench meter' --serial C-204 --date "
    "2026-03-31 --ccmx meter.ccmx --u95-percent 2 --out meter.ini",
    "nitbench calibrate profile --kind photosensor --name 'Bench diode' --serial P-17 --date "
    "2026-03-31 --due 2027-03-31 --unit V --table ramp.csv --out diode.ini",
    "nitbench calibrate show diode.ini",
    NULL,
};

const struct command CALIBRATE_COMMAND = {
    .name = "calibrate",
    .summary = "make a colorimeter's correction matrix, or an instrument's profile",
    .inputs = "matrix|profile|show FILE",
    .min_inputs = 1,
    .max_inputs = 2,
    .description = "'matrix' matches a colorimeter to a reference by the four-colour method, from "
                   "each one's readings of a display's red, green, blue and white. 'profile' "
                   "writes the calibration profile that analyses take with --profile. 'show' "
                   "checks a profile or a .ccmx, and prints what it says.",
    .flags = FLAGS,
    .examples = EXAMPLES,
    .run = run,
};
