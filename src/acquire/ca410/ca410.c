/* The driver for the Konica Minolta CA-410. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "acquire/ca410/protocol.h"
#include "acquire/serial_port.h"
#include "base/span.h"

/* Each a little over the longest that the meter is known to take. */
#define QUERY_S 2.0
#define ZERO_S 20.0
#define COLOR_S 35.0
#define JEITA_S 80.0

#define CD_M2_PER_FOOT_LAMBERT 3.4262591

enum {
    FOOT_LAMBERTS,
    CD_M2
}; /* STR,6 */
enum {
    NEVER_ZEROED,
    ZERO_ADVISED,
    ZEROED
}; /* STR,23 */

struct ca410 {
    struct serial_port port;
    struct identity identity;
    struct strings settings; /* The commands that the URI's options stand for. */
    bool is_ready;           /* It owes no reply, and is set up for colour. */
    char reply[CA410_LINE_SIZE];
};

static bool add_speed(const char *speed, struct strings *settings, struct error *error)
{
    static const char *const SPEEDS[] = {"slow", "fast", "limited-auto", "auto"};
    for (size_t i = 0; i < sizeof SPEEDS / sizeof *SPEEDS; i++) {
        if (span_is(span_of(speed), SPEEDS[i])) {
            strings_add(settings, "FSC,%zu", i);
            return true;
        }
    }
    return FAIL(error, "speed must be slow, fast, limited-auto or auto, not '%s'", speed);
}

static bool parse_options(const struct uri *uri, struct strings *settings, struct error *error)
{
    double sync_hz = 0;
    double channel = -1;
    const char *speed = uri_text(uri, "speed", NULL);
    if (!uri_check_options(uri, "channel|speed|sync|timeout", error) ||
        !uri_number(uri, "sync", 0.01, 1000, &sync_hz, error) ||
        !uri_number(uri, "channel", 0, 99, &channel, error) ||
        (speed && !add_speed(speed, settings, error))) {
        return false;
    }
    if (channel != floor(channel)) {
        return FAIL(error, "channel must be a whole number from 0 to 99");
    }
    if (channel >= 0) {
        strings_add(settings, "MCH,%.0f", channel);
    }
    if (sync_hz > 0) {
        strings_add(settings, "SCS,4,%.2f", sync_hz);
    }
    return !settings->failed || FAIL_MEMORY(error);
}

static bool read_reply(struct ca410 *meter, const struct wait *wait, struct error *error)
{
    return stream_read_line(&meter->port.stream, '\r', meter->reply, sizeof meter->reply, wait,
                            error) ||
           serial_port_advise(&meter->port, wait, error);
}

static bool ask(struct ca410 *meter, const char *command, double usual_s,
                const struct progress *progress, struct error *error)
{
    char subject[64];
    text_format(subject, sizeof subject, "the reply to %s", command);
    const struct wait wait = serial_port_wait(&meter->port, subject, usual_s, progress);
    meter->reply[0] = '\0';
    return serial_port_send(&meter->port, command, &wait, error) && read_reply(meter, &wait, error);
}

static bool order(struct ca410 *meter, const char *command, double usual_s,
                  const struct progress *progress, struct error *error)
{
    return ask(meter, command, usual_s, progress, error) &&
           (ca410_check_code(meter->reply, error) || FAIL_IN(error, command));
}

/* For what helps but is not needed: a probe without its data processor may not know it. */
static bool offer(struct ca410 *meter, const char *command, const struct progress *progress,
                  struct error *error)
{
    return order(meter, command, QUERY_S, progress, error) || strcmp(meter->reply, "ER10") == 0;
}

/* Replies come in order and do not name their command, so all that precedes the identity is stale:
 * a reading of an earlier patch, perhaps. */
static bool identify(struct ca410 *meter, const struct progress *progress, struct error *error)
{
    const struct wait wait =
        serial_port_wait(&meter->port, "a CA-410's reply to IDO,0,1", QUERY_S, progress);
    if (!serial_port_send(&meter->port, "IDO,0,1", &wait, error)) {
        return false;
    }
    while (read_reply(meter, &wait, error)) {
        if (ca410_parse_identity(meter->reply, &meter->identity)) {
            return true;
        }
        if (!wait_goes_on(&wait, error)) {
            return serial_port_advise(&meter->port, &wait, error);
        }
    }
    return false;
}

static bool choose_color(struct ca410 *meter, const struct progress *progress, struct error *error)
{
    return offer(meter, "MMS,1", progress, error) && offer(meter, "MDS,0", progress, error);
}

static bool set_up(struct ca410 *meter, const struct progress *progress, struct error *error)
{
    bool is_set = identify(meter, progress, error) && offer(meter, "COM,1", progress, error) &&
                  choose_color(meter, progress, error);
    for (size_t i = 0; is_set && i < meter->settings.count; i++) {
        is_set = order(meter, meter->settings.items[i], QUERY_S, progress, error);
    }
    return is_set;
}

/* Starts an operation, which sets `is_ready` again if all of it succeeds. */
static bool begin(struct ca410 *meter, const struct progress *progress, struct error *error)
{
    const bool was_ready = meter->is_ready;
    meter->is_ready = false;
    return was_ready || set_up(meter, progress, error);
}

static bool ask_state(struct ca410 *meter, const char *command, int greatest, int *state,
                      const struct progress *progress, struct error *error)
{
    return ask(meter, command, QUERY_S, progress, error) &&
           (ca410_parse_state(meter->reply, greatest, state, error) || FAIL_IN(error, command));
}

static void close_meter(void *opaque)
{
    struct ca410 *meter = opaque;
    if (meter->identity.model[0]) {
        /* Gives the meter its keys back. After a failure it may be busy, so the wait is brief. */
        struct error ignored;
        ask(meter, "COM,0", meter->is_ready ? QUERY_S : WAIT_SLICE_S, NULL, &ignored);
    }
    serial_port_close(&meter->port);
    strings_free(&meter->settings);
    free(meter);
}

static bool open_meter(const struct uri *uri, const struct progress *progress, void **opaque,
                       struct identity *identity, struct error *error)
{
    struct ca410 *meter = calloc(1, sizeof *meter);
    if (!meter) {
        return FAIL_MEMORY(error);
    }
    if (!parse_options(uri, &meter->settings, error) ||
        !serial_port_open(&meter->port, uri, B38400, CS7 | PARENB | CSTOPB, error)) {
        strings_free(&meter->settings);
        free(meter);
        return false;
    }
    int state;
    meter->is_ready = set_up(meter, progress, error) &&
                      ask_state(meter, "STR,23", ZEROED, &state, progress, error) &&
                      (state == ZEROED || order(meter, "ZRC", ZERO_S, progress, error));
    if (!meter->is_ready) {
        close_meter(meter);
        return false;
    }
    *identity = meter->identity;
    *opaque = meter;
    return true;
}

/* The unit survives power-off and other programs rely on it, so it is asked and never set. */
static bool read_color(void *opaque, const struct stimulus *stimulus, struct xyz *color,
                       const struct progress *progress, struct error *error)
{
    (void)stimulus;
    struct ca410 *meter = opaque;
    int unit;
    if (!begin(meter, progress, error) ||
        !ask_state(meter, "STR,6", CD_M2, &unit, progress, error) ||
        !ask(meter, "MES,2", COLOR_S, progress, error) ||
        !ca410_parse_color(meter->reply, color, error)) {
        return false;
    }
    const double scale = unit == FOOT_LAMBERTS ? CD_M2_PER_FOOT_LAMBERT : 1;
    *color = (struct xyz){scale * color->X, scale * color->Y, scale * color->Z};
    meter->is_ready = true;
    return true;
}

static bool zero(void *opaque, const struct progress *progress, struct error *error)
{
    struct ca410 *meter = opaque;
    meter->is_ready = begin(meter, progress, error) && order(meter, "ZRC", ZERO_S, progress, error);
    return meter->is_ready;
}

/* The one sequence that is public. What the arguments of FCS, JCS and JDR mean is not. */
static bool read_flicker(void *opaque, double *jeita_db, const struct progress *progress,
                         struct error *error)
{
    static const char *const CHOOSE_JEITA[] = {"MMS,2", "FMS,1", "MDS,6", "FCS,1,1", "JCS,1,10"};
    struct ca410 *meter = opaque;
    bool is_set = begin(meter, progress, error);
    for (size_t i = 0; is_set && i < sizeof CHOOSE_JEITA / sizeof *CHOOSE_JEITA; i++) {
        is_set = order(meter, CHOOSE_JEITA[i], QUERY_S, progress, error);
    }
    meter->is_ready = is_set && ask(meter, "MES,1", JEITA_S, progress, error) &&
                      ca410_check_flicker(meter->reply, error) &&
                      ask(meter, "JDR,1,0", QUERY_S, progress, error) &&
                      ca410_parse_jeita(meter->reply, jeita_db, error) &&
                      choose_color(meter, progress, error);
    return meter->is_ready;
}

static const struct colorimeter_operations COLORIMETER = {
    .open = open_meter,
    .read = read_color,
    .zero = zero,
    .read_flicker = read_flicker,
    .close = close_meter,
};

const struct driver CA410_DRIVER = {
    .scheme = "ca410",
    .title = "Konica Minolta CA-410",
    .example = "ca410:/dev/ttyACM0",
    .tested_against = "a serial emulator, not hardware",
    .colorimeter = &COLORIMETER,
};
