#include "acquire/gphoto/shot.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "formats/photo_file.h"

#define MAX_DEPTH 6 /* A camera has three: /store_00010001/DCIM/100CANON. */
#define MAX_FILE_BYTES ((uint64_t)GPHOTO_MAX_FILE_MIB << 20)
#define EVENT_SLICE_MS ((int)(1000 * WAIT_SLICE_S))
/* How long the second half of a RAW+JPEG pair is awaited after the first. */
#define PAIR_WAIT_S 3.0

/* Passes over films, sidecars and hidden files. */
static bool add_if_photograph(struct gphoto_link *link, const char *folder, const char *name,
                              struct choice *choice, struct error *error)
{
    if (name[0] == '.' || !photo_file_has_known_extension(name)) {
        return true;
    }
    struct camera_file file = {0};
    if (snprintf(file.folder, sizeof file.folder, "%s", folder) >= (int)sizeof file.folder ||
        snprintf(file.name, sizeof file.name, "%s", name) >= (int)sizeof file.name) {
        return FAIL(error, "the path of %s is too long", name);
    }
    CameraFileInfo info = {0};
    const int result =
        gphoto.gp_camera_file_get_info(link->camera, folder, name, &info, link->context);
    if (!gphoto_link_check(link, result, "read its time and size", error)) {
        return FAIL_IN(error, name);
    }
    file.time_s = info.file.fields & GP_FILE_INFO_MTIME ? info.file.mtime : 0;
    file.size = info.file.fields & GP_FILE_INFO_SIZE ? info.file.size : 0;
    return choice_add(choice, &file, error);
}

struct search {
    struct gphoto_link *link;
    struct choice *choice;
    struct strings folders; /* Those found so far, searched in turn. */
    size_t entry_count;
};

static bool add_folder(struct search *search, const char *parent, const char *name,
                       struct error *error)
{
    size_t depth = 0;
    for (const char *at = parent; *at; at++) {
        depth += *at == '/';
    }
    if (name[0] == '.') {
        return true;
    }
    if (depth >= MAX_DEPTH) {
        return FAIL(error, "%s lies deeper than a camera's folders do; name the DCIM folder",
                    parent);
    }
    strings_add(&search->folders, "%s/%s", strcmp(parent, "/") == 0 ? "" : parent, name);
    return !search->folders.failed || FAIL_MEMORY(error);
}

static bool add_entries(struct search *search, const char *folder, bool of_folders,
                        struct error *error)
{
    struct gphoto_link *link = search->link;
    CameraList *names = NULL;
    if (gphoto.gp_list_new(&names) < GP_OK) {
        return FAIL_MEMORY(error);
    }
    const int result =
        (of_folders ? gphoto.gp_camera_folder_list_folders : gphoto.gp_camera_folder_list_files)(
            link->camera, folder, names, link->context);
    bool ok = gphoto_link_check(link, result, "list the camera's files", error);
    const int count = ok ? gphoto.gp_list_count(names) : 0;
    search->entry_count += (size_t)count;
    if (search->entry_count > GPHOTO_MAX_ENTRIES) {
        ok = FAIL(error, "there are more than %d files and folders; use an emptier card",
                  GPHOTO_MAX_ENTRIES);
    }
    for (int i = 0; ok && i < count; i++) {
        const char *name = "";
        gphoto.gp_list_get_name(names, i, &name);
        ok = wait_goes_on(&link->wait, error) &&
             (of_folders ? add_folder(search, folder, name, error)
                         : add_if_photograph(link, folder, name, search->choice, error));
    }
    gphoto.gp_list_free(names);
    return ok;
}

bool gphoto_list(struct gphoto_link *link, struct choice *choice, struct error *error)
{
    struct search search = {.link = link, .choice = choice};
    strings_add(&search.folders, "/");
    bool ok = !search.folders.failed || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < search.folders.count; i++) {
        const char *folder = search.folders.items[i];
        ok =
            add_entries(&search, folder, false, error) && add_entries(&search, folder, true, error);
    }
    strings_free(&search.folders);
    return ok;
}

/* A new file goes to `choice`, unless that is NULL. */
static bool take_event(struct gphoto_link *link, struct choice *choice, CameraEventType *type,
                       struct error *error)
{
    void *data = NULL;
    bool ok = wait_goes_on(&link->wait, error) &&
              gphoto_link_check(link,
                                gphoto.gp_camera_wait_for_event(link->camera, EVENT_SLICE_MS, type,
                                                                &data, link->context),
                                "hear from the camera", error);
    if (ok && choice && *type == GP_EVENT_FILE_ADDED && data) {
        const CameraFilePath *path = data;
        ok = add_if_photograph(link, path->folder, path->name, choice, error);
    }
    free(data);
    return ok;
}

bool gphoto_trigger(struct gphoto_link *link, struct choice *choice, struct error *error)
{
    /* News of an earlier photograph must not pass for this one. */
    CameraEventType type = GP_EVENT_UNKNOWN;
    bool ok = true;
    while (ok && type != GP_EVENT_TIMEOUT) {
        ok = take_event(link, NULL, &type, error);
    }
    ok =
        ok && gphoto_link_check(link, gphoto.gp_camera_trigger_capture(link->camera, link->context),
                                "release the shutter (is the focus manual?)", error);
    while (ok && choice->count == 0) {
        ok = take_event(link, choice, &type, error);
    }
    const double end_s = clock_now_s() + PAIR_WAIT_S;
    while (ok && choice->count == 1 && clock_now_s() < end_s) {
        ok = take_event(link, choice, &type, error);
    }
    return ok;
}

static bool check_size(uint64_t size, struct error *error)
{
    return size <= MAX_FILE_BYTES ||
           FAIL(error, "it is larger than the limit of %d MiB", GPHOTO_MAX_FILE_MIB);
}

static bool copy_out(CameraFile *contents, uint64_t stated_size, uint8_t **bytes, size_t *size,
                     struct error *error)
{
    const char *data = NULL;
    unsigned long length = 0;
    gphoto.gp_file_get_data_and_size(contents, &data, &length);
    if (length == 0 || (stated_size != 0 && length != stated_size)) {
        return FAIL(error, "it is empty or incomplete; wait until the camera has written it");
    }
    if (!check_size(length, error)) {
        return false;
    }
    *bytes = malloc(length);
    if (*bytes == NULL) {
        return FAIL_MEMORY(error);
    }
    memcpy(*bytes, data, length);
    *size = length;
    return true;
}

bool gphoto_download(struct gphoto_link *link, const struct camera_file *file, uint8_t **bytes,
                     size_t *size, struct error *error)
{
    CameraFile *contents = NULL;
    if (gphoto.gp_file_new(&contents) < GP_OK) {
        return FAIL_MEMORY(error);
    }
    const bool ok =
        check_size(file->size, error) &&
        gphoto_link_check(link,
                          gphoto.gp_camera_file_get(link->camera, file->folder, file->name,
                                                    GP_FILE_TYPE_NORMAL, contents, link->context),
                          "download it", error) &&
        copy_out(contents, file->size, bytes, size, error);
    gphoto.gp_file_unref(contents);
    return ok || FAIL_IN(error, file->name);
}
