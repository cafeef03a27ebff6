#include "bench/batch_merge.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench/batch_files.h"
#include "bench/batch_place.h"

struct merging {
    const struct batch_merge *merge;
    struct summary *summary;
    struct path real_out; /* "" while it does not exist. */
    struct strings seen;  /* The real paths of the sources so far; sorted. */
};

static bool holds(const char *place, const char *file)
{
    struct path path;
    struct error ignored;
    return path_join(&path, place, file, &ignored) && access(path.string, F_OK) == 0;
}

static void add_place(const struct merging *merging, const char *place, const char *output)
{
    struct path owner;
    const bool is_owned = batch_place_owner(place, &owner);
    if (holds(place, BATCH_DUAL_MODE_FILE) || (!is_owned && !holds(place, BATCH_RESULT_FILE))) {
        return;
    }
    /* Without its stamp, a result.json may be that of captures which have changed since. */
    struct error error;
    json_t *session = NULL;
    if (is_owned && !batch_files_have_stamp(place)) {
        error_set(&error, "%s: its analysis did not finish; run analyze on it again", place);
    } else {
        session = batch_files_read_session(place, &error);
    }
    const struct summary_row row = {.folder = is_owned ? owner.string : NULL,
                                    .output = output,
                                    .session = session,
                                    .error = session ? NULL : error.message};
    summary_add(merging->summary, &row);
    merging->merge->deliver(merging->merge->context, &row);
    json_decref(session);
}

static bool add_source(struct merging *merging, const char *source, struct error *error)
{
    struct path real;
    if (!realpath(source, real.string)) {
        return FAIL_ERRNO(error, source);
    }
    if (strings_sorted_contain(&merging->seen, real.string)) {
        return true;
    }
    strings_add(&merging->seen, "%s", real.string);
    strings_sort(&merging->seen);

    const bool is_out = strcmp(real.string, merging->real_out.string) == 0;
    const size_t rows_before = merging->summary->row_count;
    struct strings names = {0};
    bool done = path_list_folder(source, &names, error);
    for (size_t i = 0; done && i < names.count; i++) {
        struct path place;
        done = path_join(&place, real.string, names.items[i], error);
        if (done) {
            add_place(merging, place.string, is_out ? names.items[i] : place.string);
        }
    }
    strings_free(&names);
    return done && (merging->summary->row_count > rows_before ||
                    FAIL(error,
                         "%s: it holds no NAME/%s; merge takes the folders that analyze was "
                         "given as --out",
                         source, BATCH_RESULT_FILE));
}

bool batch_merge(const struct batch_merge *merge, struct summary *summary, struct error *error)
{
    *summary = (struct summary){0};
    struct merging merging = {.merge = merge, .summary = summary};
    if (merge->out && !realpath(merge->out, merging.real_out.string)) {
        merging.real_out.string[0] = '\0';
    }
    bool done = true;
    for (size_t i = 0; done && i < merge->count; i++) {
        done = add_source(&merging, merge->sources[i], error);
    }
    strings_free(&merging.seen);
    return done && (!merge->out || (path_make_folders(merge->out, error) &&
                                    summary_write(summary, merge->out, error)));
}
