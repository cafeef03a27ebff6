#include "session/goals.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/span.h"
#include "base/text.h"
#include "standards/clearmr.h"
#include "standards/displayhdr.h"

#define MAX_ITEM_BYTES 64
#define MAX_TIER_HZ 10000

static const struct {
    const char *key;
    const char *title;
    const char *tiers; /* For a message. */
} PROGRAMS[PROGRAM_COUNT] = {
    [PROGRAM_ADAPTIVESYNC] = {"adaptivesync", "AdaptiveSync", "its tier is a rate, such as 144"},
    [PROGRAM_MEDIASYNC] = {"mediasync", "MediaSync", "it has none"},
    [PROGRAM_CLEARMR] = {"clearmr", "ClearMR",
                         "it has 3000 to 13000 by thousands, 15000, 18000 and 21000"},
    [PROGRAM_DISPLAYHDR] = {"displayhdr", "DisplayHDR",
                            "it has 400, 500, 600, 1000, 1400, tb400, tb500, tb600 and tb1000"},
};

const char *program_key(enum program_id id)
{
    return PROGRAMS[id].key;
}

const char *program_title(enum program_id id)
{
    return PROGRAMS[id].title;
}

/* "Adaptive-Sync: 144" becomes "adaptivesync144". */
static void squeeze(struct span item, char plain[MAX_ITEM_BYTES])
{
    size_t length = 0;
    for (const char *at = item.start; at < span_end(item) && length + 1 < MAX_ITEM_BYTES; at++) {
        if (!strchr(" \t:=-_", *at)) {
            plain[length++] = (char)tolower((unsigned char)*at);
        }
    }
    plain[length] = '\0';
}

static bool is_clearmr_tier(long number)
{
    const struct clearmr_limits limits = clearmr_limits(NULL);
    for (size_t i = 0; i < CLEARMR_TIER_COUNT; i++) {
        if (limits.tiers[i].tier == number) {
            return true;
        }
    }
    return false;
}

static bool read_tier(enum program_id id, struct span words, char tier[TIER_SIZE])
{
    const bool is_true_black = span_take(&words, "trueblack") || span_take(&words, "tb");
    char *end = NULL;
    const long number = strtol(words.start, &end, 10);
    text_format(tier, TIER_SIZE, "%s%ld", is_true_black ? "tb" : "", number);
    if (id == PROGRAM_DISPLAYHDR) {
        return !*end && hdr_tier_named(tier);
    }
    if (id == PROGRAM_CLEARMR) {
        return !*end && !is_true_black && is_clearmr_tier(number);
    }
    return id == PROGRAM_ADAPTIVESYNC && !is_true_black && (!*end || strcmp(end, "hz") == 0) &&
           number > 0 && number <= MAX_TIER_HZ;
}

static bool read_item(struct span item, struct goals *goals, struct error *error)
{
    char plain[MAX_ITEM_BYTES];
    squeeze(item, plain);
    for (enum program_id id = 0; id < PROGRAM_COUNT; id++) {
        struct span rest = span_of(plain);
        if (!span_take(&rest, PROGRAMS[id].key)) {
            continue;
        }
        if (goals->is_named[id]) {
            return FAIL(error, "%s is named twice", PROGRAMS[id].title);
        }
        goals->is_named[id] = true;
        return rest.size == 0 || read_tier(id, rest, goals->tier[id]) ||
               FAIL(error, "'%.*s' names no tier of %s; %s", SPAN_QUOTED(item), PROGRAMS[id].title,
                    PROGRAMS[id].tiers);
    }
    return FAIL(error, "'%.*s' is not adaptivesync, mediasync, clearmr or displayhdr",
                SPAN_QUOTED(item));
}

bool goals_parse(const char *list, struct goals *goals, struct error *error)
{
    *goals = (struct goals){0};
    while (*list) {
        const size_t length = strcspn(list, ",;");
        const struct span item = span_trim((struct span){list, length});
        if (item.size > 0 && !read_item(item, goals, error)) {
            *goals = (struct goals){0};
            return false;
        }
        list += length + (list[length] != '\0');
    }
    return goals_are_named(goals) || FAIL(error, "it names no program");
}

bool goals_are_named(const struct goals *goals)
{
    return memchr(goals->is_named, true, sizeof goals->is_named) != NULL;
}
