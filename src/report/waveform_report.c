#include "report/waveform_report.h"

#include <stdlib.h>

#include "base/array.h"
#include "report/json.h"
#include "report/text_table.h"

#define MAX_LISTED_GAPS 100
#define MAX_PRINTED_GAPS 5

struct levels {
    double first;
    double last;
    double mean;
    double least;
    double greatest;
    size_t saturated;
};

/* A float's shortest faithful decimal, so that 3.28 in a file is not shown as 3.27999997. */
static double as_written(float sample)
{
    char digits[32];
    text_format(digits, sizeof digits, "%.7g", sample);
    return strtof(digits, NULL) == sample ? strtod(digits, NULL) : sample;
}

static struct levels levels_of(const struct waveform *waveform)
{
    const float *samples = waveform->samples;
    float least = samples[0];
    float greatest = samples[0];
    double sum = 0;
    size_t saturated = 0;
    for (size_t i = 0; i < waveform->count; i++) {
        sum += samples[i];
        least = samples[i] < least ? samples[i] : least;
        greatest = samples[i] > greatest ? samples[i] : greatest;
        saturated += samples[i] <= waveform->floor || samples[i] >= waveform->ceiling;
    }
    return (struct levels){as_written(samples[0]),        as_written(samples[waveform->count - 1]),
                           sum / (double)waveform->count, as_written(least),
                           as_written(greatest),          saturated};
}

static json_t *text_or_null(const char *string)
{
    return json_text(string && *string ? string : NULL);
}

static json_t *json_count(size_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *start_result(const char *kind)
{
    json_t *result = json_result(VERDICT_NONE, &(struct findings){0});
    json_put(&result, "kind", json_text(kind));
    return result;
}

static void put_levels(json_t **object, const struct waveform *waveform)
{
    const struct levels levels = levels_of(waveform);
    json_put(object, "samples", json_count(waveform->count));
    json_put_number(object, "sample_rate_hz", waveform->rate_hz);
    json_put_number(object, "duration_s", waveform_duration_s(waveform));
    json_put_number(object, "first", levels.first);
    json_put_number(object, "last", levels.last);
    json_put_number(object, "mean", levels.mean);
    json_put_number(object, "min", levels.least);
    json_put_number(object, "max", levels.greatest);
    json_put(object, "saturated_samples", json_count(levels.saturated));
}

json_t *waveform_to_json(const struct waveform *waveform, unsigned channel)
{
    json_t *result = start_result("waveform");
    json_put(&result, "channels", json_count(waveform->channels));
    json_put(&result, "channel", json_count(channel));
    json_put(&result, "channel_name", text_or_null(waveform->name));
    json_put(&result, "unit", text_or_null(waveform->unit));
    put_levels(&result, waveform);
    json_put(&result, "sample_rate_source", text_or_null(waveform->rate_source));
    json_put(&result, "gap_count", json_count(waveform->gap_count));
    json_t *gaps = json_array();
    for (size_t i = 0; i < waveform->gap_count && i < MAX_LISTED_GAPS; i++) {
        json_push(&gaps, json_pack("{s:o, s:o}", "after_samples",
                                   json_count(waveform->gaps[i].before_sample), "lost_s",
                                   json_number_or_null(waveform->gaps[i].lost_s)));
    }
    json_put(&result, "gaps", gaps);
    return result;
}

static void add_level(struct text_table *table, const char *name, double level, const char *unit)
{
    text_table_cell(table, "%s", name);
    text_table_cell(table, "%.7g%s%s", level, *unit ? " " : "", unit);
}

static void add_time_base(struct text_table *table, const struct waveform *waveform)
{
    text_table_cell(table, "Sample rate");
    if (isnan(waveform->rate_hz)) {
        text_table_cell(table, "not in the file; an analysis needs --sample-rate HZ");
    } else {
        text_table_cell(table, "%.10g Hz, from %s", waveform->rate_hz,
                        waveform->rate_source ? waveform->rate_source : "the file");
        add_level(table, "Duration", waveform_duration_s(waveform), "s");
    }
    text_table_cell(table, "Gaps");
    text_table_cell(table, "%zu", waveform->gap_count);
    for (size_t i = 0; i < waveform->gap_count && i < MAX_PRINTED_GAPS; i++) {
        const struct waveform_gap *gap = &waveform->gaps[i];
        text_table_cell(table, "  after sample %zu", gap->before_sample);
        text_table_number(table, 1e3 * gap->lost_s, 4, "ms lost");
    }
}

void waveform_to_text(const struct waveform *waveform, unsigned channel, struct text *out)
{
    const struct levels levels = levels_of(waveform);
    struct text_table table = {.alignment = "ll"};
    text_append(out, "Waveform\n\n");
    text_table_cell(&table, "Channel");
    text_table_cell(&table, "%u of %u%s%s", channel, waveform->channels,
                    waveform->name[0] ? ": " : "", waveform->name);
    text_table_cell(&table, "Samples");
    text_table_cell(&table, "%zu", waveform->count);
    add_time_base(&table, waveform);
    add_level(&table, "First", levels.first, waveform->unit);
    add_level(&table, "Last", levels.last, waveform->unit);
    add_level(&table, "Mean", levels.mean, waveform->unit);
    add_level(&table, "Least", levels.least, waveform->unit);
    add_level(&table, "Greatest", levels.greatest, waveform->unit);
    text_table_cell(&table, "Saturated samples");
    text_table_cell(&table, "%zu", levels.saturated);
    text_table_finish(&table, out);
}

static size_t count_transitions(const struct osrtt_file *file)
{
    size_t count = 0;
    for (size_t i = 0; i < file->row_count; i++) {
        count += file->rows[i].from != file->rows[i].to;
    }
    return count;
}

json_t *osrtt_to_json(const struct osrtt_file *file)
{
    json_t *result = start_result("osrtt");
    json_put(&result, "monitor_name", text_or_null(file->monitor_name));
    json_put_number(&result, "refresh_hz", file->refresh_hz);
    json_put(&result, "transition_count", json_count(count_transitions(file)));
    json_t *recordings = json_array();
    for (size_t i = 0; i < file->row_count; i++) {
        const struct osrtt_row *row = &file->rows[i];
        json_t *recording = json_pack("{s:i, s:i}", "from", row->from, "to", row->to);
        put_levels(&recording, &row->light);
        json_push(&recordings, recording);
    }
    json_put(&result, "recordings", recordings);
    return result;
}

static void add_recording(struct text_table *table, const struct osrtt_row *row)
{
    const struct levels levels = levels_of(&row->light);
    text_table_cell(table, "%d", row->from);
    text_table_cell(table, "%d", row->to);
    text_table_cell(table, "%zu", row->light.count);
    text_table_number(table, row->light.rate_hz, 0, "Hz");
    text_table_number(table, levels.least, 0, "");
    text_table_number(table, levels.greatest, 0, "");
    text_table_cell(table, "%zu", levels.saturated);
}

void osrtt_to_text(const struct osrtt_file *file, struct text *out)
{
    static const char *const HEADINGS[] = {"From",  "To",       "Samples",  "Rate",
                                           "Least", "Greatest", "Saturated"};
    const size_t transitions = count_transitions(file);
    text_append(out, "OSRTT raw file: %zu transitions and %zu steady levels\n", transitions,
                file->row_count - transitions);
    if (file->monitor_name[0]) {
        text_append(out, "Monitor: %s\n", file->monitor_name);
    }
    if (isfinite(file->refresh_hz)) {
        text_append(out, "Refresh rate: %g Hz\n", file->refresh_hz);
    }
    text_append(out, "\n");
    struct text_table table = {.alignment = "rrrrrrr"};
    for (size_t i = 0; i < COUNT_OF(HEADINGS); i++) {
        text_table_cell(&table, "%s", HEADINGS[i]);
    }
    for (size_t i = 0; i < file->row_count; i++) {
        add_recording(&table, &file->rows[i]);
    }
    text_table_finish(&table, out);
    text_append(out, "\n'nitbench g2g' measures its response times.\n");
}
