/* An oscilloscope as a sensor: `start` has it take a record, and `read` fetches that page by page.
 * After a fault the connection is dropped, and the next scan makes another. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "acquire/scpi/sweep.h"
#include "acquire/scpi/tcp.h"
#include "base/span.h"

#define DEFAULT_TIMEOUT_S 10
#define PAGE_BYTES 250000 /* The most that a DS1000Z sends at once. */

/* Four divisions of 20 mV to 5 V. */
static const struct sensor_abilities ABILITIES = {
    .default_rate_hz = 100e3,
    .max_rate_hz = 100e6,
    .ranges = {0.08, 0.2, 0.4, 0.8, 2, 4, 8, 20},
    .range_count = 8,
    .unit = "V",
};

struct trace {
    unsigned channel;
    struct scope_record record;
    uint8_t page[PAGE_BYTES];
};

struct scope {
    struct tcp_address address;
    bool keeps_vertical;
    bool is_connected;
    struct scpi_link link;
    struct scope_model model;

    struct trace traces[SCOPE_MAX_CHANNELS];
    size_t trace_count;
    uint64_t row_count;  /* Of the scan; 0 if there is none. */
    uint64_t next_row;   /* To be given. */
    uint64_t page_start; /* The rows that the pages hold. */
    uint64_t page_end;
};

static void stop_scan(void *opened)
{
    struct scope *scope = opened;
    scope->row_count = scope->next_row = scope->page_start = scope->page_end = 0;
}

static bool fail_and_disconnect(struct scope *scope)
{
    if (scope->is_connected) {
        close(scope->link.stream.descriptor);
    }
    scope->is_connected = false;
    stop_scan(scope);
    return false;
}

static bool ensure_connected(struct scope *scope, const struct progress *progress,
                             struct error *error)
{
    struct scpi_link *link = &scope->link;
    link->progress = progress;
    if (scope->is_connected) {
        return true;
    }
    const struct wait wait = wait_start("a connection", link->timeout_s, progress);
    struct scpi_reply reply;
    int descriptor = -1;
    scope->is_connected = tcp_connect(&scope->address, &wait, &descriptor, error);
    return (scope->is_connected && stream_attach(&link->stream, descriptor, error) &&
            scpi_ask(link, "*IDN?", &reply, error) &&
            scope_model_of(reply.text, &scope->model, error)) ||
           fail_and_disconnect(scope);
}

static void close_scope(void *scope)
{
    fail_and_disconnect(scope);
    free(scope);
}

static bool read_options(const struct uri *uri, struct scope *scope, struct error *error)
{
    const char *vertical = uri_text(uri, "vertical", "set");
    scope->keeps_vertical = span_is(span_of(vertical), "keep");
    scope->link.timeout_s = DEFAULT_TIMEOUT_S;
    return uri_check_options(uri, "vertical|timeout", error) &&
           (span_is_one_of(span_of(vertical), "set|keep") ||
            FAIL(error, "vertical is '%s', which is neither set nor keep", vertical)) &&
           uri_number(uri, "timeout", 0.01, 600, &scope->link.timeout_s, error) &&
           tcp_parse_address(uri->target, &scope->address, error);
}

static bool open_scope(const struct uri *uri, const struct progress *progress, void **opened,
                       struct identity *identity, struct sensor_abilities *abilities,
                       struct error *error)
{
    struct scope *scope = calloc(1, sizeof *scope);
    if (!scope) {
        return FAIL_MEMORY(error);
    }
    if (!read_options(uri, scope, error) || !ensure_connected(scope, progress, error)) {
        close_scope(scope);
        return false;
    }
    *identity = scope->model.identity;
    *abilities = ABILITIES;
    abilities->channels = scope->model.channels;
    abilities->range_count = scope->keeps_vertical ? 0 : ABILITIES.range_count;
    *opened = scope;
    return true;
}

static bool check_scan(const struct scope *scope, const struct sensor_scan *scan,
                       struct error *error)
{
    bool has_channels = scan->channel_count >= 1 && scan->channel_count <= scope->model.channels;
    for (size_t i = 0; has_channels && i < scan->channel_count; i++) {
        has_channels = scan->channels[i] > (i ? scan->channels[i - 1] : 0) &&
                       scan->channels[i] <= scope->model.channels;
    }
    if (!has_channels) {
        return FAIL(error, "it has channels 1 to %u", scope->model.channels);
    }
    if (!scope->keeps_vertical && scan->range >= ABILITIES.range_count) {
        return FAIL(error, "it has no such range");
    }
    return (scan->duration_s > 0 && isfinite(scan->duration_s) && scan->rate_hz > 0 &&
            scan->rate_hz <= ABILITIES.max_rate_hz) ||
           FAIL(error, "it cannot record %g s at %g Hz", scan->duration_s, scan->rate_hz);
}

static bool choose_source(struct scope *scope, const struct trace *trace, struct error *error)
{
    return scpi_set(&scope->link, error, ":WAV:SOUR %s%u", scope->model.family->make->source_prefix,
                    trace->channel);
}

/* The preambles say what it really did, whatever it was asked. */
static bool describe_scan(struct scope *scope, struct sensor_scan *scan, struct error *error)
{
    const struct scope_family *family = scope->model.family;
    const struct scope_record *first = &scope->traces[0].record;
    scope->trace_count = scan->channel_count;
    scan->floor = -INFINITY;
    scan->ceiling = INFINITY;
    for (size_t i = 0; i < scope->trace_count; i++) {
        struct trace *trace = &scope->traces[i];
        trace->channel = scan->channels[i];
        if (!choose_source(scope, trace, error) ||
            !family->make->describe(&scope->link, family->coding, &trace->record, error)) {
            return false;
        }
        if (trace->record.interval_s != first->interval_s ||
            trace->record.point_count != first->point_count) {
            return FAIL(error, "its channels differ in their rates or lengths");
        }
        scan->floor = fmaxf(scan->floor, scope_record_floor(&trace->record));
        scan->ceiling = fminf(scan->ceiling, scope_record_ceiling(&trace->record));
    }
    scan->rate_hz = 1 / first->interval_s;
    scan->row_count =
        (uint64_t)fmin(first->point_count, fmax(1, round(scan->duration_s * scan->rate_hz)));
    scope->row_count = scan->row_count;
    return true;
}

static bool start_scan(void *opened, struct sensor_scan *scan, const struct progress *progress,
                       struct error *error)
{
    struct scope *scope = opened;
    stop_scan(scope);
    if (!ensure_connected(scope, progress, error) || !check_scan(scope, scan, error)) {
        return false;
    }
    const double range_v = scope->keeps_vertical ? 0 : ABILITIES.ranges[scan->range];
    return (scope_sweep(&scope->link, &scope->model, scan, range_v, error) &&
            describe_scan(scope, scan, error)) ||
           fail_and_disconnect(scope);
}

/* It may send fewer points than asked, which lowers `*count`. */
static bool fetch_page(struct scope *scope, struct trace *trace, size_t *count, struct error *error)
{
    const size_t code_size = scope_code_size(trace->record.coding);
    size_t size = 0;
    if (!choose_source(scope, trace, error) ||
        !scope->model.family->make->choose_points(&scope->link, scope->next_row, *count, error) ||
        !scpi_ask_block(&scope->link, ":WAV:DATA?", trace->page, *count * code_size, &size,
                        error)) {
        return false;
    }
    *count = size / code_size;
    return (size > 0 && size % code_size == 0) ||
           FAIL(error, "it sent a block of %zu bytes; was it started again from its panel?", size);
}

static size_t at_most(uint64_t count, size_t limit)
{
    return count < limit ? (size_t)count : limit;
}

static bool fetch_pages(struct scope *scope, struct error *error)
{
    size_t count = at_most(scope->row_count - scope->next_row,
                           PAGE_BYTES / scope_code_size(scope->model.family->coding));
    for (size_t i = 0; i < scope->trace_count; i++) {
        if (!fetch_page(scope, &scope->traces[i], &count, error)) {
            return fail_and_disconnect(scope);
        }
    }
    scope->page_start = scope->next_row;
    scope->page_end = scope->next_row + count;
    return true;
}

static bool read_rows(void *opened, float *rows, size_t max_rows, size_t *row_count,
                      const struct progress *progress, struct error *error)
{
    struct scope *scope = opened;
    scope->link.progress = progress;
    *row_count = 0;
    if (scope->next_row == scope->row_count) {
        return FAIL(error, "there is no more of the record");
    }
    if (scope->next_row == scope->page_end && !fetch_pages(scope, error)) {
        return false;
    }
    *row_count = at_most(scope->page_end - scope->next_row, max_rows);
    for (size_t row = 0; row < *row_count; row++, scope->next_row++) {
        for (size_t i = 0; i < scope->trace_count; i++) {
            const struct trace *trace = &scope->traces[i];
            *rows++ = scope_record_volts(&trace->record, trace->page,
                                         scope->next_row - scope->page_start);
        }
    }
    return true;
}

const struct driver SCPI_DRIVER = {
    .scheme = "scpi",
    .title = "Rigol and Siglent oscilloscopes on the network",
    .example = "scpi://192.0.2.7:5555",
    .tested_against = "an emulator on loopback, not hardware",
    .sensor =
        &(const struct sensor_operations){
            .open = open_scope,
            .start = start_scan,
            .read = read_rows,
            .stop = stop_scan,
            .close = close_scope,
        },
};
