#include "bench/confinement.h"

#include <errno.h>
#include <fts.h>
#include <linux/major.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "base/number.h"
#include "session/layout.h"

#define MAX_SESSION_NAME_SIZE 128

/* Below this minor number, TTY_MAJOR is the virtual consoles (the kernel's devices.txt). */
#define FIRST_SERIAL_MINOR 64

#define SERIAL_SCHEMES "klein|ca410"

/* An option that a driver gains later is refused until it is listed here. */
#define PATH_OPTIONS "ccss"
#define PLAIN_OPTIONS                                                                              \
    "buffer|buffer_mib|channel|display|format|height|model|pace|prefer|range|"                     \
    "refresh|seed|speed|sync|take|timeout|vertical|width|x|y"

static bool is_below(const char *path, const char *folder)
{
    const size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/';
}

static bool climbs(const char *path)
{
    for (const char *dots = strstr(path, ".."); dots; dots = strstr(dots + 1, "..")) {
        if ((dots == path || dots[-1] == '/') && (dots[2] == '/' || dots[2] == '\0')) {
            return true;
        }
    }
    return false;
}

static bool is_plain_name(const char *name)
{
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at < ' ' || strchr("/\\\x7f", *at)) {
            return false;
        }
    }
    return name[0] && name[0] != '.' && strlen(name) <= MAX_SESSION_NAME_SIZE;
}

bool confine_session(const struct confines *confines, const char *name, struct path *folder,
                     struct error *error)
{
    if (!is_plain_name(name)) {
        return FAIL(error,
                    "give one folder's name, of at most %d bytes, with no slash, control "
                    "character or leading dot",
                    MAX_SESSION_NAME_SIZE);
    }
    if (layout_is_capture_entry(name)) {
        return FAIL(error, "'%s' is the name of a part of a capture folder; choose another", name);
    }
    if (!path_join(folder, confines->capture_root, name, error)) {
        return false;
    }
    if (strcmp(folder->string, confines->data_folder) == 0 ||
        is_below(confines->data_folder, folder->string)) {
        return FAIL(error, "'%s' holds the daemon's own data; choose another name", name);
    }
    struct stat status;
    return lstat(folder->string, &status) != 0 || S_ISDIR(status.st_mode) ||
           FAIL(error, "'%s' is a link or a file, not a folder; choose another name", name);
}

/* One message for every cause, so that it tells nothing of what lies outside. */
bool confine_file(const struct confines *confines, const char *name, struct path *file,
                  struct error *error)
{
    struct path given;
    struct stat status;
    return (name[0] != '/' && !climbs(name) &&
            path_join(&given, confines->capture_root, name, error) &&
            realpath(given.string, file->string) &&
            is_below(file->string, confines->capture_root) && stat(file->string, &status) == 0 &&
            S_ISREG(status.st_mode)) ||
           FAIL(error, "there is no file '%s' within %s; put it there and give its path from there",
                name, confines->capture_root);
}

static bool check_entry(const struct confines *confines, const FTSENT *entry, struct error *error)
{
    struct path target;
    return (entry->fts_info != FTS_SL && entry->fts_info != FTS_SLNONE) ||
           (realpath(entry->fts_path, target.string) &&
            is_below(target.string, confines->capture_root)) ||
           FAIL(error, "%s is a link that leads out of %s; replace it with a copy", entry->fts_path,
                confines->capture_root);
}

bool confine_links(const struct confines *confines, const char *folder, struct error *error)
{
    char *const roots[] = {(char *)folder, NULL};
    FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    if (!walk) {
        return errno == ENOENT || FAIL_ERRNO(error, folder);
    }
    bool is_confined = true;
    for (const FTSENT *entry = fts_read(walk); entry && is_confined; entry = fts_read(walk)) {
        is_confined = check_entry(confines, entry, error);
    }
    fts_close(walk);
    return is_confined;
}

/* Told without opening it, since opening alone sets some devices going, such as a watchdog. */
static bool is_serial_terminal(dev_t device)
{
    const unsigned kind = major(device);
    if (kind >= UNIX98_PTY_SLAVE_MAJOR && kind < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT) {
        return true;
    }
    if (kind == TTYAUX_MAJOR || (kind == TTY_MAJOR && minor(device) < FIRST_SERIAL_MINOR)) {
        return false;
    }
    char link[64];
    struct path subsystem;
    text_format(link, sizeof link, "/sys/dev/char/%u:%u/subsystem", kind, minor(device));
    return realpath(link, subsystem.string) && strcmp(path_base_name(subsystem.string), "tty") == 0;
}

/* Anyone may put a link in /dev/shm, and /dev/fd and /dev/std* are the daemon's own files. */
static bool is_device_name(const char *name)
{
    return is_below(name, "/dev") && !strstr(name, "/.") && !strstr(name, "//") &&
           !is_below(name, "/dev/shm") && !is_below(name, "/dev/fd") &&
           strncmp(name, "/dev/std", strlen("/dev/std")) != 0;
}

static bool confine_port(const char *name, struct device_key *key, struct error *error)
{
    struct path port;
    struct stat status;
    if (!(is_device_name(name) && realpath(name, port.string) && is_below(port.string, "/dev") &&
          stat(port.string, &status) == 0 && S_ISCHR(status.st_mode) &&
          is_serial_terminal(status.st_rdev))) {
        return FAIL(error,
                    "'%s' is no terminal device under /dev; plug the instrument in and name its "
                    "port, such as /dev/ttyUSB0",
                    name);
    }
    text_format(key->family, sizeof key->family, "serial port");
    text_format(key->unit, sizeof key->unit, "%s", port.string);
    return true;
}

static bool confine_path_option(const struct confines *confines, const struct uri_option *option,
                                struct error *error)
{
    struct path file;
    return (is_below(option->value, confines->capture_root) &&
            confine_file(confines, option->value + strlen(confines->capture_root) + 1, &file,
                         error)) ||
           FAIL(error, "through the API, %s must be the full path of a file within %s", option->key,
                confines->capture_root);
}

static bool confine_option(const struct confines *confines, const struct uri_option *option,
                           struct error *error)
{
    const struct span key = span_of(option->key);
    if (span_is_one_of(key, PATH_OPTIONS)) {
        return confine_path_option(confines, option, error);
    }
    return span_is_one_of(key, PLAIN_OPTIONS) ||
           FAIL(error, "the API knows no option '%s'", option->key);
}

bool confine_uri(const struct confines *confines, const struct uri *uri, struct device_key *key,
                 struct error *error)
{
    for (size_t i = 0; i < uri->option_count; i++) {
        if (!confine_option(confines, &uri->options[i], error)) {
            return false;
        }
    }
    if (span_is_one_of(span_of(uri->scheme), SERIAL_SCHEMES)) {
        return confine_port(uri->target, key, error);
    }
    /* libgphoto2's other ports are folders (disk:) and device files. */
    if (strcmp(uri->scheme, "gphoto") == 0 && strncmp(uri->target, "usb:", strlen("usb:")) != 0) {
        return FAIL(error, "through the API a camera's port must be usb:, not '%s'", uri->target);
    }
    if (strchr(uri->target, '/')) {
        return FAIL(error, "through the API, %s takes no path such as '%s'", uri->scheme,
                    uri->target);
    }
    text_format(key->family, sizeof key->family, "%s", uri->scheme);
    text_format(key->unit, sizeof key->unit, "%s", uri->target);
    return true;
}

bool device_keys_overlap(const struct device_key *a, const struct device_key *b)
{
    return strcmp(a->family, b->family) == 0 &&
           (!a->unit[0] || !b->unit[0] || strcasecmp(a->unit, b->unit) == 0);
}
