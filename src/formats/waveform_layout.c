#include "formats/waveform_layout.h"

#include <math.h>
#include <stdlib.h>

#include "base/waveform.h"
#include "formats/stated_rate.h"
#include "formats/waveform_heading.h"

#define NEARLY_ALL 0.9
#define MIN_TICKS 8
#define NO_COLUMN SIZE_MAX

struct inquiry {
    struct table_survey survey;
    struct waveform_heading heading;
    size_t numeric_columns;
    size_t index_column;
    size_t time_column;
};

static bool is_nearly_all_steps(size_t count, const struct column_survey *column)
{
    return column->numbers > 1 && (double)count >= NEARLY_ALL * (double)(column->numbers - 1);
}

/* An even column that falls once is a clock that was set back, and must be refused as one. */
static bool advances(const struct column_survey *column)
{
    return (column->rises > 0 && column->falls == 0) ||
           is_nearly_all_steps(column->even_steps, column);
}

static struct span unit_of(const struct inquiry *inquiry, size_t column)
{
    const struct span typed = inquiry->survey.columns[column].unit;
    return typed.size > 0 ? typed : inquiry->heading.labels[column].unit;
}

static bool is_called_time(const struct inquiry *inquiry, size_t column)
{
    const struct column_label *label = &inquiry->heading.labels[column];
    return !isnan(unit_seconds(unit_of(inquiry, column))) ||
           (label->names_time && !label->names_signal &&
            !span_is_one_of(label->unit, "sample|samples"));
}

static bool is_index(const struct inquiry *inquiry, size_t column, bool is_leading)
{
    const struct column_label *label = &inquiry->heading.labels[column];
    const struct column_survey *survey = &inquiry->survey.columns[column];
    const bool is_counting = is_nearly_all_steps(survey->steps_of_one, survey);
    return inquiry->numeric_columns > 1 && !is_called_time(inquiry, column) && !survey->is_clock &&
           (label->names_index ? is_counting || (advances(survey) && survey->finest >= 1)
                               : is_counting && is_leading && !label->names_signal);
}

/* `is_leading`: no signal stands to its left. */
static bool is_time(const struct inquiry *inquiry, size_t column, bool is_leading)
{
    const struct column_survey *survey = &inquiry->survey.columns[column];
    if (survey->is_clock || is_called_time(inquiry, column)) {
        return (is_leading && inquiry->numeric_columns > 1) || survey->is_clock || advances(survey);
    }
    const struct column_label *label = &inquiry->heading.labels[column];
    /* Under a name of its own, a column that steps up once or twice is a signal without noise. */
    const bool is_step =
        label->name.size > 0 && survey->rises < MIN_TICKS && 2 * survey->rises < survey->numbers;
    if (inquiry->time_column != NO_COLUMN || label->names_signal || is_step || !advances(survey)) {
        return false;
    }
    return is_leading ? column + 1 < inquiry->survey.numeric_end : span_is(label->name, "x");
}

/* Channels saved side by side each bring their own copy of the time. */
static bool repeats_time(const struct inquiry *inquiry, size_t column)
{
    const struct table_survey *survey = &inquiry->survey;
    if (inquiry->time_column == NO_COLUMN || column + 1 == survey->numeric_end) {
        return false;
    }
    for (size_t i = survey->first_data; i < survey->row_count; i++) {
        if (!span_equals(table_row_cell(&survey->rows[i], column),
                         table_row_cell(&survey->rows[i], inquiry->time_column))) {
            return false;
        }
    }
    return true;
}

/* A channel that was switched off keeps its number, or another would be read in its place. */
static bool is_sparse_channel(const struct inquiry *inquiry, size_t column)
{
    const struct column_survey *survey = &inquiry->survey.columns[column];
    return inquiry->heading.labels[column].names_signal && !survey->has_words &&
           (column < inquiry->survey.numeric_end || survey->numbers > 0);
}

static void note_time_column(struct inquiry *inquiry, size_t column)
{
    const struct column_survey *columns = inquiry->survey.columns;
    /* Elapsed time is finer than the time of day beside it. */
    if (inquiry->time_column == NO_COLUMN ||
        (columns[inquiry->time_column].is_clock &&
         columns[column].rises >= columns[inquiry->time_column].rises)) {
        inquiry->time_column = column;
    }
}

/* Returns how many columns it put into `signals`. */
static size_t sort_columns(struct inquiry *inquiry, size_t *signals)
{
    const struct table_survey *survey = &inquiry->survey;
    inquiry->index_column = inquiry->time_column = NO_COLUMN;
    for (size_t i = 0; i < survey->numeric_end; i++) {
        inquiry->numeric_columns += survey->columns[i].is_numeric;
    }
    size_t count = 0;
    for (size_t i = 0; i < survey->width; i++) {
        const bool is_first =
            count == 0 && inquiry->time_column == NO_COLUMN && inquiry->index_column == NO_COLUMN;
        if (!survey->columns[i].is_numeric) {
            signals[count] = i;
            count += is_sparse_channel(inquiry, i);
        } else if (is_index(inquiry, i, is_first)) {
            inquiry->index_column = i;
        } else if (is_time(inquiry, i, count == 0)) {
            note_time_column(inquiry, i);
        } else if (!repeats_time(inquiry, i)) {
            signals[count++] = i;
        }
    }
    return count;
}

static void describe_column(const struct inquiry *inquiry, size_t index,
                            struct layout_column *column)
{
    const struct span unit = unit_of(inquiry, index);
    column->index = index;
    span_copy(inquiry->survey.columns[index].unit, column->cell_unit, sizeof column->cell_unit);
    span_copy(span_is_one_of(unit, "volt|volts|v dc") ? span_of("V") : unit, column->unit,
              sizeof column->unit);
    span_copy(inquiry->heading.labels[index].name, column->name, sizeof column->name);
}

/* OSRTT's live view writes milliseconds under these two headings, and no unit. */
static bool is_osrtt_live(const struct inquiry *inquiry)
{
    const struct column_label *labels = inquiry->heading.labels;
    return span_is(labels[0].name, "Timestamp") && span_is(labels[1].name, "Light Reading");
}

static void describe_clock(const struct inquiry *inquiry, struct waveform_layout *layout)
{
    const bool has_time = inquiry->time_column != NO_COLUMN;
    const size_t index = has_time ? inquiry->time_column : inquiry->index_column;
    if (index == NO_COLUMN) {
        return;
    }
    describe_column(inquiry, index, &layout->clock);
    layout->clock_resolution = inquiry->survey.columns[index].finest;
    layout->clock_unit_s = 1;
    const struct span unit = unit_of(inquiry, index);
    if (!has_time) {
        layout->clock_kind = CLOCK_INDEX;
    } else if (inquiry->survey.columns[index].is_clock) {
        layout->clock_kind = CLOCK_TIME;
    } else if (unit.size > 0) {
        layout->clock_unit_s = unit_seconds(unit);
        layout->clock_kind = isnan(layout->clock_unit_s) ? CLOCK_UNKNOWN_UNIT : CLOCK_TIME;
    } else {
        layout->clock_unit_s = is_osrtt_live(inquiry) ? 1e-3 : 1;
        layout->clock_kind = is_osrtt_live(inquiry) ? CLOCK_TIME : CLOCK_BARE;
    }
}

static void describe_rows(const struct inquiry *inquiry, const struct table *table,
                          struct waveform_layout *layout)
{
    const struct table_survey *survey = &inquiry->survey;
    const struct table_row *first = &survey->rows[survey->first_data];
    const struct table_row *last = &survey->rows[survey->row_count - 1];
    layout->dialect = survey->dialect;
    layout->first_row = (struct table_cursor){
        span_between(first->text.start, span_end(table->cursor.rest)), first->line};
    layout->row_bytes = (double)(span_end(last->text) - first->text.start + 1) /
                        (double)(survey->row_count - survey->first_data);
    layout->numeric_end = survey->numeric_end;
    layout->width = survey->numeric_end;
    layout->width = first->count > layout->width ? first->count : layout->width;
    layout->width = inquiry->heading.width > layout->width ? inquiry->heading.width : layout->width;
}

static bool decide(struct inquiry *inquiry, unsigned channel, struct waveform_layout *layout,
                   struct error *error)
{
    size_t signals[TABLE_SURVEY_MAX_COLUMNS];
    const size_t count = sort_columns(inquiry, signals);
    if (count == 0) {
        return FAIL(error, "holds times but no column of samples");
    }
    size_t chosen = 0;
    if (!waveform_choose_channel(channel, count, &chosen, error)) {
        return false;
    }
    const struct column_survey *column = &inquiry->survey.columns[signals[chosen]];
    layout->channels = (unsigned)count;
    layout->signal_resolution = column->fixed_resolution;
    layout->stated_rate_hz = stated_rate_find(&inquiry->survey);
    describe_column(inquiry, signals[chosen], &layout->signal);
    describe_clock(inquiry, layout);
    return true;
}

bool waveform_layout_find(const struct table *table, unsigned channel,
                          struct waveform_layout *layout, struct error *error)
{
    *layout = (struct waveform_layout){0};
    struct inquiry *inquiry = calloc(1, sizeof *inquiry);
    if (!inquiry) {
        return FAIL_MEMORY(error);
    }
    const bool ok = table_survey_take(table, &inquiry->survey, error) &&
                    waveform_heading_read(&inquiry->survey, &inquiry->heading, error) &&
                    decide(inquiry, channel, layout, error);
    if (ok) {
        describe_rows(inquiry, table, layout);
    }
    table_survey_free(&inquiry->survey);
    free(inquiry);
    return ok;
}
