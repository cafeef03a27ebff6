#include "session/photo_rate.h"

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "base/number.h"
#include "base/path.h"
#include "session/setup.h"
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

static bool holds_setup(const struct strings *names)
{
    for (size_t i = 0; i < names->count; i++) {
        if (name_is_settings(names->items[i]) || name_is_edid(names->items[i])) {
            return true;
        }
    }
    return false;
}

/* The rest of the folder's set-up may be broken: only a session.ini that is must stop the command.
 */
static bool read_settings(const char *folder, const struct strings *names,
                          struct settings *settings, struct error *error)
{
    for (size_t i = 0; i < names->count; i++) {
        struct path path;
        if (name_is_settings(names->items[i]) &&
            !(path_join(&path, folder, names->items[i], error) &&
              settings_read(path.string, settings, error))) {
            return false;
        }
    }
    struct setup setup;
    struct findings findings = {0};
    setup_read(folder, names, &setup, &findings);
    *settings = setup.settings;
    setup_free(&setup);
    findings_free(&findings);
    return true;
}

/* Reads the settings of the folder that holds the photograph, or of the one above. */
static bool start_context(const char *path, struct settings *settings,
                          struct photo_context *context, struct error *error)
{
    *context = (struct photo_context){.rate_hz = NAN, .min_rate_hz = NAN};
    struct path whole;
    if (!realpath(path, whole.string)) {
        return FAIL_ERRNO(error, path);
    }
    struct path folder = whole;
    struct strings names = {0};
    for (int level = 0; level < 2 && !holds_setup(&names) && folder.string[0]; level++) {
        struct error unlisted;
        *strrchr(folder.string, '/') = '\0';
        strings_free(&names);
        path_list_folder(folder.string, &names, &unlisted);
    }
    const bool is_read = read_settings(folder.string, &names, settings, error);
    strings_free(&names);
    if (!is_read) {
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
