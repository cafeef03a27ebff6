#include "bench/instrument_order.h"

#include <math.h>
#include <string.h>

#include "acquire/capture_name.h"
#include "acquire/drivers.h"
#include "base/array.h"

static const char *const ACTION_NAMES[] = {
    [ACTION_CAPTURE] = "capture", [ACTION_DARK] = "dark",         [ACTION_READ] = "read",
    [ACTION_ZERO] = "zero",       [ACTION_IDENTIFY] = "identify",
};

enum {
    FOR_CAPTURE = 1 << ACTION_CAPTURE,
    FOR_READ = 1 << ACTION_READ,
    FOR_SCANS = FOR_CAPTURE | 1 << ACTION_DARK,
    FOR_MEASURING = FOR_SCANS | FOR_READ,
    FOR_ALL = FOR_MEASURING | 1 << ACTION_ZERO | 1 << ACTION_IDENTIFY,
};

enum key_type {
    KEY_TEXT,
    KEY_NUMBER,
    KEY_COUNT,
    KEY_SWITCH
};

static const char *const TYPE_WORDS[] = {
    [KEY_TEXT] = "a string that is not empty",
    [KEY_NUMBER] = "a number that is not negative",
    [KEY_COUNT] = "a whole number from 0 to 4294967295",
    [KEY_SWITCH] = "true or false",
};

struct key {
    const char *name;
    enum key_type type;
    unsigned actions;
    size_t offset;
};

#define IN_ORDER(member) offsetof(struct instrument_order, member)

static const struct key KEYS[] = {
    {"action", KEY_TEXT, FOR_ALL, IN_ORDER(action_name)},
    {"uri", KEY_TEXT, FOR_ALL, IN_ORDER(request.uri)},
    {"session", KEY_TEXT, FOR_MEASURING, IN_ORDER(session)},
    {"name", KEY_TEXT, FOR_CAPTURE | FOR_READ, IN_ORDER(request.name)},
    {"profile", KEY_TEXT, FOR_MEASURING, IN_ORDER(request.profile)},
    {"duration_s", KEY_NUMBER, FOR_CAPTURE, IN_ORDER(request.duration_s)},
    {"rate_hz", KEY_NUMBER, FOR_SCANS, IN_ORDER(request.rate_hz)},
    {"range", KEY_NUMBER, FOR_CAPTURE, IN_ORDER(request.range)},
    {"channel", KEY_COUNT, FOR_SCANS, IN_ORDER(request.channel)},
    {"channel_count", KEY_COUNT, FOR_SCANS, IN_ORDER(request.channel_count)},
    {"frames", KEY_COUNT, FOR_CAPTURE, IN_ORDER(request.frames)},
    {"exposure_s", KEY_NUMBER, FOR_CAPTURE, IN_ORDER(request.exposure_s)},
    {"count", KEY_COUNT, FOR_READ, IN_ORDER(request.count)},
    {"interval_s", KEY_NUMBER, FOR_READ, IN_ORDER(request.interval_s)},
    {"codes", KEY_TEXT, FOR_READ, IN_ORDER(request.codes)},
    {"flicker", KEY_SWITCH, FOR_READ, IN_ORDER(request.flicker)},
};

static bool read_action(const json_t *body, struct instrument_order *order, struct error *error)
{
    const char *name = json_string_value(json_object_get(body, "action"));
    for (size_t i = 0; name && i < COUNT_OF(ACTION_NAMES); i++) {
        if (strcmp(name, ACTION_NAMES[i]) == 0) {
            order->action = (enum instrument_action)i;
            return true;
        }
    }
    return FAIL(error, "send an object whose 'action' is capture, dark, read, zero or identify");
}

static bool read_value(const json_t *value, enum key_type type, void *place)
{
    const double number = json_is_number(value) ? json_number_value(value) : -1;
    switch (type) {
    case KEY_TEXT:
        *(const char **)place = json_string_value(value);
        return json_string_length(value) > 0;
    case KEY_NUMBER:
        *(double *)place = number;
        return number >= 0;
    case KEY_COUNT:
        *(unsigned *)place = (unsigned)fmin(fmax(number, 0), UINT_MAX);
        return *(unsigned *)place == number;
    case KEY_SWITCH:
        *(bool *)place = json_is_true(value);
        return json_is_boolean(value);
    }
    return false;
}

/* A key that is passed over in silence would be a capture with other settings than were meant. */
static bool read_key(const char *name, const json_t *value, struct instrument_order *order,
                     struct error *error)
{
    struct text known = {0};
    for (const struct key *key = KEYS; key < KEYS + COUNT_OF(KEYS); key++) {
        if (!(key->actions & 1U << order->action)) {
            continue;
        }
        if (strcmp(name, key->name) == 0) {
            text_free(&known);
            return json_is_null(value) ||
                   read_value(value, key->type, (char *)order + key->offset) ||
                   FAIL(error, "'%s' must be %s", name, TYPE_WORDS[key->type]);
        }
        text_append(&known, "%s%s", known.length ? ", " : "", key->name);
    }
    error_set(error, "%s has no key '%.64s'; it has %s", ACTION_NAMES[order->action], name,
              text_string(&known));
    text_free(&known);
    return false;
}

static bool check_presence(const struct instrument_order *order, struct error *error)
{
    const struct capture_request *request = &order->request;
    if (!request->uri) {
        return FAIL(error, "name the instrument in 'uri'; /api/v1/devices has examples");
    }
    if (!order->session && (order->action == ACTION_CAPTURE || order->action == ACTION_DARK)) {
        return FAIL(error, "name the capture folder in 'session', such as panel-7");
    }
    if (order->action == ACTION_CAPTURE && !request->name) {
        return FAIL(error, "name the capture in 'name', such as flicker/zigzag-center");
    }
    return order->action != ACTION_READ || !order->session == !request->name ||
           FAIL(error, "to keep readings, give both 'session' and a 'name' as hdr/TEST/ITEM");
}

/* The name alone decides what is measured, so it must be of the action that was asked for. */
static bool check_name(const struct instrument_order *order, struct error *error)
{
    struct capture_name name;
    if (!capture_name_parse(order->request.name, &name, error)) {
        return FAIL_IN(error, "name");
    }
    const enum instrument_action fitting = name.medium == MEDIUM_DARK       ? ACTION_DARK
                                           : name.medium == MEDIUM_READINGS ? ACTION_READ
                                                                            : ACTION_CAPTURE;
    return !order->request.name || order->action == fitting ||
           FAIL(error, "the action for %s is %s", order->request.name, ACTION_NAMES[fitting]);
}

static bool place_files(const struct confines *confines, struct instrument_order *order,
                        struct error *error)
{
    struct capture_request *request = &order->request;
    if (order->session) {
        if (!confine_session(confines, order->session, &order->folder, error)) {
            return FAIL_IN(error, "session");
        }
        request->folder = order->folder.string;
    }
    if (request->profile) {
        if (!confine_file(confines, request->profile, &order->profile, error)) {
            return FAIL_IN(error, "profile");
        }
        request->profile = order->profile.string;
    }
    return true;
}

bool instrument_order_read(json_t *body, const struct confines *confines,
                           struct instrument_order *order, struct error *error)
{
    *order = (struct instrument_order){0};
    if (!read_action(body, order, error)) {
        return false;
    }
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (body, name, value) {
        if (!read_key(name, value, order, error)) {
            return false;
        }
    }
    if (order->action == ACTION_DARK) {
        order->request.name = CAPTURE_DARK;
    }
    /* A job of its own, since the meter must be uncovered before it is read. */
    order->request.zero = order->action == ACTION_ZERO;
    if (!check_presence(order, error)) {
        return false;
    }
    struct uri uri;
    const struct driver *driver = NULL;
    if (!(uri_parse(order->request.uri, &uri, error) &&
          confine_uri(confines, &uri, &order->device, error) &&
          drivers_find(order->request.uri, &uri, &driver, error))) {
        return FAIL_IN(error, "uri");
    }
    return order->action == ACTION_IDENTIFY ||
           (check_name(order, error) && place_files(confines, order, error) &&
            acquire_check(&order->request, error));
}
