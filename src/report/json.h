/* The pieces that every JSON result is made of.
 *
 * Builders return a new reference, or NULL if memory ran out. They are meant for json_pack's "o"
 * and for json_push below, which both pass a NULL on: a result is whole or absent. */
#pragma once

#include <jansson.h>

#include "base/figure.h"
#include "base/findings.h"
#include "base/text.h"
#include "base/verdict.h"

#define RESULT_SCHEMA 1

/* null for a value that is not finite. */
json_t *json_number_or_null(double value);

/* Any bytes, as valid UTF-8. null for NULL. */
json_t *json_text(const char *string);
json_t *json_texts(const struct strings *strings);

/* Evidence for a plot, rounded to six significant digits to keep it small. */
json_t *json_series(const double *values, size_t count);
json_t *json_series_of_samples(const float *samples, size_t count);
json_t *json_times_ms(double start_s, double step_s, size_t count);

/* Both take over `value`. On failure they free the container and leave it NULL. */
void json_push(json_t **array, json_t *value);
void json_put(json_t **object, const char *key, json_t *value);

void json_put_number(json_t **object, const char *key, double value);

/* Sets KEY and KEY_u95. */
void json_put_figure(json_t **object, const char *key, struct figure figure);

/* An object with `schema`, `verdict` and `findings`, which every result starts from. */
json_t *json_result(enum verdict verdict, const struct findings *findings);

/* Takes over `value`. The caller frees the string, which is NULL if `value` was or memory ran out.
 */
char *json_finish(json_t *value, bool indented);
