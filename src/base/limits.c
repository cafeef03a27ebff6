#include "base/limits.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text.h"

struct limit limit_find(const struct limits *limits, double standard, bool is_provisional,
                        const char *key_format, ...)
{
    struct limit limit = {.value = standard, .standard = standard};
    va_list arguments;
    va_start(arguments, key_format);
    text_vformat(limit.key, sizeof limit.key, key_format, arguments);
    va_end(arguments);

    for (size_t i = 0; limits && i < limits->count; i++) {
        if (strcmp(limits->items[i].key, limit.key) == 0) {
            limit.value = limits->items[i].value;
            limit.is_overridden = limit.value != standard;
        }
    }
    limit.is_provisional = is_provisional && !limit.is_overridden;
    return limit;
}

const char *limit_key_name(const char *key)
{
    const char *dot = strrchr(key, '.');
    return dot ? dot + 1 : key;
}

double limit_apply(struct limit limit, struct findings *findings)
{
    if (limit.is_overridden) {
        findings_add(findings, FINDING_OVERRIDDEN,
                     "The limits file sets %s to %.10g in place of %.10g, so this is not the "
                     "standard's verdict. For that, leave the key out of the file.",
                     limit.key, limit.value, limit.standard);
    }
    return limit.value;
}

bool limits_add(struct limits *limits, const char *key, double value, struct error *error)
{
    struct limit_override *items =
        array_reserve(limits->items, &limits->capacity, limits->count + 1, sizeof *items);
    if (!items) {
        return FAIL_MEMORY(error);
    }
    struct limit_override *item = &items[limits->count++];
    text_format(item->key, sizeof item->key, "%s", key);
    item->value = value;
    limits->items = items;
    return true;
}

void limits_free(struct limits *limits)
{
    free(limits->items);
    *limits = (struct limits){0};
}
