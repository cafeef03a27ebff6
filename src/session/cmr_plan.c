#include "session/cmr_plan.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/names.h"

#define TABLE_PLACE "profiles/blur_params.csv"

/* A name's rate is cut to whole hertz, or is the nominal one: 239 or 240 for 239.76. */
#define NAMED_RATE_SLACK_HZ 1.0
#define NAMED_RATE_SLACK_SHARE 0.005

/* Sets `found` to the entry of `folder` with this canonical name, if there is one. */
static bool find_entry(const char *folder, const char *wanted, struct path *found)
{
    struct strings names = {0};
    struct error ignored;
    bool is_found = false;
    path_list_folder(folder, &names, &ignored);
    for (size_t i = 0; !is_found && i < names.count; i++) {
        is_found = strcmp(name_canonical(names.items[i]).string, wanted) == 0 &&
                   path_join(found, folder, names.items[i], &ignored);
    }
    strings_free(&names);
    return is_found;
}

/* Excel's "Unicode text" and Notepad end a name in .txt. */
static bool find_table_in(const char *folder, struct path *table)
{
    return find_entry(folder, "blur-params.csv", table) ||
           find_entry(folder, "blur-params.csv.txt", table) ||
           find_entry(folder, "blur-params.txt", table);
}

static bool find_table(const char *folder, struct path *table)
{
    struct path profiles;
    return (find_entry(folder, "profiles", &profiles) && find_table_in(profiles.string, table)) ||
           find_table_in(folder, table);
}

/* What is the same for a file or folder under all its names. Zero if it is not there. */
struct identity {
    dev_t device;
    ino_t inode;
};

/* A recording is known by its first file, since a folder, a header and a file of pixels may all
 * name it. */
static struct identity identify(const char *path)
{
    struct strings files = {0};
    struct error ignored;
    struct stat status;
    const bool has_files = path[0] && stack_list_files(path, &files, &ignored) && files.count > 0;
    strings_sort(&files);
    const bool is_there = stat(has_files ? files.items[0] : path, &status) == 0;
    strings_free(&files);
    return is_there ? (struct identity){status.st_dev, status.st_ino} : (struct identity){0};
}

static bool is_among(struct identity identity, const struct identity *others, size_t count)
{
    for (size_t i = 0; identity.inode != 0 && i < count; i++) {
        if (others[i].inode == identity.inode && others[i].device == identity.device) {
            return true;
        }
    }
    return false;
}

/* Finds each row's recording, and drops the rows that would count one twice. */
static void resolve_rows(const char *folder, struct cmr_plan *plan, struct identity *identities,
                         struct findings *findings)
{
    size_t kept = 0;
    for (size_t i = 0; i < plan->params.count; i++) {
        const struct blur_row row = plan->params.rows[i];
        struct path path;
        struct error ignored;
        const char *found = stack_resolve(folder, row.name, &path, &ignored) ? path.string : "";
        identities[kept] = identify(found);
        if (is_among(identities[kept], identities, kept)) {
            findings_add(findings, FINDING_NOT_COUNTED,
                         "%s is listed twice and counted once. Remove the second entry.", row.name);
            free(row.name);
        } else {
            plan->params.rows[kept++] = row;
            strings_add(&plan->paths, "%s", found);
        }
    }
    plan->params.count = kept;
}

static bool is_dark_frame(const char *folder, const char *name,
                          const struct cmr_overrides *overrides)
{
    struct path path;
    struct error ignored;
    if (!overrides->dark_frame || !path_join(&path, folder, name, &ignored)) {
        return false;
    }
    const struct identity dark = identify(overrides->dark_frame);
    return is_among(identify(path.string), &dark, 1);
}

/* VESA's tool leaves its pictures in plots/. */
static bool is_recording_of_an_edge(const char *folder, const char *name,
                                    const struct cmr_overrides *overrides)
{
    return strcmp(name_canonical(name).string, "plots") != 0 &&
           !is_dark_frame(folder, name, overrides);
}

static void report_unlisted(const char *folder, const struct strings *names,
                            const struct identity *listed, size_t listed_count,
                            struct findings *findings)
{
    struct text list = {0};
    size_t count = 0;
    for (size_t i = 0; i < names->count; i++) {
        struct path path;
        struct error ignored;
        if (path_join(&path, folder, names->items[i], &ignored) &&
            !is_among(identify(path.string), listed, listed_count)) {
            text_append(&list, "%s%s", count++ > 0 ? ", " : "", names->items[i]);
        }
    }
    if (count > 0) {
        findings_add(findings, FINDING_NOT_COUNTED,
                     "The folder holds %zu recording%s that blur_params.csv does not list: "
                     "%.700s%s. Add a row for each that should be measured.",
                     count, count > 1 ? "s" : "", text_string(&list), list.length > 700 ? "…" : "");
    }
    text_free(&list);
}

static bool list_recordings(const char *folder, const struct cmr_overrides *overrides,
                            struct strings *names, struct error *error)
{
    struct strings all = {0};
    const bool done = stack_list_recordings(folder, &all, error);
    for (size_t i = 0; done && i < all.count; i++) {
        if (is_recording_of_an_edge(folder, all.items[i], overrides)) {
            strings_add(names, "%s", all.items[i]);
        }
    }
    strings_free(&all);
    return done && (!names->failed || FAIL_MEMORY(error));
}

/* Beside recordings that are named for their edge, the others are of the lens cap or the cross. */
static bool rows_from_names(const char *folder, const struct strings *names,
                            struct blur_params *params, struct findings *findings,
                            struct error *error)
{
    bool is_any_named = false;
    for (size_t i = 0; i < names->count; i++) {
        is_any_named |= blur_name_read(names->items[i]).has_levels;
    }
    for (size_t i = 0; i < names->count; i++) {
        if (is_any_named && !blur_name_read(names->items[i]).has_levels) {
            findings_add(findings, FINDING_NOT_COUNTED,
                         "%s is not measured. If it shows an edge, name it for its speed and "
                         "codes, as in _2ppf_0_255.",
                         names->items[i]);
        } else if (!blur_params_add(params, names->items[i], error)) {
            return false;
        }
    }
    return params->count > 0 || FAIL(error,
                                     "%s: holds neither " TABLE_PLACE " nor a recording "
                                     "(Photron, Phantom, or a folder of frames)",
                                     folder);
}

static bool find_rows(const char *folder, const struct strings *names, struct cmr_plan *plan,
                      struct findings *findings, struct error *error)
{
    const bool has_table = find_table(folder, &plan->table);
    if (!(has_table ? blur_params_read(plan->table.string, &plan->params, error)
                    : rows_from_names(folder, names, &plan->params, findings, error))) {
        return false;
    }
    struct identity *identities = calloc(plan->params.count, sizeof *identities);
    if (!identities) {
        return FAIL_MEMORY(error);
    }
    resolve_rows(folder, plan, identities, findings);
    if (has_table) {
        report_unlisted(folder, names, identities, plan->params.count, findings);
    }
    free(identities);
    return !plan->paths.failed || FAIL_MEMORY(error);
}

static void take_from_name(struct blur_row *row, struct findings *findings)
{
    const struct blur_name said = blur_name_read(row->name);
    double *ppf = &row->values[BLUR_PPF];
    double *hz = &row->values[BLUR_HZ];
    if (*ppf > 0 && said.ppf > 0 && *ppf != said.ppf) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "%s is named for %g PPF, but is measured at the stated %g. Correct whichever "
                     "is wrong.",
                     row->name, said.ppf, *ppf);
    }
    if (*hz > 0 && said.hz > 0 &&
        fabs(*hz - said.hz) > fmax(NAMED_RATE_SLACK_HZ, NAMED_RATE_SLACK_SHARE * *hz)) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "Recordings named for %g Hz are measured at the stated %g Hz. Correct "
                     "whichever is wrong.",
                     said.hz, *hz);
    }
    if (*hz == 0 && said.hz > 0 && said.hz == floor(said.hz)) {
        findings_add(findings, FINDING_DOUBTFUL_VALUE,
                     "The refresh rate of %g Hz is from the recordings' names, which drop its "
                     "decimals; that can move the score by %.1f %%. Give the exact rate with --hz.",
                     said.hz, 100 * NAMED_RATE_SLACK_HZ / said.hz);
    }
    *ppf = *ppf > 0 ? *ppf : said.ppf;
    *hz = *hz > 0 ? *hz : said.hz;
}

/* One that cannot be opened lacks nothing here: it will be reported as unreadable. */
static bool lacks_frame_rate(const char *path, const struct stack_options *options)
{
    struct frames frames = {0};
    struct error ignored;
    const bool lacks =
        path[0] && stack_open(path, options, &frames, &ignored) && !(frames.rate_hz > 0);
    frames_close(&frames);
    return lacks;
}

/* The sensor's density and the diagonal only check the magnification. */
static bool is_lacking(const struct cmr_plan *plan, size_t index, enum blur_param param,
                       const struct stack_options *options)
{
    if (plan->params.rows[index].values[param] > 0 || param == BLUR_SENSOR_DENSITY ||
        param == BLUR_DIAGONAL) {
        return false;
    }
    return param != BLUR_CAMERA_FPS || lacks_frame_rate(plan->paths.items[index], options);
}

static void ask_for(const struct cmr_plan *plan, enum blur_param param,
                    const struct stack_options *options, struct text *wants)
{
    const struct blur_param_kind *kind = &BLUR_PARAM_KINDS[param];
    for (size_t i = 0; i < plan->params.count; i++) {
        if (is_lacking(plan, i, param, options)) {
            text_append(wants, "%s%s (%s)", wants->length > 0 ? ", " : "", kind->column,
                        kind->meaning);
            if (i > 0) {
                text_append(wants, " for %.80s", plan->params.rows[i].name);
            }
            return;
        }
    }
}

static bool check_complete(const char *folder, const struct cmr_plan *plan,
                           const struct stack_options *options, struct error *error)
{
    struct text wants = {0};
    struct text flags = {0};
    for (enum blur_param param = 0; param < BLUR_PARAM_COUNT; param++) {
        const size_t before = wants.length;
        ask_for(plan, param, options, &wants);
        if (wants.length > before) {
            text_append(&flags, " --%s N", BLUR_PARAM_KINDS[param].flag);
        }
    }
    const bool has_table = plan->table.string[0] != '\0';
    bool done = !wants.failed || FAIL_MEMORY(error);
    if (wants.length > 0) {
        done = FAIL(error, "%s: %s %s; fill in the table, or add%s",
                    has_table ? plan->table.string : folder,
                    has_table ? "gives no" : "has no " TABLE_PLACE ", and nothing else gives",
                    text_string(&wants), text_string(&flags));
    }
    text_free(&wants);
    text_free(&flags);
    return done;
}

bool cmr_plan_make(const char *folder, const struct cmr_overrides *overrides, struct cmr_plan *plan,
                   struct findings *findings, struct error *error)
{
    *plan = (struct cmr_plan){0};
    struct strings names = {0};
    const bool done = list_recordings(folder, overrides, &names, error) &&
                      find_rows(folder, &names, plan, findings, error);
    strings_free(&names);
    for (size_t i = 0; done && i < plan->params.count; i++) {
        struct blur_row *row = &plan->params.rows[i];
        for (enum blur_param param = 0; param < BLUR_PARAM_COUNT; param++) {
            if (overrides->values[param] > 0) {
                row->values[param] = overrides->values[param];
            }
        }
        take_from_name(row, findings);
    }
    return done && check_complete(folder, plan, &overrides->stack, error);
}

void cmr_plan_free(struct cmr_plan *plan)
{
    blur_params_free(&plan->params);
    strings_free(&plan->paths);
}
