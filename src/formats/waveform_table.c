#include "formats/waveform_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/parallel.h"
#include "base/text.h"
#include "formats/osrtt.h"
#include "formats/time_base.h"
#include "formats/waveform_rows.h"

#define PIECES 16               /* Of each block, whatever the number of threads. */
#define PIECE_MARGIN_BYTES 2048 /* So that a small file makes few pieces. */
#define MAX_FOOTER_ROWS 100
/* Rows grow longer as their times do, so the first ones overstate the count, by up to this much. */
#define MAX_OVERESTIMATE 2
#define MAX_EXACT_DIGITS 9
#define MIN_ASSUMED_RATE_HZ 100.0 /* Too slow to see a 60 Hz refresh. */

struct reading {
    struct table table;
    struct waveform_layout layout;
    struct waveform_rows pieces[PIECES];
    struct time_base *time_base;
    struct waveform *waveform;
    size_t capacity; /* Of the waveform's samples. */
    size_t line;     /* At which the next piece starts. */
    double last_time;
    struct row_fault unfilled; /* The first row since the last sample that held none. */
    size_t footer_rows;
};

static bool fail_at(size_t line, const struct error *cause, struct error *error)
{
    return FAIL(error, "line %zu: %s", line, cause->message);
}

static bool fail_too_long(struct error *error)
{
    return FAIL(error, "holds more than the limit of %zu samples; record for less time or slower",
                WAVEFORM_MAX_SAMPLES);
}

/* Memory that is never written costs nothing, so the estimate is generous. */
static bool create_waveform(struct reading *reading, struct error *error)
{
    const struct text_stream *stream = &reading->table.stream;
    const double text_bytes = (double)stream->filled / table_fraction_read(&reading->table);
    const double rows = text_bytes / reading->layout.row_bytes;
    if (rows > MAX_OVERESTIMATE * (double)WAVEFORM_MAX_SAMPLES) {
        return fail_too_long(error);
    }
    reading->capacity = (size_t)fmin(1.1 * rows + 16, (double)WAVEFORM_MAX_SAMPLES);
    const bool ok = waveform_create(reading->waveform, reading->capacity, NAN, error);
    reading->waveform->count = 0;
    return ok;
}

static bool append_samples(struct reading *reading, const struct waveform_rows *piece,
                           struct error *error)
{
    struct waveform *waveform = reading->waveform;
    const size_t count = waveform->count + piece->count;
    if (count > WAVEFORM_MAX_SAMPLES) {
        return fail_too_long(error);
    }
    float *samples = array_reserve(waveform->samples, &reading->capacity, count, sizeof *samples);
    if (!samples) {
        return FAIL_MEMORY(error);
    }
    memcpy(samples + waveform->count, piece->samples, piece->count * sizeof *samples);
    waveform->samples = samples;
    waveform->count = count;
    if (reading->layout.clock_kind != CLOCK_NONE) {
        time_base_add(reading->time_base, piece->times, piece->count);
    }
    reading->last_time = piece->times[piece->count - 1];
    return true;
}

static void note_unfilled(struct reading *reading, const struct row_fault *fault)
{
    if (fault->is_set && !reading->unfilled.is_set) {
        reading->unfilled = *fault;
        reading->unfilled.line += reading->line;
    }
}

/* Checks that a piece's first sample may follow the samples so far. */
static bool check_joint(const struct reading *reading, const struct waveform_rows *piece,
                        struct error *error)
{
    const bool is_first = reading->waveform->count == 0;
    if (reading->unfilled.is_set && (!is_first || reading->unfilled.is_footer)) {
        return fail_at(reading->unfilled.line, &reading->unfilled.cause, error);
    }
    struct error cause;
    return is_first || waveform_rows_time_follows(reading->last_time, piece->times[0], &cause) ||
           fail_at(reading->line + piece->first_sample_line, &cause, error);
}

static bool take_piece(struct reading *reading, const struct waveform_rows *piece,
                       struct error *error)
{
    note_unfilled(reading, &piece->before);
    if (piece->count > 0) {
        if (!check_joint(reading, piece, error) || !append_samples(reading, piece, error)) {
            return false;
        }
        reading->unfilled.is_set = false;
        reading->footer_rows = 0;
    }
    if (piece->damage.is_set) {
        return fail_at(reading->line + piece->damage.line, &piece->damage.cause, error);
    }
    note_unfilled(reading, &piece->after);
    reading->footer_rows += piece->footer_rows;
    reading->line += piece->lines;
    return reading->footer_rows <= MAX_FOOTER_ROWS ||
           fail_at(reading->unfilled.line, &reading->unfilled.cause, error);
}

static void parse_piece(void *context, size_t index)
{
    struct reading *reading = context;
    waveform_rows_parse(&reading->layout, &reading->pieces[index]);
}

static bool read_block(struct reading *reading, struct span block, struct error *error)
{
    const size_t size = block.size / PIECES + PIECE_MARGIN_BYTES;
    const char *end = span_end(block);
    size_t count = 0;
    for (const char *at = block.start; at < end; count++) {
        const char *next = (size_t)(end - at) > size ? text_next_line(at + size, end) : end;
        reading->pieces[count].text = span_between(at, next);
        at = next;
    }
    parallel_for(count, parse_piece, reading);
    for (size_t i = 0; i < count; i++) {
        if (!take_piece(reading, &reading->pieces[i], error)) {
            return false;
        }
    }
    return true;
}

static bool read_blocks(struct reading *reading, const struct progress *progress,
                        struct error *error)
{
    reading->line = reading->layout.first_row.line;
    for (struct span block = reading->layout.first_row.rest; block.size > 0;) {
        if (!progress_step(progress, "reading", table_fraction_read(&reading->table), error) ||
            !read_block(reading, block, error) ||
            !text_stream_next(&reading->table.stream, &block, error)) {
            return false;
        }
    }
    if (reading->waveform->count == 0 && reading->unfilled.is_set) {
        return fail_at(reading->unfilled.line, &reading->unfilled.cause, error);
    }
    return reading->waveform->count > 1 ||
           FAIL(error, "holds no waveform: that takes two samples or more");
}

/* The roundest rate that moves no sample by more than a fiftieth of a period. A file at 48 kS/s
 * should not read as 47999.9998, which would cut its windows differently from the same as a WAV. */
static double tidy_rate(double rate_hz, size_t count)
{
    const double tolerance = fmin(1e-6, 0.02 / (double)count);
    for (int digits = 1; digits <= MAX_EXACT_DIGITS; digits++) {
        const double place = pow(10, floor(log10(rate_hz)) + 1 - digits);
        const double rounded =
            place < 1 ? round(rate_hz / place) / round(1 / place) : round(rate_hz / place) * place;
        if (fabs(rounded / rate_hz - 1) <= tolerance) {
            return rounded;
        }
    }
    return rate_hz;
}

/* Whether a column with no unit gives `known_hz` if it is taken as ms, µs or ns. */
static bool fits_smaller_unit(double rate_hz, double known_hz)
{
    return time_base_rates_agree(rate_hz * 1e3, known_hz) ||
           time_base_rates_agree(rate_hz * 1e6, known_hz) ||
           time_base_rates_agree(rate_hz * 1e9, known_hz);
}

/* The time column outranks a stated rate, which stays the same when rows are thinned out. Where
 * the two part by less than the column can show, the stated rate is the more exact. */
static void choose_rate(const struct waveform_layout *layout, double period, double given_hz,
                        struct waveform *waveform)
{
    const bool is_stated = !isnan(layout->stated_rate_hz);
    const double known_hz = is_stated ? layout->stated_rate_hz : given_hz;
    const double column_hz = 1 / (period * layout->clock_unit_s);
    const double drift = fabs(column_hz / layout->stated_rate_hz - 1) * (double)waveform->count;
    if (layout->clock_kind < CLOCK_BARE || !isnormal(column_hz) ||
        (drift <= fmax(1, layout->clock_resolution / period) &&
         time_base_rates_agree(column_hz, known_hz)) ||
        (layout->clock_kind == CLOCK_BARE && fits_smaller_unit(column_hz, known_hz))) {
        waveform->rate_hz = known_hz > 0 ? tidy_rate(known_hz, waveform->count) : NAN;
        waveform->rate_source = is_stated      ? "the file's settings"
                                : given_hz > 0 ? "--sample-rate"
                                               : NULL;
    } else {
        waveform->rate_hz = tidy_rate(column_hz, waveform->count);
        waveform->rate_source = layout->clock_kind == CLOCK_BARE
                                    ? "the time column, taken as seconds"
                                    : "the time column";
    }
}

static bool settle_time(struct reading *reading, double given_hz, struct error *error)
{
    const struct waveform_layout *layout = &reading->layout;
    struct waveform *waveform = reading->waveform;
    /* An index is exact: a step of 2 is never rounding. */
    const double resolution = layout->clock_kind == CLOCK_INDEX ? 0 : layout->clock_resolution;
    struct time_fit fit;
    if (!time_base_finish(reading->time_base, resolution, &fit, error)) {
        return false;
    }
    choose_rate(layout, fit.period, given_hz, waveform);
    waveform->gaps = fit.gaps;
    waveform->gap_count = fit.gap_count;
    for (size_t i = 0; i < fit.gap_count; i++) {
        fit.gaps[i].lost_s /= fit.period * waveform->rate_hz;
    }
    return layout->clock_kind != CLOCK_UNKNOWN_UNIT || !isnan(waveform->rate_hz) ||
           FAIL(error,
                "the unit '%s' of its time column is not known; write s, ms, us or ns there, or "
                "give "
                "--sample-rate HZ",
                layout->clock.unit);
}

/* Milliseconds or microseconds with no unit would pass for a very slow recording. */
static bool check_bare_time(const struct reading *reading,
                            const struct waveform_file_options *options, struct error *error)
{
    const double rate_hz = reading->waveform->rate_hz;
    const bool is_assumed = reading->layout.clock_kind == CLOCK_BARE &&
                            options->sample_rate_hz == 0 && isnan(reading->layout.stated_rate_hz);
    return !options->needs_rate || !is_assumed || !(rate_hz < MIN_ASSUMED_RATE_HZ) ||
           FAIL(error,
                "its time column has no unit, and as seconds gives only %.4g samples per second; "
                "head the column 'Time (ms)' or 'Time (us)', or give --sample-rate HZ",
                rate_hz);
}

static bool read_table(struct reading *reading, const struct waveform_file_options *options,
                       struct error *error)
{
    if (osrtt_recognise_table(&reading->table)) {
        return FAIL(error, "is an OSRTT raw file, which holds many short recordings and not one "
                           "waveform; measure it with 'nitbench g2g'");
    }
    const struct waveform_layout *layout = &reading->layout;
    if (!waveform_layout_find(&reading->table, options->channel, &reading->layout, error) ||
        !create_waveform(reading, error) || !read_blocks(reading, options->progress, error)) {
        return false;
    }
    struct waveform *waveform = reading->waveform;
    waveform->channels = layout->channels;
    text_format(waveform->unit, sizeof waveform->unit, "%s", layout->signal.unit);
    text_format(waveform->name, sizeof waveform->name, "%s", layout->signal.name);
    return settle_time(reading, options->sample_rate_hz, error) &&
           check_bare_time(reading, options, error) && waveform_settle_over_range(waveform, error);
}

bool waveform_table_read(const struct input_file *file, const struct waveform_file_options *options,
                         struct waveform *waveform, struct error *error)
{
    struct reading *reading = calloc(1, sizeof *reading);
    if (!reading) {
        return FAIL_MEMORY(error);
    }
    reading->waveform = waveform;
    reading->time_base = time_base_create();
    const bool ok = (reading->time_base || FAIL_MEMORY(error)) &&
                    table_open(file, &reading->table, error) && read_table(reading, options, error);
    for (size_t i = 0; i < PIECES; i++) {
        waveform_rows_free(&reading->pieces[i]);
    }
    time_base_free(reading->time_base);
    table_close(&reading->table);
    free(reading);
    return ok;
}
