#include "acquire/take.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/names.h"

#define EARLIER "earlier"
#define ROOM_FILE ".room"
/* Enough for the record, a header and a few folders, when the data has filled the disk. */
#define ROOM_BYTES 65536
#define MAX_EARLIER_TAKES 100000

/* STEM.EXT, or the sidecar of that. */
static bool is_of_stem(const char *file, const char *stem)
{
    const struct name wanted = name_canonical(stem);
    const size_t length = strlen(wanted.string);
    if (strncmp(name_canonical(file).string, wanted.string, length) != 0 || file[length] != '.') {
        return false;
    }
    const char *dot = strchr(file + length + 1, '.');
    return !dot || strcmp(dot, SIDECAR_SUFFIX) == 0;
}

static bool list_take(const char *folder, const char *stem, struct strings *files,
                      struct error *error)
{
    struct strings names = {0};
    const bool done = !path_is_folder(folder) || path_list_folder(folder, &names, error);
    for (size_t i = 0; i < names.count; i++) {
        if (is_of_stem(names.items[i], stem)) {
            strings_add(files, "%s", names.items[i]);
        }
    }
    strings_free(&names);
    return done && (!files->failed || FAIL_MEMORY(error));
}

/* Last first: a sidecar goes before its capture, and frames before their header. */
static bool move_files(const struct strings *files, const char *from, const char *to,
                       struct error *error)
{
    bool done = path_make_folders(to, error);
    for (size_t i = files->count; done && i-- > 0;) {
        struct path source;
        struct path target;
        done = path_join(&source, from, files->items[i], error) &&
               path_join(&target, to, files->items[i], error) &&
               (rename(source.string, target.string) == 0 || FAIL_ERRNO(error, target.string));
    }
    return done;
}

static bool make_earlier_folder(const struct capture_job *job, struct path *path,
                                struct error *error)
{
    char *earlier = job->outcome->earlier;
    if (!path_join(path, job->request->folder, EARLIER, error) ||
        !path_make_folders(path->string, error)) {
        return false;
    }
    for (unsigned number = 1; number <= MAX_EARLIER_TAKES; number++) {
        text_format(earlier, CAPTURE_FILE_SIZE, EARLIER "/%s-%s.%u", job->name.test, job->name.stem,
                    number);
        if (!path_join(path, job->request->folder, earlier, error)) {
            break;
        }
        if (mkdir(path->string, ACCESSPERMS) == 0) {
            return true;
        }
        const bool is_taken = errno == EEXIST;
        error_set_errno(error, path->string);
        if (!is_taken) {
            break;
        }
    }
    earlier[0] = '\0';
    return false;
}

/* Moves what `folder` holds under the job's name to where no analysis looks. */
static bool set_aside(const struct capture_job *job, const char *folder, struct error *error)
{
    struct strings files = {0};
    struct path earlier;
    const bool done = list_take(folder, job->name.stem, &files, error) &&
                      (files.count == 0 || (make_earlier_folder(job, &earlier, error) &&
                                            move_files(&files, folder, earlier.string, error)));
    strings_free(&files);
    return done;
}

/* Without it a full disk still keeps the data, but may leave it in the hidden folder. */
static void hold_room(const struct take *take)
{
    struct path path;
    struct error error;
    const int room = path_join(&path, take->stage.string, ROOM_FILE, &error)
                         ? open(path.string, O_WRONLY | O_CREAT | O_CLOEXEC, DEFFILEMODE)
                         : -1;
    if (room >= 0) {
        posix_fallocate(room, 0, ROOM_BYTES);
        close(room);
    }
}

void take_release_room(const struct take *take)
{
    struct path path;
    struct error error;
    if (path_join(&path, take->stage.string, ROOM_FILE, &error)) {
        unlink(path.string);
    }
}

static void drop(const struct take *take)
{
    struct strings files = {0};
    struct path path;
    struct error error;
    list_take(take->stage.string, take->job->name.stem, &files, &error);
    for (size_t i = 0; i < files.count; i++) {
        if (path_join(&path, take->stage.string, files.items[i], &error)) {
            unlink(path.string);
        }
    }
    strings_free(&files);
    rmdir(take->stage.string);
}

bool take_begin(const struct capture_job *job, const char *extension, struct take *take,
                struct error *error)
{
    char stage[CAPTURE_FILE_SIZE];
    char file[CAPTURE_FILE_SIZE];
    text_format(stage, sizeof stage, ".capturing-%s-%s", job->name.test, job->name.stem);
    text_format(file, sizeof file, "%s.%s", job->name.stem, extension);
    take->job = job;
    /* What lies there already was left by a program that was killed. */
    if (!path_join(&take->stage, job->request->folder, stage, error) ||
        !path_join(&take->file, take->stage.string, file, error) ||
        !set_aside(job, take->stage.string, error) || !capture_job_keep_profile(job, error) ||
        !path_make_folders(take->stage.string, error)) {
        return false;
    }
    if (!sidecar_write(take->file.string, &job->outcome->record, error)) {
        drop(take);
        return false;
    }
    hold_room(take);
    return true;
}

/* The analysis also reads Flicker/ and FLICKER/, so an earlier take may lie there. */
static bool set_aside_earlier_takes(const struct capture_job *job, struct error *error)
{
    struct strings names = {0};
    bool done = path_list_folder(job->request->folder, &names, error);
    for (size_t i = 0; done && i < names.count; i++) {
        struct path folder;
        done = strcasecmp(names.items[i], job->name.test) != 0 ||
               (path_join(&folder, job->request->folder, names.items[i], error) &&
                set_aside(job, folder.string, error));
    }
    strings_free(&names);
    return done;
}

static bool put_in_place(const struct take *take, struct error *error)
{
    const struct capture_job *job = take->job;
    struct strings files = {0};
    struct path place;
    const bool done = sidecar_write(take->file.string, &job->outcome->record, error) &&
                      path_join(&place, job->request->folder, job->name.test, error) &&
                      list_take(take->stage.string, job->name.stem, &files, error) &&
                      set_aside_earlier_takes(job, error) &&
                      move_files(&files, take->stage.string, place.string, error);
    strings_free(&files);
    rmdir(take->stage.string);
    return done;
}

bool take_end(const struct take *take, bool is_whole, uint64_t count, struct error *error)
{
    struct capture_outcome *outcome = take->job->outcome;
    struct sidecar *record = &outcome->record;
    take_release_room(take);
    if (count == 0) {
        drop(take);
        return is_whole && FAIL(error, "it gave no data");
    }
    record->count = (double)count;
    record->is_complete = is_whole;
    if (!is_whole) {
        text_format(record->interruption, sizeof record->interruption, "%s", error->message);
    }
    struct error trouble;
    const bool is_placed = put_in_place(take, &trouble);
    text_format(outcome->file, sizeof outcome->file, "%s/%s",
                is_placed ? take->job->name.test : path_base_name(take->stage.string),
                path_base_name(take->file.string));
    if (is_whole && is_placed) {
        return true;
    }
    const struct error cause = is_whole ? trouble : *error;
    return FAIL(error, "%s. What was captured is kept as %s%s", cause.message, outcome->file,
                is_whole ? "" : ", marked as interrupted");
}
