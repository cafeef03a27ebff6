#include <ctype.h>
#include <endian.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "acquire/take.h"
#include "base/output_file.h"
#include "formats/photron.h"

/* Two refreshes at 60 Hz, filmed at 10,000 frames a second. */
#define DEFAULT_FRAMES 340
#define EXTENSION_SIZE 8

/* The camera's own, unless that is none or not plain. Content decides how a photograph is read. */
static void choose_extension(const char *name, char extension[EXTENSION_SIZE])
{
    const char *own = path_extension(name);
    size_t length = 0;
    for (; length + 1 < EXTENSION_SIZE && isalnum((unsigned char)own[length]); length++) {
        extension[length] = (char)tolower((unsigned char)own[length]);
    }
    extension[length] = '\0';
    if (length == 0 || own[length]) {
        text_format(extension, EXTENSION_SIZE, "jpg");
    }
}

static bool photograph(const struct capture_job *job, void *camera, struct error *error)
{
    const struct stimulus stimulus = {.capture = job->request->name};
    uint8_t *bytes = NULL;
    size_t size = 0;
    struct text name = {0};
    bool done =
        progress_step(job->progress, "waiting for the photograph", 0, error) &&
        job->driver->camera->fetch(camera, &stimulus, &bytes, &size, &name, &job->quiet, error);
    char extension[EXTENSION_SIZE];
    choose_extension(text_string(&name), extension);
    struct take take;
    done = done && take_begin(job, extension, &take, error);
    if (done) {
        done = output_file_write(take.file.string, bytes, size, error);
        done = take_end(&take, done, done ? 1 : 0, error);
    }
    free(bytes);
    text_free(&name);
    return done;
}

struct filming {
    const struct capture_job *job;
    void *camera;
    struct take take;
    struct frames frames; /* Its count is of those on disk. */
};

static bool write_header(const struct filming *filming, struct error *error)
{
    char name[CAPTURE_FILE_SIZE];
    struct path path;
    text_format(name, sizeof name, "%s.cih", filming->job->name.stem);
    return path_join(&path, filming->take.stage.string, name, error) &&
           photron_write_header(path.string, &filming->frames, error);
}

static bool copy_frames(struct filming *filming, size_t wanted, FILE *file, struct error *error)
{
    const struct capture_job *job = filming->job;
    const size_t count = frames_pixel_count(&filming->frames);
    uint16_t *pixels = malloc(count * sizeof *pixels);
    bool done = pixels || FAIL_MEMORY(error);
    while (done && filming->frames.count < wanted) {
        done = progress_step(job->progress, "capturing",
                             (double)filming->frames.count / (double)wanted, error) &&
               job->driver->camera->read(filming->camera, pixels, &job->quiet, error);
        for (size_t i = 0; done && i < count; i++) {
            pixels[i] = htole16(pixels[i]);
        }
        done = done && ((fwrite(pixels, sizeof *pixels, count, file) == count && !fflush(file)) ||
                        FAIL_ERRNO(error, "the frames cannot be written"));
        filming->frames.count += done;
    }
    free(pixels);
    return done;
}

/* The first header is for a program that is killed: it keeps the size of the frames. */
static bool stream(struct filming *filming, size_t wanted, struct error *error)
{
    const char *path = filming->take.file.string;
    const bool has_header = write_header(filming, error);
    filming->frames.count = 0;
    FILE *file = has_header ? fopen(path, "wbe") : NULL;
    if (!file) {
        return has_header && FAIL_ERRNO(error, path);
    }
    const bool is_whole = copy_frames(filming, wanted, file, error);
    filming->job->driver->camera->stop(filming->camera);
    const size_t frame_bytes = frames_pixel_count(&filming->frames) * sizeof(uint16_t);
    struct error later;
    struct error *closing = is_whole ? error : &later;
    bool is_closed = fsync(fileno(file)) == 0;
    is_closed &= fclose(file) == 0;
    is_closed &= truncate(path, (off_t)(filming->frames.count * frame_bytes)) == 0;
    is_closed = is_closed || FAIL_ERRNO(closing, path);
    take_release_room(&filming->take);
    return write_header(filming, closing) && is_closed && is_whole;
}

static bool film(const struct capture_job *job, void *camera, struct error *error)
{
    const struct capture_request *request = job->request;
    struct camera_take shot = {.rate_hz = request->rate_hz,
                               .exposure_s = request->exposure_s,
                               .frame_count = request->frames ? request->frames : DEFAULT_FRAMES,
                               .stimulus = {.capture = request->name}};
    struct filming filming = {.job = job, .camera = camera};
    if (!take_begin(job, "mraw", &filming.take, error)) {
        return false;
    }
    bool done = job->driver->camera->start(camera, &shot, &job->quiet, error) &&
                frames_start(&filming.frames, shot.width, shot.height, shot.frame_count, error);
    if (done) {
        job->outcome->record.rate_hz = shot.rate_hz > 0 ? shot.rate_hz : NAN;
        job->outcome->record.exposure_s = shot.exposure_s > 0 ? shot.exposure_s : NAN;
        filming.frames.rate_hz = shot.rate_hz;
        filming.frames.white = shot.white;
        done = stream(&filming, shot.frame_count, error);
    }
    job->driver->camera->stop(camera);
    return take_end(&filming.take, done, filming.frames.count, error);
}

bool capture_with_camera(const struct capture_job *job, struct error *error)
{
    const struct camera_operations *operations = job->driver->camera;
    struct identity identity = {0};
    void *camera = NULL;
    if (!operations->open(&job->uri, &job->quiet, &camera, &identity, error)) {
        return false;
    }
    capture_job_identify(job, "camera", &identity);
    const bool done = job->name.medium == MEDIUM_STILL ? photograph(job, camera, error)
                                                       : film(job, camera, error);
    operations->close(camera);
    return done;
}
