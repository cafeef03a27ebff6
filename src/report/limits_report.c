#include "report/limits_report.h"

#include <string.h>

#define SETTING_WIDTH 30

static json_t *limit_json(const struct listed_limit *item)
{
    const struct limit *limit = &item->limit;
    json_t *json = json_pack("{s:s}", "key", limit->key);
    json_put_number(&json, "value", limit->value);
    json_put_number(&json, "standard", limit->standard);
    json_put(&json, "provisional", json_boolean(limit->is_provisional));
    json_put(&json, "overridden", json_boolean(limit->is_overridden));
    json_put(&json, "meaning", json_text(item->kind.meaning));
    json_put(&json, "unit", json_text(item->kind.unit));
    json_put_number(&json, "least", item->kind.least);
    json_put_number(&json, "greatest", item->kind.greatest);
    return json;
}

json_t *limits_to_json(const struct limit_list *list)
{
    json_t *limits = json_array();
    for (size_t i = 0; i < list->count; i++) {
        json_push(&limits, limit_json(&list->items[i]));
    }
    const struct findings none = {0};
    json_t *json = json_result(VERDICT_NONE, &none);
    json_put(&json, "limits", limits);
    return json;
}

static void append_limit(const struct listed_limit *item, struct text *out)
{
    const struct limit *limit = &item->limit;
    char setting[2 * LIMIT_KEY_SIZE];
    text_format(setting, sizeof setting, "%s = %.15g", limit_key_name(limit->key), limit->value);
    text_append(out, "%-*s ; ", SETTING_WIDTH, setting);
    if (limit->is_overridden) {
        text_append(out, "OVERRIDDEN (was %.15g): ", limit->standard);
    }
    text_append(out, "%s%s", limit->is_provisional ? "PROVISIONAL: " : "", item->kind.meaning);
    if (item->kind.unit[0]) {
        text_append(out, " (%s)", item->kind.unit);
    }
    text_append(out, "\n");
}

void limits_to_text(const struct limit_list *list, struct text *out)
{
    text_append(out, "; The limits that nitbench judges by. Save this, change what your lab needs, "
                     "and give it\n; to --limits. Lines that are left out keep the standard's "
                     "value.\n; PROVISIONAL: not confirmed by the standard's own text. Check it "
                     "against your copy.\n");
    const char *previous = "";
    for (size_t i = 0; i < list->count; i++) {
        const char *key = list->items[i].limit.key;
        const size_t length = (size_t)(limit_key_name(key) - key);
        if (length != (size_t)(limit_key_name(previous) - previous) ||
            strncmp(key, previous, length) != 0) {
            text_append(out, "\n[%.*s]\n", (int)length - 1, key);
        }
        append_limit(&list->items[i], out);
        previous = key;
    }
}
