/* What the charts of all tests share: reading their JSON, their lettering, and their list. */
#pragma once

#include "base/array.h"
#include "base/text.h"
#include "report/charts.h"

#define CHART_TEXT_SIZE 6.8
#define CHART_WORDS(alignment) ((struct lettering){CHART_TEXT_SIZE, INK_TEXT, false, alignment})
#define CHART_NUMBERS(alignment) ((struct lettering){6.4, INK_MUTED, false, alignment})
#define INK_WASH ((struct ink){0xe6ebf0, 1})
#define INK_GRAY ((struct ink){0x9aa3ad, 1})

/* NAN for whatever is not a number. */
static inline double number_of(const json_t *value)
{
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static inline double number_in(const json_t *object, const char *key)
{
    return number_of(json_object_get(object, key));
}

static inline double number_at(const json_t *array, size_t index)
{
    return number_of(json_array_get(array, index));
}

/* "" for whatever is not a string. */
static inline const char *words_in(const json_t *object, const char *key)
{
    const char *words = json_string_value(json_object_get(object, key));
    return words ? words : "";
}

static inline bool flag_in(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

/* One capture, and the list that its charts join. */
struct chart_source {
    const char *id;
    const json_t *result;
    const json_t *all_evidence;
    const json_t *evidence; /* That under `id` itself. */
    struct charts *charts;
    bool out_of_memory;
};

/* The chart gets the source's result, and its evidence unless it names its own. */
void chart_add(struct chart_source *source, struct chart chart);

/* Fills `box` in place of a plot. */
void chart_say_instead(struct canvas *canvas, struct box box, const char *words);
#define CHART_NOT_MEASURED "Not measured"

void flicker_charts(struct chart_source *source);
void vrr_charts(struct chart_source *source);
void g2g_charts(struct chart_source *source);
void photo_charts(struct chart_source *source);
void cmr_charts(struct chart_source *source);
void hdr_charts(struct chart_source *source);
