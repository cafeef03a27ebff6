#include "session/photo_rate.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/path.h"
#include "session/names.h"
#include "session/settings.h"
#include "standards/photo_patterns.h"

/* A smaller number in a name counts the takes. */
#define LEAST_NAMED_HZ 20

struct named_rates {
    double least_hz; /* NAN if there is none. */
    double greatest_hz;
};

static void note_rate(struct named_rates *rates, double hz)
{
    rates->least_hz = fmin(rates->least_hz, hz);
    rates->greatest_hz = fmax(rates->greatest_hz, hz);
}

/* Numbers marked "Hz" are rates. Bare ones are too, unless the name may be a camera's or a date. */
static struct named_rates rates_in_name(const char *path)
{
    struct name stem = name_canonical_stem(path_base_name(path));
    struct named_rates marked = {NAN, NAN};
    struct named_rates bare = {NAN, NAN};
    bool trusts_bare = true;
    char *rest = stem.string;
    for (char *word; (word = strsep(&rest, "-()[]"));) {
        char *end = word;
        const double hz = *word >= '0' && *word <= '9' ? strtod(word, &end) : NAN;
        const bool is_rate = hz >= LEAST_NAMED_HZ && hz <= FRAMEDROP_GREATEST_HZ && *word != '0';
        const char *unit = *end || !rest ? end : rest;
        if (is_rate && (strncmp(unit, "hz", 2) == 0 || strncmp(unit, "fps", 3) == 0)) {
            note_rate(&marked, hz);
        } else if (is_rate && span_is_one_of(span_of(*end ? end : "a"), "a|b")) {
            note_rate(&bare, hz);
        } else if (*word && !(hz < LEAST_NAMED_HZ)) {
            trusts_bare &=
                span_is_one_of(span_of(word), "a|b|jitter|sdr|hdr|framedrop|max|random|hz");
        }
    }
    if (trusts_bare) {
        note_rate(&marked, bare.least_hz);
        note_rate(&marked, bare.greatest_hz);
    }
    return marked;
}

/* Sets `found` to the folder's session.ini, or to "". */
static bool find_settings(const char *folder, struct path *found, struct error *error)
{
    struct strings names = {0};
    struct error unlisted;
    bool done = true;
    found->string[0] = '\0';
    path_list_folder(folder, &names, &unlisted);
    for (size_t i = 0; i < names.count && !found->string[0]; i++) {
        done = !name_is_settings(names.items[i]) || path_join(found, folder, names.items[i], error);
    }
    strings_free(&names);
    return done;
}

/* Reads the settings of the folder that holds the photograph, or of the one above. */
static bool start_context(const char *path, struct settings *settings,
                          struct photo_context *context, struct error *error)
{
    *context = (struct photo_context){.rate_hz = NAN, .min_rate_hz = NAN};
    *settings = settings_default();
    struct path whole;
    if (!realpath(path, whole.string)) {
        return FAIL_ERRNO(error, path);
    }
    struct path folder = whole;
    struct path file = {0};
    for (int level = 0; level < 2 && !file.string[0] && folder.string[0]; level++) {
        *strrchr(folder.string, '/') = '\0';
        if (!find_settings(folder.string, &file, error)) {
            return false;
        }
    }
    if (file.string[0] && !settings_read(file.string, settings, error)) {
        return false;
    }
    const struct corners *corners =
        settings_corners(settings, whole.string + strlen(folder.string) + 1);
    context->has_corners = corners != NULL;
    context->corners = corners ? *corners : context->corners;
    return true;
}

bool photo_context_for_jitter(const char *path, struct photo_context *context, struct error *error)
{
    struct settings settings;
    if (!start_context(path, &settings, context, error)) {
        return false;
    }
    const struct named_rates rates = rates_in_name(path);
    struct jitter_pattern pattern;
    if (rates.least_hz == rates.greatest_hz && jitter_pattern_for(rates.least_hz, &pattern)) {
        context->rate_hz = rates.least_hz;
    }
    return true;
}

bool photo_context_for_framedrop(const char *path, struct photo_context *context,
                                 struct error *error)
{
    struct settings settings;
    if (!start_context(path, &settings, context, error)) {
        return false;
    }
    const struct named_rates rates = rates_in_name(path);
    context->random = strstr(name_canonical(path_base_name(path)).string, "random") != NULL;
    context->rate_hz = isnan(rates.greatest_hz) ? settings.max_hz : rates.greatest_hz;
    context->min_rate_hz = rates.least_hz < rates.greatest_hz ? rates.least_hz : settings.min_hz;
    return true;
}
