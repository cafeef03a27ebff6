/* Reading a stored result, which may have been edited or made by another version. Each of these
 * takes any JSON or NULL as `object`, and any thread may call them. */
#pragma once

#include <jansson.h>

#include "base/figure.h"
#include "base/verdict.h"

/* NAN unless it is a number. */
double json_number_at(const json_t *object, const char *key);

/* Empty unless it is a string. It lives as long as `object`. */
const char *json_string_at(const json_t *object, const char *key);

bool json_true_at(const json_t *object, const char *key);

/* KEY and KEY_u95. A negative uncertainty is none. */
struct figure json_figure_at(const json_t *object, const char *key);

/* VERDICT_NONE unless it names a verdict. */
enum verdict json_verdict_at(const json_t *object, const char *key);
