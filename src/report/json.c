#include "report/json.h"

#include <stdlib.h>
#include <string.h>

/* A float's seven digits survive, without the noise of its binary form. */
#define RESULT_DIGITS 8
#define SERIES_DIGITS 6

json_t *json_number_or_null(double value)
{
    /* Adding 0 turns -0 into 0. */
    return isfinite(value) ? json_real(value + 0.0) : json_null();
}

json_t *json_text(const char *string)
{
    if (!string) {
        return json_null();
    }
    char *copy = strdup(string);
    if (!copy) {
        return NULL;
    }
    utf8_repair(copy);
    json_t *value = json_string(copy);
    free(copy);
    return value;
}

json_t *json_texts(const struct strings *strings)
{
    json_t *array = strings->failed ? NULL : json_array();
    for (size_t i = 0; i < strings->count; i++) {
        json_push(&array, json_text(strings->items[i]));
    }
    return array;
}

static json_t *rounded_point(double value)
{
    const double scale = pow(10, SERIES_DIGITS - ceil(log10(fabs(value))));
    return json_number_or_null(isfinite(scale) ? round(value * scale) / scale : value);
}

json_t *json_series(const double *values, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_push(&array, rounded_point(values[i]));
    }
    return array;
}

json_t *json_times_ms(double start_s, double step_s, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_push(&array, rounded_point(1000 * (start_s + (double)i * step_s)));
    }
    return array;
}

json_t *json_series_of_samples(const float *samples, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_push(&array, rounded_point(samples[i]));
    }
    return array;
}

void json_push(json_t **array, json_t *value)
{
    if (json_array_append_new(*array, value) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

void json_put(json_t **object, const char *key, json_t *value)
{
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

void json_put_number(json_t **object, const char *key, double value)
{
    json_put(object, key, json_number_or_null(value));
}

void json_put_figure(json_t **object, const char *key, struct figure figure)
{
    char u95_key[64];
    text_format(u95_key, sizeof u95_key, "%s_u95", key);
    json_put_number(object, key, figure.value);
    json_put_number(object, u95_key, figure_is_known(figure) ? figure.u95 : NAN);
}

json_t *json_result(enum verdict verdict, const struct findings *findings)
{
    json_t *list = json_array();
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        json_push(&list,
                  json_pack("{s:s, s:s, s:b}", "code", finding_name(finding->code), "message",
                            finding->message, "blocking", finding_is_blocking(finding->code)));
    }
    return json_pack("{s:i, s:s, s:o}", "schema", RESULT_SCHEMA, "verdict", verdict_name(verdict),
                     "findings", list);
}

char *json_finish(json_t *value, bool indented)
{
    const size_t layout = indented ? JSON_INDENT(2) : JSON_COMPACT;
    char *string = json_dumps(value, layout | JSON_REAL_PRECISION(RESULT_DIGITS));
    json_decref(value);
    return string;
}
