#include "session/edid_input.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/path.h"
#include "formats/edid_file.h"

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

static bool read_file(const char *path, struct edid *edid, struct findings *findings,
                      struct error *error)
{
    struct edid_file file;
    return edid_file_read(path, &file, findings, error) &&
           (edid_parse(file.bytes, file.size, edid, findings, error) || FAIL_IN(error, path));
}

static bool connector_file(const char *root, const char *name, struct path *file,
                           struct error *error)
{
    struct path folder;
    return path_join(&folder, root, name, error) && path_join(file, folder.string, "edid", error);
}

/* Cards and render nodes lie beside the connectors, and have no `edid`. A machine without a
 * graphics driver has no root, and so no connectors. */
static void list_connectors(const char *root, struct strings *connectors)
{
    struct strings names = {0};
    struct error ignored;
    const bool listed = path_list_folder(root, &names, &ignored);
    for (size_t i = 0; listed && i < names.count; i++) {
        struct path file;
        if (connector_file(root, names.items[i], &file, &ignored) && exists(file.string)) {
            strings_add(connectors, "%s", names.items[i]);
        }
    }
    strings_free(&names);
}

static bool is_called(const char *connector, const char *name)
{
    const char *after_card = strchr(connector, '-');
    return strcasecmp(connector, name) == 0 ||
           (after_card && strcasecmp(after_card + 1, name) == 0);
}

static bool refuse(const char *root, const char *source, const char *cause,
                   const struct strings *connectors, struct error *error)
{
    struct text list = {0};
    for (size_t i = 0; i < connectors->count; i++) {
        text_append(&list, "%s%s", i > 0 ? ", " : "", connectors->items[i]);
    }
    error_set(error, "%s: %s; %s has %s", source, cause, root,
              connectors->count > 0 ? text_string(&list) : "no connectors");
    text_free(&list);
    return false;
}

static bool find_connector(const char *root, const char *source, struct path *file,
                           struct error *error)
{
    struct strings connectors = {0};
    list_connectors(root, &connectors);
    const char *found = NULL;
    size_t matches = 0;
    for (size_t i = 0; i < connectors.count; i++) {
        if (is_called(connectors.items[i], source)) {
            found = connectors.items[i];
            matches++;
        }
    }
    const char *cause = matches == 0 ? "there is no such file or connector"
                                     : "several cards have this connector, so give its full name";
    const bool ok = matches == 1 ? connector_file(root, found, file, error)
                                 : refuse(root, source, cause, &connectors, error);
    strings_free(&connectors);
    return ok;
}

static bool find_in_folder(const char *folder, struct path *file, struct error *error)
{
    return path_join(file, folder, "edid", error) &&
           (exists(file->string) ||
            FAIL(error, "%s: is a folder, but not a connector's; name the EDID's file", folder));
}

bool edid_read_under(const char *root, const char *source, struct edid *edid,
                     struct findings *findings, struct error *error)
{
    struct path file;
    if (path_is_folder(source)) {
        return find_in_folder(source, &file, error) &&
               read_file(file.string, edid, findings, error);
    }
    const bool may_be_connector = !strchr(source, '/') || strncmp(source, root, strlen(root)) == 0;
    if (exists(source) || !may_be_connector) {
        return read_file(source, edid, findings, error);
    }
    return find_connector(root, source, &file, error) &&
           read_file(file.string, edid, findings, error);
}

bool edid_read(const char *source, struct edid *edid, struct findings *findings,
               struct error *error)
{
    return edid_read_under(EDID_CONNECTOR_ROOT, source, edid, findings, error);
}
