#include "report/flicker_report.h"

#include "report/json.h"
#include "report/text_summary.h"
#include "report/text_table.h"

struct name {
    const char *key;
    const char *words;
};

static const struct name CONVENTIONS[] = {
    [FLICKER_JEITA] = {"jeita", "JEITA: RMS over mean"},
    [FLICKER_VESA] = {"vesa", "VESA: amplitude over mean"},
};

static const struct name IEEE_1789_CLASSES[] = {
    [IEEE_1789_UNKNOWN] = {NULL, "-"},
    [IEEE_1789_NO_OBSERVABLE_EFFECT] = {"no_observable_effect", "no observable effect"},
    [IEEE_1789_LOW_RISK] = {"low_risk", "low risk"},
    [IEEE_1789_HIGH_RISK] = {"high_risk", "high risk"},
};

json_t *flicker_to_json(const struct flicker_result *result, const struct findings *findings)
{
    const struct flicker_periodic *periodic = &result->periodic;
    json_t *object = json_result(result->verdict, findings);
    json_put(&object, "convention", json_text(CONVENTIONS[result->convention].key));
    json_put_figure(&object, "flicker_db", result->flicker_db);
    json_put_number(&object, "limit_db", result->limit_db);
    json_put_number(&object, "jeita_db", result->jeita_db.value);
    json_put_number(&object, "jeita_more_places_db", result->more_places_db);
    json_put_number(&object, "jeita_worst_window_db", result->worst_window_db);
    json_put_number(&object, "jeita_noise_db", result->noise_db);
    json_put_number(&object, "frequency_hz", result->frequency_hz);
    json_put(&object, "windows", json_integer((json_int_t)result->windows.count));
    json_put_number(&object, "dominant_hz", periodic->dominant_hz);
    json_put_number(&object, "pwm_hz", periodic->pwm_hz);
    json_put_figure(&object, "percent_flicker", periodic->percent_flicker);
    json_put_figure(&object, "flicker_index", periodic->flicker_index);
    json_put(&object, "ieee_1789", json_text(IEEE_1789_CLASSES[periodic->ieee_1789].key));
    json_put_figure(&object, "svm", periodic->svm);
    return object;
}

static json_t *spectrum_evidence(const struct flicker_spectrum *spectrum)
{
    double weight_db[FLICKER_SPECTRUM_POINTS] = {0};
    double weighted_db[FLICKER_SPECTRUM_POINTS] = {0};
    const size_t count = spectrum->count;
    for (size_t i = 0; i < count; i++) {
        weight_db[i] = 20 * log10(flicker_weight(spectrum->hz[i]));
        weighted_db[i] = spectrum->db[i] + weight_db[i];
    }
    json_t *object = json_object();
    json_put(&object, "hz", json_series(spectrum->hz, count));
    json_put(&object, "raw_db", json_series(spectrum->db, count));
    json_put(&object, "weighted_db", json_series(weighted_db, count));
    json_put(&object, "weight_db", json_series(weight_db, count));
    return object;
}

static json_t *windows_evidence(const struct flicker_windows *windows)
{
    json_t *object = json_object();
    json_put(&object, "time_s", json_series(windows->time_s, windows->count));
    json_put(&object, "flicker_db", json_series(windows->db, windows->count));
    json_put(&object, "frequency_hz", json_series(windows->hz, windows->count));
    return object;
}

static json_t *trace_evidence(const struct flicker_trace *trace)
{
    json_t *object = json_object();
    json_put(&object, "time_s", json_series(trace->time_s, trace->count));
    json_put(&object, "min", json_series(trace->min, trace->count));
    json_put(&object, "max", json_series(trace->max, trace->count));
    json_put(&object, "mean", json_series(trace->mean, trace->count));
    return object;
}

static json_t *cycle_evidence(const struct flicker_cycle *cycle)
{
    json_t *object = json_object();
    json_put(&object, "time_ms", json_series(cycle->time_ms, cycle->count));
    json_put(&object, "level", json_series(cycle->level, cycle->count));
    return object;
}

json_t *flicker_evidence(const struct flicker_result *result)
{
    json_t *object = json_object();
    json_put(&object, "spectrum", spectrum_evidence(&result->spectrum));
    json_put(&object, "windows", windows_evidence(&result->windows));
    json_put(&object, "trace", trace_evidence(&result->trace));
    json_put(&object, "cycle", cycle_evidence(&result->periodic.cycle));
    json_put(&object, "unit", json_text(result->unit));
    return object;
}

static void add_row(struct text_table *table, const char *name, struct figure figure, int decimals,
                    const char *unit)
{
    text_table_cell(table, "%s", name);
    text_table_figure(table, figure, decimals, unit);
}

static struct figure bare(double value)
{
    return (struct figure){value, NAN};
}

static void level_to_text(const struct flicker_result *result, struct text *out)
{
    const double offset_db = result->limit_db - result->jeita_limit_db;
    struct text_table table = {.alignment = "ll"};
    text_append(out, "Flicker from %g to %g Hz (%s)\n", FLICKER_BAND_LOW_HZ, FLICKER_BAND_HIGH_HZ,
                CONVENTIONS[result->convention].words);
    add_row(&table, "Level", result->flicker_db, 2, "dB");
    add_row(&table, "Limit", bare(result->limit_db), 2, "dB");
    add_row(&table, "Worst window", bare(result->worst_window_db + offset_db), 2, "dB");
    add_row(&table, "Noise alone", bare(result->noise_db + offset_db), 1, "dB");
    add_row(&table, "Frequency", bare(result->frequency_hz), 2, "Hz");
    add_row(&table, "Windows of 2 s", bare((double)result->windows.count), 0, "");
    text_table_finish(&table, out);
    if (result->verdict == VERDICT_PASS && result->worst_window_db > result->jeita_limit_db) {
        text_append(out,
                    "  The CTS judges the mean of the windows, but the worst is over the limit.\n");
    }
    if (result->verdict == VERDICT_PASS && result->jeita_db.value > result->more_places_db) {
        text_append(out,
                    "  Above %.2f dB at the centre of the screen, the CTS asks for four more "
                    "places.\n",
                    result->more_places_db + offset_db);
    }
}

static void periodic_to_text(const struct flicker_periodic *periodic, struct text *out)
{
    struct text_table table = {.alignment = "ll"};
    text_append(out, "\nStrongest periodic part (%s)\n",
                isnan(periodic->dominant_hz) ? "none was found" : "not judged");
    add_row(&table, "Frequency", bare(periodic->dominant_hz), 2, "Hz");
    add_row(&table, "PWM", bare(periodic->pwm_hz), 2, "Hz");
    add_row(&table, "Percent flicker", periodic->percent_flicker, 3, "%");
    add_row(&table, "Flicker index", periodic->flicker_index, 5, "");
    text_table_cell(&table, "IEEE 1789");
    text_table_cell(&table, "%s", IEEE_1789_CLASSES[periodic->ieee_1789].words);
    add_row(&table, "SVM", periodic->svm, 3, "");
    text_table_finish(&table, out);
}

void flicker_to_text(const struct flicker_result *result, const struct findings *findings,
                     struct text *out)
{
    level_to_text(result, out);
    periodic_to_text(&result->periodic, out);
    text_conclusion(out, result->verdict, findings);
}
