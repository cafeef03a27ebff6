#include "acquire/scpi/sweep.h"

#include <math.h>

#include "base/span.h"

#define DIVISIONS_ABOVE_ZERO 4
#define MAX_DIVISION_S 50
#define STATUS_POLL_S 0.02
/* It fills its memory before the trigger and after it, and then works on the record. */
#define SWEEPS_OF_PATIENCE 3

static bool set_channel(struct scpi_link *link, unsigned channel, double range_v,
                        struct error *error)
{
    return scpi_set(link, error, ":CHAN%u:COUP DC", channel) &&
           scpi_set(link, error, ":CHAN%u:INV OFF", channel) &&
           (range_v == 0 ||
            (scpi_set(link, error, ":CHAN%u:SCAL %g", channel, range_v / DIVISIONS_ABOVE_ZERO) &&
             scpi_set(link, error, ":CHAN%u:OFFS 0", channel)));
}

/* The others are switched off, for they would share the memory. */
static bool set_channels(struct scpi_link *link, const struct scope_model *model,
                         const struct sensor_scan *scan, double range_v, struct error *error)
{
    size_t next = 0;
    for (unsigned channel = 1; channel <= model->channels; channel++) {
        const bool is_used = next < scan->channel_count && scan->channels[next] == channel;
        next += is_used;
        if (!scpi_set(link, error, ":CHAN%u%s %s", channel, model->family->make->channel_switch,
                      is_used ? "ON" : "OFF") ||
            (is_used && !set_channel(link, channel, range_v, error))) {
            return false;
        }
    }
    return true;
}

/* The next of 1, 2, 5, 10 and so on. */
static double division_for(double least_s)
{
    const double decade_s = pow(10, floor(log10(least_s)));
    const double digit = least_s / decade_s - 1e-9;
    return fmin(decade_s * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10), MAX_DIVISION_S);
}

/* It ignores a depth that it does not have, so each is read back. If none is enough, the deepest
 * that it took stays. */
static bool set_depth(struct scpi_link *link, const struct scope_family *family, double points,
                      struct error *error)
{
    for (const unsigned *depth = family->depths; *depth; depth++) {
        const bool is_named = family->make->names_depths;
        const double unit = !is_named ? 1 : *depth < 1e6 ? 1e3 : 1e6;
        const char *suffix = !is_named ? "" : *depth < 1e6 ? "k" : "M";
        double taken = 0;
        if (!scpi_set(link, error, ":ACQ:MDEP %.9g%s", *depth / unit, suffix) ||
            !scpi_ask_count(link, ":ACQ:MDEP?", &taken, error)) {
            return false;
        }
        if (taken == *depth && taken >= points * (1 - 1e-9)) {
            break;
        }
    }
    return true;
}

static bool ask_status(struct scpi_link *link, struct scpi_reply *status, bool *is_stopped,
                       struct error *error)
{
    if (!scpi_ask(link, ":TRIG:STAT?", status, error)) {
        return false;
    }
    *is_stopped = span_is(span_of(status->text), "STOP");
    return *is_stopped ||
           span_is_one_of(span_of(status->text), "TD|WAIT|RUN|AUTO|Arm|Ready|Trig'd|Roll") ||
           FAIL(error, "the trigger's status is garbled: '%s'", status->text);
}

static bool pause_within(const struct wait *wait, struct error *error)
{
    return wait_goes_on(wait, error) && wait_pause(STATUS_POLL_S, wait->progress, error);
}

/* Once it has been seen to run, a stop cannot be the one that ended an older record. And a Rigol
 * takes a depth only while it runs. */
static bool set_running(struct scpi_link *link, const struct scope_make *make, struct error *error)
{
    for (const char *const *command = make->running; *command; command++) {
        if (!scpi_set(link, error, "%s", *command)) {
            return false;
        }
    }
    const struct wait wait = wait_start("the oscilloscope to run", link->timeout_s, link->progress);
    struct scpi_reply status;
    bool is_stopped = true;
    while (ask_status(link, &status, &is_stopped, error)) {
        if (!is_stopped || !pause_within(&wait, error)) {
            return !is_stopped;
        }
    }
    return false;
}

/* Steady light has no edge to trigger on, so the trigger is forced. */
static bool take_record(struct scpi_link *link, const struct scope_make *make, double span_s,
                        struct error *error)
{
    const struct wait wait =
        wait_start("the oscilloscope to finish its record",
                   link->timeout_s + SWEEPS_OF_PATIENCE * span_s, link->progress);
    struct scpi_reply status;
    bool is_stopped = false;
    bool goes_on = scpi_send(link, make->single, error);
    while (goes_on && !is_stopped) {
        goes_on = pause_within(&wait, error) && ask_status(link, &status, &is_stopped, error) &&
                  (!span_is(span_of(status.text), make->armed_status) ||
                   scpi_send(link, make->force, error));
    }
    return goes_on;
}

bool scope_sweep(struct scpi_link *link, const struct scope_model *model,
                 const struct sensor_scan *scan, double range_v, struct error *error)
{
    const struct scope_family *family = model->family;
    const double division_s = division_for(scan->duration_s / family->divisions);
    const double span_s = division_s * family->divisions;
    return set_running(link, family->make, error) &&
           set_channels(link, model, scan, range_v, error) &&
           scpi_set(link, error, ":ACQ:TYPE %s", family->acquisition) &&
           scpi_set(link, error, ":TIM:SCAL %g", division_s) &&
           set_depth(link, family, span_s * scan->rate_hz, error) &&
           take_record(link, family->make, span_s, error);
}
