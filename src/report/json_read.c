#include "report/json_read.h"

#include <string.h>

#include "base/text.h"

double json_number_at(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

const char *json_string_at(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

bool json_true_at(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

struct figure json_figure_at(const json_t *object, const char *key)
{
    char u95_key[64];
    text_format(u95_key, sizeof u95_key, "%s_u95", key);
    const double u95 = json_number_at(object, u95_key);
    return (struct figure){json_number_at(object, key), u95 >= 0 ? u95 : NAN};
}

enum verdict json_verdict_at(const json_t *object, const char *key)
{
    for (enum verdict verdict = VERDICT_PASS; verdict <= VERDICT_FAIL; verdict++) {
        if (strcmp(json_string_at(object, key), verdict_name(verdict)) == 0) {
            return verdict;
        }
    }
    return VERDICT_NONE;
}
