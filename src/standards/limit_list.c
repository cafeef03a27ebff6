#include "standards/limit_list.h"

#include <stdlib.h>

#include "base/array.h"
#include "standards/adaptive_sync.h"
#include "standards/clearmr.h"
#include "standards/displayhdr.h"
#include "standards/flicker_limits.h"
#include "standards/g2g_limits.h"
#include "standards/photo_patterns.h"

static void (*const LISTERS[])(const struct limits *, struct limit_list *) = {
    logo_list_limits,  flicker_list_limits, g2g_list_limits,
    photo_list_limits, clearmr_list_limits, hdr_list_limits,
};

void limit_list_add(struct limit_list *list, struct limit limit, struct limit_kind kind)
{
    struct listed_limit *items =
        array_reserve(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items) {
        list->failed = true;
        return;
    }
    items[list->count++] = (struct listed_limit){limit, kind};
    list->items = items;
}

bool limit_list_create(struct limit_list *list, const struct limits *limits, struct error *error)
{
    *list = (struct limit_list){0};
    for (size_t i = 0; i < COUNT_OF(LISTERS); i++) {
        LISTERS[i](limits, list);
    }
    if (list->failed) {
        limit_list_free(list);
        return FAIL_MEMORY(error);
    }
    return true;
}

void limit_list_free(struct limit_list *list)
{
    free(list->items);
    *list = (struct limit_list){0};
}
