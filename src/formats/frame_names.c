#include "formats/frame_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"

#define DIGITS "0123456789"
#define MAX_DIGITS 18 /* Any before these are part of the name, such as a date. */

/* A second set is taken for strays while it is under this share of the first. */
#define STRAY_SHARE 0.25

static bool starts_number(const char *at)
{
    return isdigit((unsigned char)at[*at == '-']);
}

/* The next letter of a name, in which each number counts as one '0'. */
static int take_token(const char **at)
{
    if (starts_number(*at)) {
        *at += **at == '-';
        *at += strspn(*at, DIGITS);
        return '0';
    }
    return **at ? tolower((unsigned char)*(*at)++) : 0;
}

static int compare_patterns(const char *a, const char *b)
{
    for (;;) {
        const int token = take_token(&a);
        const int difference = token - take_token(&b);
        if (difference != 0 || token == 0) {
            return difference;
        }
    }
}

static int by_pattern(const void *a, const void *b)
{
    const char *first = ((const struct frame_name *)a)->name;
    const char *second = ((const struct frame_name *)b)->name;
    const int order = compare_patterns(first, second);
    return order ? order : strcmp(first, second);
}

static int by_number(const void *a, const void *b)
{
    const struct frame_name *first = a;
    const struct frame_name *second = b;
    const int order = (first->number > second->number) - (first->number < second->number);
    return order ? order : strcmp(first->name, second->name);
}

/* The start of the name's number that has `place` others before it, or NULL. */
static const char *find_number(const char *name, size_t place)
{
    while (*name && !(starts_number(name) && place-- == 0)) {
        take_token(&name);
    }
    return *name ? name : NULL;
}

static int64_t signed_number(const char *name, size_t place)
{
    const char *start = find_number(name, place);
    if (!start) {
        return 0;
    }
    const char *digits = start + (*start == '-');
    const size_t count = strspn(digits, DIGITS);
    const int64_t value = strtoll(digits + (count > MAX_DIGITS ? count - MAX_DIGITS : 0), NULL, 10);
    return *start == '-' ? -value : value;
}

static void read_numbers(struct frame_names *names, size_t place, int64_t stated_first)
{
    int64_t least = 0;
    bool all_have_hyphen = true;
    bool has_zero = false;
    for (size_t i = 0; i < names->count; i++) {
        struct frame_name *item = &names->items[i];
        const char *start = find_number(item->name, place);
        all_have_hyphen = all_have_hyphen && start && *start == '-';
        item->number = signed_number(item->name, place);
        least = item->number < least ? item->number : least;
        has_zero = has_zero || item->number == 0;
    }
    names->may_be_reversed = all_have_hyphen && !has_zero && stated_first == 0;
    for (size_t i = 0; all_have_hyphen && least != stated_first && i < names->count; i++) {
        names->items[i].number = -names->items[i].number;
    }
}

/* Leaves `step` 0 if two frames have one number. */
static void order_by(struct frame_names *names, size_t place, int64_t stated_first)
{
    read_numbers(names, place, stated_first);
    struct frame_name *items = names->items;
    qsort(items, names->count, sizeof *items, by_number);
    names->step = names->count > 1 ? INT64_MAX : 1;
    for (size_t i = 1; i < names->count; i++) {
        const int64_t step = items[i].number - items[i - 1].number;
        names->step = step < names->step ? step : names->step;
    }
    size_t gap = 1;
    while (gap < names->count && items[gap].number - items[gap - 1].number == names->step) {
        gap++;
    }
    names->first_gap = gap;
}

static bool fail_as_two(const char *one, const char *other, struct error *error)
{
    return FAIL(error,
                "holds frames of more than one recording, such as %s and %s; give each a folder "
                "of its own",
                one, other);
}

/* A name may hold several numbers: the camera's, the frame's, a time. The frame's is the one that
 * never repeats, and runs evenly for longest. */
static bool order_frames(struct frame_names *names, int64_t stated_first, struct error *error)
{
    size_t best_place = 0;
    size_t best_run = 0;
    size_t place = 0;
    do {
        order_by(names, place, stated_first);
        if (names->step > 0 && names->first_gap >= best_run) {
            best_place = place;
            best_run = names->first_gap;
        }
    } while (find_number(names->items[0].name, ++place));
    if (best_run == 0) {
        size_t i = 1;
        while (i + 1 < names->count && names->items[i].number != names->items[i - 1].number) {
            i++;
        }
        return fail_as_two(names->items[i - 1].name, names->items[i].name, error);
    }
    if (best_place + 1 != place) {
        order_by(names, best_place, stated_first);
    }
    return true;
}

struct set {
    size_t start, count;
};

static bool keep_largest_set(struct frame_names *names, struct error *error)
{
    struct frame_name *items = names->items;
    qsort(items, names->count, sizeof *items, by_pattern);
    struct set largest = {0};
    struct set second = {0};
    for (struct set set = {0}; set.start < names->count; set.start += set.count) {
        set.count = 1;
        while (set.start + set.count < names->count &&
               compare_patterns(items[set.start].name, items[set.start + set.count].name) == 0) {
            set.count++;
        }
        if (set.count > largest.count) {
            second = largest;
            largest = set;
        } else if (set.count > second.count) {
            second = set;
        }
    }
    if (second.count == largest.count ||
        (second.count > 1 && second.count >= STRAY_SHARE * largest.count)) {
        return fail_as_two(items[largest.start].name, items[second.start].name, error);
    }
    memmove(items, items + largest.start, largest.count * sizeof *items);
    names->count = largest.count;
    return true;
}

bool frame_names_choose(const struct strings *entries, struct span prefix, int64_t stated_first,
                        struct frame_names *names, struct error *error)
{
    *names = (struct frame_names){.items = calloc(entries->count + 1, sizeof *names->items)};
    if (!names->items) {
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < entries->count; i++) {
        const char *name = entries->items[i];
        if (span_is_one_of(span_of(path_extension(name)), FRAME_EXTENSIONS) &&
            strncasecmp(name, prefix.start, prefix.size) == 0) {
            names->items[names->count++].name = name;
        }
    }
    return names->count == 0 ||
           (keep_largest_set(names, error) && order_frames(names, stated_first, error));
}
