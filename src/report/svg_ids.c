#include "report/svg_ids.h"

#include "base/array.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct ids {
    unsigned long *old;
    size_t count, capacity;
};

/* The length of what leads up to a surface's number, if that starts at `at`; otherwise 0. */
static size_t lead_size(const char *at)
{
    static const char *const stems[] = {"surface", "image", "source-"};
    if (*at != '"' && *at != '#') {
        return 0;
    }
    for (size_t i = 0; i < COUNT_OF(stems); i++) {
        const size_t size = strlen(stems[i]);
        if (strncmp(at + 1, stems[i], size) == 0 && isdigit((unsigned char)at[1 + size])) {
            return 1 + size;
        }
    }
    return 0;
}

static size_t count_below(const struct ids *ids, unsigned long id)
{
    size_t count = 0;
    for (size_t i = 0; i < ids->count; i++) {
        count += ids->old[i] < id;
    }
    return count;
}

static bool add(struct ids *ids, unsigned long id)
{
    if (count_below(ids, id + 1) > count_below(ids, id)) {
        return true;
    }
    unsigned long *grown = array_reserve(ids->old, &ids->capacity, ids->count + 1, sizeof *grown);
    if (grown == NULL) {
        return false;
    }
    ids->old = grown;
    grown[ids->count++] = id;
    return true;
}

/* Each number becomes its rank. That is never the greater of the two, so the text only shrinks. */
static size_t rewrite(char *svg, const struct ids *ids)
{
    char *to = svg;
    for (char *from = svg; *from != '\0';) {
        const size_t lead = lead_size(from);
        if (lead == 0) {
            *to++ = *from++;
            continue;
        }
        memmove(to, from, lead);
        to += lead;
        const size_t rank = count_below(ids, strtoul(from + lead, &from, 10));
        char digits[24];
        const size_t size = (size_t)snprintf(digits, sizeof digits, "%zu", rank);
        memcpy(to, digits, size);
        to += size;
    }
    *to = '\0';
    return (size_t)(to - svg);
}

bool svg_ids_renumber(char *svg, size_t *size)
{
    struct ids ids = {0};
    bool ok = true;
    for (const char *at = svg; ok && *at != '\0'; at++) {
        const size_t lead = lead_size(at);
        ok = lead == 0 || add(&ids, strtoul(at + lead, NULL, 10));
    }
    if (ok) {
        *size = rewrite(svg, &ids);
    }
    free(ids.old);
    return ok;
}
