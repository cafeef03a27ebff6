#include "acquire/spotread/command.h"

#include <ctype.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/span.h"
#include "formats/cgats.h"

#define PROGRAM_VARIABLE "NITBENCH_SPOTREAD"
#define DEVICES_VARIABLE "NITBENCH_SPOTREAD_DEV"
#define EXCLUDED_VARIABLE "ARGYLL_EXCLUDE_SERIAL_SCAN"
#define LAST_PORT 40 /* The most that -c takes. */

/* Those that are set afresh, and two that would put in a correction that no capture records. */
#define DROPPED_VARIABLES                                                                          \
    EXCLUDED_VARIABLE "|ARGYLL_NOT_INTERACTIVE|LC_ALL|ARGYLL_COLMTER_COR_MATRIX|"                  \
                      "ARGYLL_COLMTER_CAL_SPEC_SET"

static const char *variable(const char *name, const char *fallback)
{
    const char *value = getenv(name);
    return value && *value ? value : fallback;
}

/* A relative path is none: it would run whatever lies in the working folder. */
static bool is_program(const char *path)
{
    struct stat status;
    return path[0] == '/' && stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           access(path, X_OK) == 0;
}

static bool add_program(struct strings *arguments, struct error *error)
{
    const char *named = variable(PROGRAM_VARIABLE, NULL);
    if (named) {
        strings_add(arguments, "%s", named);
        return is_program(named) ||
               FAIL(error, PROGRAM_VARIABLE " is '%s', which is not the full path of a program",
                    named);
    }
    for (const char *folder = variable("PATH", ""); *folder; folder += *folder == ':') {
        char path[PATH_MAX];
        const int length = (int)strcspn(folder, ":");
        if (length > 0 &&
            snprintf(path, sizeof path, "%.*s/spotread", length, folder) < (int)sizeof path &&
            is_program(path)) {
            strings_add(arguments, "%s", path);
            return true;
        }
        folder += length;
    }
    return FAIL(error, "spotread is not on PATH; install ArgyllCMS, or set " PROGRAM_VARIABLE);
}

static void add_flag(struct strings *arguments, const char *flag, const char *value)
{
    strings_add(arguments, "%s", flag);
    strings_add(arguments, "%s", value);
}

static bool add_port(const char *target, struct strings *arguments, struct error *error)
{
    const char *port = *target ? target : "1";
    const long number = port[strspn(port, "0123456789")] ? 0 : strtol(port, NULL, 10);
    add_flag(arguments, "-c", port);
    return (number >= 1 && number <= LAST_PORT) ||
           FAIL(error, "'%s' is not a place in spotread's list of meters, from 1 to %d", port,
                LAST_PORT);
}

static bool add_display(const char *type, struct strings *arguments, struct error *error)
{
    if (!type) {
        return true;
    }
    add_flag(arguments, "-y", type);
    return (isalnum((unsigned char)type[0]) && !type[1]) ||
           FAIL(error, "display is '%s', which is not one letter or digit", type);
}

static bool add_refresh(const struct uri *uri, struct strings *arguments, struct error *error)
{
    double rate_hz = 0;
    if (span_is(span_of(uri_text(uri, "refresh", "")), "none")) {
        add_flag(arguments, "-Y", "n");
    } else if (!uri_number(uri, "refresh", 5, 1000, &rate_hz, error)) {
        return false;
    } else if (rate_hz > 0) {
        add_flag(arguments, "-Y", "r");
        strings_add(arguments, "-Y");
        strings_add(arguments, "R:%g", rate_hz);
    }
    return true;
}

/* No matrix goes this way: spotread applies one that was made for another meter without a word,
 * and a calibration profile would apply it a second time. */
static bool add_spectra(const char *path, struct strings *arguments, struct error *error)
{
    if (!path) {
        return true;
    }
    const char *ending = strrchr(path, '.');
    if (path[0] != '/' || !ending || !span_is(span_of(ending), ".ccss")) {
        return FAIL(error,
                    "ccss is '%s', which is not the full path of a .ccss file; a .ccmx belongs in "
                    "a calibration profile",
                    path);
    }
    struct cgats table = {0};
    const bool is_sound = cgats_read(path, "CCSS", &table, error);
    cgats_free(&table);
    add_flag(arguments, "-X", path);
    return is_sound;
}

/* The caller frees `found`. */
static bool find_devices(const char *pattern, glob_t *found, struct error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", variable(DEVICES_VARIABLE, "/dev"), pattern);
    const int result = glob(path, GLOB_BRACE, NULL, found);
    return result == 0 || result == GLOB_NOMATCH || FAIL(error, "cannot list %s", path);
}

static bool check_usb(struct error *error)
{
    glob_t found = {0};
    const bool is_listed = find_devices("bus/usb/*/*", &found, error);
    const bool has_usb = found.gl_pathc > 0;
    globfree(&found);
    return is_listed &&
           (has_usb || FAIL(error, "/dev/bus/usb is missing or empty, so spotread was not started: "
                                   "it would open every device in /dev. In a container, pass "
                                   "/dev/bus/usb in"));
}

/* Otherwise spotread writes to each of them, whatever is at the other end. */
static bool exclude_serial_ports(struct strings *environment, struct error *error)
{
    glob_t found = {0};
    struct text ports = {0};
    const bool is_listed = find_devices("tty{USB,S,ACM}*", &found, error);
    text_append(&ports, "%s", variable(EXCLUDED_VARIABLE, ""));
    for (size_t i = 0; i < found.gl_pathc; i++) {
        text_append(&ports, "%s/dev%s", ports.length ? "," : "", strrchr(found.gl_pathv[i], '/'));
    }
    strings_add(environment, EXCLUDED_VARIABLE "=%s", text_string(&ports));
    environment->failed |= ports.failed;
    text_free(&ports);
    globfree(&found);
    return is_listed;
}

static bool make_environment(struct strings *environment, struct error *error)
{
    for (char **entry = environ; *entry; entry++) {
        if (!span_is_one_of((struct span){*entry, strcspn(*entry, "=")}, DROPPED_VARIABLES)) {
            strings_add(environment, "%s", *entry);
        }
    }
    strings_add(environment, "ARGYLL_NOT_INTERACTIVE=1");
    strings_add(environment, "LC_ALL=C");
    return exclude_serial_ports(environment, error);
}

bool spotread_command_make(const struct uri *uri, struct spotread_command *command,
                           struct error *error)
{
    /* Say what the meter is; cd/m²; Yxy; keep a calibration that is still valid. */
    static const char *const FLAGS[] = {"-v", "-e", "-x", "-N"};
    *command = (struct spotread_command){0};
    struct strings *arguments = &command->arguments;
    if (!add_program(arguments, error)) {
        return false;
    }
    for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
        strings_add(arguments, "%s", FLAGS[i]);
    }
    return add_port(uri->target, arguments, error) &&
           add_display(uri_text(uri, "display", NULL), arguments, error) &&
           add_refresh(uri, arguments, error) &&
           add_spectra(uri_text(uri, "ccss", NULL), arguments, error) && check_usb(error) &&
           make_environment(&command->environment, error) &&
           (!(arguments->failed || command->environment.failed) || FAIL_MEMORY(error));
}

void spotread_command_free(struct spotread_command *command)
{
    strings_free(&command->arguments);
    strings_free(&command->environment);
}
