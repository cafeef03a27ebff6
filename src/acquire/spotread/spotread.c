/* Colorimeters that ArgyllCMS drives. One spotread serves every reading, for it takes seconds to
 * start. After a fault it is ended, and the next reading starts another, so that a late answer
 * can never pass for the reading of another patch. */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "acquire/spotread/child.h"
#include "acquire/spotread/command.h"
#include "acquire/spotread/dialogue.h"

#define DEFAULT_TIMEOUT_S 60 /* Meters integrate for tens of seconds on black. */
#define QUIT_TIMEOUT_S 1
#define MAX_CALIBRATION_STEPS 4

struct meter {
    struct uri uri;
    double timeout_s;
    struct child child;
    enum spotread_prompt prompt; /* The one that it waits at. */
    char said[16384];            /* Since the last key. */
};

static bool explain_end(struct meter *meter, struct error *error)
{
    const int status = child_end(&meter->child);
    if (strstr(meter->said, "No instrument") || strstr(meter->said, "usage:")) {
        return FAIL(error, "spotread found no such meter, or the meter has no such option; check "
                           "the cable, the number, the options and the permissions on the device");
    }
    return FAIL(error, "spotread ended with %s %d; its last words were '%s'",
                WIFSIGNALED(status) ? "signal" : "exit code",
                WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status),
                spotread_quote(meter->said).text);
}

static bool await_prompt(struct meter *meter, const struct wait *wait, struct error *error)
{
    meter->said[0] = '\0';
    meter->prompt = SPOTREAD_NO_PROMPT;
    for (size_t length = 0, count = 0; meter->prompt == SPOTREAD_NO_PROMPT; length += count) {
        char *next = meter->said + length;
        const size_t room = sizeof meter->said - 1 - length;
        if (room == 0) {
            return FAIL(error, "spotread's output is garbled: no prompt in %zu bytes", length);
        }
        if (!stream_read_some(&meter->child.output, next, room, &count, wait, error)) {
            return meter->child.output.has_ended && explain_end(meter, error);
        }
        next[count] = '\0';
        if (strlen(next) != count) {
            return FAIL(error, "spotread's output is garbled: it is not text");
        }
        meter->prompt = spotread_prompt_of(meter->said);
    }
    return true;
}

/* One write for each prompt: spotread takes up to three bytes and keeps the first. If it has gone,
 * its output says why. */
static bool press(struct meter *meter, char key, const struct wait *wait, struct error *error)
{
    const char line[] = {key, '\n'};
    meter->prompt = SPOTREAD_NO_PROMPT;
    return (stream_write(&meter->child.input, line, sizeof line, wait, error) ||
            meter->child.input.has_ended) &&
           await_prompt(meter, wait, error);
}

/* Closing its input does not end it. A key during a reading is not safe, so then it is only
 * killed. */
static void quit(struct meter *meter)
{
    const struct wait wait = wait_start("spotread to quit", QUIT_TIMEOUT_S, NULL);
    struct error ignored;
    for (int i = 0; i < 2 && meter->prompt != SPOTREAD_NO_PROMPT; i++) {
        press(meter, 'q', &wait, &ignored);
    }
    child_end(&meter->child);
    meter->prompt = SPOTREAD_NO_PROMPT;
}

static bool fail_and_quit(struct meter *meter)
{
    quit(meter);
    return false;
}

static bool check_no_failure(const struct meter *meter, struct error *error)
{
    return meter->prompt != SPOTREAD_RETRY ||
           FAIL(error, "spotread says '%s'; check the meter and try again",
                spotread_quote(meter->said).text);
}

static bool ensure_running(struct meter *meter, const struct progress *progress,
                           struct error *error)
{
    if (meter->child.process) {
        return true;
    }
    const struct wait wait = wait_start("spotread to start", meter->timeout_s, progress);
    struct spotread_command command;
    const bool has_started =
        spotread_command_make(&meter->uri, &command, error) &&
        child_start(&command.arguments, &command.environment, &meter->child, error);
    spotread_command_free(&command);
    return (has_started && await_prompt(meter, &wait, error) && check_no_failure(meter, error)) ||
           fail_and_quit(meter);
}

static bool answer(struct meter *meter, char key, const struct progress *progress,
                   struct error *error)
{
    const struct wait wait = wait_start("spotread's answer", meter->timeout_s, progress);
    return (press(meter, key, &wait, error) && check_no_failure(meter, error)) ||
           fail_and_quit(meter);
}

/* To answer unasked would take the light of the display for darkness. */
static bool check_calibrated(const struct meter *meter, struct error *error)
{
    return meter->prompt != SPOTREAD_CALIBRATION ||
           FAIL(error, "the meter needs a calibration, so %s. spotread says '%s'",
                spotread_asks_for_dark(meter->said)
                    ? "cover it and zero it"
                    : "give refresh=HZ if it is for the refresh rate, or else run spotread once",
                spotread_quote(meter->said).text);
}

static void close_meter(void *meter)
{
    quit(meter);
    free(meter);
}

static bool open_meter(const struct uri *uri, const struct progress *progress, void **opened,
                       struct identity *identity, struct error *error)
{
    double timeout_s = DEFAULT_TIMEOUT_S;
    if (!uri_check_options(uri, "display|refresh|ccss|timeout", error) ||
        !uri_number(uri, "timeout", 0.01, 600, &timeout_s, error)) {
        return false;
    }
    struct meter *meter = calloc(1, sizeof *meter);
    if (!meter) {
        return FAIL_MEMORY(error);
    }
    meter->uri = *uri;
    meter->timeout_s = timeout_s;
    if (!ensure_running(meter, progress, error)) {
        close_meter(meter);
        return false;
    }
    *identity = spotread_parse_identity(meter->said);
    *opened = meter;
    return true;
}

static bool read_color(void *opened, const struct stimulus *stimulus, struct xyz *color,
                       const struct progress *progress, struct error *error)
{
    (void)stimulus;
    struct meter *meter = opened;
    return ensure_running(meter, progress, error) && check_calibrated(meter, error) &&
           answer(meter, ' ', progress, error) && check_calibrated(meter, error) &&
           (spotread_parse_color(meter->said, color, error) || fail_and_quit(meter));
}

static bool zero(void *opened, const struct progress *progress, struct error *error)
{
    struct meter *meter = opened;
    bool goes_on = ensure_running(meter, progress, error) &&
                   (meter->prompt != SPOTREAD_READY || answer(meter, 'k', progress, error));
    for (int step = 0; goes_on && step < MAX_CALIBRATION_STEPS &&
                       meter->prompt == SPOTREAD_CALIBRATION && spotread_asks_for_dark(meter->said);
         step++) {
        goes_on = answer(meter, ' ', progress, error);
    }
    return goes_on && check_calibrated(meter, error);
}

const struct driver SPOTREAD_DRIVER = {
    .scheme = "spotread",
    .title = "i1Display, Spyder and other USB meters, through ArgyllCMS",
    .example = "spotread:1",
    .tested_against = "a stand-in for spotread, not hardware",
    .colorimeter =
        &(const struct colorimeter_operations){
            .open = open_meter,
            .read = read_color,
            .zero = zero,
            .close = close_meter,
        },
};
