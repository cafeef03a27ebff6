#include "acquire/gphoto/link.h"

#include <fnmatch.h>
#include <pthread.h>
#include <string.h>

#include "acquire/gphoto/port_drivers.h"
#include "base/array.h"
#include "base/path.h"

#define DISK_PREFIX "disk:"

/* A bare "usb:" would mean the first camera found, so the patterns ask for the whole address. */
static const struct port_kind {
    const char *pattern;
    GPPortType type;
    const char *driver;
    const char *generic_model;
} PORT_KINDS[] = {
    {DISK_PREFIX "?*", GP_PORT_DISK, GPHOTO_PORT_DRIVERS "/disk", "Directory Browse"},
    {"usb:+([0-9]),+([0-9])", GP_PORT_USB, GPHOTO_PORT_DRIVERS "/usb1", "USB PTP Class Camera"},
};

/* What a GPPortInfo points to in libgphoto2_port.so.12. The public way to get one,
 * gp_port_info_list_load, has every port driver list its ports, serial and USB among them. */
struct port_info {
    GPPortType type;
    const char *name;
    const char *path;
    const char *driver;
};

/* libgphoto2 loads and unloads its drivers with libltdl, which is not thread-safe. */
static pthread_mutex_t loader_lock = PTHREAD_MUTEX_INITIALIZER;

bool gphoto_link_check(const struct gphoto_link *link, int result, const char *action,
                       struct error *error)
{
    if (result >= GP_OK) {
        return true;
    }
    return wait_goes_on(&link->wait, error) && FAIL(error,
                                                    "cannot %s: %s; check that the camera is on, "
                                                    "plugged in and not in use by another program",
                                                    action, gphoto.gp_result_as_string(result));
}

static GPContextFeedback ask_whether_to_stop(GPContext *context, void *wait)
{
    (void)context;
    struct error unused;
    return wait_goes_on(wait, &unused) ? GP_CONTEXT_FEEDBACK_OK : GP_CONTEXT_FEEDBACK_CANCEL;
}

static bool find_kind(const char *port, const struct port_kind **kind, struct error *error)
{
    for (*kind = PORT_KINDS; *kind < PORT_KINDS + COUNT_OF(PORT_KINDS); (*kind)++) {
        if (fnmatch((*kind)->pattern, port, FNM_EXTMATCH) == 0) {
            return (*kind)->type != GP_PORT_DISK || path_is_folder(port + strlen(DISK_PREFIX)) ||
                   FAIL(error, "there is no such folder; is the card mounted?");
        }
    }
    return FAIL(error, "name the port as gphoto:usb:BUS,DEVICE (see lsusb) or gphoto:disk:FOLDER; "
                       "nitbench does not search for a camera");
}

/* This reads the drivers' tables of models, and touches no device. */
static bool find_model(const struct gphoto_link *link, const char *model,
                       CameraAbilities *abilities, struct error *error)
{
    CameraAbilitiesList *models = NULL;
    if (gphoto.gp_abilities_list_new(&models) < GP_OK) {
        return FAIL_MEMORY(error);
    }
    bool ok = gphoto_link_check(link, gphoto.gp_abilities_list_load(models, link->context),
                                "load libgphoto2's drivers", error);
    if (ok) {
        const int index = gphoto.gp_abilities_list_lookup_model(models, model);
        ok = (index >= 0 &&
              gphoto.gp_abilities_list_get_abilities(models, index, abilities) >= GP_OK) ||
             FAIL(error, "libgphoto2 knows no model '%s'; gphoto2 --list-cameras has the names",
                  model);
    }
    gphoto.gp_abilities_list_free(models);
    return ok;
}

static bool set_port(const struct gphoto_link *link, const struct port_kind *kind, const char *port,
                     struct error *error)
{
    struct port_info info = {kind->type, "", port, kind->driver};
    char *path = NULL;
    gphoto.gp_port_info_get_path((GPPortInfo)&info, &path);
    return (path == port &&
            gphoto.gp_camera_set_port_info(link->camera, (GPPortInfo)&info) >= GP_OK) ||
           FAIL(error, "cannot load %s; build nitbench again for the libgphoto2 that is installed",
                kind->driver);
}

/* With both the model and the port set, gp_camera_init detects nothing. */
static bool connect_to(struct gphoto_link *link, const struct port_kind *kind, const char *port,
                       const char *model, struct error *error)
{
    CameraAbilities abilities;
    if (!find_model(link, model, &abilities, error)) {
        return false;
    }
    if (!(abilities.port & kind->type)) {
        return FAIL(error, "the model '%s' does not work on this kind of port", model);
    }
    link->can_trigger = abilities.operations & GP_OPERATION_TRIGGER_CAPTURE;
    return gphoto_link_check(link, gphoto.gp_camera_set_abilities(link->camera, abilities),
                             "set the model", error) &&
           set_port(link, kind, port, error) &&
           gphoto_link_check(link, gphoto.gp_camera_init(link->camera, link->context), "connect",
                             error);
}

bool gphoto_link_open(struct gphoto_link *link, const char *port, const char *model,
                      struct identity *identity, struct error *error)
{
    const struct port_kind *kind = NULL;
    if (!find_kind(port, &kind, error) || !gphoto_library_load(error)) {
        return false;
    }
    link->context = gphoto.gp_context_new();
    if (link->context == NULL || gphoto.gp_camera_new(&link->camera) < GP_OK) {
        link->camera = NULL;
        return FAIL_MEMORY(error);
    }
    gphoto.gp_context_set_cancel_func(link->context, ask_whether_to_stop, &link->wait);
    model = *model ? model : kind->generic_model;
    *identity = (struct identity){0};
    text_format(identity->model, sizeof identity->model, "%s", model);
    pthread_mutex_lock(&loader_lock);
    const bool ok = connect_to(link, kind, port, model, error);
    pthread_mutex_unlock(&loader_lock);
    return ok;
}

bool gphoto_link_refresh(struct gphoto_link *link, struct error *error)
{
    pthread_mutex_lock(&loader_lock);
    gphoto.gp_camera_exit(link->camera, link->context);
    const int result = gphoto.gp_camera_init(link->camera, link->context);
    pthread_mutex_unlock(&loader_lock);
    return gphoto_link_check(link, result, "connect", error);
}

void gphoto_link_close(struct gphoto_link *link)
{
    if (link->camera) {
        pthread_mutex_lock(&loader_lock);
        gphoto.gp_camera_unref(link->camera);
        pthread_mutex_unlock(&loader_lock);
    }
    if (link->context) {
        gphoto.gp_context_unref(link->context);
    }
    *link = (struct gphoto_link){0};
}
