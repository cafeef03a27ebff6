#include "acquire/gphoto/camera.h"

#include <stdlib.h>
#include <string.h>

#include "acquire/gphoto/shot.h"

#define DEFAULT_TIMEOUT_S 60

struct stills {
    struct gphoto_link link;
    double timeout_s;
    bool prefers_jpeg;
    bool triggers;
    bool has_listed;
    struct camera_file last_fetched;
};

static void close_camera(void *camera)
{
    struct stills *stills = camera;
    gphoto_link_close(&stills->link);
    free(stills);
}

static bool check_option(const struct uri *uri, const char *key, const char *one, const char *other,
                         struct error *error)
{
    const char *value = uri_text(uri, key, one);
    return strcmp(value, one) == 0 || strcmp(value, other) == 0 ||
           FAIL(error, "the option %s is %s or %s, not '%s'", key, one, other, value);
}

static bool choose_take(struct stills *stills, const struct uri *uri, struct error *error)
{
    const char *take = uri_text(uri, "take", stills->link.can_trigger ? "trigger" : "newest");
    stills->triggers = strcmp(take, "trigger") == 0;
    return !stills->triggers || stills->link.can_trigger ||
           FAIL(
               error,
               "this camera cannot be triggered; take the photograph by hand, and use take=newest");
}

static bool open_camera(const struct uri *uri, const struct progress *progress, void **camera,
                        struct identity *identity, struct error *error)
{
    double timeout_s = DEFAULT_TIMEOUT_S;
    if (!uri_check_options(uri, "take|prefer|model|timeout", error) ||
        !uri_number(uri, "timeout", 0.001, 3600, &timeout_s, error) ||
        !check_option(uri, "take", "trigger", "newest", error) ||
        !check_option(uri, "prefer", "raw", "jpeg", error)) {
        return false;
    }
    struct stills *stills = calloc(1, sizeof *stills);
    if (stills == NULL) {
        return FAIL_MEMORY(error);
    }
    stills->timeout_s = timeout_s;
    stills->prefers_jpeg = strcmp(uri_text(uri, "prefer", ""), "jpeg") == 0;
    stills->link.wait = wait_start("the camera to answer", timeout_s, progress);
    const bool ok =
        gphoto_link_open(&stills->link, uri->target, uri_text(uri, "model", ""), identity, error) &&
        choose_take(stills, uri, error);
    stills->link.wait.progress = NULL; /* It need not outlive this call. */
    if (!ok) {
        close_camera(stills);
        return false;
    }
    *camera = stills;
    return true;
}

static bool gather(struct stills *stills, struct choice *choice, struct error *error)
{
    if (stills->triggers) {
        return gphoto_trigger(&stills->link, choice, error);
    }
    const bool is_stale = stills->has_listed;
    stills->has_listed = true;
    return (!is_stale || gphoto_link_refresh(&stills->link, error)) &&
           gphoto_list(&stills->link, choice, error);
}

static bool choose_file(struct stills *stills, struct camera_file *file, struct error *error)
{
    struct choice choice = {0};
    const bool ok =
        gather(stills, &choice, error) &&
        (choice.count > 0 || FAIL(error, "there is no photograph on the camera; take one first"));
    if (ok) {
        *file = *choice_make(&choice, stills->prefers_jpeg);
    }
    choice_free(&choice);
    /* One photograph under two names would pass for a measurement that was repeated. */
    return ok && (stills->triggers || !choice_is_same_shot(file, &stills->last_fetched) ||
                  FAIL(error, "%s, the newest photograph, was already fetched; take another",
                       file->name));
}

static bool fetch(void *camera, const struct stimulus *stimulus, uint8_t **bytes, size_t *size,
                  struct text *name, const struct progress *progress, struct error *error)
{
    (void)stimulus;
    struct stills *stills = camera;
    struct camera_file file;
    stills->link.wait = wait_start("the photograph", stills->timeout_s, progress);
    const bool ok = wait_goes_on(&stills->link.wait, error) && choose_file(stills, &file, error) &&
                    gphoto_download(&stills->link, &file, bytes, size, error);
    stills->link.wait.progress = NULL;
    if (!ok) {
        return false;
    }
    stills->last_fetched = file;
    utf8_repair(file.name);
    text_append(name, "%s", path_base_name(file.name));
    if (name->failed) {
        free(*bytes);
        *bytes = NULL;
        return FAIL_MEMORY(error);
    }
    return true;
}

const struct camera_operations GPHOTO_CAMERA = {
    .open = open_camera, .fetch = fetch, .close = close_camera};
