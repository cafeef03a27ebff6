#include "session/limits_file.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/number.h"
#include "base/text.h"
#include "formats/ini_file.h"
#include "standards/limit_list.h"

/* A section, a dot and a name. */
#define TYPED_KEY_SIZE (2 * INI_FILE_MAX_LINE)

struct setting {
    int line; /* 0 if the file has none for this limit. */
    double value;
};

struct reader {
    struct limit_list known;
    struct setting *settings; /* One for each known limit. */
};

/* The INI reader has turned each hyphen into an underscore. */
static bool is_same_letter(char of_key, char typed)
{
    return typed == (of_key == '-' ? '_' : of_key);
}

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's: how many letters must be added, dropped or changed. */
static size_t edit_distance(const char *key, const char *typed)
{
    const size_t length = strlen(key);
    size_t row[LIMIT_KEY_SIZE] = {0};
    for (size_t i = 0; i <= length; i++) {
        row[i] = i;
    }
    for (; *typed; typed++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= length; i++) {
            const size_t changed = diagonal + !is_same_letter(key[i - 1], *typed);
            diagonal = row[i];
            row[i] = lesser(changed, lesser(row[i], row[i - 1]) + 1);
        }
    }
    return row[length];
}

static bool find_key(const struct limit_list *known, const char *typed, size_t *index,
                     struct error *error)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < known->count && least > 0; i++) {
        const size_t distance = edit_distance(known->items[i].limit.key, typed);
        if (distance < least) {
            least = distance;
            *index = i;
        }
    }
    if (least == 0) {
        return true;
    }
    const char *key = known->items[*index].limit.key;
    const char *name = limit_key_name(key);
    return FAIL(error,
                "there is no limit %s; the nearest is %s under [%.*s], and `nitbench limits` "
                "lists them all",
                typed, name, (int)(name - key - 1), key);
}

/* What may follow the number. */
static const char *spellings_of(const char *unit)
{
    static const char *const SPELLINGS[] = {"cd/m²|cd/m2|cd/m^2|nit|nits", "%|percent",
                                            "frames|frame"};
    for (size_t i = 0; unit[0] && i < COUNT_OF(SPELLINGS); i++) {
        if (span_is_one_of(span_of(unit), SPELLINGS[i])) {
            return SPELLINGS[i];
        }
    }
    return unit;
}

/* 30,000 is thirty in one country and thirty thousand in another. */
static bool check_thousands(const struct ini_entry *entry, double value, struct limit_kind kind,
                            struct error *error)
{
    const char *digits = entry->value;
    const struct span number = span_between(digits, digits + strspn(digits, "+-0123456789.,"));
    double ignored;
    if (number_parse(number, DECIMAL_EITHER, &ignored) != NUMBER_AMBIGUOUS ||
        1000 * value < kind.least || 1000 * value > kind.greatest) {
        return true;
    }
    return FAIL(error, "%s is %s, which could be %g or %.0f; write %.4f or %.0f", entry->name,
                entry->value, value, 1000 * value, value, 1000 * value);
}

static bool read_value(const struct ini_entry *entry, const struct listed_limit *item,
                       double *value, struct error *error)
{
    const struct ini_range range = {spellings_of(item->kind.unit), item->kind.least,
                                    item->kind.greatest};
    if (!ini_entry_number(entry, range, value, error) ||
        !check_thousands(entry, *value, item->kind, error)) {
        return false;
    }
    return !item->kind.is_whole || *value == floor(*value) ||
           FAIL(error, "%s is %s, which is not a whole number", entry->name, entry->value);
}

static bool read_entry(void *context, const struct ini_entry *entry, struct error *error)
{
    struct reader *reader = context;
    char typed[TYPED_KEY_SIZE];
    text_format(typed, sizeof typed, "%s%s%s", entry->section, entry->section[0] ? "." : "",
                entry->name);
    size_t index = 0;
    double value = 0;
    if (!find_key(&reader->known, typed, &index, error) ||
        !read_value(entry, &reader->known.items[index], &value, error)) {
        return false;
    }
    struct setting *setting = &reader->settings[index];
    if (setting->line > 0 && setting->value != value) {
        return FAIL(error, "%s is %s here and %g on line %d; keep one of them", entry->name,
                    entry->value, setting->value, setting->line);
    }
    *setting = (struct setting){entry->line, value};
    return true;
}

static bool keep_differences(const struct reader *reader, struct limits *limits,
                             struct error *error)
{
    for (size_t i = 0; i < reader->known.count; i++) {
        const struct limit *limit = &reader->known.items[i].limit;
        const struct setting *setting = &reader->settings[i];
        if (setting->line > 0 && setting->value != limit->standard &&
            !limits_add(limits, limit->key, setting->value, error)) {
            return false;
        }
    }
    return true;
}

bool limits_file_read(const char *path, struct limits *limits, struct error *error)
{
    *limits = (struct limits){0};
    struct reader reader;
    if (!limit_list_create(&reader.known, NULL, error)) {
        return false;
    }
    reader.settings = calloc(reader.known.count, sizeof *reader.settings);
    const bool done = (reader.settings || FAIL_MEMORY(error)) &&
                      ini_file_read(path, read_entry, &reader, error) &&
                      keep_differences(&reader, limits, error);
    free(reader.settings);
    limit_list_free(&reader.known);
    return done;
}
