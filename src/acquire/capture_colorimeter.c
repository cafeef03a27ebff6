#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "acquire/capture_job.h"
#include "acquire/wait.h"
#include "base/clock.h"
#include "base/input_file.h"
#include "base/output_file.h"

#define TABLE_FILE "hdr/readings.csv"
#define HEADINGS "test,item,time_s,r,g,b,X,Y,Z"

struct table {
    struct path path;
    bool is_ready;
    double start_s; /* On clock_now_s: when its first reading was taken. */
};

static bool check_headings(const char *path, struct error *error)
{
    struct input_file file;
    char start[sizeof HEADINGS] = {0};
    char last = 0;
    if (!input_file_open(path, &file, error)) {
        return FAIL_IN(error, path);
    }
    const bool is_read = input_file_read(&file, 0, start, sizeof start, error) &&
                         input_file_read(&file, file.size - 1, &last, 1, error);
    input_file_close(&file);
    return (is_read && memcmp(start, HEADINGS, strlen(HEADINGS)) == 0 &&
            strchr("\r\n", start[strlen(HEADINGS)]) && last == '\n') ||
           FAIL(error,
                "%s: readings can be added only to a table that is headed " HEADINGS
                " and ends in a new line; mend it, or move it away",
                path);
}

/* One record and one profile stand for every row. */
static bool join_table(const struct capture_job *job, struct table *table, struct error *error)
{
    const char *path = table->path.string;
    const struct sidecar *own = &job->outcome->record;
    struct sidecar record;
    if (!check_headings(path, error)) {
        return false;
    }
    if (!sidecar_exists(path)) {
        return !own->profile[0] ||
               FAIL(error, "%s: the profile would correct its earlier rows too; move it away",
                    path);
    }
    if (!sidecar_read(path, &record, error)) {
        return false;
    }
    if (!sidecar_same_instrument(&record, own) ||
        (own->profile[0] && strcmp(record.profile, own->profile) != 0)) {
        return FAIL(
            error, "%s: it was begun with %s (%s) and %s; go on with those, or use another folder",
            path, record.model, record.uri, record.profile[0] ? record.profile : "no profile");
    }
    struct tm started = {0};
    if (strptime(record.started, CAPTURE_TIME_FORMAT, &started)) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        table->start_s -= difftime(now.tv_sec, timegm(&started)) + 1e-9 * (double)now.tv_nsec;
    }
    table->is_ready = true;
    return true;
}

static bool open_table(const struct capture_job *job, struct table *table, struct error *error)
{
    table->start_s = clock_now_s();
    return path_join(&table->path, job->request->folder, TABLE_FILE, error) &&
           capture_job_keep_profile(job, error) &&
           (access(table->path.string, F_OK) != 0 || join_table(job, table, error));
}

/* Left until there is a reading, since a table without one is unreadable. */
static bool begin_table(const struct capture_job *job, struct table *table, struct error *error)
{
    const char *path = table->path.string;
    struct sidecar record = job->outcome->record;
    struct path folder;
    record.is_complete = true; /* Each row is whole by itself. */
    table->is_ready =
        path_join(&folder, job->request->folder, job->name.test, error) &&
        path_make_folders(folder.string, error) && sidecar_write(path, &record, error) &&
        (access(path, F_OK) == 0 || output_file_write(path, HEADINGS "\n", sizeof HEADINGS, error));
    return table->is_ready;
}

/* Half a row would be read as another number, so it is taken back. */
static bool append_row(const char *path, const char *row, struct error *error)
{
    const int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file < 0) {
        return FAIL_ERRNO(error, path);
    }
    const off_t end = lseek(file, 0, SEEK_END);
    const bool done = (write(file, row, strlen(row)) == (ssize_t)strlen(row) && fsync(file) == 0) ||
                      FAIL(error, "%s: a reading cannot be added%s; is the disk full?", path,
                           ftruncate(file, end) == 0 ? "" : ", and half of it may be there");
    close(file);
    return done;
}

static bool keep_reading(const struct capture_job *job, struct table *table, struct xyz color,
                         struct error *error)
{
    char row[4 * CAPTURE_PART_SIZE + 128];
    text_format(row, sizeof row, "%s,%s,%.1f,%s,%.7e,%.7e,%.7e\n", job->name.stem, job->name.item,
                clock_now_s() - table->start_s, job->request->codes ? job->request->codes : ",,",
                color.X, color.Y, color.Z);
    if (!(table->is_ready || begin_table(job, table, error)) ||
        !append_row(table->path.string, row, error)) {
        return false;
    }
    text_format(job->outcome->file, sizeof job->outcome->file, TABLE_FILE);
    return true;
}

static bool take_reading(const struct capture_job *job, void *meter, struct table *table,
                         struct error *error)
{
    const struct colorimeter_operations *operations = job->driver->colorimeter;
    const struct stimulus stimulus = {.capture = job->request->name};
    struct capture_reading *reading = &job->outcome->readings[job->outcome->reading_count];
    reading->jeita_db = NAN;
    if (!operations->read(meter, &stimulus, &reading->color, &job->quiet, error)) {
        return false;
    }
    job->outcome->reading_count++;
    return (!job->request->folder || keep_reading(job, table, reading->color, error)) &&
           (!job->request->flicker ||
            operations->read_flicker(meter, &reading->jeita_db, &job->quiet, error));
}

static bool take_readings(const struct capture_job *job, void *meter, unsigned count,
                          struct error *error)
{
    struct table table = {0};
    job->outcome->readings = calloc(count, sizeof *job->outcome->readings);
    bool done = (job->outcome->readings || FAIL_MEMORY(error)) &&
                (!job->request->folder || open_table(job, &table, error));
    const double start_s = clock_now_s();
    for (unsigned i = 0; done && i < count; i++) {
        const double due_s = start_s + i * job->request->interval_s;
        done = progress_step(job->progress, "reading", (double)i / count, error) &&
               wait_pause(fmax(due_s - clock_now_s(), 0), &job->quiet, error) &&
               take_reading(job, meter, &table, error);
    }
    if (!done && job->outcome->file[0]) {
        const struct error cause = *error;
        error_set(error, "%s. The readings before that are kept in " TABLE_FILE, cause.message);
    }
    return done;
}

bool capture_with_colorimeter(const struct capture_job *job, struct error *error)
{
    const struct colorimeter_operations *operations = job->driver->colorimeter;
    const struct capture_request *request = job->request;
    const bool is_dark = job->name.medium == MEDIUM_DARK;
    const bool zeroes = is_dark || request->zero;
    const unsigned count = is_dark ? 0 : request->count ? request->count : !zeroes;
    struct identity identity = {0};
    void *meter = NULL;
    if (zeroes && !operations->zero) {
        return FAIL(error, "this driver cannot zero its meter; see the meter's own manual");
    }
    if (request->flicker && !operations->read_flicker) {
        return FAIL(error, "this driver reads no flicker figure; capture a waveform instead");
    }
    if (!operations->open(&job->uri, &job->quiet, &meter, &identity, error)) {
        return false;
    }
    capture_job_identify(job, "colorimeter", &identity);
    const bool done =
        (!zeroes || (progress_step(job->progress, "zeroing: keep the meter covered", 0, error) &&
                     operations->zero(meter, &job->quiet, error) &&
                     (!request->after_zero || request->after_zero(error)))) &&
        (count == 0 || take_readings(job, meter, count, error));
    operations->close(meter);
    job->outcome->record.is_complete = done;
    return done;
}
